package org.mfelab.particles;

import java.util.List;
import org.mfelab.core.Series;

/**
 * The mean of the runs' own power spectra.
 *
 * @param frequencies in cycles per unit of time: the multiples of the resolution, from the second
 * @param resolution one over a segment's duration. The window blurs over about 1.5 times this
 * @param transientTime what was dropped from the start of each run
 * @param stationary false if a rate or the size of its fluctuations still changes after that time,
 *     or differs between the runs
 * @param segments how many were averaged, in all runs together
 * @param populations in the circuit's order
 */
public record MeasuredSpectrum(
    Series frequencies,
    double resolution,
    double transientTime,
    boolean stationary,
    long segments,
    List<Part> populations) {
  /**
   * One population's spectrum.
   *
   * @param rate its mean rate over the segments
   * @param scaledPower its size times the two-sided spectral density of its rate
   * @param standardError of each power; NaN if there is only one segment
   */
  public record Part(double rate, Series scaledPower, Series standardError) {}

  /** Copies the list. */
  public MeasuredSpectrum {
    populations = List.copyOf(populations);
  }
}
