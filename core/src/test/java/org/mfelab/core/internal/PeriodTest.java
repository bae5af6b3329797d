package org.mfelab.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.period.Firing;
import org.mfelab.core.internal.period.Jitter;
import org.mfelab.core.internal.period.Period;

class PeriodTest {
  private static final double NONE = Double.NaN;
  private static final Jitter JITTER = new Jitter(Series.of(0.2, 0.2), 0);

  private record Fired(int population, double time, double size) {}

  private final List<Fired> fired = new ArrayList<>();

  private void fire(int population, double size, double first, double interval, int count) {
    for (int k = 0; k < count; k++) {
      fired.add(new Fired(population, first + k * interval, size));
    }
  }

  @Test
  void theStepThatRoundsEventsIsInTheModelsOwnTime() {
    Circuit slow = Circuit.of(Population.named("A").withTimeConstant(20), 2, 0);
    assertEquals(0.02, Jitter.of(slow, 1000, 1e-3).step(), 1e-15);
  }

  private double period(double end, Jitter jitter) {
    fired.sort(Comparator.comparingDouble(Fired::time));
    Firing firing =
        new Firing(
            fired.stream().map(one -> new FiringEvent(one.time, one.size / 2, true)).toList(),
            IntStream.range(0, 2)
                .mapToObj(i -> Series.from(fired, one -> one.population == i ? one.size : 0))
                .toList(),
            end);
    return Period.lengthOf(firing, jitter).orElse(NONE);
  }

  private void assertPeriod(double expected, double end) {
    assertEquals(expected, period(end, Jitter.NONE), 1e-9);
  }

  @Test
  void twoLikeEventsGiveOneUntilTheThirdIsOverdue() {
    fire(0, 0.9, 0.1, 1, 2);
    assertPeriod(1, 1.1);
    assertPeriod(1, 2.05);
    assertPeriod(NONE, 2.5);
  }

  @Test
  void twoUnlikeEventsGiveNone() {
    fire(0, 1, 0.1, 0, 1);
    fire(0, 0.6, 1.1, 0, 1);
    assertPeriod(NONE, 1.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.24, 0.26, 0.6, 1})
  void aFollowerOfAnySizeDoesNotHalveIt(double size) {
    fire(0, 1, 0.1, 1, 1);
    fire(1, size, 0.6, 1, 1);
    assertPeriod(NONE, 0.7);
    fire(0, 1, 1.1, 1, 3);
    fire(1, size, 1.6, 1, 3);
    assertPeriod(1, 3.7);
  }

  @Test
  void aDoubleEventIsOne() {
    fire(0, 0.4, 0.1, 0.001, 2);
    assertPeriod(NONE, 0.2);
    fire(0, 0.4, 1.1, 0.001, 2);
    assertPeriod(1, 1.2);
  }

  @Test
  void aPatternOfUnlikeEventsRepeatsAsAWhole() {
    fire(0, 1, 0.1, 3, 4);
    fire(0, 1, 1, 3, 4);
    fire(0, 0.7, 2.1, 3, 4);
    assertPeriod(3, 11.5);
  }

  @Test
  void aSlightAlternationDoublesIt() {
    fire(0, 1, 0, 2, 5);
    fire(0, 1, 1.02, 2, 5);
    assertPeriod(2, 9.5);
  }

  @Test
  void populationsMustKeepTimeWithEachOther() {
    fire(0, 1, 0.1, 2, 15);
    fire(1, 1, 0.5, 3, 10);
    assertPeriod(6, 29);
    fired.clear();
    fire(0, 1, 0.1, 2, 15);
    fire(1, 1, 0.5, 1 + Math.sqrt(5), 9);
    assertPeriod(NONE, 29);
  }

  @Test
  void aTransientIsLeftOut() {
    fire(0, 0.5, 0, 0.3, 2);
    fire(1, 1, 0.1, 0, 1);
    fire(0, 0.2, 1, 1, 5);
    assertPeriod(1, 5.5);
  }

  @Test
  void eventsThatFadeGiveNone() {
    for (int k = 0; k < 20; k++) {
      fire(0, Math.pow(0.97, k), k, 0, 1);
    }
    assertPeriod(NONE, 19.5);
  }

  /** Thirteen events with a scatter of 5% give twelve intervals, and their mean to 0.015. */
  @Test
  void jitterNeitherHidesNorDoublesIt() {
    Random random = new Random(1);
    Moments periods = new Moments();
    for (int run = 0; run < 400; run++) {
      fired.clear();
      double time = 0;
      for (int k = 0; k < 13; k++) {
        time += 1 + 0.05 * random.nextGaussian();
        fire(0, 0.9 + 0.02 * random.nextGaussian(), time, 0, 1);
      }
      periods.add(period(time + 0.5, JITTER));
    }
    double scatter = 0.05 / Math.sqrt(12);
    assertEquals(1, periods.mean(), 4 * scatter / Math.sqrt(400));
    assertEquals(scatter, Math.sqrt(periods.variance()), 4 * scatter / Math.sqrt(800));
  }

  @Test
  void eventsAtRandomGiveNone() {
    Random random = new Random(2);
    for (int run = 0; run < 100; run++) {
      fired.clear();
      double time = 0;
      for (int k = 0; k < 30; k++) {
        time += random.nextExponential();
        fire(0, 1, time, 0, 1);
      }
      assertEquals(NONE, period(time, JITTER));
    }
  }

  @Test
  void anEnsembleHasOneOnlyIfHalfItsRunsAgreeOnIt() {
    Moments periods = new Moments();
    periods.add(1);
    periods.add(1.25);
    assertEquals(OptionalDouble.of(1.125), Period.ofEnsemble(periods, 4));
    assertTrue(Period.ofEnsemble(periods, 5).isEmpty());
    periods.add(2);
    assertTrue(Period.ofEnsemble(periods, 3).isEmpty());
    assertTrue(Period.ofEnsemble(new Moments(), 0).isEmpty());
  }
}
