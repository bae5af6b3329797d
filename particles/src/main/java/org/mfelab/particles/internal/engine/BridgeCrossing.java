package org.mfelab.particles.internal.engine;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mfelab.particles.internal.setup.PopulationSetup;

/**
 * Decides whether a neuron that ends a step below the threshold touched it on the way. A Brownian
 * bridge between gaps g and g' does so with probability exp(-g·g'/(a·δt)).
 *
 * <p>That this test makes the bias of order δt is shown by E. Gobet (2000), Weak approximation of
 * killed diffusion using Euler schemes, Stoch. Process. Appl. 87, 167.
 */
final class BridgeCrossing {
  /** Chances below exp(-36) = 2e-16 take no draw, so the far neurons need not be looked at. */
  private static final double LARGEST_EXPONENT = 36;

  /** Kernel noise ends at 6.56, so a gap of 9 was at least 2.4, and 2·9·2.4 exceeds the above. */
  private static final double REACH_IN_SPREADS = 9;

  private static final double UNLIKELY_EXPONENT = 4;
  private static final double PICK_RATE = -StrictMath.log1p(-StrictMath.exp(-UNLIKELY_EXPONENT));

  private final double diffusion;
  private final ZigguratSampler.Exponential exponential;

  /** The neurons to pass before the next random pick; negative until it is first needed. */
  private long untilPick = -1;

  BridgeCrossing(PopulationSetup setup, int block) {
    diffusion = setup.population().diffusion();
    exponential = ZigguratSampler.Exponential.of(setup.streams().bridge(block));
  }

  /** A neuron that kernel noise leaves further than this below the threshold did not cross. */
  static double reach(PopulationSetup setup, double length) {
    return reach(setup, setup.spread(length), length);
  }

  /** The same in a step whose noise has the given spread. */
  static double reach(PopulationSetup setup, double spread, double length) {
    return REACH_IN_SPREADS * spread
        + Math.max(0, setup.population().threshold() - setup.lowestDrive()) * length;
  }

  boolean crossedAndReturned(double gapBefore, double gapAfter, double length) {
    return crossedAndReturned(gapBefore, gapAfter, diffusion, length);
  }

  /** The same in a step whose diffusion includes the noise of kicks. */
  boolean crossedAndReturned(
      double gapBefore, double gapAfter, double stepDiffusion, double length) {
    double scale = stepDiffusion * length;
    double product = gapBefore * gapAfter;
    return gapAfter > 0
        && product < LARGEST_EXPONENT * scale
        && product < exponential.sample() * scale;
  }

  /**
   * Puts those of a range who crossed within a step on the firing level, and says whether there
   * were any. Of those whose chance is small only a random few take a draw, at odds raised to
   * match.
   *
   * @param before the range's values at the step's start, from index 0
   */
  boolean liftReturners(
      double[] before,
      double levelBefore,
      double[] after,
      int from,
      int to,
      double level,
      double length) {
    double scale = diffusion * length;
    double unlikely = UNLIKELY_EXPONENT * scale;
    boolean any = false;
    for (int i = from; i < to; i++) {
      double product = (levelBefore - before[i - from]) * (level - after[i]);
      if (product < unlikely && after[i] < level && product < exponential.sample() * scale) {
        after[i] = level;
        any = true;
      }
    }
    if (untilPick < 0) {
      untilPick = misses();
    }
    long pick = from + untilPick;
    for (; pick < to; pick += 1 + misses()) {
      int i = (int) pick;
      double excess = (levelBefore - before[i - from]) * (level - after[i]) - unlikely;
      if (excess >= 0 && excess < exponential.sample() * scale) {
        after[i] = level;
        any = true;
      }
    }
    untilPick = pick - to;
    return any;
  }

  private long misses() {
    return (long) (exponential.sample() / PICK_RATE);
  }
}
