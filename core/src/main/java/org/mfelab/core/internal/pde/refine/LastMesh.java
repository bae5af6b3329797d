package org.mfelab.core.internal.pde.refine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.pde.graded.GradedSolver;

/**
 * Ends a ladder without doubling its refinement again, where the errors say that less will do.
 *
 * @param meshes not accurate enough, and each half as wide as the last
 * @param refinement that of their finest
 */
record LastMesh(ThreeMeshes meshes, int refinement, Predicate<ThreeMeshes> isAccurate) {
  /** The share of the tolerance that a last mesh is chosen to meet. */
  private static final double AIM = 0.5;

  /** A mesh that is less than so many times finer differs too little to show an error. */
  private static final double LEAST_RATIO = 1.4;

  /** Beyond this, the saving on a mesh twice as fine is not worth the risk of needing both. */
  private static final double MOST_RATIO = 1.75;

  /** The refinement over the finest so far that {@link #find} tries first, if it tries any. */
  static OptionalDouble firstRatio(ThreeMeshes meshes, double tolerance) {
    double ratio = meshes.ratioToMeet(AIM * tolerance);
    return ratio <= MOST_RATIO
        ? OptionalDouble.of(ratio <= 1 ? LEAST_RATIO / 2 : Math.max(LEAST_RATIO, ratio))
        : OptionalDouble.empty();
  }

  /** Three meshes that are accurate enough, or empty if the refinement must be doubled. */
  Optional<ThreeMeshes> find(
      double tolerance, IntFunction<GradedSolver> solvers, LadderProgress shares) {
    OptionalDouble first = firstRatio(meshes, tolerance);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    double ratio = first.getAsDouble();
    if (ratio < 1) {
      // The finest mesh seems fine enough, and it was the coarsest that could not show this.
      int between = (int) Math.round(ratio * refinement);
      double share = (double) between / refinement;
      GradedRun run = solvers.apply(between).withoutPictures().solve(shares.lessThanDouble(share));
      ThreeMeshes closer = meshes.around(run, 2 * share);
      if (isAccurate.test(closer)) {
        return Optional.of(closer);
      }
    }
    int finer = (int) Math.ceil(Math.max(LEAST_RATIO, ratio) * refinement);
    double exactRatio = (double) finer / refinement;
    GradedRun run = solvers.apply(finer).solve(shares.lessThanDouble(exactRatio));
    return Optional.of(meshes.followedBy(run, exactRatio)).filter(isAccurate);
  }
}
