package org.mfelab.bench.internal.suite;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mfelab.bench.internal.fork.WholeRun;
import org.mfelab.bench.jmh.BridgeRunBenchmark;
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
import org.openjdk.jmh.annotations.OperationsPerInvocation;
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
  private static final Map<String, Double> THREAD_SECONDS =
      Map.of("denseRun", 1.2, "ensemble", 0.4, "denseSteps", 0.02);

  /** What {@code bench against} compares by default. Their calls are short, to take many turns. */
  public static final List<BenchmarkId> GATE =
      List.of(
          SpeedTarget.usual("reference", 1000, "1/N"),
          BenchmarkId.of(StepBenchmark.class, "step", "engine", "dense"),
          SpeedTarget.usual("dense", 4000, "1/N"),
          SpeedTarget.run("lazy", 4000, "1/1.6e7", "10", GRID_END),
          bridged("dense", 4000),
          bridged("lazy", 4000),
          BenchmarkId.of(CascadeBenchmark.class, "find", "shape", "chain"),
          solved("paper:0.02"),
          solved("implicit:0.02"),
          solved("adaptive:1e-3"),
          SpeedTarget.threads("denseSteps", 2),
          SpeedTarget.threads("ensemble", 2));

  private static final List<Class<? extends Harness>> HARNESSES =
      List.of(
          LimitBenchmark.class,
          StepBenchmark.class,
          CascadeBenchmark.class,
          PdeKernelBenchmark.class,
          LatencyBenchmark.class,
          ThreadBenchmark.class,
          PdeRunBenchmark.class,
          BridgeRunBenchmark.class,
          ParticleRunBenchmark.class);

  private static BenchmarkId bridged(String engine, int neurons) {
    return new BenchmarkId(
        BridgeRunBenchmark.class.getName() + ".run",
        SpeedTarget.usual(engine, neurons, "1/N").parameters(),
        Conditions.USUAL);
  }

  private static BenchmarkId solved(String method) {
    return BenchmarkId.of(
        PdeRunBenchmark.class, "solve", "method", method, "b", "2", "tEnd", GRID_END);
  }

  /** Those that are too dear included. */
  public List<BenchmarkId> benchmarks() {
    Stream<BenchmarkId> grid = HARNESSES.stream().flatMap(Suite::gridOf);
    Stream<BenchmarkId> targets = SpeedTarget.ALL.stream().flatMap(SpeedTarget::sides);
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
    if (id.isOf(ThreadBenchmark.class)) {
      return THREAD_SECONDS.getOrDefault(id.method().replaceFirst(".*\\.", ""), 0.0);
    }
    return id.wholeRun().map(WholeRun::estimateSeconds).orElse(0.0);
  }

  /** False for another project's benchmark, which may start threads of its own. */
  public static boolean usesOneThread(BenchmarkId id) {
    return id.isOurs() && id.get("threads").isEmpty();
  }

  /** JMH's JSON does not say how many operations a call counts as, so this knows only ours. */
  public static int operationsPerCall(BenchmarkId id) {
    return HARNESSES.stream()
        .filter(id::isOf)
        .flatMap(harness -> Stream.of(harness.getMethods()))
        .filter(method -> id.method().endsWith("." + method.getName()))
        .flatMap(method -> Stream.ofNullable(method.getAnnotation(OperationsPerInvocation.class)))
        .mapToInt(OperationsPerInvocation::value)
        .findAny()
        .orElse(1);
  }

  public static boolean isTooDear(BenchmarkId id) {
    return id.wholeRun().filter(WholeRun::isRandom).isPresent()
        && operationSeconds(id) > ParticleRunBenchmark.MOST_SECONDS;
  }
}
