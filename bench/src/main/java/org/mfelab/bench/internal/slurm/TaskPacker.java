package org.mfelab.bench.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.sweep.Batch;

/**
 * Cuts pending work into tasks of similar cost. Neighbouring runs stay together, to share a PDE.
 */
public final class TaskPacker {
  private TaskPacker() {}

  /** At most {@code mostTasks} tasks, none empty, each within one run's cost of an equal share. */
  public static List<List<Batch>> pack(
      List<Batch> pending, ToDoubleFunction<Batch> cost, int mostTasks) {
    double share = pending.stream().mapToDouble(cost).sum() / mostTasks;
    SortedMap<Integer, List<Batch>> tasks = new TreeMap<>();
    double before = 0;
    for (Batch batch : pending) {
      int units = Math.max(1, batch.runs());
      double unitCost = cost.applyAsDouble(batch) / units;
      double start = before;
      IntUnaryOperator taskOf =
          unit -> (int) Math.min(mostTasks - 1, (start + (unit + 0.5) * unitCost) / share);
      int first = 0;
      for (int unit = 1; unit <= units; unit++) {
        if (unit == units || taskOf.applyAsInt(unit) != taskOf.applyAsInt(first)) {
          int to = Math.min(batch.to(), batch.from() + unit);
          tasks
              .computeIfAbsent(taskOf.applyAsInt(first), task -> new ArrayList<>())
              .add(new Batch(batch.key(), batch.from() + first, to));
          first = unit;
        }
      }
      before += units * unitCost;
    }
    return List.copyOf(tasks.values());
  }
}
