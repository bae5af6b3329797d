package org.mfelab.particles;

import java.util.Optional;
import org.mfelab.core.Series;

/**
 * The intervals between the successive spikes of a population's recorded neurons.
 *
 * @param population its name
 * @param count the whole intervals after the transient
 * @param moments nothing if the run is too short to show the long intervals, or has under ten
 * @param stationary false if the neurons clearly fire at another rate in the later half of the time
 * @param edges of the histogram's bins, one more than there are bins
 * @param counts the intervals in each bin, as they were seen
 * @param densities the probability density in each bin, which allows for the run's ends
 */
public record Intervals(
    String population,
    long count,
    Optional<Moments> moments,
    boolean stationary,
    Series edges,
    Series counts,
    Series densities) {
  /** The mean interval and the coefficient of variation, each with its standard error. */
  public record Moments(double mean, double meanError, double cv, double cvError) {}
}
