package org.mfelab.bench.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Moments;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.RunSummary;

class ComparisonTest {
  private static ComparisonSummary compare(
      Problem problem, PdeScheme scheme, ParticleSettings settings, int runs) {
    return new Comparison(problem, scheme, settings, runs)
        .against(scheme.solve(problem).trajectory(), 2, Progress.NONE, run -> {});
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1", "1, 1", "2, 1.86", "10, 0.66"})
  void samplingTenTimesFinerMovesTheErrorByUnderTwoPercent(double coupling, double endTime) {
    Problem usual = Problem.standard(coupling, endTime);
    Problem fine = new Problem(usual.model(), usual.start(), endTime, usual.sampleInterval() / 10);
    ParticleSettings settings = ParticleSettings.of(16_000, 1.0 / 16_000);
    for (PdeScheme scheme : List.of(FixedMeshScheme.paper(0.01), AdaptiveScheme.of(1e-3))) {
      assertEquals(
          1,
          compare(fine, scheme, settings, 1).l1Error().mean()
              / compare(usual, scheme, settings, 1).l1Error().mean(),
          0.02);
    }
  }

  @Test
  void aRunThatMissesAnEventIsCountedAndLeftOutOfItsMeans() {
    FiringEvent first = new FiringEvent(1, 0.9, true);
    ComparisonSummary.Builder builder =
        new ComparisonSummary.Builder(
            List.of(new FiringEvent(0.5, 0.01, true), first, new FiringEvent(2, 1, true)),
            ParticleSettings.of(100, 0.01));
    for (List<Double> times : List.of(List.of(1.1, 2.5), List.of(1.3), List.<Double>of())) {
      List<FiringEvent> events =
          times.stream().map(time -> new FiringEvent(time, 1, true)).toList();
      builder.add(
          new RunRecord(
              new RunSummary(0, 0, 0, events, events.size(), OptionalDouble.empty(), 0),
              Series.of(1),
              1));
    }
    List<ComparisonSummary.EventComparison> events = builder.build().events();
    assertEquals(
        List.of(1, 2), events.stream().map(ComparisonSummary.EventComparison::missed).toList());
    assertEquals(1.2, events.get(0).meanTime(), 1e-12);
    assertEquals(0.02, events.get(0).varianceTime(), 1e-12);
    assertEquals(0.05, events.get(0).mse(), 1e-12);
    assertEquals(0.25, events.get(1).mse(), 1e-12);
  }

  static Stream<Problem> awayFromThePaper() {
    InitialDensity usual = InitialDensity.STANDARD;
    return Stream.of(
        new Problem(new NetworkModel(1, -50, 0, 1), usual, 0.3),
        new Problem(new NetworkModel(1000, 5, -10, 10), usual, 0.1),
        new Problem(new NetworkModel(0.05, 0.1, -3, -2), new InitialDensity.Point(-2.5), 0.7),
        new Problem(NetworkModel.standard(3), new InitialDensity.Uniform(0.5, 1), 0.1));
  }

  @ParameterizedTest
  @MethodSource("awayFromThePaper")
  void largeEnsemblesEndWhereTheAdaptiveSchemeDoes(Problem problem) {
    ParticleSettings settings =
        ParticleSettings.of(10_000, problem.endTime() / 20_000).withCrossing(Crossing.BRIDGE);
    Moments ends = new Moments();
    new ParticleSimulator(problem, settings)
        .ensemble(30, 2, Progress.NONE, run -> ends.add(run.summary().finalMeanVoltage()));
    assertEquals(
        AdaptiveScheme.of(1e-4).solve(problem).trajectory().last().meanVoltage(),
        ends.mean(),
        4.5 * ends.standardError() + 1e-4);
  }

  @Test
  void theBridgeTestRemovesMostOfTheDriftOfTheNinthEvent() {
    Function<Crossing, ComparisonSummary.EventComparison> ninth =
        crossing ->
            compare(
                    Problem.standard(10, 0.66),
                    AdaptiveScheme.of(1e-4),
                    ParticleSettings.of(16_000, 1.0 / 16_000)
                        .withCrossing(crossing)
                        .withSeed(crossing.ordinal()),
                    100)
                .events()
                .get(8);
    ComparisonSummary.EventComparison step = ninth.apply(Crossing.STEP);
    ComparisonSummary.EventComparison bridge = ninth.apply(Crossing.BRIDGE);
    double error = Math.sqrt((bridge.varianceTime() + 0.09 * step.varianceTime()) / 100);
    assertTrue(
        Math.abs(bridge.meanTime() - bridge.pdeTime())
            < 0.3 * (step.meanTime() - step.pdeTime()) + 3 * error);
  }
}
