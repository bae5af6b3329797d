package org.mfelab.bench.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.CircuitEnsemble;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.setup.PopulationSetup;

/** What a user should know before trusting an ensemble's numbers. */
public final class ParticleWarnings {
  private static final int MOST_ROUNDINGS = 4;

  private ParticleWarnings() {}

  /** All that there is to say of a cell whose runs are done. */
  public static List<String> of(Comparison cell, ComparisonSummary summary, Units units) {
    ParticleSimulator simulator = cell.simulator();
    List<String> warnings = new ArrayList<>(beforeRuns(List.of(simulator), units));
    warnings.addAll(
        afterRuns(
            cell.problem(),
            simulator,
            summary.particles(),
            summary.populations().stream().map(each -> each.spikes()).toList(),
            units));
    return warnings;
  }

  /** The delays and dead times that these simulators round to their steps. */
  public static List<String> beforeRuns(List<ParticleSimulator> simulators, Units units) {
    List<String> rounded =
        simulators.stream()
            .flatMap(simulator -> simulator.warnings().stream())
            .distinct()
            // It may be a model file's key, so it is not to be spelled as an option.
            .map(warning -> warning.replaceFirst("^`([a-z]+)`", "$1"))
            .map(warning -> units == Units.PHYSICAL ? warning + " (times in ms)" : warning)
            .toList();
    if (rounded.size() <= MOST_ROUNDINGS) {
      return rounded;
    }
    List<String> warnings = new ArrayList<>(rounded.subList(0, MOST_ROUNDINGS - 1));
    warnings.add(
        Text.fill(
            "a delay or dead time is rounded to a step in %s more cases",
            rounded.size() - warnings.size()));
    return warnings;
  }

  /** What an ensemble's own firing shows. */
  public static List<String> afterRuns(
      CircuitProblem problem, ParticleSimulator simulator, CircuitEnsemble seen, Units units) {
    return afterRuns(problem, simulator, seen.network(), spikes(seen), units);
  }

  /** Of each population, in all runs. */
  static List<Long> spikes(CircuitEnsemble seen) {
    return seen.populations().stream()
        .map(part -> Math.round(part.spikesPerNeuron() * part.neurons() * seen.network().runs()))
        .toList();
  }

  private static List<String> afterRuns(
      CircuitProblem problem,
      ParticleSimulator simulator,
      EnsembleSummary seen,
      List<Long> spikes,
      Units units) {
    List<String> warnings = new ArrayList<>();
    ParticleSettings settings = simulator.settings();
    StepBias bias = new StepBias(problem, settings, seen, spikes);
    double step = simulator.timeStep();
    if (bias.at(step, settings.crossing()) > StepBias.LARGE) {
      warnings.add(bias.describe(step, settings.crossing(), units));
    }
    new UnresolvedDrive(problem, simulator, seen.runs(), spikes)
        .warning(units)
        .ifPresent(warnings::add);
    double time = problem.endTime() * seen.runs();
    Series rates =
        Series.generate(
            spikes.size(), i -> (double) spikes.get(i) / simulator.neurons().get(i) / time);
    Circuit circuit =
        new Circuit(WholeNoise.in(problem.circuit(), rates), problem.circuit().connections());
    IntStream.range(0, circuit.size())
        .boxed()
        .filter(i -> leastEvent(circuit, i, step) > settings.eventSize())
        .max(Comparator.comparingDouble(i -> leastEvent(circuit, i, step)))
        .ifPresent(
            i ->
                warnings.add(
                    Text.fill(
                        "at dt = %s a cascade that fires a fraction below %s of the neurons is not"
                            + " counted as an event, because it kicks %s by less than they move in"
                            + " one time step; lower `dt` to count smaller cascades",
                        units.text(step, 3, Dimension.TIME),
                        Text.number(Math.min(1, leastEvent(circuit, i, step)), 2),
                        circuit.size() > 1
                            ? "the neurons of " + circuit.population(i).name()
                            : "the others")));
    if (seen.mostEvents() > Trajectory.MOST_EVENTS) {
      warnings.add(
          Text.fill(
              "a run has %s events, and only its first %s are listed and paired; raise"
                  + " `event-size`",
              seen.mostEvents(), Trajectory.MOST_EVENTS));
    }
    return warnings;
  }

  /**
   * The share of those who excite a population at once whose kicks outdo one step. It is 0 under
   * weak excitation, where events are not to be expected and their absence needs no word.
   */
  private static double leastEvent(Circuit circuit, int index, double step) {
    Population target = circuit.population(index);
    double excitation =
        circuit.connectionsInto(index).stream()
            .filter(Connection::excitesInstantly)
            .mapToDouble(Connection::coupling)
            .sum();
    return excitation > target.resetDrop() / 2
        ? PopulationSetup.stepReach(target, step / target.timeConstant()) / excitation
        : 0;
  }
}
