package org.mfelab.particles.internal.sleep;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A standard Brownian motion W on [0, 1], split by whether it ever reaches a height z. It does with
 * probability 2Φ(-z). Drawing that outcome first, and W from its law given the outcome, is exact.
 *
 * <p>Before its first passage, z - W is a three-dimensional Bessel bridge: D. Williams (1974), Path
 * decomposition and continuity of local time for one-dimensional diffusions I, Proc. London Math.
 * Soc. 28, 738. The passage's time is drawn by the method of G. Marsaglia (1964), Generating a
 * variable from the tail of the normal distribution, Technometrics 6, 101.
 */
final class Barrier {
  private final double height;
  private final double chance;
  private final double rate;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final ZigguratSampler.Exponential exponential;

  Barrier(double height, UniformRandomProvider random) {
    this.height = height;
    this.random = random;
    chance = twoTails(height);
    rate = rateOf(chance);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    exponential = ZigguratSampler.Exponential.of(random);
  }

  private static double twoTails(double deviations) {
    return Erf.erfc(deviations / Math.sqrt(2));
  }

  /** What {@link #misses} takes for a chance. */
  static double rateOf(double chance) {
    return -StrictMath.log1p(-chance);
  }

  double height() {
    return height;
  }

  /** The failures before the first success, in trials whose chance has the given rate. */
  long misses(double rateOfSuccess) {
    return (long) (exponential.sample() / rateOfSuccess);
  }

  /** The number of paths that stay below z, before the next that does not. */
  long pathsBelow() {
    return misses(rate);
  }

  /** The chance that the path ever reaches z, given that W(time) = √time·score. */
  double chanceGiven(double score, double time) {
    double gap = height - Math.sqrt(time) * score;
    if (gap <= 0) {
      return 1;
    }
    double before = StrictMath.exp(-2 * height * gap / time);
    return time >= 1 ? before : before + (1 - before) * twoTails(gap / Math.sqrt(1 - time));
  }

  /** A bound on {@link #chanceGiven} at any time, for scores up to one from 0 to z. */
  double greatestChance(double score) {
    return Math.min(
        1, chanceGiven(score, 1) + twoTails(Math.sqrt(height * height - score * score)));
  }

  /**
   * Turns a normal score into that of a path which stays below z, by rejection.
   *
   * @param picked the chance with which this score was picked for the test; it must be at least
   *     {@link #chanceGiven}
   */
  double keepBelow(double score, double time, double picked) {
    double kept = score;
    double uniform = picked * random.nextDouble();
    while (!plainlyBelow(kept, time, uniform) && uniform < chanceGiven(kept, time)) {
      kept = normal.sample();
      uniform = random.nextDouble();
    }
    return kept;
  }

  /**
   * {@link #keepBelow} at time 1, where the chance is exp(-2z·(z - score)). An exponential draw
   * exceeds that exponent with the same chance, so no exponential function is needed.
   *
   * @param picked -ln of the chance with which this score was picked for the test
   */
  double keepBelowAtEnd(double score, double picked) {
    double kept = score;
    double draw = picked + exponential.sample();
    while (draw >= 2 * height * (height - kept)) {
      kept = normal.sample();
      draw = exponential.sample();
    }
    return kept;
  }

  /** The score at a time of a path that stays below z. */
  double scoreBelow(double time) {
    return keepBelow(normal.sample(), time, 1);
  }

  /** Settles most tests cheaply: each term of the chance is at most exp(-x), with x as here. */
  private boolean plainlyBelow(double score, double time, double uniform) {
    double gap = height - Math.sqrt(time) * score;
    double x = gap * Math.min(2 * height / time, gap / (2 * (1 - time)));
    double quarter = 1 + x / 4 * (1 + x / 8 * (1 + x / 12));
    return gap > 0 && uniform * (quarter * quarter) * (quarter * quarter) >= 2;
  }

  /** When a path that reaches z first does: (z/n)², for a normal n beyond z. */
  double firstPassage() {
    // Marsaglia's tail: n² = z² + 2E, accepted with probability z/n.
    while (true) {
      double time = height * height / (height * height + 2 * exponential.sample());
      double uniform = random.nextDouble();
      if (uniform * uniform <= time) {
        return time;
      }
    }
  }

  /** W on its way to a first passage at the given time. */
  Approach approach(double passage) {
    return new Approach(height, passage);
  }

  /** W at one time, given its first passage. */
  double at(double passage, double time) {
    return time < passage
        ? approach(passage).at(time, normal)
        : height + Math.sqrt(time - passage) * normal.sample();
  }

  /**
   * W on its way to a value at a time, given that it stays below z. The end of the bridge in space
   * then has a known length, and a direction with the law of von Mises and Fisher.
   *
   * @param uniform a draw from [0, 1), for that direction
   */
  Approach pathTo(double time, double value, double uniform) {
    double gap = height - value;
    if (gap <= 0 || time == 0) {
      return approach(time);
    }
    double concentration = height * gap / time;
    double versine =
        -StrictMath.log1p(uniform * StrictMath.expm1(-2 * concentration)) / concentration;
    double sine = Math.sqrt(Math.max(0, versine * (2 - versine)));
    return new Approach(height, time, gap * (1 - versine), gap * sine);
  }
}
