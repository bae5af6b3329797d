package org.mfelab.bench.internal.suite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.jmh.ErrorProfiler;
import org.mfelab.bench.jmh.ParticleRunBenchmark;
import org.mfelab.core.Series;

class GateTest {
  private static final BenchmarkId RUN =
      BenchmarkId.of(ParticleRunBenchmark.class, "run", "engine", "lazy");

  private static Timing timing(BenchmarkId id, double seconds, double spread, double error) {
    return new Timing(
        id,
        Series.of(seconds * (1 - spread), seconds, seconds * (1 + spread)),
        Double.isNaN(error)
            ? Map.of()
            : Map.of(
                ErrorProfiler.L1_ERROR,
                error,
                ErrorProfiler.STANDARD_ERROR,
                error / 20,
                ErrorProfiler.RUNS,
                64.0));
  }

  private static BenchmarkRun run(String jdk, double calibration, Timing... timings) {
    return new BenchmarkRun(
        Stream.concat(
                Stream.of(timing(Suite.CALIBRATION, calibration, 0.005, Double.NaN)),
                Stream.of(timings))
            .toList(),
        jdk,
        Optional.empty());
  }

  private static Gate.Finding finding(Gate gate, Gate.Aspect aspect) {
    return gate.rows().stream()
        .filter(row -> row.aspect() == aspect)
        .findAny()
        .orElseThrow()
        .finding();
  }

  @ParameterizedTest
  @CsvSource({
    "17, 1, 1.02, 0.01, 0.01, UNCHANGED, UNCHANGED, false",
    "17, 1, 1.3, 0.01, 0.01, WORSE, UNCHANGED, false",
    "17, 1, 1.3, 0.3, 0.01, TOO_NOISY, UNCHANGED, false",
    "17, 1, 0.5, 0.01, 0.015, BETTER, WORSE, false",
    "17, 1, 1, 0.01, 0.0105, UNCHANGED, TOO_NOISY, false",
    "17, 2, 2, 0.01, 0.01, UNCHANGED, UNCHANGED, true",
    "25, 0.95, 1.2, 0.01, 0.01, WORSE, UNCHANGED, true"
  })
  void judgesCostAndErrorByTheirIntervals(
      String jdk,
      double calibration,
      double seconds,
      double spread,
      double error,
      Gate.Finding cost,
      Gate.Finding accuracy,
      boolean flagged) {
    Gate gate =
        Gate.compare(
            run("17", 1, timing(RUN, 1, 0.01, 0.01)),
            run(jdk, calibration, timing(RUN, seconds, spread, error)),
            0.1);
    assertEquals(cost, finding(gate, Gate.Aspect.COST));
    assertEquals(accuracy, finding(gate, Gate.Aspect.ERROR));
    assertEquals(flagged, gate.calibration().isPresent());
  }

  @Test
  void namesWhatIsMissingAddedOrRunOnlyOnce() {
    Timing single = new Timing(RUN, Series.of(5), Map.of());
    Gate gate =
        Gate.compare(
            run(
                "17",
                1,
                timing(RUN, 1, 0, Double.NaN),
                timing(RUN.with("b", "1"), 1, 0, Double.NaN)),
            run("17", 1, single, timing(RUN.with("b", "2"), 1, 0, Double.NaN)),
            0.1);
    assertEquals(
        List.of(Gate.Finding.TOO_NOISY, Gate.Finding.MISSING, Gate.Finding.ADDED),
        gate.rows().stream().map(Gate.Row::finding).toList());
  }

  /** SciPy's ttest_ind with equal_var=False gives this interval for the logarithms. */
  @Test
  void theIntervalIsWelchs() {
    Ratio ratio = Ratio.of(Series.of(1.2, 1.3, 1.5, 1.25), Series.of(1, 1.02, 0.99));
    assertEquals(1.1200046, ratio.low(), 1e-6);
    assertEquals(1.5171187, ratio.high(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ms/op | 'rawData': [[1, 3], [4, 4]]",
        "ops/s | 'rawData': [[500, 500], [250]]",
        "us/op | 'rawDataHistogram': [[[[1000, 3], [5000, 1]]], [[[4000, 7]]]]"
      })
  void readsEachOfJmhsModesAsSecondsPerFork(String unit, String data, @TempDir Path folder)
      throws IOException {
    String json =
        "[{'benchmark': 'a.B.c', 'primaryMetric': {'scoreUnit': '" + unit + "', " + data + "}}]";
    Path file = Files.writeString(folder.resolve("plain.json"), json.replace('\'', '"'));
    assertArrayEquals(
        new double[] {0.002, 0.004},
        BenchmarkRun.read(file).timings().get(0).seconds().toArray(),
        1e-15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{}",
        "[1]",
        "[{\"benchmark\": 3}]",
        "[{",
        "[{\"primaryMetric\": {\"scoreUnit\": \"kg\", \"rawData\": [[1]]}}]"
      })
  void refusesWhatIsNotJmhsJson(String json, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.json"), json);
    assertTrue(
        assertThrows(BadInputException.class, () -> BenchmarkRun.read(file))
            .getMessage()
            .contains("bad.json"));
  }
}
