package org.mfelab.core.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.math3.complex.Complex;

/**
 * Counts the modes that grow faster than a given rate, by the argument principle. The phase of Δ is
 * followed up the line Re λ = growth, as far as the frequency above which the loop is too weak to
 * close. The rest of the contour is known in closed form.
 */
final class LineScan {
  /** A zero that a step of length h passes at a short distance changes h·Δ'/Δ by 4 or more. */
  private static final double MOST_BEND = 1.5;

  /** How far ln Δ may differ from the trapezoidal rule on its slope. */
  private static final double MOST_SURPRISE = 0.2;

  /** How far the phase of a delay or of a returning neuron may turn in a step. */
  private static final double MOST_TURN = 1.5;

  private static final double LOG_NEGLIGIBLE = -4;
  private static final double FREQUENCY_RATIO = 1.2;
  private static final int MOST_QUADRUPLINGS = 60;

  private final Characteristic function;
  private final double growth;
  private final List<Hint> hints = new ArrayList<>();
  private final OptionalInt count;

  /**
   * A place where ln Δ bends most, as it does beside a zero.
   *
   * @param distance about how far off the zero is
   * @param growth a guess at the zero's real part
   */
  record Hint(Complex lambda, double distance, double growth) {}

  /** Scans with at most so many evaluations. */
  LineScan(Characteristic function, double growth, int budget) {
    this.function = function;
    this.growth = growth;
    OptionalDouble top = weakFrom();
    if (top.isEmpty()) {
      count = OptionalInt.empty();
      return;
    }
    // A line that cannot be finished is still begun, for its hints.
    boolean hopeless = 2 * top.getAsDouble() * function.longestDelay(growth) > MOST_TURN * budget;
    double turned = turnUpTo(top.getAsDouble(), hopeless ? budget / 20 : budget);
    double zeros = (function.phaseFromInfinity(point(top.getAsDouble())) - turned) / Math.PI;
    count =
        Math.abs(zeros - Math.rint(zeros)) < 0.01 && zeros > -0.5
            ? OptionalInt.of((int) Math.rint(zeros))
            : OptionalInt.empty();
  }

  /** The modes to the right of the line, with their conjugates; nothing if the scan failed. */
  OptionalInt count() {
    return count;
  }

  List<Hint> hints() {
    return hints;
  }

  private Complex point(double frequency) {
    return new Complex(growth, frequency);
  }

  /** Goes up to where every bound can only fall, and back down for as long as the loop is weak. */
  private OptionalDouble weakFrom() {
    double frequency = 4 * (1 / function.shortestTimeConstant() + Math.abs(growth));
    for (int i = 0; i < MOST_QUADRUPLINGS; i++, frequency *= 4) {
      List<LinearResponse> responses = function.responses(point(frequency), growth);
      if (responses.stream().noneMatch(LineScan::returns)
          && function.staysWeak(responses, growth)) {
        double least = Math.max(function.slowRate(), Math.abs(growth) / 4);
        while (frequency > least && isWeak(frequency / FREQUENCY_RATIO)) {
          frequency /= FREQUENCY_RATIO;
        }
        return OptionalDouble.of(frequency * FREQUENCY_RATIO);
      }
    }
    return OptionalDouble.empty();
  }

  private boolean isWeak(double frequency) {
    return function.isWeak(function.responses(point(frequency), growth), growth);
  }

  private static boolean returns(LinearResponse response) {
    return response.logReturn().getReal() > LOG_NEGLIGIBLE;
  }

  /** The change in the phase of Δ from the real axis to a frequency, or NaN. */
  private double turnUpTo(double top, int budget) {
    int last = function.evaluations() + budget;
    double stride = 0.05 * (function.slowRate() + Math.abs(growth));
    CharacteristicProbe here = CharacteristicProbe.at(function, point(0), growth, stride);
    double turned = 0;
    double curvatureBefore = 0;
    Hint rising = null;
    for (double frequency = 0; frequency < top; ) {
      double scale = function.slowRate() + here.lambda().abs();
      if (function.evaluations() > last || !(stride > 1e-13 * scale)) {
        return Double.NaN;
      }
      stride = Math.min(stride, Math.min(scale / 2, MOST_TURN / function.longestDelay(growth)));
      if (here.offset() > 10 * CharacteristicProbe.FINENESS * stride) {
        here = CharacteristicProbe.at(function, here.lambda(), growth, stride);
      }
      double reached = Math.min(top, frequency + stride);
      double step = reached - frequency;
      CharacteristicProbe next = CharacteristicProbe.at(function, point(reached), growth, stride);
      Complex expected = here.logSlope().add(next.logSlope()).multiply(new Complex(0, step / 2));
      Complex change =
          CharacteristicProbe.nearest(
              next.value().log().subtract(here.value().log()), expected.getImaginary());
      double bend = next.logSlope().subtract(here.logSlope()).abs() * step;
      double turn = returnsTurn(here, next);
      if (!(bend < MOST_BEND && change.subtract(expected).abs() < MOST_SURPRISE)
          || turn > MOST_TURN) {
        stride = step / 3;
        continue;
      }
      double curvature = bend / (step * step);
      if (curvature < curvatureBefore && rising != null) {
        hints.add(rising);
      }
      rising = curvature < curvatureBefore ? null : hint(here, next, curvature);
      curvatureBefore = curvature;
      turned += change.getImaginary();
      frequency = reached;
      here = next;
      stride *= Math.min(2, 0.7 * Math.min(Math.sqrt(MOST_BEND / bend), MOST_TURN / turn));
    }
    if (rising != null) {
      hints.add(rising);
    }
    return turned;
  }

  private static double returnsTurn(CharacteristicProbe one, CharacteristicProbe other) {
    double most = 0;
    for (int i = 0; i < one.value().responses().size(); i++) {
      LinearResponse before = one.value().responses().get(i);
      LinearResponse after = other.value().responses().get(i);
      if (returns(before) || returns(after)) {
        most =
            Math.max(most, Math.abs(after.logReturn().subtract(before.logReturn()).getImaginary()));
      }
    }
    return most;
  }

  private static Hint hint(CharacteristicProbe one, CharacteristicProbe other, double curvature) {
    CharacteristicProbe nearer = one.logSlope().abs() > other.logSlope().abs() ? one : other;
    return new Hint(
        nearer.lambda(),
        1 / Math.sqrt(curvature),
        nearer.lambda().subtract(nearer.logSlope().reciprocal()).getReal());
  }
}
