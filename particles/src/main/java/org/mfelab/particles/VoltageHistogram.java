package org.mfelab.particles;

import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;

/**
 * The voltages of a run at one time, in equal bins. The end bins take in all that lies beyond them.
 *
 * @param kind on which side of an event it was taken, or {@code SAMPLE} at the start and the end
 * @param time t
 * @param low the lower edge of the first bin
 * @param high the upper edge of the last bin, V_F
 * @param densities each bin's share of the neurons, over its width
 */
public record VoltageHistogram(
    TrajectoryPoint.Kind kind, double time, double low, double high, Series densities) {
  /** The middle of a bin. */
  public double centre(int bin) {
    return low + (bin + 0.5) * (high - low) / densities.size();
  }
}
