package org.mfelab.particles.internal.sleep;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mfelab.particles.internal.kernel.Partition;
import org.mfelab.particles.internal.kernel.RandomStreams;
import org.mfelab.particles.internal.setup.PopulationSetup;

/**
 * The recorded voltages of single neurons, at samples that they sleep through.
 *
 * <p>A row waits until its sleepers wake. Each one's path is then drawn from its exact law, given
 * both ends and that its noise stayed below the {@link Barrier}. Every sleep of every neuron has a
 * stream of its own, so a path has no effect on the run, nor on the other paths.
 */
final class SleepingPaths {
  private final double[] free;
  private final Partition partition;
  private final FreeMotion motion;
  private final Barrier barrier;
  private final RandomStreams streams;
  private final List<Row> rows = new ArrayList<>();

  /** Each recorded neuron's X when it fell asleep, while its level wakes. */
  private final double[] starts;

  /** A sample, whose voltages are each neuron's X plus what is common to all. */
  private static final class Row {
    final long step;
    final double common;
    final double[] voltages;

    Row(long step, double common, double[] voltages) {
      this.step = step;
      this.common = common;
      this.voltages = voltages;
    }
  }

  SleepingPaths(
      PopulationSetup setup,
      double[] free,
      Partition partition,
      FreeMotion motion,
      Barrier barrier) {
    this.free = free;
    this.partition = partition;
    this.motion = motion;
    this.barrier = barrier;
    streams = setup.streams();
    starts = new double[setup.watch().voltages()];
  }

  /** Fills in those who are awake, in the given places, and keeps the row for the others. */
  void open(long step, double common, double[] voltages, int from, int to) {
    for (int place = from; place < to; place++) {
      if (isRecorded(partition.label(place))) {
        voltages[partition.label(place)] = free[place] + common;
      }
    }
    rows.add(new Row(step, common, voltages));
  }

  /** Lets go of the rows before a step, and says how many are left. */
  int keepFrom(long step) {
    rows.subList(0, firstRowFrom(step)).clear();
    return rows.size();
  }

  private int firstRowFrom(long step) {
    int first = rows.size();
    while (first > 0 && rows.get(first - 1).step >= step) {
      first--;
    }
    return first;
  }

  /** Whether a sleep that began at a step has any row to fill. */
  boolean awaits(long asleep) {
    return !rows.isEmpty() && rows.get(rows.size() - 1).step >= asleep;
  }

  private boolean isRecorded(int label) {
    return label != Partition.UNWATCHED && label < starts.length;
  }

  /** Sees the places of a level that is about to wake. */
  void noteStarts(int from, int to) {
    for (int place = from; place < to; place++) {
      if (isRecorded(partition.label(place))) {
        starts[partition.label(place)] = free[place];
      }
    }
  }

  /** Fills in the same places, now that they have woken. */
  void fillLevel(int level, int from, int to, long asleep, long awake) {
    Sleep sleep = new Sleep(level, asleep, awake);
    for (int place = from; place < to; place++) {
      int label = partition.label(place);
      if (isRecorded(label)) {
        sleep.fill(label, starts[label], free[place], Double.POSITIVE_INFINITY);
      }
    }
  }

  /** Fills in one who slept apart, and has woken with the given X. */
  void fillExcursion(Excursions.Excursion excursion, long awake, double value) {
    if (isRecorded(excursion.label())) {
      new Sleep(excursion.level(), excursion.asleep(), awake)
          .fill(excursion.label(), excursion.value(), value, excursion.approach().end());
    }
  }

  /** Fills in the neuron in a place, whose course since a step has just been settled. */
  void fillCourse(int place, long since, Course course) {
    int label = partition.label(place);
    if (isRecorded(label)) {
      ZigguratSampler.NormalizedGaussian normal =
          ZigguratSampler.NormalizedGaussian.of(streams.path(label, since));
      for (Row row : rows.subList(firstRowFrom(since), rows.size())) {
        row.voltages[label] = course.at(row.step, normal) + row.common;
      }
    }
  }

  /** One sleep, and its rows on the barrier's clock. */
  private final class Sleep {
    private final long asleep;
    private final double reach;
    private final double length;
    private final double decay;
    private final List<Row> within;
    private final double[] times;
    private final double[] decays;

    Sleep(int level, long asleep, long awake) {
      this.asleep = asleep;
      reach = motion.reach(level);
      length = motion.clock(level, awake - asleep);
      decay = motion.decay(awake - asleep);
      within = rows.subList(firstRowFrom(asleep), rows.size());
      times = within.stream().mapToDouble(row -> motion.clock(level, row.step - asleep)).toArray();
      decays = within.stream().mapToDouble(row -> motion.decay(row.step - asleep)).toArray();
    }

    /** A passage comes in a sleep's last step if at all, and so after every row. */
    void fill(int neuron, double start, double end, double passage) {
      UniformRandomProvider random = streams.path(neuron, asleep);
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      Approach path =
          passage <= length
              ? barrier.approach(passage)
              : barrier.pathTo(length, (end / decay - start) / reach, random.nextDouble());
      for (int i = 0; i < times.length; i++) {
        Row row = within.get(i);
        double noise = row.step == asleep ? 0 : path.at(times[i], normal);
        row.voltages[neuron] = decays[i] * (start + reach * noise) + row.common;
      }
    }
  }
}
