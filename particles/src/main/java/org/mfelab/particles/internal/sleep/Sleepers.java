package org.mfelab.particles.internal.sleep;

import java.util.function.DoubleConsumer;
import org.mfelab.core.internal.Work;
import org.mfelab.particles.internal.kernel.Kernel;
import org.mfelab.particles.internal.kernel.NoiseSupply;
import org.mfelab.particles.internal.kernel.Partition;
import org.mfelab.particles.internal.kernel.RandomStreams;
import org.mfelab.particles.internal.setup.PopulationSetup;

/**
 * The levels of sleep of the lazy engine. Its array of X is sorted by level, with those who are
 * awake in front, behind the places of any who are held elsewhere. Level l wakes at every multiple
 * of 2^l steps, together with all below it, so a wake always concerns a front part of the array.
 * {@link SleepPolicy} says who may join a level.
 */
public final class Sleepers {
  private final PopulationSetup setup;
  private final double[] free;
  private final Kernel kernel;
  private final SleepPolicy policy;
  private final FreeMotion motion;
  private final BoundedNoise noise;
  private final Excursions excursions;
  private final MeanLedger ledger;
  private final Partition partition;
  private final SleepingPaths paths;
  private final FirstPassages passages;
  private final int topLevel;
  private final double[] partSums = new double[Kernel.LANES];

  /** Level l is {@code free[starts[l]]} up to {@code free[starts[l + 1]]}. */
  private final int[] starts;

  private final long[] asleepSince;
  private final long[] sortedAt;
  private final double[] riseAtSleep;

  /** The {@link #rise} that a level and all above it may sleep through. */
  private final double[] riseAllowed;

  /** The kicks so far, each counted for the most that it can do to a sleeper. */
  private double rise;

  /** The first place in use. */
  private int front;

  /** The lowest level in use. The arrays say nothing about those below it. */
  private int bottom;

  private long woken;
  private long sorted;

  /** Told of a neuron that wakes because its noise reached the barrier in the step just taken. */
  public interface EarlyRiser {
    /**
     * Sees the neuron in its new place.
     *
     * @param atBarrier its X, had the noise stopped at the barrier
     * @param stepLeft the part of the step that came after that
     */
    void rose(int place, double atBarrier, double stepLeft);
  }

  /** All are awake at first. */
  public Sleepers(PopulationSetup setup, double[] free, NoiseSupply plain, Kernel kernel) {
    this.setup = setup;
    this.free = free;
    this.kernel = kernel;
    policy = new SleepPolicy(setup);
    motion = policy.motion();
    Barrier barrier =
        new Barrier(setup.barrier(), setup.streams().scalar(RandomStreams.Use.BARRIER));
    noise = new BoundedNoise(kernel, barrier, plain, setup.streams().lanes(1));
    excursions = new Excursions(barrier, motion, policy.levels());
    ledger = new MeanLedger(setup, motion, policy.levels());
    partition = new Partition(kernel, free, setup.watchedNeurons());
    paths = new SleepingPaths(setup, free, partition, motion, barrier);
    passages =
        new FirstPassages(
            setup, free, plain, motion.brownian(), new FirstPassages.Onlookers(ledger, paths));
    topLevel = policy.levels() - 1;
    bottom = topLevel + 1;
    starts = new int[topLevel + 2];
    starts[bottom] = free.length;
    asleepSince = new long[topLevel + 1];
    sortedAt = new long[topLevel + 1];
    riseAtSleep = new double[topLevel + 1];
    riseAllowed = new double[topLevel + 2];
    riseAllowed[bottom] = Double.POSITIVE_INFINITY;
  }

  public int topLevel() {
    return topLevel;
  }

  /** Where those who are awake start. */
  public int front() {
    return front;
  }

  /** Where those end who are awake or on a level up to this one. */
  public int endOf(int level) {
    return starts[Math.max(bottom, level + 1)];
  }

  /** Where those end whose places hold their present X. */
  public int endOfAwake() {
    return passages.isUnderWay() ? front : starts[bottom];
  }

  /** They must be ended before anything but a sample is asked of these sleepers. */
  public FirstPassages passages() {
    return passages;
  }

  /** Hands those who are awake to {@link #passages}, if that is cheaper than their steps. */
  public void offerPassages(long step, double common) {
    if (policy.takesPassages(bottom, starts[bottom] - front)) {
      passages.begin(front, starts[bottom], step, nextLevelWake(step), common);
    }
  }

  private long nextLevelWake(long step) {
    return ((step >> bottom) + 1) << bottom;
  }

  /** The next step at which a level or a single neuron wakes. */
  public long nextWake(long step) {
    return Math.min(excursions.nextWake(), nextLevelWake(step));
  }

  /** What is left of a voltage after some steps, no more than lie between two wakes. */
  public double decay(long steps) {
    // With no level in use, that is twice the longest sleep.
    return motion.decay(steps / 2) * motion.decay(steps - steps / 2);
  }

  /** Wakes those whose time it is, and puts them to sleep again where they may. */
  public void wakeThoseDue(long step, double common, EarlyRiser riser) {
    while (excursions.nextWake() == step) {
      Excursions.Excursion excursion = excursions.takeNext();
      endExcursion(excursion, step);
      riser.rose(front, excursions.valueAtBarrier(excursion), excursion.stepLeft());
    }
    int top = Math.min(topLevel, Long.numberOfTrailingZeros(step));
    wake(top, step);
    sort(top, step, common);
  }

  /** Adds a neuron to those who are awake; {@link #sort} must follow. */
  public void admit(double value, int label) {
    partition.put(--front, value, label);
  }

  /**
   * Takes out a neuron that is awake or just woken. The first neuron moves to its place, so several
   * must go in the order of their places; {@link #sort} must follow.
   */
  public void remove(int place) {
    partition.move(front++, place);
  }

  /** Draws the levels up to {@code top} forward to a step; {@link #sort} must follow. */
  public void wake(int top, long step) {
    for (int level = bottom; level <= top; level++) {
      if (ledger.awaits(level)) {
        catchUpAndSettle(level, step);
      } else {
        catchUp(level, step);
      }
    }
    if (excursions.anyUpTo(top)) {
      for (Excursions.Excursion excursion : excursions.takeUpTo(top)) {
        endExcursion(excursion, step);
      }
    }
  }

  private void endExcursion(Excursions.Excursion excursion, long step) {
    admit(excursions.valueAt(excursion, step), excursion.label());
    if (paths.awaits(excursion.asleep())) {
      paths.fillExcursion(excursion, step, free[front]);
    }
  }

  /** Wakes everyone for the run's end. */
  public void wakeForGood(long step) {
    wake(topLevel, step);
    bottom = topLevel + 1;
  }

  private void catchUp(int level, long step) {
    long slept = step - asleepSince[level];
    int from = starts[level];
    int to = starts[level + 1];
    if (slept == 1L << level) {
      noise.moveToEnd(free, from, to, motion.levelDecay(level), motion.levelSpread(level));
    } else if (slept > 0 && from < to) {
      double spread = Math.sqrt(motion.variance(slept));
      noise.moveToTime(free, from, to, motion.decay(slept), spread, motion.clock(level, slept));
    }
    woken += slept > 0 ? to - from : 0;
    asleepSince[level] = step;
  }

  private void catchUpAndSettle(int level, long step) {
    int from = starts[level];
    int to = starts[level + 1];
    long asleep = asleepSince[level];
    double sumAsleep = kernel.sum(free, from, to, partSums);
    boolean recorded = paths.awaits(asleep);
    if (recorded) {
      paths.noteStarts(from, to);
    }
    catchUp(level, step);
    if (recorded) {
      paths.fillLevel(level, from, to, asleep, step);
    }
    ledger.settle(level, to - from, asleep, sumAsleep, step, kernel.sum(free, from, to, partSums));
  }

  /**
   * Deals the neurons up to level {@code woke}, all just woken, to levels that they may join.
   * Whoever has come too near moves down as far as it must. Moving up can wait, so it goes by one
   * level at a time, or all the way when everyone is awake.
   */
  public void sort(int woke, long step, double common) {
    int top = Math.max(woke, bottom - 1);
    boolean worthIt = top >= bottom || policy.paysToGoBelow(bottom, starts[bottom] - front);
    if (!worthIt) {
      return;
    }
    if (top == topLevel) {
      policy.lookAhead(step);
    }
    int end = starts[top + 1];
    int level = top + 1;
    do {
      level--;
      boolean allMayJoin = top == topLevel || level <= bottom;
      int from = allMayJoin ? front : Math.max(front, Math.min(end, starts[level - 1]));
      double budget = policy.budget(level, step, rise - riseAtSleep[level], step - sortedAt[level]);
      sorted += end - from;
      int start = partition.split(from, end, policy.ceiling(level, budget) - common);
      boolean empty = start == end;
      end = holdExcursions(level, start, end, step);
      starts[level] = end;
      asleepSince[level] = step;
      sortedAt[level] = step;
      riseAtSleep[level] = rise;
      double allowed = empty ? Double.POSITIVE_INFINITY : rise + budget;
      riseAllowed[level] = allowed < riseAllowed[level + 1] ? allowed : riseAllowed[level + 1];
      ledger.restart(level);
    } while (policy.paysToGoBelow(level, end - front));
    bottom = level;
  }

  /**
   * Takes out of a level those whose noise will reach the barrier, and says where it then starts.
   */
  private int holdExcursions(int level, int from, int to, long step) {
    int start = from;
    for (int place = from + excursions.pass(to - from);
        place < to;
        place += 1 + excursions.pass(to - place - 1)) {
      excursions.add(free[place], partition.label(place), level, step);
      partition.move(start, place);
      partition.move(front++, start++);
    }
    return start;
  }

  /** Notes a kick that all have had. Any level that it overran must be awake. */
  public void kicked(double volts) {
    rise += SleepPolicy.riseOf(volts);
  }

  /** The highest level that may not sleep through a further kick of this size, or 0. */
  public int highestOverrunBy(double volts) {
    int level = bottom;
    while (rise + volts > riseAllowed[level]) {
      level++;
    }
    return level == bottom ? 0 : level - 1;
  }

  /** The further kick that all levels above one may sleep through. */
  public double roomAbove(int level) {
    return riseAllowed[Math.max(bottom, level + 1)] - rise;
  }

  /** The number of the neuron in a place, if it is watched, or {@link Partition#UNWATCHED}. */
  public int label(int place) {
    return partition.label(place);
  }

  /** Asks for the sum of all voltages at a step, of which the sleepers' X are still missing. */
  public void markSum(long step, double knownSum) {
    ledger.mark(step, knownSum);
    excursions.sampleWithoutWaking(step, ledger.noise(), ledger::addToLast);
  }

  /**
   * Asks for the recorded neurons' voltages, of which the sleepers' are filled in when they wake.
   * It must follow {@link #markSum}, since only a wake that settles a sum looks for such rows.
   */
  public void markVoltages(long step, double common, double[] row) {
    paths.open(step, common, row, front, endOfAwake());
  }

  /** How many of the latest rows may still lack a sleeper. Nobody sleeps longer than the top. */
  public int unfinishedRows() {
    return paths.keepFrom(bottom > topLevel ? Long.MAX_VALUE : asleepSince[topLevel]);
  }

  /** The marked sums over the number of neurons. This ends the run. */
  public double[] markedMeans(long lastStep) {
    wake(topLevel, lastStep);
    return ledger.means(free.length);
  }

  /** Visits every X. A sleeper's is drawn from its law, with noise that the run does not use. */
  public void sampleWithoutWaking(long step, DoubleConsumer visitor) {
    for (int i = front; i < endOfAwake(); i++) {
      visitor.accept(free[i]);
    }
    passages.sampleWithoutWaking(step, ledger.noise(), visitor);
    Barrier spare =
        new Barrier(setup.barrier(), setup.streams().scalar(RandomStreams.Use.SNAPSHOT));
    for (int level = bottom; level <= topLevel; level++) {
      long slept = step - asleepSince[level];
      double decay = motion.decay(slept);
      double spread = Math.sqrt(motion.variance(slept));
      double time = motion.clock(level, slept);
      for (int i = starts[level]; i < starts[level + 1]; i++) {
        visitor.accept(free[i] * decay + (slept > 0 ? spread * spare.scoreBelow(time) : 0));
      }
    }
    excursions.sampleWithoutWaking(step, ledger.noise(), visitor);
  }

  /**
   * No sleeper can cross unseen, except through rounding in the draws that decide who stays below
   * the barrier. This allows each sleep one unit in their last place.
   */
  public double missedCrossingBound() {
    return Math.min(1, 0x1p-53 * (double) (woken + passages.legs()));
  }

  /** Adds the counts to {@link Work}. */
  public void count() {
    Work.NORMALS_DRAWN.add(noise.drawn());
    Work.NEURONS_WOKEN.add(woken + passages.legs());
    Work.NEURONS_SORTED.add(sorted);
  }
}
