package org.mfelab.bench.internal.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mfelab.bench.internal.sweep.Batch;

class TaskPackerTest {
  @Test
  void dealsEveryRunOnceIntoFewEnoughTasksOfSimilarCost() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double[] unitCosts = random.doubles(1 + random.nextInt(12), -4, 2).map(Math::exp).toArray();
      List<Batch> pending =
          IntStream.range(0, unitCosts.length)
              .mapToObj(i -> new Batch("" + i, 3, 3 + random.nextInt(40)))
              .toList();
      ToDoubleFunction<Batch> cost =
          batch -> Math.max(1, batch.runs()) * unitCosts[Integer.parseInt(batch.key())];
      int most = 1 + random.nextInt(30);
      List<List<Batch>> tasks = TaskPacker.pack(pending, cost, most);
      assertTrue(tasks.size() <= most);
      assertEquals(runs(pending), runs(tasks.stream().flatMap(List::stream).toList()));
      double limit =
          pending.stream().mapToDouble(cost).sum() / most
              + Arrays.stream(unitCosts).max().orElseThrow();
      tasks.forEach(
          task -> assertTrue(task.stream().mapToDouble(cost).sum() <= limit * (1 + 1e-9)));
    }
  }

  /** A batch of no runs stands for its PDE. */
  private static List<String> runs(List<Batch> batches) {
    return batches.stream()
        .flatMap(
            batch ->
                IntStream.range(batch.from(), Math.max(batch.from() + 1, batch.to()))
                    .mapToObj(run -> batch.key() + ":" + run))
        .toList();
  }
}
