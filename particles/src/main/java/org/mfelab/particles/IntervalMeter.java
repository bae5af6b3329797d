package org.mfelab.particles;

import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.internal.spectrum.IntervalTally;

/**
 * Measures the intervals between spikes in one run. Give it to a {@link Recording} of the same
 * number of neurons, and read it when the run has ended. It keeps one time for each neuron.
 */
public final class IntervalMeter implements Recording.SpikeListener {
  private final List<Recording.Group> groups;
  private final List<IntervalTally> tallies;

  /**
   * For so many followed neurons, without their spikes before {@code transientTime}.
   *
   * @throws org.mfelab.core.InvalidInputException if that leaves nothing of the run
   */
  public IntervalMeter(ParticleSimulator simulator, int neurons, double transientTime) {
    double end = simulator.discretisation().problem().endTime();
    Require.duration("transient", transientTime);
    Require.that(
        transientTime < end, "transient", "leaves nothing of the run; give less than `t-end`");
    groups = simulator.followed(neurons).stream().filter(group -> group.count() > 0).toList();
    tallies =
        groups.stream()
            .map(
                group -> new IntervalTally(group.count(), transientTime, end, simulator.timeStep()))
            .toList();
  }

  @Override
  public void fired(int neuron, double time) {
    int index = groups.size() - 1;
    while (groups.get(index).first() > neuron) {
      index--;
    }
    tallies.get(index).add(neuron - groups.get(index).first(), time);
  }

  /** Of each population that has a followed neuron. */
  public List<Intervals> intervals() {
    return IntStream.range(0, groups.size())
        .mapToObj(i -> tallies.get(i).intervals(groups.get(i).population()))
        .toList();
  }
}
