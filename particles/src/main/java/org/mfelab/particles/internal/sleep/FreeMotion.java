package org.mfelab.particles.internal.sleep;

/**
 * The law of k Euler-Maruyama steps without a threshold: with ρ = 1 - δt, the voltage shrinks by
 * ρ^k and gains a normal of variance 2a·δt·(1 - ρ^2k)/(1 - ρ²). Over ρ^k, that noise is a Brownian
 * motion on a clock that runs as ρ^-2k - 1.
 */
final class FreeMotion {
  private final BrownianClock brownian;
  private final double[] decays;
  private final double[] variances;
  private final double[] spreads;
  private final double[] reaches;

  /** Covers any k below {@code 2^levels}. */
  FreeMotion(double diffusion, double step, int levels) {
    brownian = new BrownianClock(diffusion, step);
    double logGrowth = -StrictMath.log1p(-step);
    decays = new double[levels];
    variances = new double[levels];
    spreads = new double[levels];
    reaches = new double[levels];
    for (int level = 0; level < levels; level++) {
      double logDecay = (double) -(1L << level) * logGrowth;
      decays[level] = StrictMath.exp(logDecay);
      variances[level] = -2 * diffusion * StrictMath.expm1(2 * logDecay) / (2 - step);
      spreads[level] = Math.sqrt(variances[level]);
      reaches[level] = spreads[level] / decays[level];
    }
  }

  BrownianClock brownian() {
    return brownian;
  }

  double decay(long steps) {
    double decay = 1;
    for (long rest = steps; rest != 0; rest &= rest - 1) {
      decay *= decays[Long.numberOfTrailingZeros(rest)];
    }
    return decay;
  }

  double variance(long steps) {
    double variance = 0;
    for (long rest = steps; rest != 0; rest &= rest - 1) {
      int level = Long.numberOfTrailingZeros(rest);
      variance = variance * decays[level] * decays[level] + variances[level];
    }
    return variance;
  }

  double levelDecay(int level) {
    return decays[level];
  }

  double levelSpread(int level) {
    return spreads[level];
  }

  /** The Brownian motion's standard deviation after a level's full sleep. */
  double reach(int level) {
    return reaches[level];
  }

  /** The Brownian motion's clock after some steps, where a level's full sleep takes 1. */
  double clock(int level, long steps) {
    return steps >= 1L << level
        ? 1
        : brownian.time(brownian.growth(steps)) / (reaches[level] * reaches[level]);
  }

  /** The inverse of {@link #clock}, with the part of a step. */
  double stepsAt(int level, double clock) {
    return brownian.steps(clock * reaches[level] * reaches[level]);
  }
}
