package org.mfelab.bench.internal.gate;

import org.mfelab.bench.internal.suite.Conditions;
import org.openjdk.jmh.annotations.Mode;

/** The bytes an operation that may be JMH's own, so that a difference within them is none. */
enum AllocationFloor {
  /** JMH's profiler also sees the thread that runs the iterations. */
  GC_PROFILER(16_384),
  TURNS(4096);

  /** Half of the smallest object. */
  private static final double BYTES_A_CALL = 8;

  /** In this mode JMH fills a new histogram in each iteration. */
  private static final double BYTES_A_SAMPLED_ITERATION = 131_072;

  private final int bytesAnIteration;

  AllocationFloor(int bytesAnIteration) {
    this.bytesAnIteration = bytesAnIteration;
  }

  /** For an iteration with the given number of operations. */
  double of(Conditions conditions, int operationsPerCall, double operations) {
    double overhead = conditions.is(Mode.SampleTime) ? BYTES_A_SAMPLED_ITERATION : bytesAnIteration;
    return Math.max(
        BYTES_A_CALL / operationsPerCall,
        overhead * conditions.threads() / Math.max(1, operations));
  }

  /** New over old, which the floor keeps finite where nothing was allocated before. */
  static double ratio(double then, double now, double floor) {
    return Math.abs(now - then) <= floor ? 1 : (now + floor) / (then + floor);
  }
}
