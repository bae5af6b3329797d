package org.mfelab.particles;

import java.util.List;
import org.HdrHistogram.Histogram;
import org.mfelab.core.Trajectory;

/**
 * One run of the network.
 *
 * @param summary its outcome
 * @param trajectory its course
 * @param cascadeSizes the number of neurons in each cascade, to three digits
 * @param snapshots the voltages at the start, on both sides of the first three events, and at the
 *     end
 * @param raster in run 0, the first 20,000 spikes of the first 50 neurons; otherwise empty
 */
public record ParticleRun(
    RunSummary summary,
    Trajectory trajectory,
    Histogram cascadeSizes,
    List<VoltageHistogram> snapshots,
    List<Spike> raster) {
  /** Copies the lists. */
  public ParticleRun {
    snapshots = List.copyOf(snapshots);
    raster = List.copyOf(raster);
  }

  /** One spike of the neuron with the given number. */
  public record Spike(double time, int neuron) {}
}
