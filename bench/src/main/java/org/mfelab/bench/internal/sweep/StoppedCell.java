package org.mfelab.bench.internal.sweep;

import java.util.List;
import java.util.Optional;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.core.Progress;
import org.mfelab.core.Stop;

/**
 * A cell whose rate ran away. Its part up to the stop is stored as a cell of its own, with that end
 * time.
 *
 * @param shortened a sweep of that one cell
 */
public record StoppedCell(Stop stop, Sweep shortened) {
  /** Follows the stops from a cell to the earliest: another run may stop the shortened cell too. */
  static Optional<StoppedCell> of(Comparison cell, RunStore store) {
    Optional<StoppedCell> found = Optional.empty();
    Comparison part = cell;
    for (Optional<Stop> stop = stopOf(part, store); stop.isPresent(); stop = stopOf(part, store)) {
      part = cell.of(stop.get().shorten(cell.problem(), cell.timeStep()));
      found = Optional.of(new StoppedCell(stop.get(), new Sweep(List.of(part), store)));
    }
    return found;
  }

  private static Optional<Stop> stopOf(Comparison cell, RunStore store) {
    return store
        .stop(CellKey.of(cell))
        .filter(stop -> stop.time() < cell.problem().endTime())
        .filter(stop -> !new Sweep(List.of(cell), store).isDone(cell));
  }

  /** Computes what the store lacks of a cell up to its stop, if it has one. */
  static void complete(Comparison cell, RunStore store, int threads, Progress progress) {
    double tried = Double.POSITIVE_INFINITY;
    Optional<StoppedCell> stopped = of(cell, store);
    while (stopped.isPresent() && stopped.get().stop.time() < tried) {
      tried = stopped.get().stop.time();
      Sweep sweep = stopped.get().shortened;
      double weight = tried / cell.problem().endTime();
      List<Batch> pending = sweep.pending();
      SweepCosts costs = SweepCosts.toRun(sweep, pending);
      new SweepWorkers(sweep, store, pending, costs, progress.extra(weight)).runBatches(threads);
      stopped = of(cell, store);
    }
  }

  /** Whether all its runs up to the stop are stored. */
  public boolean isDone() {
    return shortened.isDone(cell());
  }

  /** The cell up to its stop. */
  public Comparison cell() {
    return shortened.cells().get(0);
  }
}
