package org.mfelab.core.internal.pde.graded;

import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.ode.BandFactors;
import org.mfelab.core.internal.pde.ode.BorderedBand;

/**
 * One population's finite-volume equations, at given speeds.
 *
 * <p>Its part of a state is the average density of each cell; then the spikes per neuron fired at a
 * finite rate; those of them that are back from their dead time; and the two {@link Offsets}.
 *
 * <p>Inner fluxes are central. At the narrow faces their diffusion is raised by the factor (1 +
 * (Pe/2)⁴)^¼, which keeps the boundary layer monotone however thin it gets. Below the floor, where
 * only strong inhibition sends mass and cells are wide, they are upwind and of third order.
 */
public final class Fluxes {
  /**
   * What drives a population in a unit of dilated time, or a change in that.
   *
   * @param dtOverDs the time that passes
   * @param push how far kicks and the drive's change move a free neuron
   * @param firing the mass that leaves at V_F
   * @param returning the mass that enters at V_R
   * @param noise half the variance that kicks give to a free neuron
   */
  public record Speeds(
      double dtOverDs, double push, double firing, double returning, double noise) {}

  private final FaceStencils stencils;
  private final int offset;
  private final int last;
  private final int firstNarrowFace;
  private final double leak;
  private final double[] inverseWidths;
  private final double[] leakDrifts;
  private final double[] conductances;

  /** The weights of each face's four cells, face by face, in the flux of leak and noise. */
  private final double[] freeWeights;

  /** The same in the flux of a unit push, upward and downward. */
  private final double[] riseWeights;

  private final double[] fallWeights;

  /** The same in the flux of a unit of noise, or null if no kick brings any. */
  private final double[] noiseWeights;

  /** The density that a unit of returning mass adds to each cell. */
  private final double[] source;

  /**
   * Minus the Jacobian at fixed speeds. Its borders are for dt/ds, the push, the return and any
   * noise.
   */
  private final BorderedBand jacobian;

  private final BandFactors factors;

  private double inverseGammaStep;
  private double linearisedDtOverDs;
  private double linearisedVoltageOffset;
  private double linearisedVarianceOffset;

  /** The equations of a population whose part of the state begins at an offset. */
  Fluxes(Population population, FaceStencils stencils, double floor, int offset, boolean noisy) {
    this.stencils = stencils;
    this.offset = offset;
    GradedMesh mesh = stencils.mesh();
    last = mesh.lastCell();
    firstNarrowFace = stencils.firstNarrowFace();
    leak = 1 / population.timeConstant();
    double diffusion = population.diffusion() * leak;
    double rest = population.drive().at(0) - mesh.threshold();
    inverseWidths = new double[last + 1];
    leakDrifts = new double[last + 1];
    conductances = new double[last + 1];
    freeWeights = new double[4 * (last + 2)];
    riseWeights = new double[4 * (last + 2)];
    fallWeights = new double[4 * (last + 2)];
    noiseWeights = noisy ? new double[4 * (last + 2)] : null;
    for (int i = 0; i <= last; i++) {
      inverseWidths[i] = 1 / mesh.width(i);
      leakDrifts[i] = (rest - mesh.face(i)) * leak;
      conductances[i] = diffusion * stencils.gradient(i, 2);
      double upwind = mesh.face(i) < floor - mesh.threshold() ? 1 : 0;
      for (int k = 0; k < 4; k++) {
        riseWeights[4 * i + k] = stencils.upwindValue(i, k, upwind);
        fallWeights[4 * i + k] = stencils.upwindValue(i, k, -upwind);
        freeWeights[4 * i + k] =
            leakDrifts[i] * stencils.upwindValue(i, k, upwind * leakDrifts[i])
                - diffusion * stencils.gradient(i, k);
        if (noisy) {
          noiseWeights[4 * i + k] = -stencils.gradient(i, k);
        }
      }
    }
    // A central flux into the wall's cell would make it grow, by drawing on its neighbour.
    fallWeights[4 + 1] = 0;
    fallWeights[4 + 2] = 1;
    source = new double[last + 1];
    Projection.of(stencils, new InitialDensity.Point(population.resetVoltage()))
        .addMassTo(source, 0, 1);
    jacobian = new BorderedBand(last + 1, noisy);
    factors = new BandFactors(jacobian);
  }

  public FaceStencils stencils() {
    return stencils;
  }

  public int firstIndex() {
    return offset;
  }

  public int lastCellIndex() {
    return offset + last;
  }

  public int spikesIndex() {
    return offset + last + 1;
  }

  public int returnedIndex() {
    return offset + last + 2;
  }

  public int voltageOffsetIndex() {
    return offset + last + 3;
  }

  public int varianceOffsetIndex() {
    return offset + last + 4;
  }

  /** Reads them from a state. */
  public Offsets offsets(double[] state) {
    return new Offsets(state[voltageOffsetIndex()], state[varianceOffsetIndex()]);
  }

  /** Where the next part of the state begins. */
  int endIndex() {
    return offset + last + 5;
  }

  /** Adds some mass at V_R. */
  void addAtReset(double[] state, double mass) {
    for (int i = 0; i <= last; i++) {
      state[offset + i] += mass * source[i];
    }
  }

  void slope(double[] state, Speeds speeds, double[] slope) {
    double dtOverDs = speeds.dtOverDs();
    double push = speeds.push();
    double[] pushWeights = push < 0 ? fallWeights : riseWeights;
    double returning = speeds.returning();
    double noise = speeds.noise();
    double inflow = 0;
    double farBelow = 0;
    double below = state[offset];
    double above = state[offset + 1];
    for (int face = 1; face < firstNarrowFace; face++) {
      double farAbove = state[offset + face + 1];
      double flux =
          dtOverDs * weigh(freeWeights, face, farBelow, below, above, farAbove)
              + push * weigh(pushWeights, face, farBelow, below, above, farAbove);
      if (noiseWeights != null) {
        flux += noise * weigh(noiseWeights, face, farBelow, below, above, farAbove);
      }
      slope[offset + face - 1] =
          (inflow - flux) * inverseWidths[face - 1] + returning * source[face - 1];
      inflow = flux;
      farBelow = below;
      below = above;
      above = farAbove;
    }
    for (int face = firstNarrowFace; face <= last; face++) {
      double drift = (push + dtOverDs * leakDrifts[face]) / 2;
      double mixing = mixing(diffusive(face, speeds), drift);
      double flux =
          (mixing + drift) * state[offset + face - 1] - (mixing - drift) * state[offset + face];
      slope[offset + face - 1] =
          (inflow - flux) * inverseWidths[face - 1] + returning * source[face - 1];
      inflow = flux;
    }
    slope[lastCellIndex()] =
        (inflow - speeds.firing()) * inverseWidths[last] + returning * source[last];
    slope[spikesIndex()] = speeds.firing();
    slope[returnedIndex()] = returning;
    slope[voltageOffsetIndex()] = push - dtOverDs * leak * state[voltageOffsetIndex()];
    slope[varianceOffsetIndex()] = 2 * (noise - dtOverDs * leak * state[varianceOffsetIndex()]);
  }

  /** The diffusion over the distance between the two cells at a narrow face. */
  private double diffusive(int face, Speeds speeds) {
    double own = speeds.dtOverDs() * conductances[face];
    return noiseWeights == null ? own : own + speeds.noise() * noiseWeights[4 * face + 1];
  }

  private static double weigh(
      double[] weights, int face, double farBelow, double below, double above, double farAbove) {
    return (weights[4 * face] * farBelow + weights[4 * face + 1] * below)
        + (weights[4 * face + 2] * above + weights[4 * face + 3] * farAbove);
  }

  private static double mixing(double diffusive, double drift) {
    double first = diffusive * diffusive;
    double second = drift * drift;
    return Math.sqrt(Math.sqrt(first * first + second * second));
  }

  /** Finds the Jacobian at a state, and returns it, negated, until the next call overwrites it. */
  public BorderedBand linearise(double[] state, Speeds speeds) {
    double dtOverDs = speeds.dtOverDs();
    double push = speeds.push();
    double[] pushWeights = push < 0 ? fallWeights : riseWeights;
    linearisedDtOverDs = dtOverDs;
    linearisedVoltageOffset = state[voltageOffsetIndex()];
    linearisedVarianceOffset = state[varianceOffsetIndex()];
    // The derivatives of a cell's inflow by its four cells, by dt/ds, by the push and by the noise.
    double in0 = 0;
    double in1 = 0;
    double in2 = 0;
    double in3 = 0;
    double inByTime = 0;
    double inByPush = 0;
    double inByNoise = 0;
    for (int cell = 0; cell <= last; cell++) {
      int face = cell + 1;
      double out0 = dtOverDs * freeWeights[4 * face] + push * pushWeights[4 * face];
      double out1 = dtOverDs * freeWeights[4 * face + 1] + push * pushWeights[4 * face + 1];
      double out2 = dtOverDs * freeWeights[4 * face + 2] + push * pushWeights[4 * face + 2];
      double out3 = dtOverDs * freeWeights[4 * face + 3] + push * pushWeights[4 * face + 3];
      double outByTime = 0;
      double outByPush = 0;
      double outByNoise = 0;
      double below = state[offset + cell];
      double above = state[offset + face];
      if (face < firstNarrowFace) {
        double farBelow = state[offset + Math.max(0, cell - 1)];
        double farAbove = state[offset + face + 1];
        outByTime = weigh(freeWeights, face, farBelow, below, above, farAbove);
        outByPush = weigh(pushWeights, face, farBelow, below, above, farAbove);
        if (noiseWeights != null) {
          out0 += speeds.noise() * noiseWeights[4 * face];
          out1 += speeds.noise() * noiseWeights[4 * face + 1];
          out2 += speeds.noise() * noiseWeights[4 * face + 2];
          out3 += speeds.noise() * noiseWeights[4 * face + 3];
          outByNoise = weigh(noiseWeights, face, farBelow, below, above, farAbove);
        }
      } else if (face <= last) {
        double diffusive = diffusive(face, speeds);
        double drift = (push + dtOverDs * leakDrifts[face]) / 2;
        double mixing = mixing(diffusive, drift);
        out1 = drift + mixing;
        out2 = drift - mixing;
        outByPush = (below + above + cube(drift / mixing) * (below - above)) / 2;
        outByTime =
            outByPush * leakDrifts[face]
                + cube(diffusive / mixing) * conductances[face] * (below - above);
        if (noiseWeights != null) {
          outByNoise = cube(diffusive / mixing) * noiseWeights[4 * face + 1] * (below - above);
        }
      }
      double inverse = inverseWidths[cell];
      jacobian.setRow(
          cell,
          -in0 * inverse,
          (out0 - in1) * inverse,
          (out1 - in2) * inverse,
          (out2 - in3) * inverse,
          out3 * inverse);
      jacobian.setBorders(
          cell, (outByTime - inByTime) * inverse, (outByPush - inByPush) * inverse, -source[cell]);
      if (noiseWeights != null) {
        jacobian.setFourthBorder(cell, (outByNoise - inByNoise) * inverse);
      }
      in0 = out0;
      in1 = out1;
      in2 = out2;
      in3 = out3;
      inByTime = outByTime;
      inByPush = outByPush;
      inByNoise = outByNoise;
    }
    return jacobian;
  }

  /**
   * Factors I/(γ·h) - J for a step h, and returns the factors until the next call overwrites them.
   */
  public BandFactors factor(double newInverseGammaStep) {
    inverseGammaStep = newInverseGammaStep;
    factors.factor(jacobian, inverseGammaStep);
    return factors;
  }

  private static double cube(double value) {
    return value * value * value;
  }

  /** What a change of the speeds takes from the last density of a solution. */
  double lastDensityLoss(Speeds change) {
    return factors.lastBorder(0) * change.dtOverDs()
        + factors.lastBorder(1) * change.push()
        + factors.lastBorder(2) * change.returning()
        + factors.lastInversePivot() * inverseWidths[last] * change.firing()
        + factors.lastBorder(3) * change.noise();
  }

  /** Whether no mode grows faster than 1/(γ·h) at fixed speeds, as far as the last pivot shows. */
  boolean isDamped() {
    return factors.lastInversePivot() > 0;
  }

  /** Begins to solve in place, and returns the last density that fixed speeds would give. */
  double beginSolve(double[] vector) {
    return factors.sweepDown(vector, offset);
  }

  /** Completes the solution, once its last density and its change of the speeds are known. */
  void finishSolve(double[] vector, double lastDensity, Speeds change) {
    if (noiseWeights != null) {
      factors.applyFourthBorder(vector, offset, change.noise());
    }
    double gain = change.noise() - change.dtOverDs() * leak * linearisedVarianceOffset;
    vector[varianceOffsetIndex()] =
        (vector[varianceOffsetIndex()] + 2 * gain)
            / (inverseGammaStep + 2 * linearisedDtOverDs * leak);
    factors.sweepUp(
        vector, offset, lastDensity, change.dtOverDs(), change.push(), change.returning());
    vector[spikesIndex()] = (vector[spikesIndex()] + change.firing()) / inverseGammaStep;
    vector[returnedIndex()] = (vector[returnedIndex()] + change.returning()) / inverseGammaStep;
    vector[voltageOffsetIndex()] =
        (vector[voltageOffsetIndex()]
                + change.push()
                - change.dtOverDs() * leak * linearisedVoltageOffset)
            / (inverseGammaStep + linearisedDtOverDs * leak);
  }
}
