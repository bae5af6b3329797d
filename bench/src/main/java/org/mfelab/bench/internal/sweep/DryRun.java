package org.mfelab.bench.internal.sweep;

import java.util.List;
import org.mfelab.bench.internal.compare.Comparison;

/**
 * What a sweep would take. These are the keys of {@code --dry-run}.
 *
 * @param seconds for the pending work, on one core
 * @param bytes of the largest run
 */
public record DryRun(
    int cells, int computed, long reused, long pending, double seconds, long bytes) {
  public static DryRun of(Sweep sweep, SweepCosts costs) {
    List<Batch> pending = sweep.pending();
    return new DryRun(
        sweep.cells().size(),
        0,
        sweep.runs() - sweep.count(pending),
        sweep.count(pending),
        costs.seconds(pending),
        sweep.cells().stream().mapToLong(Comparison::runBytes).max().orElse(0));
  }
}
