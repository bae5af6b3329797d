package org.mfelab.bench.jmh;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.Estimate;
import org.mfelab.bench.internal.io.Machine;
import org.mfelab.core.FirstMomentError;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.Trajectory;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.particles.ParticleSimulator;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Gives each whole-run result its error against the converged PDE, as secondary metrics. It works
 * in JMH's host process once a fork has ended, so nothing is timed with it; and its results are
 * averaged, where auxiliary counters would be summed.
 */
public final class ErrorProfiler implements ExternalProfiler {
  public static final String L1_ERROR = "l1Error";
  public static final String STANDARD_ERROR = "l1ErrorStandardError";
  public static final String RUNS = "l1ErrorRuns";
  public static final String EVENT_TIME_ERROR = "lastEventTimeError";

  /** The yardstick. */
  public static final AdaptiveScheme CONVERGED = AdaptiveScheme.of(1e-6);

  private static final double SECONDS_FOR_RUNS = 2;
  private static final Map<Problem, Trajectory> YARDSTICKS = new ConcurrentHashMap<>();
  private static final Map<String, List<ScalarResult>> METRICS = new ConcurrentHashMap<>();

  /** The number of runs, from run 0 of seed 1, over which a cell's error is taken. */
  public static int runsFor(ParticleSimulator simulator) {
    double affordable = SECONDS_FOR_RUNS / simulator.estimateSeconds();
    return Integer.highestOneBit((int) Math.max(4, Math.min(64, affordable)));
  }

  @Override
  public List<ScalarResult> afterTrial(BenchmarkResult result, long pid, File out, File err) {
    BenchmarkParams cell = result.getParams();
    boolean particles = cell.getBenchmark().startsWith(ParticleRunBenchmark.class.getName());
    if (!particles && !cell.getBenchmark().startsWith(PdeRunBenchmark.class.getName())) {
      return List.of();
    }
    Problem problem = ParticleRunBenchmark.problem(cell::getParam);
    Trajectory yardstick =
        YARDSTICKS.computeIfAbsent(problem, key -> CONVERGED.solve(key).trajectory());
    return METRICS.computeIfAbsent(
        cell.getParamsKeys().stream()
            .map(key -> key + "=" + cell.getParam(key))
            .toList()
            .toString(),
        key -> particles ? ofParticles(cell, problem, yardstick) : ofPde(cell, problem, yardstick));
  }

  private static List<ScalarResult> ofParticles(
      BenchmarkParams cell, Problem problem, Trajectory yardstick) {
    ParticleSimulator simulator = ParticleRunBenchmark.simulator(cell::getParam);
    Estimate error =
        new Comparison(problem, CONVERGED, simulator.settings(), runsFor(simulator))
            .against(yardstick, Machine.cores(), Progress.NONE, run -> {})
            .l1Error();
    return List.of(
        metric(L1_ERROR, error.mean(), "V*t"),
        metric(STANDARD_ERROR, error.standardError(), "V*t"),
        metric(RUNS, error.runs(), "runs"));
  }

  private static List<ScalarResult> ofPde(
      BenchmarkParams cell, Problem problem, Trajectory yardstick) {
    Trajectory solved = PdeRunBenchmark.scheme(cell.getParam("method")).solve(problem).trajectory();
    List<ScalarResult> metrics = new ArrayList<>();
    metrics.add(metric(L1_ERROR, FirstMomentError.between(solved, yardstick), "V*t"));
    metrics.add(metric(STANDARD_ERROR, 0, "V*t"));
    int last = Math.min(solved.events().size(), yardstick.events().size()) - 1;
    if (last >= 0) {
      double lag = solved.events().get(last).time() - yardstick.events().get(last).time();
      metrics.add(metric(EVENT_TIME_ERROR, Math.abs(lag), "t"));
    }
    return metrics;
  }

  private static ScalarResult metric(String name, double value, String unit) {
    return new ScalarResult(name, value, unit, AggregationPolicy.AVG);
  }

  @Override
  public List<String> addJVMInvokeOptions(BenchmarkParams cell) {
    return List.of();
  }

  @Override
  public List<String> addJVMOptions(BenchmarkParams cell) {
    return List.of();
  }

  @Override
  public void beforeTrial(BenchmarkParams cell) {}

  @Override
  public boolean allowPrintOut() {
    return true;
  }

  @Override
  public boolean allowPrintErr() {
    return true;
  }

  @Override
  public String getDescription() {
    return "L1 error against the converged PDE";
  }
}
