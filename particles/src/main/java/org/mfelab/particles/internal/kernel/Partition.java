package org.mfelab.particles.internal.kernel;

import java.util.Arrays;

/**
 * Splits ranges of an array at a level, and follows where the watched values go. A range is nearly
 * in order each time, so one scan marks the values, and only the misplaced are swapped.
 */
public final class Partition {
  /** The label of a value that is not followed. */
  public static final int UNWATCHED = -1;

  /** Up to so many, swapping every value is cheaper than the scan. */
  private static final int FEW = 8;

  /** Up to so many words of marks, listing them costs more than it saves. */
  private static final int SOME_WORDS = 3;

  private final Kernel kernel;
  private final double[] values;
  private final long[] marks;
  private final long[] unmarked;
  private final short[] holePlaces = new short[Kernel.BLOCK];
  private final short[] strayPlaces = new short[Kernel.BLOCK];

  /** The first place of each watched value; empty where none is watched. */
  private final int[] labels;

  /** Watches the first {@code watched} values. */
  public Partition(Kernel kernel, double[] values, int watched) {
    this.kernel = kernel;
    this.values = values;
    marks = new long[Kernel.words(values.length)];
    unmarked = new long[marks.length];
    labels = new int[watched > 0 ? values.length : 0];
    Arrays.setAll(labels, place -> place < watched ? place : UNWATCHED);
  }

  /** Moves the values at or above a level to the front of a range, and returns where they end. */
  public int split(int from, int to, double level) {
    return to - from <= FEW ? splitFew(from, to, level) : splitMany(from, to, level);
  }

  private int splitFew(int from, int to, double level) {
    int end = from;
    for (int i = from; i != to; i++) {
      // From the sign bit, since a branch here could not be foreseen.
      long above = ~Double.doubleToRawLongBits(values[i] - level) >>> 63;
      swap(i, end);
      end += (int) above;
    }
    return end;
  }

  private int splitMany(int from, int to, double level) {
    int above = kernel.mark(values, from, to - from, level, marks);
    if (above == to - from) {
      return to;
    }
    int words = Kernel.words(to - from);
    if (words <= SOME_WORDS) {
      swapByBits(from, above, words);
    } else {
      swapByLists(from, above, words);
    }
    return from + above;
  }

  /** Swaps each hole, an unmarked value among the first {@code above}, with a stray behind them. */
  private void swapByBits(int from, int above, int words) {
    int front = 0;
    int back = above / Long.SIZE;
    long holes = ~marks[front];
    long strays = marks[back] & (-1L << above);
    while (true) {
      while (strays == 0) {
        if (++back == words) {
          return;
        }
        strays = marks[back];
      }
      while (holes == 0) {
        holes = ~marks[++front];
      }
      swap(
          from + front * Long.SIZE + Long.numberOfTrailingZeros(holes),
          from + back * Long.SIZE + Long.numberOfTrailingZeros(strays));
      holes &= holes - 1;
      strays &= strays - 1;
    }
  }

  /** The same swaps, listed a block at a time, since the CPU cannot foresee where a word ends. */
  private void swapByLists(int from, int above, int words) {
    int border = above / Long.SIZE;
    for (int word = 0; word <= border; word++) {
      unmarked[word] = ~marks[word];
    }
    marks[border] &= -1L << above;
    int front = -Kernel.WORDS_A_BLOCK;
    int hole = 0;
    int holes = 0;
    for (int back = border; back < words; back += Kernel.WORDS_A_BLOCK) {
      int strays = list(marks, back, words, strayPlaces);
      for (int stray = 0; stray < strays; ) {
        if (hole == holes) {
          front += Kernel.WORDS_A_BLOCK;
          holes = list(unmarked, front, border + 1, holePlaces);
          hole = 0;
        }
        int count = Math.min(holes - hole, strays - stray);
        swapListed(from + front * Long.SIZE, hole, from + back * Long.SIZE, stray, count);
        hole += count;
        stray += count;
      }
    }
  }

  private int list(long[] bits, int word, int endWord, short[] places) {
    return kernel.listMarks(bits, word, Math.min(endWord, word + Kernel.WORDS_A_BLOCK), places);
  }

  private void swapListed(int holeBlock, int hole, int strayBlock, int stray, int count) {
    for (int i = 0; i < count; i++) {
      swap(holeBlock + holePlaces[hole + i], strayBlock + strayPlaces[stray + i]);
    }
  }

  private void swap(int first, int second) {
    double value = values[first];
    values[first] = values[second];
    values[second] = value;
    if (labels.length > 0) {
      int label = labels[first];
      labels[first] = labels[second];
      labels[second] = label;
    }
  }

  /** Writes one value over another. */
  public void move(int from, int to) {
    put(to, values[from], label(from));
  }

  public void put(int place, double value, int label) {
    values[place] = value;
    if (labels.length > 0) {
      labels[place] = label;
    }
  }

  /** The first place of the value that is now at {@code place}, or {@link #UNWATCHED}. */
  public int label(int place) {
    return labels.length > 0 ? labels[place] : UNWATCHED;
  }
}
