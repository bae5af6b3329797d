package org.mfelab.bench.internal.suite;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.AtomicFile;
import org.mfelab.bench.internal.io.FileErrors;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.turns.ForkFailure;
import org.mfelab.bench.jmh.BenchmarkMain;
import org.mfelab.bench.jmh.StepBenchmark;
import org.mfelab.bench.jmh.ThreadBenchmark;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.Text;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs benchmarks in rounds of one fork each. A benchmark's forks are thus spread over the whole
 * run, and their spread includes the machine's slow drift, which forks in a row would hide.
 *
 * @param inTurns whether the two sides of a speed target run as a pair of forks that take turns
 */
public record SuiteRunner(List<BenchmarkId> benchmarks, int forks, boolean inTurns) {
  private static final double SECONDS_OF_A_SHORT_FORK = 3;

  /** Past these, one operation is a whole iteration, and then a whole warm-up too. */
  private static final double LONG_OPERATION = 0.4;

  private static final double VERY_LONG_OPERATION = 8;

  public double estimateSeconds() {
    return forks
        * Stream.concat(alone().stream(), paired().stream().flatMap(SpeedTarget::sides))
            .mapToDouble(SuiteRunner::forkSeconds)
            .sum();
  }

  private List<SpeedTarget> paired() {
    return SpeedTarget.ALL.stream()
        .filter(target -> inTurns && target.sides().allMatch(benchmarks::contains))
        .toList();
  }

  private List<BenchmarkId> alone() {
    List<BenchmarkId> inPairs = paired().stream().flatMap(SpeedTarget::sides).toList();
    return benchmarks.stream().filter(id -> !inPairs.contains(id)).toList();
  }

  private static double forkSeconds(BenchmarkId id) {
    double operation = Suite.operationSeconds(id);
    if (id.isOf(ThreadBenchmark.class)) {
      return 3 * SECONDS_OF_A_SHORT_FORK;
    }
    return SECONDS_OF_A_SHORT_FORK + operation * (operation > VERY_LONG_OPERATION ? 1.3 : 3);
  }

  /**
   * Leaves JMH's JSON and its log in a folder. The JSON is rewritten after every fork.
   *
   * @return for each target that was measured in turns, the ratio of each pair
   */
  public Map<SpeedTarget, Series> run(Path folder, Progress progress) {
    Map<BenchmarkId, List<BenchmarkResult>> results = new LinkedHashMap<>();
    BiConsumer<BenchmarkId, BenchmarkResult> keep =
        (id, fork) -> {
          results.computeIfAbsent(id, key -> new ArrayList<>()).add(fork);
          AtomicFile.write(folder.resolve(BenchmarkRun.FILE), json(results.values()));
          progress.advance(forkSeconds(id) / estimateSeconds());
        };
    Path log = folder.resolve("jmh.log");
    try (PrintStream out =
        new PrintStream(Files.newOutputStream(log), true, StandardCharsets.UTF_8)) {
      TargetPairs pairs = new TargetPairs();
      for (int round = 0; round < forks; round++) {
        for (BenchmarkId id : alone()) {
          new Runner(
                  options(id).build(),
                  OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL))
              .runSingle()
              .getBenchmarkResults()
              .forEach(fork -> keep.accept(id, fork));
        }
        paired().forEach(target -> pairs.measure(target, keep));
      }
      return pairs.ratios();
    } catch (ForkFailure e) {
      throw new SolverException("a fork failed: " + e.getMessage());
    } catch (RunnerException e) {
      throw new SolverException(Text.fill("JMH failed (%s); see %s", e.getMessage(), log));
    } catch (IOException e) {
      throw FileErrors.cannot("write", log, e);
    }
  }

  /** One fork of one benchmark. */
  static ChainedOptionsBuilder options(BenchmarkId id) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(id.method()) + "$")
            .forks(1)
            .shouldFailOnError(true);
    id.parameters().forEach(options::param);
    BenchmarkMain.PROFILERS.forEach(options::addProfiler);
    if (id.isOf(StepBenchmark.class)) {
      options.addProfiler("gc");
    }
    double operation = Suite.operationSeconds(id);
    if (operation > LONG_OPERATION && id.wholeRun().isPresent()) {
      options
          .warmupIterations(operation > VERY_LONG_OPERATION ? 0 : 1)
          .warmupTime(TimeValue.milliseconds(900))
          .measurementIterations(1)
          .measurementTime(TimeValue.milliseconds(750));
    }
    return options;
  }

  private static String json(Collection<List<BenchmarkResult>> forksByBenchmark) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(
            ResultFormatType.JSON, new PrintStream(bytes, true, StandardCharsets.UTF_8))
        .writeOut(
            forksByBenchmark.stream()
                .map(all -> new RunResult(all.get(0).getParams(), all))
                .toList());
    JsonNode results = Json.MAPPER.readTree(bytes.toByteArray());
    results.forEach(
        result ->
            ((ObjectNode) result)
                .put("forks", result.path("primaryMetric").path("rawData").size()));
    return Json.pretty(results);
  }
}
