package org.mfelab.bench.internal.gate;

import org.mfelab.bench.internal.suite.BenchmarkId;

/**
 * One pair of forks, or of seeded runs.
 *
 * @param pair counted from 1
 * @param ratio as it was judged: turn by turn for cost, and after the floor for the others
 */
public record Observation(
    BenchmarkId id,
    Aspect aspect,
    String count,
    int pair,
    double base,
    double head,
    double ratio) {}
