package org.mfelab.bench.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Hands the work of some batches to threads, one mean field after the other. */
final class TaskQueue {
  private final List<Batch> batches;
  private final MeanFields meanFields;
  private final boolean solvesAhead;
  private final Predicate<Batch> hasFailed;
  private MeanFields.Share nextShare;
  private int nextBatch;
  private int nextOffset;

  /** The first batch of the latest mean field that a thread was sent ahead to. */
  private int ahead;

  sealed interface Task {}

  /** One run of a batch, or its PDE alone if the batch is empty. */
  record Run(Batch batch, int offset, MeanFields.Share meanFields) implements Task {}

  /** The next mean field, solved beside the runs of this one so that nobody has to wait for it. */
  record SolveAhead(MeanFields.Share meanFields) implements Task {}

  TaskQueue(
      Sweep sweep,
      List<Batch> batches,
      MeanFields meanFields,
      int workers,
      Predicate<Batch> hasFailed) {
    this.batches = MeanFields.grouped(sweep, batches);
    this.hasFailed = hasFailed;
    this.meanFields = meanFields;
    solvesAhead = workers > 1;
  }

  synchronized void stop() {
    nextBatch = batches.size();
  }

  synchronized Optional<Task> next() {
    boolean hasBegunAMeanField = nextOffset > 0 && ahead <= nextBatch && nextBatch < batches.size();
    // Without runs to do meanwhile, the next thread would only wait for that solution.
    if (solvesAhead && hasBegunAMeanField && batches.get(nextBatch).runs() > 0) {
      ahead = nextBatch;
      while (ahead < batches.size()
          && meanFields.haveSameShare(batches.get(nextBatch), batches.get(ahead))) {
        ahead++;
      }
      if (ahead < batches.size() && !hasFailed.test(batches.get(ahead))) {
        return Optional.of(new SolveAhead(meanFields.peek(batches.get(ahead))));
      }
    }
    return nextRun();
  }

  private Optional<Task> nextRun() {
    for (; nextBatch < batches.size(); nextBatch++) {
      Batch batch = batches.get(nextBatch);
      if (nextOffset == 0) {
        nextShare = meanFields.take(batch);
      }
      if (nextOffset < Math.max(1, batch.runs()) && !hasFailed.test(batch)) {
        return Optional.of(new Run(batch, nextOffset++, nextShare));
      }
      nextOffset = 0;
    }
    return Optional.empty();
  }
}
