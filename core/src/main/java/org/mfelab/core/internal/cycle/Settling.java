package org.mfelab.core.internal.cycle;

import org.mfelab.core.Series;

/** How far the last of a number's values, one for each cycle, may be from their limit. */
final class Settling {
  /** A drift that does not slow down is taken to do so by this ratio, so it counts 100-fold. */
  private static final double SLOWEST = 0.98;

  private static final double SAFETY = 2;

  private Settling() {}

  /** Of at least three values, each of which may be off by {@code noise}. */
  static double distance(Series values, double noise) {
    int half = (values.size() - 1) / 2;
    // A quick transient can hide a slow one over a long lag, and noise can over a short one.
    return scatter(values) + SAFETY * Math.max(tail(values, half, noise), tail(values, 1, noise));
  }

  /** How far the later half of the values lie from the last. */
  static double scatter(Series values) {
    int last = values.size() - 1;
    return values.stream()
        .skip(last - last / 2)
        .map(value -> Math.abs(value - values.get(last)))
        .max()
        .orElseThrow();
  }

  /** The rest of the geometric series through three values, as in Aitken's extrapolation. */
  private static double tail(Series values, int lag, double noise) {
    int last = values.size() - 1;
    double earlier = values.get(last - lag) - values.get(last - 2 * lag);
    double later = values.get(last) - values.get(last - lag);
    if (Math.abs(later) <= noise || earlier * later <= 0) {
      return Math.abs(later);
    }
    double ratio = Math.min(SLOWEST, later / earlier);
    return Math.abs(later) * ratio / (1 - ratio);
  }
}
