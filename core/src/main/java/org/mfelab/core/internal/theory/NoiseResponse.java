package org.mfelab.core.internal.theory;

import org.apache.commons.math3.complex.Complex;

/**
 * How a stationary population answers a disturbance exp(λt) of its diffusion. In the symbols of
 * {@link LinearResponse}, let c = φ''/φ = s + y·w. A relative change of 1 then moves the rate by
 * N·(c_F - ρ·c_R)/((2 + s)·(1 - ρ·exp(-λr))). That does not fall off with frequency, but tends to
 * N.
 *
 * <p>B. Lindner and L. Schimansky-Geier (2001), Transmission of noise coded versus additive signals
 * through a neuronal ensemble, Phys. Rev. Lett. 86, 2934.
 *
 * @param numerator of the response, over the denominator of the response to the input
 * @param rate N
 */
record NoiseResponse(
    Complex numerator, double rate, Ends ofInput, Ends ofNoise, Complex logRatio, double margin) {
  /** A response's numerator is {@code atThreshold - ρ·atReset}. */
  record Ends(Complex atThreshold, Complex atReset) {
    Ends times(Complex factor) {
      return new Ends(atThreshold.multiply(factor), atReset.multiply(factor));
    }
  }

  /** From w at the threshold and the reset, ln ρ, and 1 - |ρ·exp(-λr)|. */
  static NoiseResponse of(
      RateCurve.Point state, Complex s, Ends slopes, Complex logRatio, double margin) {
    double threshold = -state.excess();
    double reset = threshold - state.gap();
    Complex top = slopes.atThreshold().multiply(threshold);
    Complex bottom = slopes.atReset().multiply(reset);
    Ends bends = new Ends(top.add(s), bottom.add(s));
    Complex shifted = s.add(2);
    if (shifted.abs() < LinearResponse.ASIDE / 2) {
      shifted = shifted.add(LinearResponse.ASIDE);
    }
    Complex gain = shifted.reciprocal().multiply(state.rate());
    // Near s = -2 the difference cancels, but φ'' is a multiple of the φ for s + 2.
    Complex difference =
        shifted.abs() < LinearResponse.NEAR
            ? bends.atThreshold().multiply(LinearResponse.oneLessRatio(shifted, reset, state.gap()))
            : top.subtract(bottom)
                .add(bends.atReset().multiply(LinearResponse.oneLessExp(logRatio)));
    return new NoiseResponse(
        gain.multiply(difference),
        state.rate(),
        slopes.times(s.add(1).reciprocal().multiply(state.rate())),
        bends.times(gain),
        logRatio,
        margin);
  }

  /** A smooth bound on the response to an excess input and a relative noise that come together. */
  double bound(double input, double noise) {
    Ends ends = together(input, noise);
    return LinearResponse.bound(1, ends.atThreshold(), ends.atReset(), logRatio, margin);
  }

  /** About how far that response can be from its limit at high frequency. */
  double departure(double input, double noise) {
    Complex direct = together(input, noise).atThreshold();
    return direct.subtract(noise * rate).abs() + Math.abs(bound(input, noise) - direct.abs());
  }

  private Ends together(double input, double noise) {
    return new Ends(
        ofInput.atThreshold().multiply(input).add(ofNoise.atThreshold().multiply(noise)),
        ofInput.atReset().multiply(input).add(ofNoise.atReset().multiply(noise)));
  }
}
