package org.mfelab.core.internal.pde.adjoint;

import static org.mfelab.core.internal.pde.adjoint.BackwardStep.GAMMA;

import java.util.Arrays;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.graded.Fluxes;
import org.mfelab.core.internal.pde.ode.BandFactors;
import org.mfelab.core.internal.pde.ode.Rows;

/** One population's two stages of a {@link BackwardStep}, and the integrals across that step. */
final class PopulationStages {
  /** Cells with less mass than this add nothing to a variance or an error, and are skipped. */
  private static final double NEGLIGIBLE_MASS = 1e-10;

  private final PopulationAdjoint owner;
  private final Population population;
  private final MeshFunction function;
  private final MeshFunction.Sum slopeAtReset;
  private final double[][] first;
  private double[][] second;
  private double[][] stage;
  private BandFactors.Sides sides;

  /** The weight of each face's squared step in φ, in the variance that the first stage adds. */
  private final double[] firstWeights;

  private final double[] secondWeights;
  private final double[] variance;
  private final double[] thresholdResponse;

  /** At the present stage. */
  final OffsetValues offsetValues;

  PopulationStages(PopulationAdjoint owner) {
    this.owner = owner;
    population = owner.population;
    function = owner.function;
    slopeAtReset = function.sum().addSlope(-population.resetDrop(), 1);
    first = new double[function.cells()][owner.width()];
    second = new double[function.cells()][owner.width()];
    stage = first;
    firstWeights = new double[function.cells()];
    secondWeights = new double[function.cells()];
    variance = new double[owner.width()];
    thresholdResponse = new double[owner.width()];
    offsetValues = new OffsetValues(owner.width());
  }

  /** The present stage's right-hand side. */
  BandFactors.Sides sides() {
    return sides;
  }

  /** Its λ, once it is solved. */
  double[][] stage() {
    return stage;
  }

  void beginFirst(double inverseGammaStep, double timeBack, int count) {
    stage = first;
    sides = new BandFactors.Sides(count, inverseGammaStep, owner.lambda);
    decayOffsetValue(timeBack, count);
    Arrays.fill(variance, 0, count, 0);
    Arrays.fill(thresholdResponse, 0, count, 0);
  }

  void beginSecond(double inverseGammaStep, double timeBack, int count) {
    stage = second;
    double ofFirst = inverseGammaStep * (1 - GAMMA) / GAMMA;
    sides = new BandFactors.Sides(count, inverseGammaStep - ofFirst, owner.lambda, ofFirst, first);
    decayOffsetValue(timeBack, count);
  }

  private void decayOffsetValue(double timeBack, int count) {
    double decay = StrictMath.exp(-timeBack / population.timeConstant());
    offsetValues.set(owner.offsetValues, decay, count);
  }

  /** Adds a solved stage to the integrals, with its weight in dilated time. */
  void integrate(double weight, PathPoint point, int index, double[] kickValue, int count) {
    Fluxes.Speeds speeds = point.speeds[index];
    double timeInTau = weight * Math.max(0, speeds.dtOverDs()) / population.timeConstant();
    int offset = owner.fluxes.firstIndex();
    // Itô's isometry: the variance grows by 2a·∫p·(∂φ/∂v)² dv in each τ, with kicks' noise in a.
    double[] weights = stage == first ? firstWeights : secondWeights;
    double spreading =
        2 * (population.diffusion() * timeInTau + weight * Math.max(0, speeds.noise()));
    for (int face = 1; face < stage.length; face++) {
      double density = (point.state[offset + face - 1] + point.state[offset + face]) / 2;
      double gap = function.node(face) - function.node(face - 1);
      weights[face] = density * gap > NEGLIGIBLE_MASS ? spreading * density / gap : 0;
    }
    // One pass for both stages costs little more than one for either.
    for (int face = 1; face < stage.length && stage == second; face++) {
      if (firstWeights[face] > 0 || secondWeights[face] > 0) {
        addSquaredSteps(face, count);
      }
    }
    // A higher threshold is a lower drive and a lower reset.
    Rows.add(thresholdResponse, -timeInTau, kickValue, count);
    slopeAtReset.addTo(thresholdResponse, -weight * speeds.returning(), stage, count);
  }

  private void addSquaredSteps(int face, int count) {
    double[] sum = variance;
    double[] firstAbove = first[face];
    double[] firstBelow = first[face - 1];
    double[] secondAbove = second[face];
    double[] secondBelow = second[face - 1];
    double above = function.inverseWidth(face);
    double ratio = function.inverseWidth(face - 1) / above;
    double ofFirst = firstWeights[face] * above * above;
    double ofSecond = secondWeights[face] * above * above;
    for (int j = 0; j < count; j++) {
      double one = firstAbove[j] - ratio * firstBelow[j];
      double other = secondAbove[j] - ratio * secondBelow[j];
      sum[j] += ofFirst * one * one + ofSecond * other * other;
    }
  }

  /**
   * Adds the mean square of φ's distance from a first-order step, and the variance up to this
   * step's end, each over the population's share.
   */
  void addError(double[] errors, double[] variances, PathPoint point, int count) {
    int offset = owner.fluxes.firstIndex();
    for (int cell = 0; cell < first.length; cell++) {
      double density = point.state[offset + cell];
      if (density > NEGLIGIBLE_MASS * function.inverseWidth(cell)) {
        double weight = density * function.inverseWidth(cell) / population.share();
        addSquaredError(errors, weight, owner.lambda[cell], first[cell], second[cell], count);
      }
    }
    Rows.add(variances, 1 / population.share(), owner.variance, count);
    Rows.add(variances, 1 / population.share(), variance, count);
  }

  private static void addSquaredError(
      double[] errors, double weight, double[] start, double[] inner, double[] end, int count) {
    for (int j = 0; j < count; j++) {
      double error = end[j] - start[j] - (inner[j] - start[j]) * (1 / GAMMA);
      errors[j] += weight * error * error;
    }
  }

  void accept(int count) {
    double[][] spare = owner.lambda;
    owner.lambda = second;
    second = spare;
    owner.offsetValues.set(offsetValues, 1, count);
    Rows.add(owner.variance, 1, variance, count);
    Rows.add(owner.thresholdResponse, 1, thresholdResponse, count);
  }
}
