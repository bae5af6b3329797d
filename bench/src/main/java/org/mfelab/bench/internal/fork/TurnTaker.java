package org.mfelab.bench.internal.fork;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/** Holds each timed iteration back until it is this fork's turn, and reports its time and bytes. */
public final class TurnTaker implements InternalProfiler {
  /** JMH's name for the bytes allocated by an operation. */
  public static final String BYTES_PER_OPERATION = "gc.alloc.rate.norm";

  private final com.sun.management.ThreadMXBean threads =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
  private long bytesBefore;

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (iteration.getType() == IterationType.MEASUREMENT) {
      Link.send(Message.of(Message.Kind.READY));
      Link.receive();
    } else {
      Link.send(Message.of(Message.Kind.WARMING));
    }
    bytesBefore = bytesOfOtherThreads();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    long bytes = Math.max(0, bytesOfOtherThreads() - bytesBefore);
    if (iteration.getType() != IterationType.MEASUREMENT
        || result.getRawPrimaryResults().isEmpty()) {
      return List.of();
    }
    double unit = (double) benchmark.getTimeUnit().toNanos(1) * 1e-9;
    double score = result.getPrimaryResult().getScore();
    double operations = (double) Math.max(1, result.getMetadata().getAllOps());
    double bytesEach = (double) bytes / operations;
    Link.send(
        Message.of(
            Message.Kind.TURN,
            benchmark.getMode() == Mode.Throughput ? unit / score : unit * score,
            bytesEach,
            operations));
    return List.of(new ScalarResult(BYTES_PER_OPERATION, bytesEach, "B/op", AggregationPolicy.AVG));
  }

  /** Not JMH's gc profiler, which before 1.36 sleeps half a second after each iteration. */
  private long bytesOfOtherThreads() {
    long all;
    try {
      // Since JDK 17.0.9. It remembers the threads that have ended.
      all =
          (long)
              com.sun.management.ThreadMXBean.class
                  .getMethod("getTotalThreadAllocatedBytes")
                  .invoke(threads);
    } catch (ReflectiveOperationException olderJdk) {
      all = LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
    }
    return all - threads.getCurrentThreadAllocatedBytes();
  }

  @Override
  public String getDescription() {
    return "Takes turns with another fork";
  }
}
