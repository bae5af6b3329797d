package org.mfelab.bench.internal.turns;

import java.util.List;
import java.util.SortedMap;
import org.mfelab.bench.internal.fork.Message;
import org.openjdk.jmh.annotations.Mode;

/**
 * A benchmark as its jar declares it.
 *
 * @param mode JMH's short name for it
 * @param jvmOptions what JMH would start a fork with
 */
public record Listing(
    String method,
    String mode,
    int threads,
    int batchSize,
    int workloadVersion,
    int operationsPerCall,
    SortedMap<String, String> parameters,
    List<String> jvmOptions) {

  static Listing of(Message benchmark, Message options) {
    return new Listing(
        benchmark.text(0),
        benchmark.text(1),
        benchmark.count(2),
        benchmark.count(3),
        benchmark.count(4),
        benchmark.count(5),
        benchmark.pairsFrom(6),
        options.fields());
  }

  public Listing with(SortedMap<String, String> values) {
    return new Listing(
        method, mode, threads, batchSize, workloadVersion, operationsPerCall, values, jvmOptions);
  }

  boolean isSingleShot() {
    return mode.equals(Mode.SingleShotTime.shortLabel());
  }
}
