package org.mfelab.core.internal.pde.refine;

import java.util.stream.IntStream;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.pde.AdaptiveScheme;

/** Gives each mesh of a ladder its share of the progress. Those after the third are extra work. */
final class LadderProgress {
  /**
   * The cost of a mesh over that of the one before: twice the cells, and nearly twice the steps.
   */
  static final double GROWTH = 3.5;

  private final Progress overall;
  private final double tolerance;
  private int level = 2;
  private double announced;

  LadderProgress(Progress overall, AdaptiveScheme scheme) {
    this.overall = overall;
    tolerance = scheme.tolerance();
  }

  /** For mesh 0, 1 or 2, which every run has. */
  Progress planned(int mesh) {
    return overall.part(weight(mesh));
  }

  /** For the mesh that follows these. Those that their error foretells are announced with it. */
  Progress finerThan(ThreeMeshes meshes) {
    GradedRun last = meshes.finest();
    double excess = Math.max(meshes.trajectoryError(), meshes.finalRateError()) / tolerance;
    int expected =
        MeshBudget.expectedAfter(MeshBudget.effortOf(last), last.evidence().size(), excess).size();
    level++;
    announce(IntStream.range(1, expected).mapToDouble(later -> weight(level + later)).sum());
    return overall.extra(weight(level));
  }

  /** For a mesh that should be the last, and is some times as fine as the finest so far. */
  Progress lessThanDouble(double ratio) {
    announce(0);
    return overall.extra(weight(level + StrictMath.log(ratio) / StrictMath.log(2)));
  }

  /** Takes back the meshes that were announced and not needed. */
  void finish() {
    announce(0);
  }

  private void announce(double later) {
    overall.extra(later - announced);
    announced = later;
  }

  private static double weight(double mesh) {
    return StrictMath.pow(GROWTH, mesh) / (1 + GROWTH + GROWTH * GROWTH);
  }
}
