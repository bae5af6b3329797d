package org.mfelab.particles.internal.sleep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrownianClockTest {
  @ParameterizedTest
  @ValueSource(doubles = {1 / 32.0, 1e-3, 1e-6, 1e-12})
  void itsSeriesAreExactUpToTheLongestSleep(double step) {
    double diffusion = 0.7;
    BrownianClock clock = new BrownianClock(diffusion, step);
    for (long steps = (long) (SleepPolicy.LONGEST_SLEEP / step); steps > 0; steps /= 3) {
      double exponent = (double) -steps * Math.log1p(-step);
      double time = 2 * diffusion * Math.expm1(2 * exponent) / (2 - step);
      assertEquals(1, clock.growth(steps) / Math.expm1(exponent), 1e-15);
      assertEquals(1, clock.time(clock.growth(steps)) / time, 2e-15);
      assertEquals(1, clock.steps(time) / (double) steps, 2e-15);
    }
  }
}
