package org.mfelab.core.pde;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.Text;

/**
 * Solves on ever finer graded meshes until the last three agree well enough. The error of the
 * finest is estimated from their two distances, at the order that they show.
 */
final class RefinementLadder {
  /** Roache's safety factor for an error estimate from three meshes. */
  private static final double SAFETY = 1.25;

  private static final int MOST_CELLS = 100_000;

  /** Cells times steps: half a minute for a run of a few events, and ten minutes for any. */
  private static final double WORK_PER_FEW_EVENTS = 2e8;

  private static final double MOST_WORK = 4e9;
  private static final int MOST_WIDENINGS = 8;

  /** The share of the tolerance that is left to the lower wall. */
  private static final double WALL_SHARE = 0.2;

  private final Problem problem;
  private final AdaptiveScheme scheme;
  private double lowest;
  private double wallPush;

  RefinementLadder(Problem problem, AdaptiveScheme scheme) {
    this.problem = problem;
    this.scheme = scheme;
    lowest = Domain.lowestVoltage(problem, scheme.lowestVoltage());
  }

  PdeSolution solve(Progress progress) {
    int refinement = scheme.coarsestRefinement();
    PdeSolution coarse = solveCoarsest(progress.part(0.1));
    refinement *= 2;
    PdeSolution fine = solveAt(refinement, progress.part(0.25));
    double distance = distance(coarse, fine);
    for (Progress share = progress.part(0.65); ; share = Progress.NONE) {
      refinement *= 2;
      coarse = fine;
      fine = solveAt(refinement, share);
      double previous = distance;
      distance = distance(coarse, fine);
      double gain = distance > 0 ? Math.max(1.5, Math.min(4, previous / distance)) : 4;
      // A distance that fell faster than second order did so by luck.
      double error = SAFETY * Math.max(distance, Math.min(previous / 4, 2 * distance)) / (gain - 1);

      if (error <= (1 - WALL_SHARE) * scheme.tolerance() || !canAffordFiner(fine)) {
        return annotated(fine, error);
      }
    }
  }

  /** Solves on the coarsest mesh, and moves a wall that nobody fixed until it does no harm. */
  PdeSolution solveCoarsest(Progress progress) {
    PdeSolution solution = solveAt(scheme.coarsestRefinement(), progress);
    for (int i = 0; i < MOST_WIDENINGS && scheme.lowestVoltage().isEmpty() && wallMatters(); i++) {
      lowest -= Math.sqrt(problem.model().diffusion()) * (2 << i);
      solution = solveAt(scheme.coarsestRefinement(), Progress.NONE);
    }
    return solution;
  }

  PdeSolution solveAt(int refinement, Progress progress) {
    GradedSolver solver = new GradedSolver(problem, lowest, refinement);
    PdeSolution solution = solver.solve(progress);
    wallPush = solver.largestWallPush();
    return solution;
  }

  private boolean wallMatters() {
    return wallPush > WALL_SHARE * scheme.tolerance();
  }

  private double distance(PdeSolution coarse, PdeSolution fine) {
    return SolutionDistance.between(coarse.trajectory(), fine.trajectory(), problem.model());
  }

  private static boolean canAffordFiner(PdeSolution solution) {
    PdeSolution.Resolution used = solution.resolution();
    int events = SolutionDistance.resolvedEvents(solution.trajectory()).size();
    double budget = Math.min(MOST_WORK, WORK_PER_FEW_EVENTS * Math.max(1, events / 4.0));
    return 2 * used.cells() <= MOST_CELLS && 3.0 * used.cells() * (double) used.steps() <= budget;
  }

  private PdeSolution annotated(PdeSolution solution, double meshError) {
    List<String> warnings = new ArrayList<>(solution.warnings());
    double error = meshError + wallPush;
    if (error > scheme.tolerance()) {
      warnings.add(
          Text.fill(
              "the tolerance %s was not met: on %s cells the error is about %s; raise --tol, or"
                  + " see what mfe converge says",
              scheme.tolerance(), solution.resolution().cells(), Text.number(error, 2)));
    }
    if (wallPush > scheme.tolerance()) {
      warnings.add(Domain.pileUpWarning(lowest, wallPush));
    }
    long unresolved = solution.trajectory().events().stream().filter(e -> !e.resolved()).count();
    if (unresolved > 0) {
      warnings.add(
          Text.fill(
              "the mesh cannot tell %s from a burst of finite rate; they are marked as unresolved",
              Text.count(unresolved, "very small event")));
    }
    PdeSolution.Diagnostics checks = solution.diagnostics();
    return new PdeSolution(
        solution.trajectory(),
        solution.blowUps(),
        solution.initial(),
        solution.last(),
        solution.frames(),
        new PdeSolution.Diagnostics(
            checks.massError(), checks.minDensity(), checks.peakRate(), OptionalDouble.of(error)),
        solution.resolution(),
        warnings);
  }
}
