package org.mfelab.bench.internal.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.bench.jmh.CascadeBenchmark;
import org.mfelab.bench.jmh.LatencyBenchmark;
import org.mfelab.bench.jmh.LatencyProfiler;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the harnesses, and asserts nothing about how long they take. */
class HarnessTest {
  @BeforeAll
  static void allowOtherBenchmarksOnThisMachine() {
    System.setProperty("jmh.ignoreLock", "true");
  }

  /** Each method on each engine and shape, at its first other parameters. */
  static Collection<BenchmarkId> oneOfEach() {
    return Suite.FULL.benchmarks().stream()
        .collect(
            Collectors.toMap(
                id -> id.method() + id.get("engine") + id.get("shape"),
                id -> id,
                (first, later) -> first,
                TreeMap::new))
        .values();
  }

  @ParameterizedTest
  @MethodSource("oneOfEach")
  void runsOnce(BenchmarkId id) throws RunnerException {
    RunResult result =
        new Runner(
                SuiteRunner.options(id)
                    .forks(0)
                    .mode(Mode.SingleShotTime)
                    .warmupIterations(0)
                    .measurementIterations(1)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    assertEquals(1, result.getPrimaryResult().getSampleCount());
    assertEquals(
        id.isOf(LatencyBenchmark.class),
        result.getSecondaryResults().containsKey(LatencyProfiler.PREFIX + "99"));
  }

  @ParameterizedTest
  @CsvSource({"none, 0", "small, 11", "full, 16000", "chain, 16000"})
  void eachCascadeHasTheShapeThatItIsNamedFor(String shape, int size) {
    CascadeBenchmark benchmark = new CascadeBenchmark();
    benchmark.shape = shape;
    benchmark.prepare();
    assertEquals(size, benchmark.find(), shape.equals("small") ? 1 : 0);
    assertEquals(benchmark.find(), benchmark.find());
  }

  @Test
  void noSideOfATargetIsLeftOut() {
    assertEquals(List.of(), Suite.TARGETS.benchmarks().stream().filter(Suite::isTooDear).toList());
  }
}
