package org.mfelab.core.internal.pde.adjoint;

import java.util.Arrays;
import org.mfelab.core.internal.pde.graded.FaceStencils;
import org.mfelab.core.internal.pde.graded.GradedMesh;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * Reads φ between the cells, by cubic interpolation. The adjoint holds λ = δF/δ(a cell's average),
 * so λ over the cell's width is φ at the cell's node. As on the mesh, a position is a voltage less
 * V_F.
 */
final class MeshFunction {
  private static final int POINTS = 4;

  private final double[] nodes;
  private final double[] inverseWidths;

  MeshFunction(FaceStencils stencils) {
    GradedMesh mesh = stencils.mesh();
    // The place at which the scheme's first moment counts a cell's mass, so that lines are exact.
    nodes = stencils.momentWeights();
    inverseWidths = new double[nodes.length];
    for (int cell = 0; cell < nodes.length; cell++) {
      inverseWidths[cell] = 1 / mesh.width(cell);
      nodes[cell] *= inverseWidths[cell];
    }
  }

  int cells() {
    return nodes.length;
  }

  double node(int cell) {
    return nodes[cell];
  }

  double inverseWidth(int cell) {
    return inverseWidths[cell];
  }

  /** The first node above a position, or the number of nodes. */
  int nodeAbove(double position) {
    int found = Arrays.binarySearch(nodes, position);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** A weighted sum of values and slopes of φ, which is at first empty. */
  Sum sum() {
    return new Sum();
  }

  /** A linear functional of φ, as a weight for each cell. */
  final class Sum {
    private final double[] weights = new double[nodes.length];
    private int first = nodes.length;
    private int last = -1;

    Sum addValue(double position, double weight) {
      return add(position, weight, 0);
    }

    Sum addSlope(double position, double weight) {
      return add(position, 0, weight);
    }

    private Sum add(double position, double ofValue, double ofSlope) {
      // Only a wall's worth of mass is ever below the first node, and a cubic would run wild there.
      double at = Math.max(nodes[0], Math.min(0, position));
      int from = Math.max(0, Math.min(nodes.length - POINTS, nodeAbove(at) - POINTS / 2));
      for (int k = from; k < from + POINTS; k++) {
        double value = 1;
        double slope = 0;
        for (int m = from; m < from + POINTS; m++) {
          if (m != k) {
            double inverseGap = 1 / (nodes[k] - nodes[m]);
            slope = (slope * (at - nodes[m]) + value) * inverseGap;
            value *= (at - nodes[m]) * inverseGap;
          }
        }
        weights[k] += (ofValue * value + ofSlope * slope) * inverseWidths[k];
      }
      first = Math.min(first, from);
      last = Math.max(last, from + POINTS - 1);
      return this;
    }

    /** Adds a multiple of this functional of each observable's λ to a row. */
    void addTo(double[] row, double factor, double[][] lambda, int count) {
      int cell = first;
      for (; cell < last; cell += 2) {
        Rows.add(
            row,
            factor * weights[cell],
            lambda[cell],
            factor * weights[cell + 1],
            lambda[cell + 1],
            count);
      }
      if (cell == last) {
        Rows.add(row, factor * weights[cell], lambda[cell], count);
      }
    }

    /** The same as a new row, after which the sum is empty again. */
    double[] take(double[][] lambda, int count) {
      double[] row = new double[lambda[0].length];
      moveTo(row, lambda, count);
      return row;
    }

    /** Adds the functional of each observable's λ to a row, and empties the sum. */
    void moveTo(double[] row, double[][] lambda, int count) {
      addTo(row, 1, lambda, count);
      Arrays.fill(weights, Math.min(first, last + 1), last + 1, 0);
      first = nodes.length;
      last = -1;
    }
  }
}
