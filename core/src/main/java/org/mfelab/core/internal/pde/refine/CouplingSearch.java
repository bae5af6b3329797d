package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.Require;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.CriticalCoupling;
import org.mfelab.core.pde.CriticalCoupling.Probe;

/** A range of b to search for the least that blows up, and the width of bracket to aim for. */
public record CouplingSearch(double low, double high, double width) {
  /** Whether a circuit has one b, and can blow up through it. */
  static boolean suits(Circuit circuit) {
    return circuit.size() == 1
        && circuit.connections().stream().allMatch(connection -> connection.delay() == 0)
        && !circuit.hasNoisyConnections();
  }

  /** Refuses a circuit that has no critical coupling. */
  public static void requireMeaning(Circuit circuit) {
    Require.that(
        circuit.size() == 1,
        "model",
        "has %s populations, so there is no single b to search for; give one population",
        circuit.size());
    Require.that(
        !circuit.hasNoisyConnections(),
        "a1",
        "is above 0, but a critical b is defined only for kicks without noise; leave it out");
    Require.that(
        suits(circuit),
        "delay",
        "is above 0, but only instant excitation can make the rate blow up, so there is no critical"
            + " b; give a delay of 0");
  }

  /**
   * Solves a problem at one b after another. If the answer lies outside the range, the bracket
   * closes on the nearer end.
   */
  public CriticalCoupling bisect(
      CircuitProblem problem,
      BiFunction<CircuitProblem, Progress, CircuitSolution> solver,
      Progress progress) {
    double halvings = Math.ceil(StrictMath.log((high - low) / width) / StrictMath.log(2));
    Progress ofProbe = progress.part(1 / (2 + Math.max(0, halvings)));
    List<Probe> probes = new ArrayList<>();
    DoublePredicate blowsUp =
        coupling -> {
          Circuit circuit = Circuit.of(problem.circuit().population(0), coupling, 0);
          CircuitSolution solution =
              solver.apply(
                  new CircuitProblem(circuit, problem.endTime(), problem.endTime()), ofProbe);
          Optional<FiringEvent> event =
              solution.trajectory().network().events().stream().findFirst();
          probes.add(new Probe(coupling, event, solution.diagnostics().peakRate()));
          return event.isPresent();
        };
    double above = blowsUp.test(low) ? low : high;
    double below = blowsUp.test(high) ? low : above;
    while (above - below > width) {
      double middle = (below + above) / 2;
      if (blowsUp.test(middle)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    probes.sort(Comparator.comparingDouble(Probe::coupling));
    return new CriticalCoupling(below, above, probes);
  }
}
