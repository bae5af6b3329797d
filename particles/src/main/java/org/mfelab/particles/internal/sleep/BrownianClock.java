package org.mfelab.particles.internal.sleep;

/**
 * The clock on which X/ρ^k is a standard Brownian motion, as in {@link FreeMotion}, for any number
 * of steps up to the longest sleep. Its arguments are then small, so short series reach a double's
 * precision in a tenth of the time that {@link StrictMath} takes.
 */
final class BrownianClock {
  private final double logGrowth;
  private final double scale;

  BrownianClock(double diffusion, double step) {
    logGrowth = -StrictMath.log1p(-step);
    scale = 2 * diffusion / (2 - step);
  }

  /** ρ^-k - 1. */
  double growth(long steps) {
    double x = (double) steps * logGrowth;
    double square = x * x;
    double odd =
        1
            + square
                * (1 / 6.0
                    + square * (1 / 120.0 + square * (1 / 5040.0 + square * (1 / 362_880.0))));
    double even = 0.5 + square * (1 / 24.0 + square * (1 / 720.0 + square * (1 / 40_320.0)));
    return x * odd + square * even;
  }

  /** The time at the step that has the given {@link #growth}. */
  double time(double growth) {
    return scale * growth * (2 + growth);
  }

  /** The steps that a time takes, with the part of a step, from ln(1 + x) = 2 artanh(x/(2 + x)). */
  double steps(double time) {
    double y = time / (2 * scale + time);
    double square = y * y;
    double tail = 1 / 7.0 + square * (1 / 9.0 + square * (1 / 11.0 + square * (1 / 13.0)));
    return y / logGrowth * (1 + square * (1 / 3.0 + square * (1 / 5.0 + square * tail)));
  }
}
