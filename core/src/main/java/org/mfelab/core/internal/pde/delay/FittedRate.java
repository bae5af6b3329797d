package org.mfelab.core.internal.pde.delay;

import java.util.Arrays;

/**
 * A rate across a window of time: the derivative of a quintic through its integral. The integral is
 * what matters to a density, and it stays finite where the rate blows up.
 */
public final class FittedRate {
  private static final int DEGREE = 5;

  /** The fit goes through the even ones of Lobatto's points, and is checked at the odd ones. */
  static final int POINTS = 2 * DEGREE + 1;

  private static final double[] SHARES = new double[POINTS];

  static {
    for (int k = 0; k < POINTS; k++) {
      SHARES[k] = (1 - StrictMath.cos(Math.PI * k / (POINTS - 1))) / 2;
    }
  }

  /** The integral at each point, from any origin; the caller fills it. */
  final double[] integrals = new double[POINTS];

  private final double[] powers = new double[DEGREE + 1];
  private double inverseLength;

  /** Where a point lies in the window, from 0 to 1. */
  static double share(int point) {
    return SHARES[point];
  }

  /** Fits the integrals, and returns the largest miss beyond their rounding. */
  double fit(double length) {
    inverseLength = 1 / length;
    for (int k = 0; k <= DEGREE; k++) {
      powers[k] = integrals[2 * k] - integrals[0];
    }
    // Newton's divided differences, then his form multiplied out.
    for (int order = 1; order <= DEGREE; order++) {
      for (int k = DEGREE; k >= order; k--) {
        powers[k] = (powers[k] - powers[k - 1]) / (SHARES[2 * k] - SHARES[2 * (k - order)]);
      }
    }
    for (int order = DEGREE - 1; order > 0; order--) {
      for (int k = order; k < DEGREE; k++) {
        powers[k] -= SHARES[2 * order] * powers[k + 1];
      }
    }
    double miss = 0;
    for (int point = 1; point < POINTS; point += 2) {
      double value = valueAt(SHARES[point]);
      miss = Math.max(miss, Math.abs(value - (integrals[point] - integrals[0])));
    }
    return Math.max(0, miss - 16 * Math.ulp(integrals[0]));
  }

  /** Replaces the last fit by its mean. */
  void flatten() {
    Arrays.fill(powers, 0);
    powers[1] = integrals[POINTS - 1] - integrals[0];
  }

  /** Makes it a straight line between its values at the window's ends. */
  void setLinear(double first, double last, double length) {
    inverseLength = 1 / length;
    Arrays.fill(powers, 0);
    powers[1] = first * length;
    powers[2] = (last - first) * length / 2;
  }

  /** One that the next fit will not overwrite. */
  public FittedRate copy() {
    FittedRate copy = new FittedRate();
    System.arraycopy(powers, 0, copy.powers, 0, powers.length);
    copy.inverseLength = inverseLength;
    return copy;
  }

  public double at(double elapsed) {
    double share = elapsed * inverseLength;
    double rate = 0;
    for (int k = DEGREE; k > 0; k--) {
      rate = rate * share + k * powers[k];
    }
    return rate * inverseLength;
  }

  /** From the window's start. */
  public double integralTo(double elapsed) {
    return valueAt(elapsed * inverseLength);
  }

  private double valueAt(double share) {
    double value = 0;
    for (int k = DEGREE; k > 0; k--) {
      value = (value + powers[k]) * share;
    }
    return value;
  }

  public double slope(double elapsed) {
    double share = elapsed * inverseLength;
    double slope = 0;
    for (int k = DEGREE; k > 1; k--) {
      slope = slope * share + k * (k - 1) * powers[k];
    }
    return slope * inverseLength * inverseLength;
  }
}
