package org.mfelab.core.internal.pde.delay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.PdeSolution;

class FittedDriveTest {
  private static final Drive.Sine SINE = new Drive.Sine(0.5, 0.8, 1);
  private static final double END = 2;
  private static final Series TIMES = Series.generate(100_001, row -> END * row / 100_000);

  private static double[] sineRows() {
    return TIMES.stream().map(SINE::at).toArray();
  }

  private static PdeSolution solve(Population population, double coupling, double delay) {
    CircuitProblem problem = new CircuitProblem(Circuit.of(population, coupling, delay), END);
    return AdaptiveScheme.of(1e-4).solve(problem).populations().get(0);
  }

  private static PdeSolution solve(Drive drive) {
    return solve(Population.named("A").withDrive(drive), 0.5, 0.1);
  }

  @Test
  void aLongSmoothTableGivesWhatItsFormulaDoesInAboutAsManySteps() {
    PdeSolution formula = solve(SINE);
    double[] rounded = TIMES.stream().map(time -> Math.rint(1e5 * SINE.at(time)) / 1e5).toArray();
    PdeSolution table = solve(new Drive.Tabulated(TIMES, Series.of(rounded)));
    TrajectoryPoint last = formula.trajectory().last();
    assertEquals(last.meanVoltage(), table.trajectory().last().meanVoltage(), 1e-5);
    assertEquals(last.rate(), table.trajectory().last().rate(), 1e-4 * last.rate());
    assertTrue(table.resolution().steps() < 2 * formula.resolution().steps());
  }

  /** The two rows cancel, so only a fit that looks at each of them fires anybody. */
  @ParameterizedTest
  @ValueSource(ints = {12_345, 50_001, 87_654})
  void aPulseWithoutAreaIsNotMissed(int row) {
    double[] values = new double[TIMES.size()];
    values[row] = 30_000;
    values[row + 1] = -30_000;
    Drive alone =
        new Drive.Tabulated(
            Series.generate(4, k -> TIMES.get(row - 1 + k)), Series.of(0, 30_000, -30_000, 0));
    Population neurons = Population.named("A");
    double expected = spikes(neurons.withDrive(alone));
    assertTrue(expected - spikes(neurons) > 1e-3);
    assertEquals(
        expected, spikes(neurons.withDrive(new Drive.Tabulated(TIMES, Series.of(values)))), 1e-4);
  }

  private static double spikes(Population population) {
    return solve(population, 0, 0).trajectory().last().dilatedTime();
  }

  /** Nobody reaches so high a threshold, so L' = μ - L, which the trapezoidal rule integrates. */
  @Test
  void theMeanVoltageFollowsPulsesAndARoughStretch() {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = sineRows();
    for (int pulse = 0; pulse < 10; pulse++) {
      values[random.nextInt(values.length)] += random.nextDouble(-20, 20);
    }
    for (int row = 70_000; row < 70_300; row++) {
      values[row] += random.nextDouble(-5, 5);
    }
    Population silent =
        Population.named("A")
            .withDrive(new Drive.Tabulated(TIMES, Series.of(values)))
            .withVoltages(49, 50)
            .withStart(new InitialDensity.Point(0));
    double width = TIMES.get(1);
    double[] exact = new double[values.length];
    for (int row = 1; row < exact.length; row++) {
      exact[row] =
          (exact[row - 1] + width * values[row - 1] / 2) * Math.exp(-width)
              + width * values[row] / 2;
    }
    Drive course = new Drive.Tabulated(TIMES, Series.of(exact));
    for (TrajectoryPoint sample : solve(silent, 0, 0).trajectory().samples()) {
      assertEquals(course.at(sample.time()), sample.meanVoltage(), 2e-5);
    }
  }
}
