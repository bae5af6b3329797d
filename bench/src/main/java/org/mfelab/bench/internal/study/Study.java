package org.mfelab.bench.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.FirstFormat;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.ParameterContext;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.Schemes;
import org.mfelab.bench.internal.parameter.Value;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.InvalidInputException;

/**
 * The product of some settings, with the last axis varying fastest. No cell comes twice.
 *
 * @param predicts whether each cell gets its prediction, which has no bearing on its runs
 */
public record Study(String name, List<Cell> cells, List<Setting> settings, boolean predicts) {
  /**
   * One cell.
   *
   * @param values what it was made from
   * @param levels its value of each setting that applies to it, by the setting's name
   */
  public record Cell(Comparison comparison, Values values, Map<String, Given<?>> levels) {
    /** What a parameter's column says of it. Several populations have no one a or b. */
    public Value shown(Parameter<?> parameter) {
      if (!comparison.hasRuns() && needsRuns(parameter)) {
        return Value.NONE;
      }
      ParameterContext context = ParameterContext.of(comparison).get(0);
      if (!parameter.group().isOfAPart()) {
        return parameter.shownFor(context, values);
      }
      List<Model.Member> populations = Model.of(values).populations();
      return populations.size() > 1
          ? Value.NONE
          : parameter.shownFor(context, populations.get(0).values());
    }

    /** The same for one part of its circuit. */
    public Value shown(Part part, Parameter<?> parameter) {
      return Model.of(values)
          .member(part)
          .map(
              member ->
                  parameter.shownFor(
                      ParameterContext.of(comparison).get(0).in(part), member.values()))
          .orElse(Value.NONE);
    }

    Value value(Setting axis) {
      return axis.part()
          .map(part -> shown(part, axis.parameter()))
          .orElseGet(() -> shown(axis.parameter()));
    }

    /** Its place on an axis as a number; NaN if that is a name, or does not apply to it. */
    public double position(Setting axis) {
      Value value = value(axis);
      if (value instanceof Value.Whole whole) {
        return (double) whole.number();
      }
      return value instanceof Value.Real real ? real.number() : Double.NaN;
    }

    /** How its place on an axis was typed; empty if the axis does not apply to it. */
    public String label(Setting axis) {
      return Optional.ofNullable(levels.get(axis.name())).map(Given::text).orElse("");
    }

    /** Where it lies on the given axes: "b = 2, dt = 1/N". */
    public String place(List<Setting> on) {
      return on.stream()
          .filter(axis -> levels.containsKey(axis.name()))
          .map(axis -> axis.name() + " = " + label(axis))
          .collect(Collectors.joining(", "));
    }
  }

  /** The number of combinations, which may be far beyond what can be made. */
  public static double size(List<Setting> settings) {
    return settings.stream().mapToDouble(each -> each.levels().size()).reduce(1, (a, b) -> a * b);
  }

  private static boolean needsRuns(Parameter<?> parameter) {
    return parameter.group() == Group.PARTICLES && parameter != CellParameters.RUNS;
  }

  /** The settings that count: if no cell has runs, the particles' do not. */
  public static List<Setting> inForce(List<Setting> settings) {
    boolean alone =
        settings.stream()
            .filter(each -> each.parameter() == CellParameters.RUNS)
            .anyMatch(runs -> runs.levels().stream().allMatch(Study::isZero));
    return settings.stream().filter(each -> !(alone && needsRuns(each.parameter()))).toList();
  }

  private static boolean isZero(Given<?> runs) {
    return runs.value().equals(0);
  }

  /** Makes every cell, and so refuses now whatever a solver would refuse later. */
  public static Study of(String name, List<Setting> settings, boolean predicts) {
    Map<Comparison, Cell> cells = new LinkedHashMap<>();
    double size = size(settings);
    for (int index = 0; index < size; index++) {
      Cell cell = cell(settings, index);
      cells.putIfAbsent(cell.comparison(), cell);
    }
    return new Study(name, List.copyOf(cells.values()), List.copyOf(settings), predicts);
  }

  public List<Comparison> comparisons() {
    return cells.stream().map(Cell::comparison).toList();
  }

  /** Whether any cell has runs. If none has, the study is of the mean field alone. */
  public boolean hasRuns() {
    return cells.stream().anyMatch(cell -> cell.comparison().hasRuns());
  }

  /** Whether any cell is of the mean field alone. */
  public boolean hasCellWithoutRuns() {
    return cells.stream().anyMatch(cell -> !cell.comparison().hasRuns());
  }

  /** A study that the first release could run keeps its very columns, and so has no regimes. */
  public boolean showsRegimes() {
    return goesBeyondThePaper() || hasCellWithoutRuns();
  }

  public List<Setting> axes() {
    return settings.stream().filter(Setting::isAxis).toList();
  }

  /** Those along which a figure makes sense. A seed is only a name. */
  public List<Setting> numericAxes() {
    return axes().stream()
        .filter(
            axis ->
                axis.parameter() != CellParameters.SEED && axis.parameter() != CellParameters.RUNS)
        .filter(
            axis ->
                cells.stream()
                    .filter(cell -> cell.levels().containsKey(axis.name()))
                    .allMatch(cell -> Double.isFinite(cell.position(axis))))
        .toList();
  }

  /** Whether it sets anything that the paper's model lacks. */
  private boolean goesBeyondThePaper() {
    return settings.stream().anyMatch(each -> !FirstFormat.has(each.parameter().meant()));
  }

  /** The axis over one of the options. */
  public Optional<Setting> axis(Parameter<?> parameter) {
    return axes().stream().filter(axis -> axis.name().equals(parameter.name())).findAny();
  }

  public boolean sets(String key) {
    return settings.stream().anyMatch(each -> each.name().equals(key));
  }

  /** Those of every cell: t-end is common to them, and with units it must be given in them. */
  public Units units() {
    return cells.get(0).values().units();
  }

  /** The populations and connections of the cells' model files, each once. */
  public List<Part> parts() {
    return cells.stream()
        .flatMap(cell -> cell.values().given(CellParameters.MODEL).stream())
        .flatMap(model -> Stream.concat(model.populations().stream(), model.connections().stream()))
        .map(Model.Member::part)
        .distinct()
        .toList();
  }

  private static Cell cell(List<Setting> settings, int index) {
    Map<String, Given<?>> levels = new HashMap<>();
    int rest = index;
    for (int i = settings.size() - 1; i >= 0; i--) {
      List<Given<?>> all = settings.get(i).levels();
      levels.put(settings.get(i).name(), all.get(rest % all.size()));
      rest /= all.size();
    }
    dropOtherSchemes(settings, levels);
    if (Optional.ofNullable(levels.get(CellParameters.RUNS.name()))
        .filter(Study::isZero)
        .isPresent()) {
      levels.values().removeIf(level -> needsRuns(level.parameter()));
    }
    Values values = Values.DEFAULTS;
    for (Setting setting : settings) {
      if (setting.part().isEmpty() && levels.containsKey(setting.name())) {
        values = values.with(levels.get(setting.name()));
      }
    }
    Optional<Model> file = values.given(CellParameters.MODEL);
    if (file.isPresent()) {
      values = values.with(CellParameters.MODEL, varied(file.get(), settings, levels));
    }
    try {
      return new Cell(CellParameters.cell(values), values, Map.copyOf(levels));
    } catch (InvalidInputException fault) {
      throw values.originOf(fault).map(origin -> origin.refusal(fault)).orElse(fault);
    }
  }

  /** Where the scheme is an axis, a cell leaves to the other schemes what only they take. */
  private static void dropOtherSchemes(List<Setting> settings, Map<String, Given<?>> levels) {
    for (Setting setting : settings) {
      if (setting.parameter() == Schemes.SCHEME) {
        Schemes.Kind own = (Schemes.Kind) levels.get(setting.name()).value();
        setting.levels().stream()
            .flatMap(other -> ((Schemes.Kind) other.value()).parameters().stream())
            .filter(parameter -> !own.takes(parameter))
            .forEach(parameter -> levels.remove(parameter.name()));
      }
    }
  }

  private static Model varied(Model file, List<Setting> settings, Map<String, Given<?>> levels) {
    Model model = file;
    List<Part> withShares = new ArrayList<>();
    for (Setting setting : settings) {
      if (setting.part().isPresent()) {
        model = model.with(setting.part().get(), levels.get(setting.name()));
        if (setting.parameter() == Model.SHARE) {
          withShares.add(setting.part().get());
        }
      }
    }
    return withShares.isEmpty() ? model : model.withSharesAround(withShares, file);
  }
}
