package org.mfelab.particles.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionTest {
  @Test
  void aSplitLosesNothingAndEveryLabelFollowsItsValue() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 3000; round++) {
      int size = 1 + random.nextInt(round % 10 == 0 ? 6 * Kernel.BLOCK : 300);
      double[] before = random.ints(size, 0, 20).asDoubleStream().toArray();
      if (round % 20 == 0) {
        // Whole blocks then have nothing to swap.
        Arrays.fill(before, size / 4, 3 * size / 4, round % 40 / 20 * 19);
      }
      double[] values = before.clone();
      int from = random.nextInt(values.length);
      int to = random.nextInt(from, values.length + 1);
      double level = random.nextInt(21);
      Partition partition = new Partition(Kernels.best(), values, values.length);
      int end = partition.split(from, to, level);
      for (int i = 0; i < values.length; i++) {
        assertEquals(before[partition.label(i)], values[i]);
        if (i < from || i >= to) {
          assertEquals(i, partition.label(i));
        } else {
          assertEquals(i < end, values[i] >= level);
        }
      }
      assertEquals(
          values.length,
          IntStream.range(0, values.length).map(partition::label).distinct().count());
    }
  }
}
