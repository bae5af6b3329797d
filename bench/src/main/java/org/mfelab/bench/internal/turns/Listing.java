package org.mfelab.bench.internal.turns;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.mfelab.bench.internal.fork.Message;
import org.openjdk.jmh.annotations.Mode;

/**
 * A benchmark as its jar declares it.
 *
 * @param mode JMH's short name for it
 * @param declaredVersion of its workload, or 0
 * @param jvmOptions what JMH would start a fork with
 */
public record Listing(
    String method,
    String mode,
    int threads,
    int batchSize,
    int declaredVersion,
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
        method, mode, threads, batchSize, declaredVersion, operationsPerCall, values, jvmOptions);
  }

  public Listing withOption(String option) {
    List<String> more = Stream.concat(jvmOptions.stream(), Stream.of(option)).toList();
    return new Listing(
        method, mode, threads, batchSize, declaredVersion, operationsPerCall, parameters, more);
  }

  public int workloadVersion() {
    return Math.max(1, declaredVersion);
  }

  boolean isSingleShot() {
    return mode.equals(Mode.SingleShotTime.shortLabel());
  }
}
