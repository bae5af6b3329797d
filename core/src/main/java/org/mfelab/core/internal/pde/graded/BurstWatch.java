package org.mfelab.core.internal.pde.graded;

/**
 * Finds the highest peak of the rate that passes without an event. The fall from an infinite rate,
 * after an event or from a start that touches the threshold, is no peak. It goes by the mean rate
 * of each step, since in that fall the rate at an instant can dip by enough to fake one.
 *
 * <p>Delayed noise multiplies the rate, even without bound, but brings no blow-up nearer. So time
 * is counted by the noise that has acted. A push from outside the population's loop of instant
 * excitation is as harmless, and is taken out of a peak's height in the same way.
 */
final class BurstWatch {
  private static final double LEAST_RISE = 2;
  private static final double LEAST_FALL = 0.8;

  /** Steps shorter than this share of the time are pooled, or rounding would blur their rate. */
  private static final double SHORTEST_SPAN = 1e-12;

  private double lastTime;
  private double lastDilatedTime;
  private double pooledNoiseTime;
  private double pooledForcedTime;
  private double trough = Double.POSITIVE_INFINITY;
  private double crest;
  private double unforcedCrest;
  private double highestPeak;

  /**
   * Takes a step.
   *
   * @param noiseTime in which the population's own noise would do what delayed noise did
   * @param forcedTime in which its noise and leak would do what the push from outside did
   */
  void noteStep(double time, double dilatedTime, double noiseTime, double forcedTime) {
    pooledNoiseTime += noiseTime;
    pooledForcedTime += forcedTime;
    if (time - lastTime <= SHORTEST_SPAN * time) {
      return;
    }
    double spikes = Math.max(0, dilatedTime - lastDilatedTime);
    double span = time - lastTime + pooledNoiseTime;
    double rate = spikes / span;
    trough = Math.min(trough, rate);
    if (rate > LEAST_RISE * trough) {
      crest = Math.max(crest, rate);
      unforcedCrest = Math.max(unforcedCrest, spikes / (span + pooledForcedTime));
    }
    if (rate < LEAST_FALL * crest) {
      highestPeak = Math.max(highestPeak, unforcedCrest);
      beginAgain(rate);
    }
    moveTo(time, dilatedTime);
  }

  /** Starts afresh from the state just after an event. */
  void noteEvent(double time, double dilatedTime) {
    moveTo(time, dilatedTime);
    beginAgain(Double.POSITIVE_INFINITY);
  }

  private void moveTo(double time, double dilatedTime) {
    lastTime = time;
    lastDilatedTime = dilatedTime;
    pooledNoiseTime = 0;
    pooledForcedTime = 0;
  }

  private void beginAgain(double rate) {
    trough = rate;
    crest = 0;
    unforcedCrest = 0;
  }

  double highestPeak() {
    return highestPeak;
  }
}
