package org.mfelab.bench.internal.suite;

import java.util.Map;
import org.mfelab.bench.jmh.ErrorProfiler;
import org.mfelab.core.Series;

/**
 * The result of one benchmark.
 *
 * @param seconds the mean time of an operation in each fork
 * @param metrics JMH's secondary metrics by name
 */
public record Timing(BenchmarkId id, Series seconds, Map<String, Double> metrics) {
  /** The geometric mean over the forks. */
  public double meanSeconds() {
    return Math.exp(seconds.stream().map(Math::log).average().orElseThrow());
  }

  /** A secondary metric, or NaN. */
  public double metric(String name) {
    return metrics.getOrDefault(name, Double.NaN);
  }

  public double l1Error() {
    return metric(ErrorProfiler.L1_ERROR);
  }
}
