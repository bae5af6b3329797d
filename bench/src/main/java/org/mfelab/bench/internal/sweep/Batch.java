package org.mfelab.bench.internal.sweep;

import java.util.List;

/**
 * Work on the cell with a given key: its PDE, and the runs from {@code from} up to {@code to},
 * which may be none.
 */
public record Batch(String key, int from, int to) {
  public int runs() {
    return to - from;
  }

  public static long runsIn(List<Batch> batches) {
    return batches.stream().mapToLong(Batch::runs).sum();
  }
}
