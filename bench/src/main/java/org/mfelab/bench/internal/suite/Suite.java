package org.mfelab.bench.internal.suite;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.mfelab.bench.jmh.CalibrationBenchmark;
import org.mfelab.bench.jmh.CascadeBenchmark;
import org.mfelab.bench.jmh.Harness;
import org.mfelab.bench.jmh.LatencyBenchmark;
import org.mfelab.bench.jmh.LimitBenchmark;
import org.mfelab.bench.jmh.ParticleRunBenchmark;
import org.mfelab.bench.jmh.PdeKernelBenchmark;
import org.mfelab.bench.jmh.PdeRunBenchmark;
import org.mfelab.bench.jmh.StepBenchmark;
import org.mfelab.bench.jmh.ThreadBenchmark;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The three selections of benchmarks. Each starts with the calibration. */
public enum Suite {
  /** Enough for a regression gate. */
  QUICK,
  /** The pairs behind the headline ratios. */
  TARGETS,
  /** The whole grid of every harness, and the targets. */
  FULL;

  public static final BenchmarkId CALIBRATION = BenchmarkId.of(CalibrationBenchmark.class, "mix");

  static final String GRID_END = "0.3";

  private static final List<Class<? extends Harness>> HARNESSES =
      List.of(
          LimitBenchmark.class,
          StepBenchmark.class,
          CascadeBenchmark.class,
          PdeKernelBenchmark.class,
          LatencyBenchmark.class,
          ThreadBenchmark.class,
          PdeRunBenchmark.class,
          ParticleRunBenchmark.class);

  /** Those that are too dear included. */
  public List<BenchmarkId> benchmarks() {
    Stream<BenchmarkId> grid = HARNESSES.stream().flatMap(Suite::gridOf);
    Stream<BenchmarkId> targets =
        SpeedTarget.ALL.stream().flatMap(t -> Stream.of(t.dearer(), t.cheaper()));
    Stream<BenchmarkId> chosen =
        switch (this) {
          case QUICK -> grid.filter(Suite::isQuick);
          case TARGETS -> targets;
          case FULL -> Stream.concat(grid, targets);
        };
    return Stream.concat(Stream.of(CALIBRATION), chosen).distinct().toList();
  }

  /** Every method of a harness, at every combination of the parameters that it declares. */
  private static Stream<BenchmarkId> gridOf(Class<? extends Harness> harness) {
    Stream<BenchmarkId> grid =
        Stream.of(harness.getMethods())
            .filter(method -> method.isAnnotationPresent(Benchmark.class))
            .map(Method::getName)
            .sorted()
            .map(name -> BenchmarkId.of(harness, name));
    for (Field field : harness.getFields()) {
      Param values = field.getAnnotation(Param.class);
      if (values != null) {
        grid =
            grid.flatMap(
                id -> Stream.of(values.value()).map(value -> id.with(field.getName(), value)));
      }
    }
    return grid;
  }

  private static boolean isQuick(BenchmarkId id) {
    return id.label()
        .matches(
            "Limit.*|Step.*|Cascade.*chain|PdeKernel.(paper|dilated).*|Latency.*dense|Thread.ensemble.*|PdeRun.*(paper:0.01|adaptive:1e-4)"
                + " .*|ParticleRun.* dt=1/N engine=lazy neurons=(1000|16000) .*|ParticleRun.* b=2"
                + " dt=1/N engine=(dense|reference) neurons=4000 .*|ParticleRun.* b=10 dt=1/1.6e7"
                + " engine=lazy neurons=16000 .*");
  }

  /** A rough time of one operation; 0 for those that are over in an instant. */
  public static double operationSeconds(BenchmarkId id) {
    if (id.isOf(ParticleRunBenchmark.class)) {
      return ParticleRunBenchmark.simulator(id::get).estimateSeconds();
    } else if (id.isOf(PdeRunBenchmark.class)) {
      return PdeRunBenchmark.scheme(id.get("method"))
          .estimateSeconds(ParticleRunBenchmark.problem(id::get));
    }
    return 0;
  }

  public static boolean isTooDear(BenchmarkId id) {
    return id.isOf(ParticleRunBenchmark.class)
        && operationSeconds(id) > ParticleRunBenchmark.MOST_SECONDS;
  }
}
