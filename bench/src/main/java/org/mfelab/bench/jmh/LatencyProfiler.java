package org.mfelab.bench.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Reports the percentiles of the step times that a harness recorded in an iteration. */
public final class LatencyProfiler implements InternalProfiler {
  public static final List<String> PERCENTILES = List.of("50", "99", "99.9", "100");
  public static final String PREFIX = "stepLatency.p";

  static final Histogram NANOSECONDS = new Histogram(TimeUnit.HOURS.toNanos(1), 3);

  @Override
  public void beforeIteration(BenchmarkParams cell, IterationParams iteration) {
    NANOSECONDS.reset();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams cell, IterationParams iteration, IterationResult result) {
    return PERCENTILES.stream()
        .filter(percentile -> NANOSECONDS.getTotalCount() > 0)
        .map(
            percentile ->
                new ScalarResult(
                    PREFIX + percentile,
                    (double) NANOSECONDS.getValueAtPercentile(Double.parseDouble(percentile))
                        / 1000,
                    "us",
                    AggregationPolicy.AVG))
        .toList();
  }

  @Override
  public String getDescription() {
    return "Step latency percentiles";
  }
}
