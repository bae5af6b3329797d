package org.mfelab.bench.internal.parameter;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mfelab.bench.internal.units.Notation;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.internal.Text;

/** The checked values that were given to some parameters. The others have their defaults. */
public final class Values {
  public static final Values DEFAULTS = new Values(List.of());

  private final List<Given<?>> given;

  private Values(List<Given<?>> given) {
    this.given = given;
  }

  public Values with(Given<?> another) {
    return new Values(
        Stream.concat(without(another.parameter()).given.stream(), Stream.of(another)).toList());
  }

  /** With a value that the program chose, in the units and the place of any that it replaces. */
  public <T> Values with(Parameter<T> parameter, T value) {
    return with(
        new Given<>(
            parameter,
            value,
            parameter.type().write(value).text(),
            asGiven(parameter).map(Given::notation).orElse(Notation.EITHER),
            asGiven(parameter).map(Given::origin).orElse(Origin.COMMAND_LINE)));
  }

  public Values without(Parameter<?> parameter) {
    return new Values(given.stream().filter(each -> each.parameter() != parameter).toList());
  }

  /** Without any value that says what this parameter says, in its own terms or in others. */
  Values withoutAnyWayOf(Parameter<?> parameter) {
    return new Values(
        given.stream().filter(each -> each.parameter().meant() != parameter.meant()).toList());
  }

  public List<Given<?>> all() {
    return given;
  }

  public Optional<Given<?>> asGiven(Parameter<?> parameter) {
    return given.stream().filter(each -> each.parameter() == parameter).findAny();
  }

  public <T> Optional<T> given(Parameter<T> parameter) {
    return asGiven(parameter).map(each -> parameter.type().javaType().cast(each.value()));
  }

  /** What was given for a parameter, or for another that stands in its place. */
  public Optional<Given<?>> givenFor(Parameter<?> parameter) {
    List<Given<?>> ways =
        given.stream()
            .filter(each -> each.parameter() == parameter || each.parameter().meant() == parameter)
            .toList();
    if (ways.size() > 1) {
      throw ways.get(1).refusal("says the same as %s; give only one", ways.get(0).mention());
    }
    return ways.stream().findAny();
  }

  /** Empty if the parameter is left to the solver. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    return givenFor(parameter)
        .map(way -> way.parameter() == parameter ? way.value() : converted(way))
        .map(parameter.type().javaType()::cast)
        .or(() -> parameter.defaultAmong(this));
  }

  private <T> T converted(Given<T> way) {
    return way.parameter().asMeant(way.value(), this);
  }

  /** For a parameter that has a default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow();
  }

  OptionalDouble optional(Parameter<Double> parameter) {
    return find(parameter).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  public <T> Value written(Parameter<T> parameter) {
    return find(parameter).map(parameter.type()::write).orElse(Value.NONE);
  }

  public boolean isAtDefault(Parameter<?> parameter) {
    return written(parameter).equals(without(parameter).written(parameter));
  }

  /** Those of some parameters that are left at a time or a voltage of the paper's. */
  public List<Parameter<?>> leftAsInThePaper(List<Parameter<?>> among) {
    return among.stream()
        .filter(each -> each.hasPapersDefault() && givenFor(each).isEmpty())
        .toList();
  }

  /** With units, refuses a default that would mean something else there. A 0 means the same. */
  void requireOwn(Units units, List<Parameter<?>> needed) {
    if (units == Units.PLAIN) {
      return;
    }
    List<Parameter<?>> missing =
        leftAsInThePaper(needed).stream()
            .filter(each -> !written(each).equals(Value.of(0.0)))
            .toList();
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          missing.get(0).name(),
          Text.fill(
              "is not given, and its default of %s has no unit; give it with a unit%s",
              written(missing.get(0)).text(),
              likewise(missing.stream().skip(1).map(each -> "`" + each.name() + "`").toList())));
    }
  }

  private static String likewise(List<String> names) {
    return names.isEmpty() ? "" : ", and likewise " + Type.listed(names, "and");
  }

  /** The units of these values and of their model file. Refuses a mix with bare numbers. */
  public Units units() {
    List<Given<?>> withUnit = typedIn(Notation.WITH_UNIT);
    List<Given<?>> bare = typedIn(Notation.BARE);
    if (withUnit.isEmpty() || bare.isEmpty()) {
      return withUnit.isEmpty() ? Units.PLAIN : Units.PHYSICAL;
    }
    if (given.containsAll(withUnit) && !given.containsAll(bare)) {
      throw withUnit
          .get(0)
          .refusal(
              "is '%s', but the model has bare numbers, such as %s; give units everywhere or"
                  + " nowhere",
              withUnit.get(0).text(), bare.get(bare.size() - 1).mention());
    }
    throw bare.get(0)
        .refusal(
            "is '%s', without a unit, but %s has one; give it one too%s",
            bare.get(0).text(),
            withUnit.get(0).mention(),
            likewise(bare.stream().skip(1).limit(8).map(Given::mention).toList()));
  }

  private List<Given<?>> typedIn(Notation notation) {
    Stream<Given<?>> inModel =
        given(CellParameters.MODEL).stream()
            .flatMap(model -> model.members().stream())
            .flatMap(member -> member.values().given.stream());
    return Stream.concat(given.stream(), inModel)
        .filter(each -> each.notation() == notation)
        .toList();
  }

  /** The place of the value that a fault is about, or else of one that its message names. */
  public Optional<Origin> originOf(InvalidInputException fault) {
    return given.stream()
        .filter(
            each ->
                each.parameter().meant().name().equals(fault.parameter())
                    || each.parameter().name().equals(fault.parameter()))
        .findAny()
        .or(() -> given.stream().filter(each -> isNamedIn(fault, each.parameter())).findFirst())
        .map(Given::origin);
  }

  private static boolean isNamedIn(InvalidInputException fault, Parameter<?> parameter) {
    // "a" is also a word.
    return parameter.name().length() > 1
        && List.of(fault.getMessage().split("[ ,;]", -1)).contains(parameter.name());
  }
}
