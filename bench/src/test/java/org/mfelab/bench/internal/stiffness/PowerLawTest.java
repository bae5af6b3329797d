package org.mfelab.bench.internal.stiffness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PowerLawTest {
  private static List<PowerLaw.Point> noisy(double coefficient, double order, Random random) {
    return IntStream.range(0, 6)
        .mapToObj(i -> Math.scalb(1e-3, -2 * i))
        .map(
            step ->
                new PowerLaw.Point(
                    step,
                    0.002 + coefficient * Math.pow(step, order) + 3e-4 * random.nextGaussian(),
                    3e-4))
        .toList();
  }

  @Test
  void theIntervalsCoverTheTruthAndStillTellTheOrdersApart() {
    Random random = new Random(1);
    int trials = 200;
    int[] covered = new int[3];
    for (int trial = 0; trial < trials; trial++) {
      List<PowerLaw> laws =
          PowerLaw.fit(List.of(noisy(1, 0.5, random), noisy(30, 1, random)), true);
      covered[0] += laws.get(0).orderLow() <= 0.5 && 0.5 <= laws.get(0).orderHigh() ? 1 : 0;
      covered[1] += laws.get(1).orderLow() <= 1 && 1 <= laws.get(1).orderHigh() ? 1 : 0;
      covered[2] += Math.abs(laws.get(0).floor() - 0.002) <= laws.get(0).floorUncertainty() ? 1 : 0;
      assertTrue(laws.get(0).orderHigh() < laws.get(1).orderLow());
    }
    IntStream.of(covered)
        .forEach(hits -> assertTrue(hits > 0.95 * trials - 3 * Math.sqrt(0.95 * 0.05 * trials)));
  }

  @Test
  void aBiasLostInNoiseHasNoOrder() {
    assertFalse(PowerLaw.fit(List.of(noisy(0, 1, new Random(1))), true).get(0).hasOrder());
  }

  @Test
  void theAdviceSolvesTheLawOrSaysThatNoStepWillDo() {
    List<StepSeries.Point> points =
        DoubleStream.of(1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
            .mapToObj(
                dt ->
                    new StepSeries.Point(
                        dt, 0.002 + Math.sqrt(dt), 1e-5, 1e-3 / dt, 0, 0, 0, OptionalLong.empty()))
            .toList();
    StepSeries series =
        StepSeries.fitted(List.of(StepSeries.of("step", true, points)), true).get(0);
    StepSeries.Advice advice = series.stepFor(0.007).orElseThrow();
    // The law's own root is 2.5e-5, which the errors and the search take a little off.
    assertTrue(advice.dt() >= 2.3e-5 && advice.dt() < 2.5e-5, advice.toString());
    assertEquals(1e-3 / advice.dt(), advice.seconds(), 1e-9);
    assertEquals(Optional.empty(), series.stepFor(0.0019));
    assertTrue(series.law().orElseThrow().floorExceeds(0.0019));
    assertFalse(series.law().orElseThrow().floorExceeds(0.002));
  }

  /** One power through both terms puts the floor too low, and would allow too long a step. */
  @Test
  void theAdviceHoldsWhereTheBiasIsNoSinglePower() {
    DoubleUnaryOperator bias = dt -> 0.001 + 1.25 * Math.sqrt(dt) - 8 * dt;
    List<StepSeries.Point> points =
        IntStream.range(0, 6)
            .mapToDouble(i -> Math.scalb(1e-3, -2 * i))
            .mapToObj(
                dt ->
                    new StepSeries.Point(
                        dt, bias.applyAsDouble(dt), 3e-4, 1, 0, 0, 0, OptionalLong.empty()))
            .toList();
    StepSeries series =
        StepSeries.fitted(List.of(StepSeries.of("step", true, points)), true).get(0);
    assertTrue(series.law().orElseThrow().floor() < 0.0005);
    // The floor's standard error is above that of a mean of all six points.
    assertTrue(series.upperLimit().applyAsDouble(0) > 0.001 + 1.96 * 3e-4 / Math.sqrt(6));
    assertTrue(bias.applyAsDouble(series.stepFor(0.002).orElseThrow().dt()) < 0.002);
  }

  /** The middle of the fit, which this test is there to keep out, misses half of the time. */
  @Test
  void theAdviceMeetsTheAccuracyNineteenTimesInTwenty() {
    Random random = new Random(1);
    int trials = 300;
    int met = 0;
    int metByTheMiddle = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<StepSeries.Point> points =
          noisy(1, 0.5, random).stream()
              .map(
                  p ->
                      new StepSeries.Point(
                          p.step(), p.bias(), p.error(), 1, 0, 0, 0, OptionalLong.empty()))
              .toList();
      StepSeries series =
          StepSeries.fitted(List.of(StepSeries.of("step", true, points)), true).get(0);
      double step = series.stepFor(0.006).orElseThrow().dt();
      assertTrue(step > 1.6e-5 / 8);
      met += step <= 1.6e-5 ? 1 : 0;
      metByTheMiddle += series.likeliestStep(0.006) <= 1.6e-5 ? 1 : 0;
    }
    assertTrue(met >= 0.95 * trials && metByTheMiddle < 0.7 * trials, met + " " + metByTheMiddle);
  }

  /** Student's quantile for 3 degrees of freedom is 3.1824. */
  @Test
  void aBadFitWidensItsIntervalsAndAGoodOneDoesNotNarrowThem() {
    assertEquals(1.96 * 1.96, PowerLaw.allowedMisfit(2.9, 3));
    assertEquals(3.1824 * 3.1824 * 4, PowerLaw.allowedMisfit(12, 3), 0.01);
  }

  @Test
  void thePowerLawsOwnUpperLimitHoldsAsOftenAsItSays() {
    Random random = new Random(1);
    int trials = 400;
    for (double step : new double[] {1e-8, 2e-5, 1e-3}) {
      long below =
          IntStream.range(0, trials)
              .mapToObj(i -> PowerLaw.fit(List.of(noisy(1, 0.5, random)), true).get(0))
              .filter(law -> law.upperLimit(step) < 0.002 + Math.sqrt(step))
              .count();
      assertTrue(
          below > 0 && below <= 0.025 * trials + 3 * Math.sqrt(0.025 * trials),
          step + ": " + below);
    }
  }

  @Test
  void aFitNeedsMorePointsThanUnknowns() {
    List<PowerLaw.Point> three = noisy(1, 0.5, new Random(1)).subList(0, 3);
    assertEquals(List.of(), PowerLaw.fit(List.of(three), true));
    assertEquals(1, PowerLaw.fit(List.of(three), false).size());
  }

  @Test
  void aCostComesFromTheTwoNearestSteps() {
    double[] seconds = {1, 1, 2, 8, 8};
    List<StepSeries.Point> points =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    new StepSeries.Point(
                        Math.pow(10, -2 - i),
                        Math.pow(10, -1 - i / 2.0),
                        1e-6,
                        seconds[i],
                        0,
                        0,
                        0,
                        OptionalLong.empty()))
            .toList();
    StepSeries series =
        StepSeries.fitted(List.of(StepSeries.of("step", true, points)), true).get(0);
    StepSeries.Advice advice = series.stepFor(0.006).orElseThrow();
    assertEquals(2 * Math.pow(4, Math.log10(1e-4 / advice.dt())), advice.seconds(), 1e-9);
    assertFalse(advice.extrapolated());
    assertTrue(series.stepFor(5e-4).orElseThrow().extrapolated());
  }
}
