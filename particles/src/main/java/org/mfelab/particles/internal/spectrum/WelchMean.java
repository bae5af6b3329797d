package org.mfelab.particles.internal.spectrum;

import org.mfelab.core.Series;
import org.mfelab.particles.internal.spectrum.SpikeSignal.Periodogram;

/**
 * The mean of a population's periodograms from one segment on, by Welch's method. Its standard
 * error comes from the scatter of batches of successive segments, so it needs neither several runs
 * nor Gaussian fluctuations.
 */
public final class WelchMean {
  private static final int WANTED_BATCHES = 40;

  /** The correlation of two periodograms whose Hann windows overlap by half. */
  private static final double OVERLAP = 1.0 / 36;

  private final int first;
  private final int kept;
  private final int batchesInARun;
  private final double[] means;

  /** The sum over the batches of their size times their squared distance from the mean. */
  private final double[] squares;

  private long segments;
  private long batches;

  WelchMean(Segments layout, int first, int runs) {
    this.first = first;
    kept = layout.count() - first;
    batchesInARun = Math.min(kept, (WANTED_BATCHES + runs - 1) / runs);
    means = new double[layout.frequencies()];
    squares = new double[layout.frequencies()];
  }

  void add(Periodogram[] run) {
    for (int batch = 0; batch < batchesInARun; batch++) {
      int from = first + kept * batch / batchesInARun;
      int size = first + kept * (batch + 1) / batchesInARun - from;
      segments += size;
      batches++;
      for (int k = 0; k < means.length; k++) {
        double sum = 0;
        for (int segment = from; segment < from + size; segment++) {
          sum += run[segment].powers[k];
        }
        double deviation = sum / size - means[k];
        means[k] += deviation * size / (double) segments;
        squares[k] += size * deviation * (sum / size - means[k]);
      }
    }
  }

  /** In all runs together. */
  public long segments() {
    return segments;
  }

  public Series powers() {
    return Series.of(means);
  }

  /** NaN of a single segment. */
  public Series standardErrors() {
    double overlap = 1 + 2 * OVERLAP * (batchesInARun - 1) / kept;
    return Series.generate(
        means.length,
        k ->
            batches < 2
                ? Double.NaN
                : Math.sqrt(overlap * squares[k] / (double) (batches - 1) / (double) segments));
  }
}
