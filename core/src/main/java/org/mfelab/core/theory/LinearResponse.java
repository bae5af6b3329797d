package org.mfelab.core.theory;

import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.NetworkModel;

/**
 * Nyquist's test of a stationary state. A disturbance exp(λt) can live where b·R(λ) = 1, with R the
 * response of the rate to the input; none grows if 1 - b·R(iω) does not wind around 0.
 *
 * <p>With y = (v - b·N)/√a, let φ'' - y·φ' = λ·φ be tame at -∞, w = φ'/φ and ρ = φ(y_R)/φ(y_F).
 * Then R = N·(w_F - ρ·w_R)/(√a·(1 + λ)·(1 - ρ)).
 */
final class LinearResponse {
  private static final double STRIDE = 0.01;

  /** Above this y_F the rate is below 1e-30, and feeds nothing back. */
  private static final double SILENT = 12;

  /** Nearly noiseless neurons resonate at every multiple of their rate, each time more weakly. */
  private static final int MOST_FREQUENCIES = 30_000;

  private final double gain;
  private final double reset;
  private final double threshold;

  /** 1 - b·R, ln ρ, and a bound on |b·R| that does not depend on the phase of ρ. */
  private record Response(Complex loop, Complex logRatio, double bound) {}

  private record Leg(Complex slope, Complex integral) {}

  private LinearResponse(NetworkModel model, double rate) {
    double spread = Math.sqrt(model.diffusion());
    gain = model.coupling() * rate / spread;
    reset = model.resetVoltage() / spread - gain;
    threshold = model.threshold() / spread - gain;
  }

  /** For a state that passes the static test, at λ = 0. */
  static boolean hasNoGrowingOscillation(NetworkModel model, double logRate) {
    double rate = StrictMath.exp(logRate);
    LinearResponse response = new LinearResponse(model, rate);
    return response.gain == 0
        || response.threshold > SILENT
        || Math.abs(response.winding(Math.max(1, rate))) < Math.PI;
  }

  private double winding(double scale) {
    double frequency = 0.01 * scale;
    double stride = frequency;
    Response here = at(frequency);

    double angle = here.loop().getArgument();
    for (int i = 0; i < MOST_FREQUENCIES && here.bound() > 0.99 && angle > -7 * Math.PI; i++) {
      Response next = at(frequency + stride);
      double turn = next.loop().divide(here.loop()).getArgument();
      Complex ratio = here.logRatio().exp();
      double change =
          next.logRatio().subtract(here.logRatio()).abs()
              * ratio.abs()
              / Complex.ONE.subtract(ratio).abs();
      if ((Math.abs(turn) > 0.5 || (change > 0.5 && stride > 0.1 * scale * (1 - ratio.abs())))
          && stride > 1e-12 * frequency) {
        stride /= 3;
      } else {
        angle += turn;
        frequency += stride;
        here = next;
        stride = Math.min(1.5 * stride, 0.3 * frequency);
      }
    }
    return angle;
  }

  private Response at(double frequency) {
    Complex growth = new Complex(0, frequency);
    double start = Math.min(reset, 0) * 1.1 - 8;
    Complex tame =
        growth.multiply(2).divide(growth.multiply(4).add(start * start).sqrt().subtract(start));
    Complex atReset = integrate(growth, tame, start, reset).slope();
    Leg across = integrate(growth, atReset, reset, threshold);
    Complex logRatio = across.integral().negate();
    Complex ratio = logRatio.exp();
    Complex factor = growth.add(1).reciprocal().multiply(gain);
    Complex response =
        across.slope().subtract(ratio.multiply(atReset)).divide(Complex.ONE.subtract(ratio));
    double bound =
        factor.abs()
            * (across.slope().abs() + ratio.abs() * atReset.abs())
            / Math.max(0, 1 - ratio.abs());
    return new Response(Complex.ONE.subtract(factor.multiply(response)), logRatio, bound);
  }

  /** Trapezoidal steps of w' = λ + y·w - w², which is stable upward; each solves a quadratic. */
  private static Leg integrate(Complex growth, Complex first, double from, double to) {
    Complex slope = first;
    Complex integral = Complex.ZERO;
    for (double y = from; y < to; ) {
      double next = Math.min(to, y + STRIDE * Math.max(1, -y));
      double half = (next - y) / 2;
      Complex known =
          slope.add(growth.multiply(2).add(slope.multiply(slope.negate().add(y))).multiply(half));
      double linear = 1 - half * next;
      Complex after =
          known
              .multiply(2)
              .divide(known.multiply(4 * half).add(linear * linear).sqrt().add(linear));
      integral = integral.add(slope.add(after).multiply(half));
      slope = after;
      y = next;
    }
    return new Leg(slope, integral);
  }
}
