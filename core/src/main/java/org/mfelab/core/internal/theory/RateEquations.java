package org.mfelab.core.internal.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Require;

/**
 * The condition for a stationary state, x = c + W·F(x), in the populations' excess inputs x. The
 * unknowns are inputs and not rates, so a rate may be too small for a double.
 */
public final class RateEquations {
  /** A sum is trusted to this share of the sizes of its terms. */
  private static final double ROUNDING = 1e-13;

  private final Circuit circuit;
  private final List<RateCurve> curves;
  private final double[] drives;
  private final double[][] weights;

  /** The equations at a point: x - c - W·F(x), its Jacobian, and the rounding in each row. */
  static final class Linearised {
    final double[] residual;
    final double[][] jacobian;
    final double[] rounding;

    Linearised(double[] residual, double[][] jacobian, double[] rounding) {
      this.residual = residual;
      this.jacobian = jacobian;
      this.rounding = rounding;
    }
  }

  /** Refuses a circuit whose drive changes. */
  public RateEquations(Circuit circuit) {
    requireSteadyDrives(circuit);
    this.circuit = circuit;
    curves = circuit.populations().stream().map(RateCurve::new).toList();
    drives = new double[size()];
    weights = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      Population target = circuit.population(i);
      double spread = Math.sqrt(target.diffusion());
      drives[i] = (target.drive().lowest() - target.threshold()) / spread;
      for (Connection connection : circuit.connectionsInto(i)) {
        weights[i][circuit.indexOf(connection.from())] =
            target.timeConstant() * connection.coupling() / spread;
      }
    }
  }

  /** The constructor's check, for those who want it early. */
  public static void requireSteadyDrives(Circuit circuit) {
    for (Population neurons : circuit.populations()) {
      boolean sole = neurons.name().equals(Circuit.SOLE_NAME);
      Require.that(
          neurons.drive().lowest() == neurons.drive().highest(),
          sole ? "drive" : "model",
          "%schanges with time, so no state is stationary; give a constant",
          sole ? "" : "gives " + neurons.name() + " a drive that ");
    }
  }

  Circuit circuit() {
    return circuit;
  }

  int size() {
    return circuit.size();
  }

  RateCurve curve(int population) {
    return curves.get(population);
  }

  double drive(int population) {
    return drives[population];
  }

  double weight(int to, int from) {
    return weights[to][from];
  }

  /** The logarithm of a population's rate at a solution. */
  public double logRate(int population, double[] excess) {
    return curve(population).at(excess[population]).logRate();
  }

  /** A population's mean input m at a solution, as a voltage. */
  public double input(int population, double[] excess) {
    Population neurons = circuit.population(population);
    return neurons.threshold() + excess[population] * Math.sqrt(neurons.diffusion());
  }

  Linearised at(double[] excess) {
    List<RateCurve.Point> points =
        IntStream.range(0, size()).mapToObj(j -> curve(j).at(excess[j])).toList();
    double[] rates = points.stream().mapToDouble(RateCurve.Point::rate).toArray();
    double[] residual = new double[size()];
    double[] rounding = new double[size()];
    Arrays.setAll(residual, i -> excess[i] - excessFrom(i, rates));
    Arrays.setAll(rounding, i -> rounding(i, excess[i], rates));
    return new Linearised(
        residual,
        jacobian(points.stream().mapToDouble(RateCurve.Point::slope).toArray()),
        rounding);
  }

  /** The excess inputs that these rates cause. */
  double[] excessAt(double[] rates) {
    return IntStream.range(0, size()).mapToDouble(i -> excessFrom(i, rates)).toArray();
  }

  private double excessFrom(int row, double[] rates) {
    double sum = drives[row];
    for (int j = 0; j < rates.length; j++) {
      sum += weights[row][j] * rates[j];
    }
    return sum;
  }

  double rounding(int row, double excess, double[] rates) {
    double sizes = 1 + Math.abs(excess) + Math.abs(drives[row]);
    for (int j = 0; j < rates.length; j++) {
      sizes += Math.abs(weights[row][j]) * rates[j];
    }
    return ROUNDING * sizes;
  }

  /** I - W·diag(slopes). */
  double[][] jacobian(double[] slopes) {
    double[][] jacobian = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        jacobian[i][j] = (i == j ? 1 : 0) - weights[i][j] * slopes[j];
      }
    }
    return jacobian;
  }

  /** Nothing if the matrix is singular. */
  static Optional<DecompositionSolver> factor(double[][] matrix) {
    return Optional.of(
            new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL)
                .getSolver())
        .filter(DecompositionSolver::isNonSingular);
  }
}
