package org.mfelab.core.internal.pde.graded;

/**
 * Finds the highest peak of the rate that passes without an event. The fall from an infinite rate,
 * after an event or from a start that touches the threshold, is no peak. It goes by the mean rate
 * of each step, since in that fall the rate at an instant can dip by enough to fake one.
 *
 * <p>Delayed noise multiplies the rate, even without bound, but brings no blow-up nearer. So time
 * is counted by the noise that has acted.
 */
final class BurstWatch {
  private static final double LEAST_RISE = 2;
  private static final double LEAST_FALL = 0.8;

  /** Steps shorter than this share of the time are pooled, or rounding would blur their rate. */
  private static final double SHORTEST_SPAN = 1e-12;

  private double lastTime;
  private double lastDilatedTime;
  private double pooledExtraTime;
  private double trough = Double.POSITIVE_INFINITY;
  private double crest;
  private double highestPeak;

  /**
   * Takes a step, in which delayed noise did what the population's own would in some extra time.
   */
  void noteStep(double time, double dilatedTime, double extraTime) {
    pooledExtraTime += extraTime;
    if (time - lastTime <= SHORTEST_SPAN * time) {
      return;
    }
    double rate = Math.max(0, dilatedTime - lastDilatedTime) / (time - lastTime + pooledExtraTime);
    pooledExtraTime = 0;
    lastTime = time;
    lastDilatedTime = dilatedTime;
    trough = Math.min(trough, rate);
    if (rate > LEAST_RISE * trough) {
      crest = Math.max(crest, rate);
    }
    if (rate < LEAST_FALL * crest) {
      highestPeak = Math.max(highestPeak, crest);
    }
  }

  /** Starts afresh from the state just after an event. */
  void noteEvent(double time, double dilatedTime) {
    lastTime = time;
    lastDilatedTime = dilatedTime;
    pooledExtraTime = 0;
    trough = Double.POSITIVE_INFINITY;
    crest = 0;
  }

  double highestPeak() {
    return highestPeak;
  }
}
