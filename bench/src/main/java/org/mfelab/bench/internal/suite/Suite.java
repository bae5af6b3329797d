package org.mfelab.bench.internal.suite;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.fork.WholeRun;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.jmh.BridgeRunBenchmark;
import org.mfelab.bench.jmh.CalibrationBenchmark;
import org.mfelab.bench.jmh.CascadeBenchmark;
import org.mfelab.bench.jmh.CircuitRunBenchmark;
import org.mfelab.bench.jmh.Harness;
import org.mfelab.bench.jmh.LatencyBenchmark;
import org.mfelab.bench.jmh.LimitBenchmark;
import org.mfelab.bench.jmh.NoiseRunBenchmark;
import org.mfelab.bench.jmh.ParticleRunBenchmark;
import org.mfelab.bench.jmh.PdeKernelBenchmark;
import org.mfelab.bench.jmh.PdeLagBenchmark;
import org.mfelab.bench.jmh.PdePopulationsBenchmark;
import org.mfelab.bench.jmh.PdeRunBenchmark;
import org.mfelab.bench.jmh.PredictionBenchmark;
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
          SpeedTarget.circuit("dense", "delayed"),
          SpeedTarget.circuit("dense", "halves"),
          SpeedTarget.circuit("lazy", "delayed"),
          SpeedTarget.circuit("lazy", "halves"),
          BenchmarkId.of(CascadeBenchmark.class, "find", "shape", "chain"),
          solved("paper:0.02"),
          solved("implicit:0.02"),
          solved("adaptive:1e-3"),
          SpeedTarget.lagged("0.5", "0.05"),
          SpeedTarget.split(4),
          SpeedTarget.prediction("predict"),
          SpeedTarget.prediction("solve"),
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
          PdeLagBenchmark.class,
          PdePopulationsBenchmark.class,
          PredictionBenchmark.class,
          BridgeRunBenchmark.class,
          CircuitRunBenchmark.class,
          NoiseRunBenchmark.class,
          ParticleRunBenchmark.class);

  private static final List<GridPart> QUICK_PARTS =
      List.of(
          GridPart.of(LimitBenchmark.class),
          GridPart.of(StepBenchmark.class),
          GridPart.of(CascadeBenchmark.class).where("shape", "chain"),
          GridPart.of(PdeKernelBenchmark.class).methods("paperStep", "dilatedPhase"),
          GridPart.of(LatencyBenchmark.class).where("engine", "dense"),
          GridPart.of(ThreadBenchmark.class).methods("ensemble"),
          GridPart.of(PdeRunBenchmark.class).where("method", "paper:0.01", "adaptive:1e-4"),
          particleRuns("1/N", "lazy").where("neurons", "1000", "16000"),
          particleRuns("1/N", "dense", "reference").where("neurons", "4000").where("b", "2"),
          particleRuns("1/1.6e7", "lazy").where("neurons", "16000").where("b", "10"));

  /** What a command will run, and what it leaves out as too slow. */
  public record Choice(List<BenchmarkId> toRun, List<BenchmarkId> leftOut) {}

  private static GridPart particleRuns(String step, String... engines) {
    return GridPart.of(ParticleRunBenchmark.class).where("dt", step).where("engine", engines);
  }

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

  /** With those that are too slow to run. */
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

  /** A few benchmarks of every harness but the bridge's. */
  private static boolean isQuick(BenchmarkId id) {
    return QUICK_PARTS.stream().anyMatch(part -> part.holds(id));
  }

  /**
   * The benchmarks whose names match a user's pattern, with the calibration.
   *
   * @throws BadInputException if none matches
   */
  public Choice matching(String pattern) {
    Predicate<BenchmarkId> matches = BenchmarkId.matching(pattern);
    if (benchmarks().stream().noneMatch(matches)) {
      throw new BadInputException(
          "no benchmark matches '%s'; mfe bench `dry-run` lists them", pattern);
    }
    Map<Boolean, List<BenchmarkId>> tooSlow =
        benchmarks().stream()
            .filter(matches.or(CALIBRATION::equals))
            .collect(Collectors.partitioningBy(Suite::isTooSlow));
    return new Choice(tooSlow.get(false), tooSlow.get(true));
  }

  /** A rough time of one operation; 0 for those that are over in an instant. */
  public static double operationSeconds(BenchmarkId id) {
    if (id.isOf(ThreadBenchmark.class)) {
      return THREAD_SECONDS.getOrDefault(id.methodName(), 0.0);
    }
    return id.wholeRun().map(WholeRun::estimateSeconds).orElse(0.0);
  }

  /** False for another project's benchmark, which may start threads itself. */
  public static boolean usesOneThread(BenchmarkId id) {
    return id.isOurs() && id.get("threads").isEmpty();
  }

  /** JMH's JSON does not say how many operations a call counts as, so this knows only ours. */
  public static int operationsPerCall(BenchmarkId id) {
    return HARNESSES.stream()
        .filter(id::isOf)
        .flatMap(harness -> Stream.of(harness.getMethods()))
        .filter(method -> id.methodName().equals(method.getName()))
        .flatMap(method -> Stream.ofNullable(method.getAnnotation(OperationsPerInvocation.class)))
        .mapToInt(OperationsPerInvocation::value)
        .findAny()
        .orElse(1);
  }

  public static boolean isTooSlow(BenchmarkId id) {
    return id.wholeRun().filter(WholeRun::isRandom).isPresent()
        && operationSeconds(id) > ParticleRunBenchmark.MOST_SECONDS;
  }
}
