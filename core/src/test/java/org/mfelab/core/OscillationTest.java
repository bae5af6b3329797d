package org.mfelab.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.internal.cycle.MeanFieldCycle;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;

class OscillationTest {
  private static final double TURN = 2 * Math.PI;
  private static final Population DRIVEN =
      new Population(
          "A", 1, 1, 0.2, new Drive.Constant(2), 0, 1, 0, new InitialDensity.Gaussian(0, 0.2));
  private static final Circuit INHIBITED = Circuit.of(DRIVEN, -4, 0.8);

  private static CircuitOscillation solve(CircuitProblem problem) {
    return AdaptiveScheme.of(1e-3).solveAndAssess(problem, Progress.NONE).oscillation();
  }

  /** The values and their uncertainties are those of an independent finite-volume solver. */
  @ParameterizedTest
  @ValueSource(doubles = {0.03, 7})
  void delayedInhibitionHasTheReferenceCycleHoweverItIsSampled(double interval) {
    Oscillation found = solve(new CircuitProblem(INHIBITED, 30, interval)).network().orElseThrow();
    assertEquals(2.2512, found.cycle().period(), 3e-4);
    assertEquals(0.44254, found.cycle().meanRate(), 3e-5);
    assertEquals(1.4824, found.cycle().highestRate(), 4e-4);
    assertTrue(found.errors().highestRate() < 1e-3, found::toString);
  }

  /** The Hopf point of this model is at b = -2.48675. */
  @ParameterizedTest
  @ValueSource(doubles = {-2.2, -2.47})
  void ringingAboutAStableStateIsNoCycle(double coupling) {
    assertEquals(
        Verdict.UNSETTLED,
        solve(new CircuitProblem(Circuit.of(DRIVEN, coupling, 0.3), 12)).verdict());
  }

  @Test
  void aDrivenCycleHasTheDrivesPeriod() {
    Circuit forced = Circuit.of(DRIVEN.withDrive(new Drive.Sine(2, 0.5, 0.7)), -0.5, 0);
    Oscillation found = solve(new CircuitProblem(forced, 8)).network().orElseThrow();
    assertEquals(0.7, found.cycle().period(), found.errors().period());
    assertTrue(found.errors().period() < 1e-3, found::toString);
  }

  /** At b = 10 everyone fires in each event, and hardly anyone between them. */
  @Test
  void aCycleOfEventsHasAnInfiniteRateAndCountsTheirSpikes() {
    AssessedCircuitSolution solved =
        AdaptiveScheme.of(1e-3)
            .solveAndAssess(CircuitProblem.of(Problem.standard(10, 0.5)), Progress.NONE);
    Cycle cycle = solved.oscillation().network().orElseThrow().cycle();
    Trajectory course = solved.solution().trajectory().network();
    assertEquals(course.period().orElseThrow(), cycle.period(), 1e-5);
    assertEquals(1, cycle.meanRate() * cycle.period(), 0.05);
    assertEquals(Double.POSITIVE_INFINITY, cycle.highestRate());
  }

  /** A course with a given rate, whose spikes are summed by the midpoint rule. */
  private static MeanFieldCycle measure(DoubleUnaryOperator rate, double gap) {
    List<TrajectoryPoint> points = new ArrayList<>();
    double spikes = 0;
    for (int k = 0; k * gap <= 30; k++) {
      double time = k * gap;
      points.add(
          new TrajectoryPoint(
              TrajectoryPoint.Kind.SAMPLE, time, 0, rate.applyAsDouble(time), spikes));
      for (int i = 0; i < 200; i++) {
        spikes += rate.applyAsDouble(time + (i + 0.5) * gap / 200) * gap / 200;
      }
    }
    Trajectory course = new Trajectory(points, List.of(), 0, OptionalDouble.empty());
    return MeanFieldCycle.of(
        INHIBITED,
        new CircuitTrajectory(course, List.of(new CircuitTrajectory.Course(course, Series.of()))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, -0.001, 0.001, 0.05})
  void aSwingThatGrowsOrFadesIsNotSettled(double growth) {
    assertEquals(
        Verdict.UNSETTLED,
        measure(t -> 9 + Math.exp(growth * t) * Math.sin(TURN * t), 0.021).verdict());
  }

  @Test
  void theErrorCoversWhatIsLeftOfATransient() {
    MeanFieldCycle found = measure(t -> 2 + (1 - Math.exp(-t / 6)) * Math.sin(TURN * t), 0.021);
    Oscillation own = found.parts().get(0);
    assertEquals(Verdict.CYCLE, found.verdict());
    assertTrue(3 - own.cycle().highestRate() > 0.005);
    assertEquals(3, own.cycle().highestRate(), own.errors().highestRate());
  }

  @Test
  void aDoubledPeriodIsFoundOnlyIfItLasts() {
    for (double decay : new double[] {0, 0.2}) {
      MeanFieldCycle found =
          measure(
              t -> 2 + Math.sin(TURN * t) + 0.1 * Math.exp(-decay * t) * Math.sin(TURN * t / 2),
              0.021);
      assertEquals(decay == 0 ? 2 : 1, found.parts().get(0).cycle().period(), 1e-3);
    }
  }

  /** Three values of faint noise may look like a drift that never ends, in one pattern alone. */
  @Test
  void noiseFromCycleToCycleDoesNotMultiplyThePeriod() {
    for (int seed = 0; seed < 20; seed++) {
      double[] noise = new SplittableRandom(seed).doubles(32, -2e-4, 2e-4).toArray();
      MeanFieldCycle found = measure(t -> 2 + (1 + noise[(int) t]) * Math.sin(TURN * t), 0.01);
      assertEquals(1, found.parts().get(0).cycle().period(), 1e-3);
    }
  }

  @Test
  void twoUnrelatedRhythmsAreNoCycle() {
    assertEquals(
        Verdict.UNSETTLED,
        measure(t -> 2 + Math.sin(TURN * t) + 0.3 * Math.sin(TURN * t / 1.618), 0.021).verdict());
  }

  @Test
  void pointsThatAliasTheCycleGiveNone() {
    assertEquals(Verdict.UNRESOLVED, measure(t -> 2 + Math.sin(TURN * t / 0.11), 0.1).verdict());
  }
}
