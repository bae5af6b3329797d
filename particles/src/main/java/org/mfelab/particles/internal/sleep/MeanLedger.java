package org.mfelab.particles.internal.sleep;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mfelab.particles.internal.kernel.RandomStreams;
import org.mfelab.particles.internal.setup.PopulationSetup;

/**
 * The mean voltage at steps that some neurons sleep through, without waking them.
 *
 * <p>The neurons of a level fall asleep and wake together, so their sum is itself a Gaussian chain
 * that is known at both ends. Its values in between are drawn from the Gaussian bridge when the
 * level wakes, from a stream of their own. Sampling therefore costs nothing per neuron, and has no
 * effect on the run. The barrier bends that bridge by less than 1e-4 of one sleep's noise, which is
 * left out.
 */
final class MeanLedger {
  private final FreeMotion motion;
  private final ZigguratSampler.NormalizedGaussian noise;
  private final int[] settled;
  private long[] steps;
  private double[] sums;
  private int size;

  MeanLedger(PopulationSetup setup, FreeMotion motion, int levels) {
    this.motion = motion;
    noise =
        ZigguratSampler.NormalizedGaussian.of(
            setup.streams().scalar(RandomStreams.Use.INTERPOLATION));
    settled = new int[levels];
    steps = new long[setup.usualPoints()];
    sums = new double[steps.length];
  }

  /** Opens an entry with the part of the voltages' sum that is known already. */
  void mark(long step, double knownSum) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
      sums = Arrays.copyOf(sums, 2 * size);
    }
    steps[size] = step;
    sums[size++] = knownSum;
  }

  void addToLast(double value) {
    sums[size - 1] += value;
  }

  /** The number of entries so far. */
  int size() {
    return size;
  }

  /** Adds one neuron's part to the entries from the given one on. */
  void addCourse(int firstEntry, Course course) {
    for (int entry = firstEntry; entry < size; entry++) {
      sums[entry] += course.at(steps[entry], noise);
    }
  }

  /** Noise that the run does not use. */
  NormalizedGaussianSampler noise() {
    return noise;
  }

  /** A level that falls asleep now has no part in the entries so far. */
  void restart(int level) {
    settled[level] = size;
  }

  boolean awaits(int level) {
    return settled[level] < size;
  }

  /** Adds a level's part to the entries opened while it slept from one step to another. */
  void settle(int level, int neurons, long asleep, double sumAsleep, long awake, double sumAwake) {
    long known = asleep;
    double sum = sumAsleep;
    for (int entry = settled[level]; entry < size && neurons > 0; entry++) {
      long step = steps[entry];
      if (step == awake) {
        sum = sumAwake;
      } else if (step > known) {
        double expected = motion.decay(step - known) * sum;
        double onward = motion.decay(awake - step);
        double share = motion.variance(step - known) / motion.variance(awake - known);
        sum =
            expected
                + share * onward * (sumAwake - onward * expected)
                + Math.sqrt(neurons * share * motion.variance(awake - step)) * noise.sample();
      }
      known = step;
      sums[entry] += sum;
    }
    settled[level] = size;
  }

  double[] means(int neurons) {
    return Arrays.stream(sums, 0, size).map(sum -> sum / neurons).toArray();
  }
}
