package org.mfelab.particles.internal.sleep;

import org.mfelab.particles.internal.kernel.Kernel;
import org.mfelab.particles.internal.kernel.NoiseSupply;

/**
 * The noise of sleepers whose path stays below the {@link Barrier}: normals, less the few that
 * rejection takes out. A high score is always tested. A low one is so seldom rejected that only a
 * random few are tested, with odds raised to make up for it.
 */
final class BoundedNoise {
  private final Kernel kernel;
  private final Barrier barrier;
  private final NoiseSupply plain;
  private final NoiseSupply whole;
  private final float highScore;
  private final int[] marks = new int[Kernel.BLOCK / Integer.SIZE];
  private final int[] highs = new int[Kernel.BLOCK];
  private final Picker wholePicker;
  private final Picker partPicker;

  /** Picks low scores for the test, each with the same chance. */
  private final class Picker {
    final double chance;
    final double exponent;
    final double rate;
    long untilNext;

    Picker(double chance) {
      this.chance = chance;
      exponent = -StrictMath.log(chance);
      rate = Barrier.rateOf(chance);
      untilNext = barrier.misses(rate);
    }
  }

  /**
   * Shares a supply of plain normals, and has generators of its own for the sleeps that run out.
   */
  BoundedNoise(Kernel kernel, Barrier barrier, NoiseSupply plain, int[] state) {
    this.kernel = kernel;
    this.barrier = barrier;
    this.plain = plain;
    highScore = (float) (barrier.height() - Math.min(barrier.height(), 1));
    wholePicker = new Picker(barrier.chanceGiven(highScore, 1));
    partPicker = new Picker(barrier.greatestChance(highScore));
    whole = new NoiseSupply(kernel, state, this::filter);
  }

  private void filter(float[] scores) {
    kernel.markAbove(scores, highScore, marks);
    testSomeLow(scores, 0, Kernel.BLOCK, 1, wholePicker);
    for (int word = 0; word < marks.length; word++) {
      for (int rest = marks[word]; rest != 0; rest &= rest - 1) {
        int high = Kernel.markedPlace(word, Integer.numberOfTrailingZeros(rest));
        scores[high] = (float) barrier.keepBelowAtEnd(scores[high], 0);
      }
    }
  }

  /** Shrinks a range of values, and adds the noise of a sleep that has run its full length. */
  void moveToEnd(double[] values, int from, int to, double decay, double spread) {
    whole.move(values, from, to, decay, spread, NoiseSupply.NO_LEVEL);
  }

  /** The same for a sleep that is cut short, at a time between 0 and 1 on the barrier's clock. */
  void moveToTime(double[] values, int from, int to, double decay, double spread, double time) {
    float[] scores = plain.normals();
    int start = from;
    while (start < to) {
      int count = Math.min(to - start, plain.ensure(1));
      int first = plain.next();
      int highCount = listHigh(scores, first, first + count);
      testSomeLow(scores, first, first + count, time, partPicker);
      for (int i = 0; i < highCount; i++) {
        scores[highs[i]] = (float) barrier.keepBelow(scores[highs[i]], time, 1);
      }
      plain.move(values, start, start + count, decay, spread, NoiseSupply.NO_LEVEL);
      start += count;
    }
  }

  private int listHigh(float[] scores, int from, int to) {
    float high = highScore;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (scores[i] > high) {
        highs[count++] = i;
      }
    }
    return count;
  }

  /** The high scores must be listed before this, or its replacements would be tested twice. */
  private void testSomeLow(float[] scores, int from, int to, double time, Picker picker) {
    long place = from + picker.untilNext;
    for (; place < to; place += 1 + barrier.misses(picker.rate)) {
      if (scores[(int) place] <= highScore) {
        float score = scores[(int) place];
        scores[(int) place] =
            (float)
                (time == 1
                    ? barrier.keepBelowAtEnd(score, picker.exponent)
                    : barrier.keepBelow(score, time, picker.chance));
      }
    }
    picker.untilNext = place - to;
  }

  /** The normals drawn beside the plain supply's. */
  long drawn() {
    return whole.drawn();
  }
}
