package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;

class EventsTest {
  private static ParticleSettings settings(int neurons, Engine engine, double eventSize) {
    return new ParticleSettings(neurons, 1.0 / neurons, 1, engine, Crossing.STEP, eventSize);
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theEventSizeMovesNeitherARunNorAWellMarkedEvent(Engine engine) {
    List<EnsembleSummary> found =
        DoubleStream.of(0.1, 0.01, 0.3)
            .mapToObj(
                size ->
                    new ParticleSimulator(Problem.standard(2, 0.62), settings(4000, engine, size))
                        .ensemble(12))
            .toList();
    Function<EnsembleSummary, Series> times =
        ensemble -> Series.from(ensemble.events(), EnsembleSummary.EventStatistics::meanTime);
    for (EnsembleSummary other : found) {
      assertEquals(3, other.events().size());
      assertEquals(found.get(0).spikes(), other.spikes());
      assertEquals(times.apply(found.get(0)), times.apply(other));
      assertEquals(found.get(0).period(), other.period());
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "-1, 0", "0.3, 0", "10, 1"})
  void kicksMakeEventsAndCoarseStepsDoNot(double coupling, int events) {
    ParticleRun run =
        new ParticleSimulator(Problem.standard(coupling, 0.1), ParticleSettings.of(16_000, 0.1))
            .run(0);
    assertTrue(run.summary().largestCascade() > 1600);
    assertEquals(events, run.summary().eventCount());
  }

  /** Most of the lazy engine's neurons sleep through so small an event. */
  @Test
  void aSnapshotBringsSleepersUpToDate() {
    int neurons = 40_000;
    ParticleSettings settings =
        new ParticleSettings(neurons, 1e-7, 1, Engine.LAZY, Crossing.STEP, 1e-3);
    Problem problem = new Problem(NetworkModel.standard(2), new InitialDensity.Point(0.5), 0.035);
    VoltageHistogram before = new ParticleSimulator(problem, settings).run(1).snapshots().get(1);
    assertEquals(TrajectoryPoint.Kind.BEFORE_EVENT, before.kind());
    // Far below the threshold the law is still a free Gaussian, of this spread.
    double spread = Math.sqrt(-Math.expm1(-2 * before.time()));
    Series densities = before.densities();
    double peak = densities.stream().max().orElseThrow();
    double inPeakBin = neurons * peak / densities.stream().sum();
    // Bins of a quarter of the spread flatten the peak by under 1%.
    assertEquals(1, peak * spread * Math.sqrt(2 * Math.PI), 0.01 + 4 / Math.sqrt(inPeakBin));
  }
}
