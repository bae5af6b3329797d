package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.meanfield.StationaryStates;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.internal.Text;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.Mode;
import org.mfelab.core.theory.Stability;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/** The result of {@code mfe steady}. */
public record SteadyView(StationaryStates found, Units units) {
  /** More states than this are counted in the answer, and listed only in the table. */
  private static final int MOST_IN_A_SENTENCE = 4;

  /** The keys of summary.json. */
  public record Summary(List<State> states, boolean complete, List<Named> populations) {}

  /** A state without its densities. The logarithm still tells a rate that rounds to 0. */
  public record State(
      double rate,
      double logRate,
      Optional<Boolean> stable,
      List<Double> rates,
      Optional<LeadingMode> leadingMode) {}

  /** The parts of λ. The limit of a chain of modes has no frequency. */
  public record LeadingMode(double growth, double angularFrequency) {}

  /** Whose each of a state's rates is. */
  public record Named(String name) {}

  public Outcome outcome() {
    List<State> states = found.states().stream().map(this::shown).toList();
    SteadyFigures figures = new SteadyFigures(found, units);
    Page page =
        new Page(
            "Stationary states " + subject(),
            answer(),
            Section.ofTables("States", statesTable(states), populationsTable())
                .withNotes(notes())
                .withFigures(figures.ofStates()),
            Section.ofFigures("Densities", figures.ofDensities()));
    List<Named> names =
        found.circuit().populations().stream().map(each -> new Named(each.name())).toList();
    return new Outcome(
        new Summary(states, found.complete(), names), page, files(states), warnings());
  }

  private State shown(CircuitState state) {
    return new State(
        units.rate(state.rate()),
        state.logRate() + Math.log(units.rate(1)),
        state.stability() == Stability.UNDECIDED
            ? Optional.empty()
            : Optional.of(state.stability() == Stability.STABLE),
        IntStream.range(0, found.circuit().size())
            .mapToObj(i -> units.rate(state.rate(i)))
            .toList(),
        state
            .leadingMode()
            .map(
                mode ->
                    new LeadingMode(
                        units.shown(mode.growth(), Dimension.GROWTH),
                        mode.isLimit()
                            ? Double.NaN
                            : units.shown(mode.angularFrequency(), Dimension.GROWTH))));
  }

  private static double ofMode(State state, ToDoubleFunction<LeadingMode> part) {
    return state.leadingMode().map(part::applyAsDouble).orElse(Double.NaN);
  }

  private Table statesTable(List<State> states) {
    return Sheet.indexed(states.size())
        .count("state", k -> k + 1L)
        .number(units.label("rate", Dimension.RATE), 10, k -> states.get(k).rate())
        .number("log_rate", 10, k -> states.get(k).logRate())
        .text(
            "stable", k -> states.get(k).stable().map(is -> is ? "yes" : "no").orElse("undecided"))
        .number(
            units.label("growth", Dimension.GROWTH),
            k -> ofMode(states.get(k), LeadingMode::growth))
        .number(
            units.label("angular_frequency", Dimension.GROWTH),
            k -> ofMode(states.get(k), LeadingMode::angularFrequency))
        .number(
            units.label("frequency", Dimension.RATE),
            k -> ofMode(states.get(k), LeadingMode::angularFrequency) / (2 * Math.PI))
        .table("states", "Stationary states, each with its leading mode");
  }

  /** It has no rows where it would only repeat the states. */
  private Table populationsTable() {
    Circuit circuit = found.circuit();
    int size = circuit.size();
    boolean adds = size > 1 || circuit.population(0).refractoryTime() > 0;
    ToDoubleFunction<Integer> rate = row -> found.states().get(row / size).rate(row % size);
    return Sheet.indexed(adds ? size * found.states().size() : 0)
        .count("state", row -> row / size + 1L)
        .text("population", row -> circuit.population(row % size).name())
        .number(units.label("rate", Dimension.RATE), 10, row -> units.rate(rate.applyAsDouble(row)))
        .number(
            "refractory_share",
            4,
            row -> rate.applyAsDouble(row) * circuit.population(row % size).refractoryTime())
        .table("populations", "The populations in each state");
  }

  private List<Outcome.DataFile> files(List<State> states) {
    Sheet<Integer> sheet =
        Sheet.indexed(states.size())
            .count("state", k -> k + 1L)
            .number("rate", k -> states.get(k).rate())
            .number("log_rate", k -> states.get(k).logRate())
            .text("stable", k -> states.get(k).stable().map(String::valueOf).orElse(""))
            .number("growth", k -> ofMode(states.get(k), LeadingMode::growth))
            .number("angular_frequency", k -> ofMode(states.get(k), LeadingMode::angularFrequency));
    List<Outcome.DataFile> files =
        new ArrayList<>(List.of(new Outcome.DataFile("states.csv", sheet)));
    int size = found.circuit().size();
    for (int i = 0; i < size; i++) {
      int population = i;
      if (size > 1) {
        sheet.number(
            "population." + found.circuit().population(i).name() + ".rate",
            k -> states.get(k).rates().get(population));
      }
      for (int k = 0; k < states.size(); k++) {
        DensityCurve curve = found.states().get(k).densities().get(i);
        files.add(
            new Outcome.DataFile(
                "density/state-" + (k + 1) + (size > 1 ? "-population-" + (i + 1) : "") + ".csv",
                TrajectoryFiles.density(curve.voltages(), curve.densities())));
      }
    }
    return files;
  }

  private List<String> notes() {
    return IntStream.range(0, found.states().size())
        .filter(k -> found.states().get(k).leadingMode().filter(Mode::isLimit).isPresent())
        .mapToObj(
            k ->
                Text.fill(
                    "State %s has no single leading mode, and so no frequency is given. Its delayed"
                        + " noise echoes disturbances however fast they are, and the growths of"
                        + " ever faster modes approach the one in the table. No mode decays more"
                        + " slowly than that.",
                    k + 1))
        .toList();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!found.complete()) {
      warnings.add("the search could not rule out further stationary states");
    }
    for (int k = 0; k < found.states().size(); k++) {
      CircuitState state = found.states().get(k);
      if (state.leadingMode().isEmpty()) {
        warnings.add(
            Text.fill(
                "the leading mode of state %s is undecided%s: too many other modes have almost the"
                    + " same growth rate, as happens with very weak noise%s or a very long delay",
                k + 1,
                state.stability() == Stability.UNDECIDED ? ", and so is its stability" : "",
                found.circuit().hasNoisyConnections()
                    ? ", delayed noise that follows a rate"
                    : ""));
      } else if (state.stability() == Stability.UNDECIDED) {
        warnings.add(
            Text.fill(
                "the stability of state %s is undecided: its growth rate is zero to within rounding"
                    + " error",
                k + 1));
      }
    }
    return warnings;
  }

  private String subject() {
    Circuit circuit = found.circuit();
    return circuit
        .asPaperModel()
        .filter(model -> units == Units.PLAIN)
        .map(model -> "at " + Phrases.model(model))
        .orElse("of " + Text.count(circuit.size(), "population"));
  }

  private String answer() {
    List<CircuitState> states = found.states();
    String network = "The network " + subject();
    if (states.isEmpty()) {
      return found.complete()
          ? network + " has no stationary state: no steady rates give themselves back."
          : network + " has no stationary state that the search could find, but one may exist.";
    }
    String listed =
        states.size() > MOST_IN_A_SENTENCE
            ? Phrases.tally(states.stream().map(CircuitState::stability).toList())
            : states.stream().map(this::describe).collect(Collectors.joining("; "));
    return Text.fill(
        "%s has %s%s: %s.",
        network,
        found.complete() ? "" : "at least ",
        Text.count(states.size(), "stationary state"),
        listed);
  }

  private String describe(CircuitState state) {
    Optional<String> oscillation =
        state
            .leadingMode()
            .filter(mode -> state.stability() == Stability.UNSTABLE)
            .map(Mode::angularFrequency)
            .filter(frequency -> frequency > 0)
            .map(frequency -> units.text(frequency / (2 * Math.PI), 4, Dimension.RATE));
    return Text.fill(
        "%s (%s%s)",
        SteadyFigures.rateOf(state, units),
        Text.label(state.stability()),
        oscillation.map(" to an oscillation of frequency "::concat).orElse(""));
  }
}
