package org.mfelab.reports.internal.options;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Formula;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.units.Notation;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.theory.RateEquations;
import org.mfelab.reports.internal.results.Parameters;

/** A model with one or two numbers that {@code --along} varies. */
public final class VariedModel {
  private final Values fixed;
  private final List<VariedKey> keys;
  private final Units units;

  /** Reads the keys, checks the model at the ends of their ranges, and records it. */
  public VariedModel(Values given, List<String> texts, Parameters parameters) {
    Require.that(
        texts.size() <= 2,
        "along",
        "has %s parameters; give one, or two for a plane",
        texts.size());
    Model model = Model.of(given);
    keys = texts.stream().map(text -> VariedKey.read(text, model)).toList();
    Require.that(
        keys.stream().map(key -> key.nameOf(key.parameter().meant())).distinct().count()
            == keys.size(),
        "along",
        "varies %s twice; give two different parameters",
        keys.get(0).name());
    keys.forEach(key -> requireCoupled(key, model));
    fixed = withoutVaried(given, parameters);
    units = checkedUnits();
    for (int corner = 0; corner < 1 << keys.size(); corner++) {
      check(corner(corner));
    }
    new Request(valuesAt(corner(0)), parameters).circuit();
    recordFollowers(parameters);
    for (VariedKey key : keys) {
      parameters.put(key.nameOf(key.parameter().meant()), Double.NaN);
      parameters.put(key.nameOf(key.parameter()), Series.of(key.range().low(), key.range().high()));
    }
    parameters.put("along", keys.stream().map(VariedKey::name).toList());
  }

  public List<VariedKey> keys() {
    return keys;
  }

  public Units units() {
    return units;
  }

  /** The circuit with a value for each key. */
  public Circuit at(double... values) {
    return Model.of(valuesAt(values)).withoutStarts().circuit(units);
  }

  /**
   * A value that follows a varied one has no one number, and is given by its formula or not at all.
   */
  private void recordFollowers(Parameters parameters) {
    Model model = Model.of(valuesAt(corner(0)));
    for (Model.Member member : model.members()) {
      Function<Parameter<?>, String> name =
          own -> model.isFromFile() ? member.part().key(own.name()) : own.name();
      Set<String> varied = new HashSet<>();
      keys.forEach(key -> varied.add(key.nameOf(key.parameter())));
      for (Formula formula : model.formulasOf(member.part())) {
        if (keys.stream().anyMatch(key -> formula.uses(key.parameter()))) {
          parameters.put(name.apply(formula.parameter().meant()), Double.NaN);
          parameters.put(name.apply(formula.parameter()), formula.text());
          varied.add(name.apply(formula.parameter()));
        }
      }
      if (!member.part().isPopulation()
          && member.values().asGiven(CellParameters.IN_DEGREE).isPresent()
          && varied.contains(name.apply(CellParameters.B))) {
        parameters.put(name.apply(CellParameters.A1), Double.NaN);
      }
    }
  }

  /** A connection that the model lacks may be added, but its delay alone would change nothing. */
  private void requireCoupled(VariedKey key, Model model) {
    Optional<Part> lacking = key.part().filter(part -> model.member(part).isEmpty());
    VariedKey.require(
        lacking.isEmpty()
            || keys.stream().anyMatch(other -> other.name().equals(key.nameOf(CellParameters.B))),
        key.text(),
        "%s lacks %s; check that the source comes before the target",
        model.text(),
        lacking.map(Part::toString).orElse(""));
  }

  private Values withoutVaried(Values given, Parameters parameters) {
    Values values = given;
    for (VariedKey key : keys) {
      for (Parameter<?> way : CellParameters.all()) {
        if (way.meant() == key.parameter().meant() && values.asGiven(way).isPresent()) {
          parameters.warn("--" + way.name() + " is ignored, since --along varies it");
          values = values.without(way);
        }
      }
    }
    return values;
  }

  /** Those of the other numbers, if they have any. */
  private Units checkedUnits() {
    Optional<Notation> usual =
        fixed.units() == Units.PHYSICAL
            ? Optional.of(Notation.WITH_UNIT)
            : Model.of(fixed).members().stream()
                .flatMap(
                    member ->
                        member.part().parameters().stream()
                            .flatMap(each -> member.values().asGiven(each).stream()))
                .map(Given::notation)
                .filter(each -> each == Notation.BARE)
                .findAny();
    for (VariedKey key : keys) {
      if (key.notation() != Notation.EITHER) {
        VariedKey.require(
            usual.orElse(key.notation()) == key.notation(),
            key.text(),
            "the rest of the model has %s, so give units everywhere or nowhere",
            key.notation() == Notation.BARE ? "units" : "bare numbers");
        usual = Optional.of(key.notation());
      }
    }
    return usual.equals(Optional.of(Notation.WITH_UNIT)) ? Units.PHYSICAL : Units.PLAIN;
  }

  private double[] corner(int bits) {
    return IntStream.range(0, keys.size())
        .mapToDouble(k -> keys.get(k).range().at((bits >> k) & 1))
        .toArray();
  }

  /** The valid models form a convex set, so but for formulas the corners vouch for a plane. */
  private void check(double[] corner) {
    try {
      RateEquations.requireSteadyDrives(at(corner));
    } catch (InvalidInputException fault) {
      for (VariedKey key : keys) {
        VariedKey.require(
            !List.of(key.parameter().name(), key.parameter().meant().name())
                .contains(fault.parameter()),
            key.text(),
            "at one end, %s",
            fault.getMessage());
      }
      throw fault;
    }
  }

  private Values valuesAt(double[] place) {
    Optional<Model> file = fixed.given(CellParameters.MODEL);
    if (file.isEmpty()) {
      Values values = fixed;
      for (int k = 0; k < keys.size(); k++) {
        values = values.with(keys.get(k).at(place[k]));
      }
      return values;
    }
    Model model = file.get();
    for (int k = 0; k < keys.size(); k++) {
      model = model.with(keys.get(k).part().orElseThrow(), keys.get(k).at(place[k]));
    }
    List<Part> withShares =
        keys.stream()
            .filter(key -> key.parameter() == Model.SHARE)
            .flatMap(key -> key.part().stream())
            .toList();
    return fixed.with(
        CellParameters.MODEL,
        withShares.isEmpty() ? model : model.withSharesAround(withShares, file.get()));
  }
}
