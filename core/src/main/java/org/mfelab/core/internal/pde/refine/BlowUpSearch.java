package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.internal.pde.graded.NoiseBlowUp;

/** Finds the time at which a model with undelayed noise blows up, where its run must stop. */
final class BlowUpSearch {
  private static final int MOST_MESHES = 6;

  private BlowUpSearch() {}

  /**
   * Refines until the time is known well enough. The result is empty if a mesh gets through to the
   * end, so that only coarse ones blow up.
   *
   * @param solvers makes a solver for a number of halvings
   */
  static Optional<NoiseBlowUp> locate(
      IntFunction<GradedSolver> solvers, double allowed, Progress progress) {
    List<Double> times = new ArrayList<>();
    double error = Double.POSITIVE_INFINITY;
    for (int level = 0; level < MOST_MESHES && error > allowed; level++) {
      OptionalDouble time = timeOn(solvers.apply(level), progress);
      if (time.isEmpty()) {
        return Optional.empty();
      }
      times.add(time.getAsDouble());
      if (level >= 2) {
        error = MeshError.HALVING.of(times.subList(level - 2, level + 1), Double::doubleValue);
      }
    }
    double time = times.get(times.size() - 1);
    return Optional.of(new NoiseBlowUp(time, Math.min(time / 2, Math.max(error, allowed))));
  }

  static OptionalDouble timeOn(GradedSolver solver, Progress progress) {
    try {
      solver.withoutPictures().solve(progress.extra(1));
      return OptionalDouble.empty();
    } catch (NoiseBlowUp blowUp) {
      return OptionalDouble.of(blowUp.time());
    }
  }
}
