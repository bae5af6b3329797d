package org.mfelab.core.internal.pde.refine;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The error of a number on the finest of three meshes, each up to twice as fine as the last. */
final class MeshError {
  /**
   * The safety factor for an error estimate from three meshes: P. J. Roache (1997), Quantification
   * of uncertainty in computational fluid dynamics, Annu. Rev. Fluid Mech. 29, 123.
   */
  private static final double SAFETY = 1.25;

  /** The least factor by which a halving is taken to cut the error. */
  private static final double LEAST_GAIN = 1.5;

  /** The most: order 3, since the scheme's fourth shows only on meshes that are fine already. */
  private static final double MOST_GAIN = 8;

  /** For meshes that are each half as wide as the last. */
  static final MeshError HALVING = new MeshError(2, 2);

  private static final int BISECTIONS = 12;

  /** Each refinement, in halvings of the cells. */
  private final double firstHalvings;

  private final double lastHalvings;

  /** What the last refinement gains, and the ratio of the changes, at the highest order. */
  private final double mostLastGain;

  private final double mostRatio;

  /** For meshes that are so many times as fine as the one before. */
  MeshError(double firstRatio, double lastRatio) {
    firstHalvings = StrictMath.log(firstRatio) / StrictMath.log(2);
    lastHalvings = StrictMath.log(lastRatio) / StrictMath.log(2);
    mostLastGain = StrictMath.pow(MOST_GAIN, lastHalvings);
    mostRatio = ratioOfChanges(MOST_GAIN);
  }

  /** The first change over the second, for an error that each halving cuts by a gain. */
  private double ratioOfChanges(double gain) {
    double last = StrictMath.pow(gain, lastHalvings);
    return (StrictMath.pow(gain, firstHalvings) - 1) * last / (last - 1);
  }

  double of(double coarse, double middle, double fine) {
    double first = middle - coarse;
    double second = fine - middle;
    if (first == 0 && second == 0) {
      return 0;
    }
    double atObservedOrder = Math.abs(second) / (observedGain(Math.abs(first / second)) - 1);
    // A change that fell faster than that, or turned round, did so because two errors cancel. What
    // remains of them can be many times that change.
    double expected = first / mostRatio;
    double withCancellation = (Math.abs(second) + Math.abs(expected - second)) / (mostLastGain - 1);
    return SAFETY * Math.max(atObservedOrder, withCancellation);
  }

  /** The last refinement's gain, within its limits, that would give this ratio of the changes. */
  private double observedGain(double ratio) {
    if (firstHalvings == 1 && lastHalvings == 1) {
      return Math.max(LEAST_GAIN, Math.min(MOST_GAIN, ratio));
    }
    if (ratio >= mostRatio) {
      return mostLastGain;
    }
    double low = LEAST_GAIN;
    double high = MOST_GAIN;
    for (int k = 0; k < BISECTIONS; k++) {
      double gain = (low + high) / 2;
      if (ratioOfChanges(gain) <= ratio) {
        low = gain;
      } else {
        high = gain;
      }
    }
    return StrictMath.pow(low, lastHalvings);
  }

  <T> double of(List<T> levels, ToDoubleFunction<T> value) {
    return of(
        value.applyAsDouble(levels.get(0)),
        value.applyAsDouble(levels.get(1)),
        value.applyAsDouble(levels.get(2)));
  }
}
