package org.mfelab.core.internal.theory;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** The secant method on Δ/Δ', whose zeros are simple even where like populations share a mode. */
final class ModeSolver {
  /** A mode is known to this share of its size, so a smaller growth has no sure sign. */
  private static final double RESOLUTION = 1e-9;

  private static final int MOST_SECANT_STEPS = 25;

  private final Characteristic function;
  private final double slowRate;

  ModeSolver(Characteristic function) {
    this.function = function;
    slowRate = function.slowRate();
  }

  double resolution(Complex mode) {
    return RESOLUTION * (mode.abs() + slowRate);
  }

  /** The mode about that far from a guess, on the Δ that is analytic from a line on. */
  Optional<Complex> near(Complex guess, double distance, double line) {
    return near(guess, distance, line, Double.NEGATIVE_INFINITY);
  }

  /** The same, but it gives up left of a least growth, where Δ is slow to evaluate. */
  Optional<Complex> near(Complex guess, double distance, double line, double leastGrowth) {
    double reach = Math.min(2 * distance, guess.abs() + slowRate);
    CharacteristicProbe before = CharacteristicProbe.at(function, guess, line, reach / 10);
    Complex step = new Complex(reach / 20, reach / 20);
    for (int i = 0; i < MOST_SECANT_STEPS; i++) {
      Complex lambda = before.lambda().add(step);
      if (lambda.getReal() < leastGrowth) {
        break;
      }
      double resolution = resolution(lambda);
      if (step.abs() < resolution / 100) {
        return Optional.of(lambda)
            .filter(mode -> dipsAt(mode, line))
            .map(mode -> upper(mode, 10 * resolution));
      }
      CharacteristicProbe here = CharacteristicProbe.at(function, lambda, line, step.abs());
      step = step.multiply(before.logSlope()).divide(here.logSlope().subtract(before.logSlope()));
      if (!Double.isFinite(step.abs())) {
        step = Complex.ZERO;
      }
      step = step.multiply(Math.min(1, reach / step.abs()));
      before = here;
    }
    return Optional.empty();
  }

  /** Tells a zero from a pole, and from a stall of the secants. */
  private boolean dipsAt(Complex mode, double line) {
    double beside = function.at(mode.add(100 * resolution(mode)), line).log().getReal();
    return function.at(mode, line).log().getReal() < beside - 3;
  }

  private static Complex upper(Complex mode, double leastFrequency) {
    double frequency = Math.abs(mode.getImaginary());
    return new Complex(mode.getReal(), frequency < leastFrequency ? 0 : frequency);
  }
}
