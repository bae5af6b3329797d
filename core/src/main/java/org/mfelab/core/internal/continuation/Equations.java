package org.mfelab.core.internal.continuation;

import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Equations with one unknown to spare, whose solutions form curves: the rate equations of a {@link
 * Family}, and any further conditions. They are never evaluated outside the parameters' ranges.
 */
final class Equations {
  private static final double DIFFERENCE = 1e-7;
  private static final double TOLERANCE = 1e-10;

  /** A correction this small that no longer shrinks is rounding error. */
  private static final double NOISE = 1e-8;

  private static final int MOST_ITERATIONS = 14;

  private final Family family;
  private final Function<RealVector, RealVector> conditions;

  /**
   * A solution with its unit tangent.
   *
   * @param handedness the sign of the Jacobian bordered by the tangent, which along one curve
   *     changes only where another crosses it
   */
  record Node(RealVector point, RealVector tangent, boolean handedness) {
    Node reversed() {
      return new Node(point, tangent.mapMultiply(-1), !handedness);
    }
  }

  Equations(Family family, Function<RealVector, RealVector> conditions) {
    this.family = family;
    this.conditions = conditions;
  }

  /** Those of a branch of states. */
  static Equations ofStates(Family family) {
    return new Equations(family, point -> new ArrayRealVector());
  }

  /** The index of the first coordinate that is a parameter. */
  int firstParameter(RealVector point) {
    return point.getDimension() - family.parameters();
  }

  private RealVector residual(RealVector point) {
    return family.mismatch(point).append(conditions.apply(point));
  }

  /** The Jacobian, over a last row of zeros. The rate equations' own slopes are exact. */
  private RealMatrix jacobian(RealVector point, RealVector residual) {
    int size = point.getDimension();
    RealMatrix jacobian = MatrixUtils.createRealMatrix(size, size);
    RealMatrix exact = family.mismatchSlopes(point);
    for (int k = size == family.size() + 1 ? family.size() : 0; k < size; k++) {
      double step = point.getEntry(k) > 0.5 ? -DIFFERENCE : DIFFERENCE;
      RealVector beside = point.copy();
      beside.addToEntry(k, step);
      jacobian.setColumnVector(k, residual(beside).subtract(residual).mapDivide(step).append(0));
    }
    jacobian.setSubMatrix(exact.getData(), 0, 0);
    return jacobian;
  }

  private static LUDecomposition bordered(RealMatrix jacobian, RealVector row) {
    jacobian.setRowVector(row.getDimension() - 1, row);
    return new LUDecomposition(jacobian, Double.MIN_NORMAL);
  }

  /** The nearest point whose parameters are in their ranges. */
  RealVector inside(RealVector point) {
    RealVector inside = point.copy();
    for (int k = firstParameter(point); k < point.getDimension(); k++) {
      double value = point.getEntry(k);
      inside.setEntry(k, value < 1e-15 ? 0 : value > 1 - 1e-15 ? 1 : value);
    }
    return inside;
  }

  /**
   * The solution within reach of a guess, in the plane through it that has this normal. Newton's
   * method keeps its Jacobian for as long as that converges quickly.
   */
  Optional<RealVector> correct(RealVector guess, RealVector normal, double reach) {
    RealVector point = inside(guess);
    Optional<DecompositionSolver> solver = Optional.empty();
    double before = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      RealVector residual = residual(point);
      if (solver.isEmpty()) {
        solver = Optional.of(bordered(jacobian(point, residual), normal).getSolver());
      }
      if (!solver.get().isNonSingular()) {
        break;
      }
      RealVector correction =
          solver.get().solve(residual.append(normal.dotProduct(point.subtract(guess))));
      double length = correction.getNorm();
      point = inside(point.subtract(correction));
      if (!(point.getDistance(guess) <= reach + 10 * NOISE)) {
        break;
      } else if (length < TOLERANCE || (length < NOISE && length > before / 2)) {
        return Optional.of(point);
      } else if (length > before / 20) {
        solver = Optional.empty();
      }
      before = length;
    }
    return Optional.empty();
  }

  /** A solution with the tangent that points the way of a heading. */
  Optional<Node> node(RealVector point, RealVector heading) {
    LUDecomposition factors = bordered(jacobian(point, residual(point)), heading);
    if (!factors.getSolver().isNonSingular()) {
      return Optional.empty();
    }
    RealVector tangent =
        factors.getSolver().solve(new ArrayRealVector(point.getDimension() - 1).append(1));
    return Double.isFinite(tangent.getNorm())
        ? Optional.of(new Node(point, tangent.unitVector(), factors.getDeterminant() > 0))
        : Optional.empty();
  }

  /** The solution at or just beside a point, heading for higher values of the last parameter. */
  Optional<Node> start(RealVector point) {
    return start(point, 1e-4);
  }

  /** The same from a point that may be this far off. */
  Optional<Node> start(RealVector point, double reach) {
    int last = point.getDimension() - 1;
    RealMatrix jacobian = jacobian(point, residual(point));
    RealVector along = new QRDecomposition(jacobian.transpose()).getQ().getColumnVector(last);
    RealVector heading = along.mapMultiply(along.getEntry(last) < 0 ? -1 : 1);
    RealVector normal = heading;
    for (int k = firstParameter(point); k <= last; k++) {
      if (point.getEntry(k) == 0 || point.getEntry(k) == 1) {
        normal = axis(point, k);
      }
    }
    return along.isNaN()
        ? Optional.empty()
        : correct(point, normal, reach).flatMap(solution -> node(solution, heading));
  }

  /** The unit vector of one of a point's coordinates. */
  static RealVector axis(RealVector point, int coordinate) {
    RealVector axis = new ArrayRealVector(point.getDimension());
    axis.setEntry(coordinate, 1);
    return axis;
  }
}
