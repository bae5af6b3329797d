package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Population;

class IntervalMeterTest {
  private static final int NEURONS = 20_000;
  private final SplittableRandom random = new SplittableRandom(1);

  private static IntervalMeter meter(double end) {
    return new IntervalMeter(
        new ParticleSimulator(
            new CircuitProblem(Circuit.of(Population.named("n"), 0, 0), end),
            ParticleSettings.of(NEURONS, 1e-4)),
        NEURONS,
        0);
  }

  /** Of made-up neurons that have fired since long before time 0. */
  private Intervals measure(double end, DoubleSupplier interval) {
    IntervalMeter meter = meter(end);
    for (int neuron = 0; neuron < NEURONS; neuron++) {
      for (double time = -10 - random.nextDouble(); time <= end; time += interval.getAsDouble()) {
        meter.fired(neuron, time);
      }
    }
    return meter.intervals().get(0);
  }

  /** Without weights the mean would be 0.92, some 35 errors too low. */
  @Test
  void aShortRunOfPoissonNeuronsIsNotBiased() {
    Intervals.Moments moments = measure(12, random::nextExponential).moments().orElseThrow();
    assertEquals(1, moments.mean(), 3 * moments.meanError());
    assertEquals(1, moments.cv(), 3 * moments.cvError());
    assertEquals(1 / Math.sqrt(11.0 * NEURONS), moments.meanError(), 6e-4);
  }

  @Test
  void tooShortARunGivesNoCvButTheTrueDensity() {
    Intervals intervals = measure(2, random::nextExponential);
    assertFalse(intervals.moments().isPresent());
    for (int bin = 0; intervals.edges().get(bin) < 1.5; bin++) {
      double density = Math.exp(-(intervals.edges().get(bin) + intervals.edges().get(bin + 1)) / 2);
      double error = density / Math.sqrt(intervals.counts().get(bin));
      assertEquals(density, intervals.densities().get(bin), 4 * error);
    }
  }

  /** An error from 31 blocks is itself uncertain by 1/√60. */
  @Test
  void neuronsThatFireTogetherCountAsOne() {
    IntervalMeter meter = meter(100);
    for (double time = 0; time <= 100; time += 1 + 0.1 * random.nextGaussian()) {
      for (int neuron = 0; neuron < NEURONS; neuron++) {
        meter.fired(neuron, time);
      }
    }
    double error = meter.intervals().get(0).moments().orElseThrow().meanError();
    assertEquals(0.01, error, 0.03 / Math.sqrt(60));
  }

  /** The sample deviation of n Gaussian values has the relative error 1/√(2n). */
  @Test
  void regularNeuronsKeepTheirDigits() {
    Intervals intervals = measure(5, () -> 1 + 1e-5 * random.nextGaussian());
    Intervals.Moments moments = intervals.moments().orElseThrow();
    assertEquals(1e-5, moments.cv(), 3 * moments.cvError());
    assertEquals(
        1e-5,
        moments.cvError() * Math.sqrt(2.0 * (double) intervals.count()),
        3e-5 / Math.sqrt(2 * 24));
    assertTrue(intervals.stationary());
  }
}
