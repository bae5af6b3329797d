package org.mfelab.core.pde;

import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.SolverException;

/**
 * Nodes 0 to {@code cells} from V_min to V_F, one of them on V_R, graded toward V_F. Near it a cell
 * is a fixed share of its depth, so the boundary layer of width a/(b·N) is resolved as it thins.
 * Nodes are evenly spaced in a stretched coordinate, and doubling the refinement halves every cell.
 */
final class GradedMesh {
  /** The depth at which grading stops, as a share of the problem's smallest length. */
  private static final double FINEST_DEPTH = 1e-3;

  /** Keeps weak noise from asking for more cells in the bulk than any run could afford. */
  private static final double MOST_BULK_STRETCH = 60;

  private final double threshold;
  private final double finestDepth;
  private final double bulkDepth;
  private final double bulkStretch;
  private final int resetNode;
  private final double[] voltages;

  GradedMesh(Problem problem, double lowest, int refinement) {
    NetworkModel model = problem.model();
    threshold = model.threshold();
    double spread = Math.sqrt(model.diffusion());
    double startDepth = threshold - problem.start().quantile(problem.keptMass() / 2);
    double layer = model.diffusion() / Math.abs(threshold);
    double smallest = Math.min(Math.min(model.resetDrop(), spread), Math.min(layer, startDepth));
    finestDepth = Math.max(FINEST_DEPTH * smallest, 1e-10 * Math.max(spread, Math.abs(threshold)));
    bulkDepth = Math.max(Math.max(threshold, model.resetDrop()), startDepth) + spread;
    bulkStretch = Math.min(MOST_BULK_STRETCH, bulkDepth / spread);
    double atReset = stretch(model.resetDrop());
    double atWall = stretch(threshold - lowest);
    int above = refinement * (int) Math.ceil(atReset);
    resetNode = refinement * (int) Math.max(1, Math.ceil(atWall - atReset));
    voltages = new double[resetNode + above + 1];
    double depth = 0;
    for (int i = voltages.length - 1; i > 0; i--) {
      double target =
          i >= resetNode
              ? atReset * (resetNode + above - i) / above
              : atWall - (atWall - atReset) * i / resetNode;
      depth = depthAt(target, depth);
      voltages[i] = threshold - depth;
    }
    voltages[0] = lowest;
    voltages[resetNode] = model.resetVoltage();
    for (int i = 0; i < cells(); i++) {
      if (!(width(i) > 0)) {
        throw new SolverException(
            "the voltages of this model are too close together for their size; rescale them");
      }
    }
  }

  private double stretch(double depth) {
    return StrictMath.log1p(depth / finestDepth)
        + bulkStretch * StrictMath.log1p(depth / bulkDepth);
  }

  /** Newton's method, which rises steadily to the root since the stretch is concave. */
  private double depthAt(double target, double shallower) {
    double depth = shallower;
    double change;
    do {
      change =
          (target - stretch(depth))
              / (1 / (depth + finestDepth) + bulkStretch / (depth + bulkDepth));
      depth += change;
    } while (change > 1e-9 * depth);
    return depth;
  }

  int cells() {
    return voltages.length - 1;
  }

  int resetNode() {
    return resetNode;
  }

  /** The node next to the threshold, whose density gives the firing rate. */
  int lastNode() {
    return cells() - 1;
  }

  double threshold() {
    return threshold;
  }

  double finestDepth() {
    return finestDepth;
  }

  double voltage(int node) {
    return voltages[node];
  }

  /** The distance from a node to the next. */
  double width(int node) {
    return voltages[node + 1] - voltages[node];
  }

  /** The upper end of a node's control volume. */
  double face(int node) {
    return voltages[node] + width(node) / 2;
  }

  /** The size of a node's control volume, which is also its weight in the trapezoidal rule. */
  double volume(int node) {
    return (voltages[node + 1] - voltages[Math.max(0, node - 1)]) / 2;
  }
}
