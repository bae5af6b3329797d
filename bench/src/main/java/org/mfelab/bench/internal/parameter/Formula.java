package org.mfelab.bench.internal.parameter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mfelab.bench.internal.units.Notation;
import org.mfelab.core.Drive;
import org.mfelab.core.InvalidInputException;

/**
 * A value in a model file that is a polynomial in the numbers which the file names.
 *
 * @param text as it was typed: {@code 100 mV - 25 mV * g}
 */
public record Formula(
    Parameter<?> parameter, List<Term> terms, String text, Notation notation, Origin origin) {
  /** Parameters are told apart by identity, and the model files of a study share their names. */
  private static final Map<String, Parameter<Double>> NAMED = new ConcurrentHashMap<>();

  /** A named number to a whole power. */
  public record Factor(Parameter<Double> base, int power) {}

  /** A coefficient in the solvers' units, times some factors. */
  public record Term(double coefficient, List<Factor> factors) {
    private double at(Values named) {
      return factors.stream()
          .mapToDouble(factor -> StrictMath.pow(named.get(factor.base()), factor.power()))
          .reduce(coefficient, (product, next) -> product * next);
    }
  }

  /** The number of that name. A cell holds only the values that follow from it. */
  public static Parameter<Double> named(String name) {
    return NAMED.computeIfAbsent(
        name,
        any ->
            new Parameter.Declaration<>(new ArrayList<>(), Group.CIRCUIT, name, Type.NUMBER)
                .outsideTheKey()
                .shownAs((cell, values) -> values.written(named(name)))
                .heldIn(cell -> Value.NONE));
  }

  /** Whether a formula can give a parameter. A share cannot, since it is tied to the others. */
  public static boolean suits(Parameter<?> parameter) {
    return parameter == CellParameters.DRIVE
        || (parameter.type().javaType() == Double.class && parameter != Model.SHARE);
  }

  public boolean uses(Parameter<?> named) {
    return terms.stream()
        .flatMap(term -> term.factors().stream())
        .anyMatch(factor -> factor.base() == named);
  }

  /** Its value, as if that had been typed in its place. */
  public Given<?> at(Values named) {
    double value = terms.stream().mapToDouble(term -> term.at(named)).reduce(0, Double::sum);
    if (!Double.isFinite(value)) {
      throw origin.refusal(
          new InvalidInputException(
              parameter.name(), "is '" + text + "', which comes to no finite number"));
    }
    return given(
        parameter,
        parameter == CellParameters.DRIVE ? TypedDrive.of(new Drive.Constant(value)) : value);
  }

  private <T> Given<T> given(Parameter<T> own, Object value) {
    return new Given<>(own, own.type().javaType().cast(value), text, notation, origin);
  }
}
