package org.mfelab.particles.internal.cycle;

import org.mfelab.core.Series;
import org.mfelab.core.internal.cycle.FiringCurve;

/**
 * A run's mean cycle, with every cycle laid on its own crest. The largest of many noisy counts is
 * too large, so an extreme is located in the even cycles and read in the odd ones, and vice versa.
 */
final class FoldedRate {
  private static final int CELLS = 1024;

  /** The widest and the narrowest window, in cells. */
  private static final int WIDEST = CELLS / 4;

  private static final int NARROWEST = 4;

  /** A change of so many times the noise of counting is real. */
  private static final double BEYOND_CHANCE = 3;

  /** In periods: how far the data must reach on either side of a crest. */
  private static final double REACH = 0.5 + 0.5 * WIDEST / CELLS;

  /** For the even and for the odd cycles, the sum of their spikes per neuron by each cell. */
  private final double[][] spikes = new double[2][CELLS + WIDEST + 1];

  private final int[] cycles = new int[2];
  private final int neurons;
  private final double cell;

  FoldedRate(FiringCurve curve, int neurons, Series crests, double period, double until) {
    this.neurons = neurons;
    cell = period / CELLS;
    for (int k = 0; k < crests.size(); k++) {
      double start = crests.get(k) - REACH * period;
      if (start >= 0 && crests.get(k) + REACH * period <= until) {
        cycles[k % 2]++;
        double before = curve.countedBy(start);
        for (int i = 0; i < spikes[0].length; i++) {
          spikes[k % 2][i] += curve.countedBy(start + i * cell) - before;
        }
      }
    }
  }

  double highest() {
    return extreme(1);
  }

  double lowest() {
    return extreme(-1);
  }

  /** Halves the window until that changes the result by no more than the noise of counting. */
  private double extreme(int sign) {
    double value = through(WIDEST, sign);
    for (int width = WIDEST / 2; width >= NARROWEST; width /= 2) {
      double wider = value;
      value = through(width, sign);
      double exposure = (double) neurons * (cycles[0] + cycles[1]) * cell * width / 2;
      double noise = Math.sqrt(Math.max(0, value) * exposure + 1) / exposure;
      if (Math.abs(value - wider) <= BEYOND_CHANCE * noise) {
        break;
      }
    }
    return value;
  }

  private double through(int width, int sign) {
    double sum = 0;
    for (int half = 0; half < 2; half++) {
      int best = WIDEST / 2;
      for (int centre = best; centre <= CELLS + WIDEST / 2; centre++) {
        if (sign * rate(half, centre, width) > sign * rate(half, best, width)) {
          best = centre;
        }
      }
      // Richardson's extrapolation takes out the square of the width, which would blunt a peak.
      sum += (4 * rate(1 - half, best, width / 2) - rate(1 - half, best, width)) / 3;
    }
    return sum / (cycles[0] + cycles[1]);
  }

  /** Summed over the cycles of one half. */
  private double rate(int half, int centre, int width) {
    return (spikes[half][centre + width / 2] - spikes[half][centre - width / 2]) / (width * cell);
  }
}
