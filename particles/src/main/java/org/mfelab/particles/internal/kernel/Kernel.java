package org.mfelab.particles.internal.kernel;

/**
 * The inner loops of the fast engines. The two implementations give the same bits: they do the same
 * correctly rounded operations in the same order, with no fused multiply-add and no library
 * function but the square root.
 *
 * <p>Noise is xoshiro128++ in {@link #LANES} lanes, whatever the hardware's width, fed to a
 * Box-Muller transform in single precision. The radius comes from 31 bits, so the tail ends at √(62
 * ln 2) = 6.56 standard deviations, beyond which a true normal has mass 6e-11.
 *
 * <p>The generator is from D. Blackman and S. Vigna (2021), Scrambled linear pseudorandom number
 * generators, ACM Trans. Math. Softw. 47, article 36. {@link BoxMuller} has the source of the
 * transform.
 */
public interface Kernel {

  /** The number of generators that run side by side. */
  int LANES = 16;

  /** The most normals drawn at once; a block's voltages and noise then stay in the L1 cache. */
  int BLOCK = 1024;

  /** The words that hold a block's marks. */
  int WORDS_A_BLOCK = BLOCK / Long.SIZE;

  /**
   * Fills the front of {@code normals}, rounding {@code count} up to a multiple of 2·LANES.
   *
   * @param state the generators, as from {@link RandomStreams#lanes}
   * @param bits scratch space of {@link #BLOCK} words
   */
  void drawNormals(int[] state, int[] bits, float[] normals, int count);

  /**
   * Sets {@code v = (v + shift) * decay + spread * normal} for {@code count} voltages, and says
   * whether any is then at or above a level.
   */
  boolean move(
      double[] voltages,
      int from,
      float[] normals,
      int firstNormal,
      int count,
      double shift,
      double decay,
      double spread,
      double level);

  /**
   * Sets bit i of {@code marks}, counted from the low end of the first word, if {@code values[from
   * + i]} is at or above a level, and clears the rest of the words that it needs. Returns how many
   * are.
   */
  int mark(double[] values, int from, int count, double level, long[] marks);

  /**
   * Lists in order the set bits of up to {@link #WORDS_A_BLOCK} words, counted from the low end of
   * the first, and returns how many there are. It may write anything in the rest of the list.
   *
   * @param places room for {@link #BLOCK} numbers
   */
  int listMarks(long[] marks, int firstWord, int endWord, short[] places);

  /**
   * Sets a bit of {@code marks} for each of a block's normals that is above a level, and clears the
   * others. They are in the order that suits vectors; {@link #markedPlace} knows it.
   */
  void markAbove(float[] normals, float level, int[] marks);

  /** Which normal a bit from {@link #markAbove} stands for. */
  static int markedPlace(int word, int bit) {
    return (word / LANES * Integer.SIZE + Integer.SIZE - 1 - bit) * LANES + word % LANES;
  }

  /**
   * The sum of a range: {@link #LANES} interleaved parts, added in order, and then the rest.
   *
   * @param parts room for those parts
   */
  double sum(double[] values, int from, int to, double[] parts);

  /**
   * {@link Voltages#sum} of each of a range of blocks, into its place.
   *
   * @param parts room for {@link #LANES} numbers
   */
  void sumBlocks(double[] values, int firstBlock, int endBlock, double[] sums, double[] parts);

  /** The words that hold so many marks. */
  static int words(int count) {
    return (count + Long.SIZE - 1) >>> 6;
  }

  /** The number of Box-Muller pairs in a draw: whole rows of lanes. */
  static int pairs(int count) {
    return (count + 2 * LANES - 1) / (2 * LANES) * LANES;
  }
}
