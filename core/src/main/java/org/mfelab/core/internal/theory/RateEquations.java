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
 * The condition for a stationary state, x = c + W·F(x). The inputs x are each population's excess
 * input, and after those the added noise of each population that has one, as in {@link
 * RateSurface}. The unknowns are inputs and not rates, so a rate may be too small for a double.
 */
public final class RateEquations {
  /** A sum is trusted to this share of the sizes of its terms. */
  private static final double ROUNDING = 1e-13;

  private final Circuit circuit;
  private final List<RateCurve> curves;
  private final List<RateSurface> surfaces;
  private final Twins twins;

  /** By input, the population that has it. */
  private final int[] owners;

  /** By population, the index of its added noise among the inputs, or 0 if it has none. */
  private final int[] noises;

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
    surfaces = circuit.populations().stream().map(RateSurface::new).toList();
    twins = new Twins(circuit);
    IntStream noisy =
        IntStream.range(0, size())
            .filter(i -> circuit.connectionsInto(i).stream().anyMatch(Connection::isNoisy));
    owners = IntStream.concat(IntStream.range(0, size()), noisy).toArray();
    noises = new int[size()];
    for (int input = size(); input < owners.length; input++) {
      noises[owners[input]] = input;
    }
    drives = new double[owners.length];
    weights = new double[owners.length][size()];
    for (int i = 0; i < size(); i++) {
      Population target = circuit.population(i);
      double spread = Math.sqrt(target.diffusion());
      drives[i] = (target.drive().lowest() - target.threshold()) / spread;
      for (Connection connection : circuit.connectionsInto(i)) {
        int from = circuit.indexOf(connection.from());
        weights[i][from] = target.timeConstant() * connection.coupling() / spread;
        if (connection.isNoisy()) {
          weights[noises[i]][from] =
              target.timeConstant() * connection.diffusionCoupling() / target.diffusion();
        }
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

  int inputCount() {
    return owners.length;
  }

  int owner(int input) {
    return owners[input];
  }

  boolean isNoisy(int population) {
    return noises[population] > 0;
  }

  /** The index of a noisy population's added noise among the inputs. */
  int noiseOf(int population) {
    return noises[population];
  }

  Twins twins() {
    return twins;
  }

  /** Under the population's own a alone. */
  RateCurve curve(int population) {
    return curves.get(population);
  }

  double drive(int input) {
    return drives[input];
  }

  double weight(int input, int from) {
    return weights[input][from];
  }

  /** The logarithm of a population's rate at a solution. */
  public double logRate(int population, double[] inputs) {
    return point(population, inputs).logRate();
  }

  /** A population's mean input m at a solution, as a voltage. */
  public double input(int population, double[] inputs) {
    Population neurons = circuit.population(population);
    return neurons.threshold() + inputs[population] * Math.sqrt(neurons.diffusion());
  }

  /** A population's whole diffusion at a solution, a + τ·Σ a1·N. */
  public double diffusion(int population, double[] inputs) {
    return circuit.population(population).diffusion() * loudness(population, inputs);
  }

  /** That diffusion over a. */
  double loudness(int population, double[] inputs) {
    return isNoisy(population) ? RateSurface.loudness(inputs[noiseOf(population)]) : 1;
  }

  RateCurve.Point point(int population, double[] inputs) {
    return isNoisy(population)
        ? surfaces.get(population).at(inputs[population], inputs[noiseOf(population)])
        : curve(population).at(inputs[population]);
  }

  List<RateCurve.Point> points(double[] inputs) {
    return IntStream.range(0, size()).mapToObj(j -> point(j, inputs)).toList();
  }

  /** The derivative of ln F by one of the inputs, for the population that has that input. */
  double logSlope(int input, RateCurve.Point point, double[] inputs) {
    double loudness = loudness(owner(input), inputs);
    if (input < size()) {
      return point.logSlope() / Math.sqrt(loudness);
    }
    return inputs[input] < 0 ? 0 : point.noiseElasticity() / loudness;
  }

  /** Encloses a population's rate over a box of inputs. */
  RateSurface.Slab over(int population, double[] low, double[] high) {
    int noise = noiseOf(population);
    return isNoisy(population)
        ? surfaces.get(population).over(low[population], high[population], low[noise], high[noise])
        : new RateSurface.Slab(curve(population).over(low[population], high[population]), 0, false);
  }

  /** How often Siegert's formula has been evaluated to enclose the rates of noisy populations. */
  int surfaceEvaluations() {
    return surfaces.stream().mapToInt(RateSurface::evaluations).sum();
  }

  Linearised at(double[] inputs) {
    List<RateCurve.Point> points = points(inputs);
    double[] rates = points.stream().mapToDouble(RateCurve.Point::rate).toArray();
    double[] residual = new double[inputCount()];
    double[] rounding = new double[inputCount()];
    double[] slopes = new double[inputCount()];
    Arrays.setAll(residual, i -> inputs[i] - inputFrom(i, rates));
    Arrays.setAll(rounding, i -> rounding(i, inputs[i], rates));
    Arrays.setAll(slopes, i -> rates[owner(i)] * logSlope(i, points.get(owner(i)), inputs));
    return new Linearised(residual, jacobian(slopes), rounding);
  }

  /** The inputs that these rates cause. */
  double[] inputsAt(double[] rates) {
    return IntStream.range(0, inputCount()).mapToDouble(i -> inputFrom(i, rates)).toArray();
  }

  /**
   * A start for a search: excess inputs, and the noises of the rates that they alone would give.
   */
  double[] withNoises(double[] excess) {
    double[] rates = new double[size()];
    Arrays.setAll(rates, j -> curve(j).at(excess[j]).rate());
    double[] inputs = inputsAt(rates);
    System.arraycopy(excess, 0, inputs, 0, size());
    return inputs;
  }

  private double inputFrom(int row, double[] rates) {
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

  /** I - W·F', from the slope of its owner's rate by each input. */
  double[][] jacobian(double[] slopes) {
    double[][] jacobian = new double[inputCount()][inputCount()];
    for (int i = 0; i < inputCount(); i++) {
      for (int j = 0; j < inputCount(); j++) {
        jacobian[i][j] = (i == j ? 1 : 0) - weights[i][owner(j)] * slopes[j];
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
