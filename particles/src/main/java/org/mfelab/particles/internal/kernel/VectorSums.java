package org.mfelab.particles.internal.kernel;

import static org.mfelab.particles.internal.kernel.Kernel.BLOCK;
import static org.mfelab.particles.internal.kernel.Kernel.LANES;
import static org.mfelab.particles.internal.kernel.VectorKernel.DOUBLES;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * The sums of {@link VectorKernel}, which add in the same order at any vector width.
 *
 * <p>A running sum is only ever an argument here, and never the vector whose method is called. JDK
 * 17 loses the class of a vector that is carried round a loop, and with AVX-512 there are two
 * classes to guess from. It would then allocate each partial sum, which is ten times slower.
 */
final class VectorSums {
  private static final VectorSpecies<Double> UP_TO_FOUR =
      DOUBLES.withShape(VectorShape.forBitSize(Math.min(256, DOUBLES.vectorBitSize())));

  private static final double[] ZEROS = new double[LANES];

  private final MethodHandle sumVectors;
  private final MethodHandle sumFourBlocks;

  VectorSums() throws IllegalAccessException {
    sumVectors = VectorKernel.loop(MethodHandles.lookup(), "sumVectors");
    sumFourBlocks = VectorKernel.loop(MethodHandles.lookup(), "sumFourBlocks");
  }

  double sum(double[] values, int from, int to, double[] parts) {
    int whole = to - (to - from) % LANES;
    try {
      for (int lane = 0; lane < LANES; lane += 2 * DOUBLES.length()) {
        sumVectors.invokeExact(values, from + lane, whole, parts, lane);
      }
    } catch (Throwable e) {
      throw OrderedWork.unchecked(e);
    }
    return ScalarKernel.total(parts, values, whole, to);
  }

  private static void sumVectors(double[] values, int from, int to, double[] parts, int lane) {
    DoubleVector zero = DoubleVector.fromArray(DOUBLES, ZEROS, 0);
    DoubleVector first = zero;
    DoubleVector second = zero;
    for (int i = from; i < to; i += LANES) {
      first = DoubleVector.fromArray(DOUBLES, values, i).add(first);
      second = DoubleVector.fromArray(DOUBLES, values, i + DOUBLES.length()).add(second);
    }
    zero.add(first).intoArray(parts, lane);
    zero.add(second).intoArray(parts, lane + DOUBLES.length());
  }

  /** One block's additions wait for each other, so four blocks go side by side. */
  void sumBlocks(double[] values, int firstBlock, int endBlock, double[] sums, double[] parts) {
    for (int block = firstBlock; block < endBlock; block += 4) {
      int last = Math.min(block + 3, endBlock - 1);
      int shared = Math.min(BLOCK, values.length - last * BLOCK) & -4;
      try {
        for (int lane = 0; lane < 4; lane += UP_TO_FOUR.length()) {
          sumFourBlocks.invokeExact(values, block * BLOCK, last * BLOCK, shared, parts, lane);
        }
      } catch (Throwable e) {
        throw OrderedWork.unchecked(e);
      }
      for (int each = block, at = 0; each <= last; each++, at += 4) {
        int end = Math.min(values.length, (each + 1) * BLOCK);
        sums[each] =
            Voltages.sumOn(
                values,
                each * BLOCK + shared,
                end,
                parts[at],
                parts[at + 1],
                parts[at + 2],
                parts[at + 3]);
      }
    }
  }

  /** Where the blocks are fewer, the last one stands in for the rest. */
  private static void sumFourBlocks(
      double[] values, int from, int last, int count, double[] parts, int lane) {
    int secondFrom = Math.min(last, from + BLOCK);
    int thirdFrom = Math.min(last, from + 2 * BLOCK);
    DoubleVector zero = DoubleVector.fromArray(UP_TO_FOUR, ZEROS, 0);
    DoubleVector first = zero;
    DoubleVector second = zero;
    DoubleVector third = zero;
    DoubleVector fourth = zero;
    for (int i = lane; i < count; i += 4) {
      first = DoubleVector.fromArray(UP_TO_FOUR, values, from + i).add(first);
      second = DoubleVector.fromArray(UP_TO_FOUR, values, secondFrom + i).add(second);
      third = DoubleVector.fromArray(UP_TO_FOUR, values, thirdFrom + i).add(third);
      fourth = DoubleVector.fromArray(UP_TO_FOUR, values, last + i).add(fourth);
    }
    zero.add(first).intoArray(parts, lane);
    zero.add(second).intoArray(parts, 4 + lane);
    zero.add(third).intoArray(parts, 8 + lane);
    zero.add(fourth).intoArray(parts, 12 + lane);
  }
}
