package org.mfelab.core.pde;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Problem;
import org.mfelab.core.internal.Require;

/**
 * A bracket around the least b at which a start blows up by the end time, found by bisection. It
 * assumes that whatever blows up also does so at any larger b.
 *
 * @param low a b without an event
 * @param high a b with one
 * @param probes the runs on the last mesh, by rising b
 */
public record CriticalCoupling(double low, double high, List<Probe> probes) {
  private static final int MOST_REFINEMENT = 1600;

  /** Copies the list. */
  public CriticalCoupling {
    probes = List.copyOf(probes);
  }

  /** A run at one b: its first event if any, and its largest rate. */
  public record Probe(double coupling, Optional<FiringEvent> event, double peakRate) {}

  /** The middle of the bracket. */
  public double coupling() {
    return (low + high) / 2;
  }

  /**
   * Searches a range of b; the problem's own is ignored. The adaptive scheme refines until the
   * answer settles, and widens the bracket by its last change. A fixed mesh gives its own answer.
   *
   * @param width the width of bracket to aim for
   * @throws InvalidInputException if the range does not hold the answer
   */
  public static CriticalCoupling find(
      Problem problem, PdeScheme scheme, double low, double high, double width) {
    Require.finite("b-range", low);
    Require.finite("b-range", high);
    Require.that(low < high, "b-range", "runs from %s to %s; give LOW below HIGH", low, high);
    Require.that(
        width >= 1e-9 * Math.max(Math.abs(low), Math.abs(high)),
        "b-tol",
        "is %s; give at least a billionth of b",
        width);
    Problem unsampled =
        new Problem(problem.model(), problem.start(), problem.endTime(), problem.endTime());
    CriticalCoupling found =
        scheme instanceof AdaptiveScheme adaptive
            ? refine(unsampled, adaptive, low, high, width)
            : bisect(b -> scheme.solve(unsampled.withCoupling(b)), low, high, width);
    Require.that(
        found.probes.get(0).event().isEmpty(),
        "b-range",
        "starts at %s, which already blows up; lower LOW",
        low);
    Require.that(
        found.probes.get(found.probes.size() - 1).event().isPresent(),
        "b-range",
        "ends at %s, which does not blow up by t = %s; raise HIGH or --t-end",
        high,
        problem.endTime());
    return found;
  }

  private static CriticalCoupling refine(
      Problem problem, AdaptiveScheme scheme, double low, double high, double width) {
    IntFunction<CriticalCoupling> onMesh =
        refinement ->
            bisect(
                b -> {
                  Problem probed = problem.withCoupling(b);
                  double lowest = Domain.lowestVoltage(probed, scheme.lowestVoltage());
                  return new GradedSolver(probed, lowest, refinement).solveToFirstEvent();
                },
                low,
                high,
                width / 8);
    int refinement = Math.min(MOST_REFINEMENT / 4, 4 * scheme.coarsestRefinement());
    CriticalCoupling fine = onMesh.apply(refinement);
    double change;
    do {
      refinement *= 2;
      double before = fine.coupling();
      fine = onMesh.apply(refinement);
      change = Math.abs(fine.coupling() - before);
    } while (change > width / 3 && 2 * refinement <= MOST_REFINEMENT);
    double margin = Math.max(change, width / 8);
    return new CriticalCoupling(fine.low - margin, fine.high + margin, fine.probes);
  }

  /** If the answer lies outside the range, the bracket closes on the nearer end. */
  private static CriticalCoupling bisect(
      DoubleFunction<PdeSolution> solver, double low, double high, double width) {
    List<Probe> probes = new ArrayList<>();
    DoublePredicate blowsUp =
        coupling -> {
          PdeSolution solution = solver.apply(coupling);
          Optional<FiringEvent> event = solution.trajectory().events().stream().findFirst();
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
