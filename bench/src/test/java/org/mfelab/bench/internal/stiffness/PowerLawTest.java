package org.mfelab.bench.internal.stiffness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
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
    StepSeries bare = new StepSeries("step", true, 0.5, points, Optional.empty());
    StepSeries series =
        bare.withLaw(PowerLaw.fit(List.of(bare.fitPoints()), true).stream().findAny());
    StepSeries.Advice advice = series.stepFor(0.007).orElseThrow();
    assertEquals(2.5e-5, advice.dt(), 1e-9);
    assertEquals(40, advice.seconds(), 1e-3);
    assertEquals(Optional.empty(), series.stepFor(0.0019));
  }
}
