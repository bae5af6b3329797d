package org.mfelab.core.internal.theory;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.Population;

/**
 * How a stationary population answers a disturbance exp(λt). Let s = λτ, let φ be the {@link
 * BackwardSolution}, w = φ'/φ and ρ = φ(y_R)/φ(y_F), the transform of the passage time. A unit of
 * excess input then moves the rate by R = N·(w_F - ρ·w_R)/((1 + s)·(1 - ρ·exp(-λr))).
 *
 * <p>The method is that of N. Brunel and V. Hakim (1999), Fast global oscillations in networks of
 * integrate-and-fire neurons with low firing rates, Neural Comput. 11, 1621.
 *
 * @param numerator of R
 * @param denominator 1 - ρ·exp(-λr), whose zeros are the modes of uncoupled neurons
 * @param logReturn ln(ρ·exp(-λr)), with a continuous phase
 * @param logFactor ln of a factor that rids both of their poles, and of their common zero at s = 0
 * @param bound on |R| whatever the phase of ρ, so that it is smooth in λ; or infinity
 * @param toNoise the response to the diffusion, if it was asked for
 */
record LinearResponse(
    Complex numerator,
    Complex denominator,
    Complex logReturn,
    Complex logFactor,
    double bound,
    Optional<NoiseResponse> toNoise) {
  /** At s = 0 and s = -1 the formula is 0/0, so it is taken this far to the side. */
  static final double ASIDE = 1e-14;

  /**
   * This near s = -1, where b = V_F - V_R has a mode, w_F - ρ·w_R cancels. It is then taken as
   * w_F·(1 - ρ(s + 1)), since φ' is a multiple of the φ for s + 1.
   */
  static final double NEAR = 0.01;

  /** The factor is free of poles where Re λ is {@code leftmost} or more. */
  static LinearResponse of(
      Population neurons, RateCurve.Point state, Complex lambda, double leftmost, boolean isNoisy) {
    Complex s = lambda.multiply(neurons.timeConstant());
    if (s.abs() < ASIDE / 2 || s.add(1).abs() < ASIDE / 2) {
      s = s.add(ASIDE);
    }
    double threshold = -state.excess();
    double gap = state.gap();
    // φ has no zero below its turning point, so there it can be scaled to 1.
    double anchor = -2 - 2 * Math.sqrt(Math.max(0, -leftmost * neurons.timeConstant()));
    double depth = Math.max(0, threshold - anchor);
    BackwardSolution phi = new BackwardSolution(s, threshold - Math.max(gap, depth));
    Complex lower = phi.advance(Math.max(0, depth - gap));
    Complex atReset = phi.slope();
    Complex middle = phi.advance(Math.max(0, gap - depth));
    Complex upper = phi.advance(Math.min(gap, depth));

    Complex logRatio =
        middle.add(upper).add(BackwardSolution.omittedRise(threshold - gap, gap)).negate();
    Complex logReturn =
        logRatio.subtract(s.multiply(neurons.refractoryTime() / neurons.timeConstant()));
    Complex gain = s.add(1).reciprocal().multiply(state.rate());
    Complex difference = phi.slope().subtract(atReset);
    double margin = -StrictMath.expm1(logReturn.getReal());
    return new LinearResponse(
        gain.multiply(
            s.add(1).abs() < NEAR
                ? phi.slope().multiply(oneLessRatio(s.add(1), threshold - gap, gap))
                : difference.add(atReset.multiply(oneLessExp(logRatio)))),
        oneLessExp(logReturn),
        logReturn,
        lower.add(upper).subtract(s.log()),
        bound(gain.abs(), phi.slope(), atReset, logRatio, margin),
        isNoisy
            ? Optional.of(
                NoiseResponse.of(
                    state, s, new NoiseResponse.Ends(phi.slope(), atReset), logRatio, margin))
            : Optional.empty());
  }

  /** Bounds gain·|atThreshold - ρ·atReset|/margin, whatever the phase of ρ. */
  static double bound(
      double gain, Complex atThreshold, Complex atReset, Complex logRatio, double margin) {
    double ratio = StrictMath.exp(logRatio.getReal());
    double swing = Math.min(1 + ratio, logRatio.abs() * Math.max(1, ratio));
    return margin > 0
        ? gain
            * Math.min(
                atThreshold.subtract(atReset).abs() + swing * atReset.abs(),
                atThreshold.abs() + ratio * atReset.abs())
            / margin
        : Double.POSITIVE_INFINITY;
  }

  static Complex oneLessRatio(Complex s, double reset, double gap) {
    Complex rise = new BackwardSolution(s, reset).advance(gap);
    return oneLessExp(rise.add(BackwardSolution.omittedRise(reset, gap)).negate());
  }

  /** 1 - exp(z), accurate where z is near a multiple of 2πi. */
  static Complex oneLessExp(Complex z) {
    double sine = StrictMath.sin(z.getImaginary() / 2);
    double cosine = StrictMath.cos(z.getImaginary() / 2);
    double size = StrictMath.exp(z.getReal());
    return new Complex(
        2 * size * sine * sine - StrictMath.expm1(z.getReal()), -2 * size * sine * cosine);
  }
}
