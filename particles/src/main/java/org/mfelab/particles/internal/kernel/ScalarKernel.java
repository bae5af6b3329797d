package org.mfelab.particles.internal.kernel;

import java.util.Arrays;

/** The twin of the vector kernel, for JVMs that lack it. */
public final class ScalarKernel implements Kernel {
  private static final ThreadLocal<PlainNoise> NOISE = ThreadLocal.withInitial(PlainNoise::new);

  @Override
  public void drawNormals(int[] state, int[] bits, float[] normals, int count) {
    int pairs = Kernel.pairs(count);
    PlainNoise noise = NOISE.get();
    noise.drawBits(state, bits, 2 * pairs);
    noise.transform(bits, normals, pairs);
  }

  @Override
  public boolean move(
      double[] voltages,
      int from,
      float[] normals,
      int firstNormal,
      int count,
      double shift,
      double decay,
      double spread,
      double level) {
    return moveEach(voltages, from, normals, firstNormal, count, shift, decay, spread, level);
  }

  static boolean moveEach(
      double[] voltages,
      int from,
      float[] normals,
      int firstNormal,
      int count,
      double shift,
      double decay,
      double spread,
      double level) {
    boolean reached = false;
    for (int i = 0; i < count; i++) {
      double voltage = (voltages[from + i] + shift) * decay + normals[firstNormal + i] * spread;
      voltages[from + i] = voltage;
      if (voltage >= level) {
        reached = true;
      }
    }
    return reached;
  }

  @Override
  public int mark(double[] values, int from, int count, double level, long[] marks) {
    int marked = 0;
    for (int start = 0; start < count; start += Long.SIZE) {
      long word = markWord(values, from + start, Math.min(Long.SIZE, count - start), level);
      marks[start / Long.SIZE] = word;
      marked += Long.bitCount(word);
    }
    return marked;
  }

  @Override
  public int listMarks(long[] marks, int firstWord, int endWord, short[] places) {
    int count = 0;
    for (int word = firstWord; word < endWord; word++) {
      int start = (word - firstWord) * Long.SIZE;
      for (long rest = marks[word]; rest != 0; rest &= rest - 1) {
        places[count++] = (short) (start + Long.numberOfTrailingZeros(rest));
      }
    }
    return count;
  }

  @Override
  public void markAbove(float[] normals, float level, int[] marks) {
    Arrays.fill(marks, 0);
    for (int i = 0; i < BLOCK; i++) {
      if (normals[i] > level) {
        int row = i / LANES;
        marks[row / Integer.SIZE * LANES + i % LANES] |= Integer.MIN_VALUE >>> (row % Integer.SIZE);
      }
    }
  }

  static long markWord(double[] values, int from, int count, double level) {
    long word = 0;
    for (int i = 0; i < count; i++) {
      if (values[from + i] >= level) {
        word |= 1L << i;
      }
    }
    return word;
  }

  @Override
  public double sum(double[] values, int from, int to, double[] parts) {
    int whole = to - (to - from) % LANES;
    Arrays.fill(parts, 0);
    for (int i = from; i < whole; i += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        parts[lane] += values[i + lane];
      }
    }
    return total(parts, values, whole, to);
  }

  @Override
  public void sumBlocks(
      double[] values, int firstBlock, int endBlock, double[] sums, double[] parts) {
    for (int block = firstBlock; block < endBlock; block++) {
      sums[block] =
          Voltages.sum(values, block * BLOCK, Math.min(values.length, (block + 1) * BLOCK));
    }
  }

  static double total(double[] parts, double[] values, int from, int to) {
    return Voltages.sum(parts, 0, LANES) + Voltages.sum(values, from, to);
  }
}
