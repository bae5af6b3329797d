package org.mfelab.particles.internal.engine;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.mfelab.core.internal.Work;
import org.mfelab.particles.internal.cascade.Candidates;
import org.mfelab.particles.internal.cascade.CascadeCounter;
import org.mfelab.particles.internal.cascade.CascadeWindow;
import org.mfelab.particles.internal.kernel.Kernel;
import org.mfelab.particles.internal.kernel.NoiseSupply;
import org.mfelab.particles.internal.kernel.Partition;
import org.mfelab.particles.internal.kernel.Voltages;
import org.mfelab.particles.internal.setup.PopulationSetup;
import org.mfelab.particles.internal.sleep.Sleepers;

/**
 * Neurons far from the threshold sleep.
 *
 * <p>Kicks are common to all, so a voltage is X + S: S is one number that follows the drive and
 * gains each kick, and the X are independent, so that any number of steps of one is a single draw.
 * {@link AwakeSteps} holds S and steps those who are awake; {@link Sleepers} holds the rest.
 */
final class LazyNeurons implements Neurons, CascadeWindow.Source {
  private final PopulationSetup setup;
  private final double threshold;
  private final double ownKick;
  private final long lastFullStep;
  private final NoiseSupply noise;
  private final Sleepers sleepers;
  private final AwakeSteps clock;
  private final Sleepers.EarlyRiser earlyRiser;
  private final CascadeWindow cascade;
  private final Candidates candidates;

  /** The X. */
  private final double[] free;

  private final HeldNeurons held;
  private double lift;
  private int firing;

  /** The highest level that the present instant has woken, or 0. */
  private int wokenLevel;

  LazyNeurons(PopulationSetup setup, double[] voltages, Kernel kernel) {
    this.setup = setup;
    free = voltages;
    threshold = setup.population().threshold();
    ownKick = Math.max(0, setup.ownKick());
    lastFullStep = setup.grid().fullSteps();
    noise = new NoiseSupply(kernel, setup.streams().lanes(0));
    sleepers = new Sleepers(setup, free, noise, kernel);
    clock = new AwakeSteps(setup, free, noise, sleepers);
    earlyRiser = clock::testEarlyRiser;
    cascade = setup.cascadeWindow();
    candidates = new Candidates(kernel, free);
    held = new HeldNeurons(free.length);
    sleepers.sort(sleepers.topLevel(), 0, 0);
  }

  /** Listed one by one, so that a new feature is not taken for granted. */
  static Set<Feature> supported() {
    return EnumSet.of(
        Feature.SEVERAL_POPULATIONS,
        Feature.DEAD_TIME,
        Feature.DELAY,
        Feature.VARYING_DRIVE,
        Feature.BRIDGE_CROSSING);
  }

  @Override
  public long advance(long limit) {
    do {
      if (clock.step() == lastFullStep) {
        sleepers.wakeForGood(clock.step());
        clock.takeShortStep();
      } else {
        long due = sleepers.nextWake(clock.step());
        clock.advance(Math.min(Math.min(due, lastFullStep), limit));
        if (clock.step() == due || clock.step() == lastFullStep) {
          clock.endPassages();
        }
        if (clock.step() == due) {
          sleepers.wakeThoseDue(due, clock.settle(), earlyRiser);
        }
        if (clock.step() == setup.grid().steps()) {
          sleepers.wakeForGood(clock.step());
        }
      }
    } while (clock.step() < limit && !clock.crossed());
    return clock.step();
  }

  @Override
  public long safeSteps(long most) {
    long untilWake = Math.min(sleepers.nextWake(clock.step()), lastFullStep) - clock.step();
    return untilWake <= 1 ? 1 : clock.safeSteps(Math.min(most, untilWake));
  }

  @Override
  public int detect(double volts) {
    if (!clock.crossed() && volts <= 0 && clock.step() > 0) {
      return 0;
    }
    clock.endPassages();
    lift = volts;
    firing = cascade.find(this, lift);
    if (firing >= setup.largeSpikes()) {
      wakeUpTo(sleepers.topLevel());
    }
    return firing;
  }

  /** Counts no more kicks than the levels that still sleep may miss. */
  @Override
  public void offer(CascadeCounter counter, int certain, int kicks) {
    int least = Math.max(1, certain);
    wakeUpTo(sleepers.highestOverrunBy(lift + ownKick * least));
    double room = sleepers.roomAbove(wokenLevel) - lift;
    int counted =
        ownKick == 0 || ownKick * kicks <= room ? kicks : Math.max(least, (int) (room / ownKick));
    double level = threshold - clock.common();
    candidates.clear();
    candidates.collect(
        sleepers.front(), sleepers.endOf(wokenLevel), counter.watchLevel(level, counted));
    counter.open(level, counted);
    candidates.offerTo(counter);
  }

  private void wakeUpTo(int top) {
    if (top > wokenLevel) {
      sleepers.wake(top, clock.step());
      wokenLevel = top;
    }
  }

  @Override
  public void kick(double volts) {
    clock.kick(volts);
    sleepers.kicked(volts);
  }

  @Override
  public void reset(IntConsumer watchedSpike) {
    // Nobody moves in this wake; it settles a mean that was marked before the reset.
    sleepers.wake(wokenLevel, clock.step());
    double reset = setup.population().resetVoltage() - clock.common();
    for (int i = 0; firing > 0 && i < candidates.size(); i++) {
      int place = candidates.get(i);
      if (cascade.fires(free[place], firing)) {
        int label = sleepers.label(place);
        if (label != Partition.UNWATCHED) {
          watchedSpike.accept(label);
        }
        free[place] = reset;
        if (setup.deadSteps() > 0) {
          held.add(label);
          sleepers.remove(place);
        }
      }
    }
    firing = 0;
  }

  @Override
  public void release(int count) {
    for (int i = 0; i < count; i++) {
      sleepers.admit(setup.population().resetVoltage() - clock.common(), held.remove());
    }
    sleepers.sort(wokenLevel, clock.step(), clock.common());
    wokenLevel = 0;
  }

  @Override
  public void markMean() {
    double awake = Voltages.sum(free, sleepers.front(), sleepers.endOfAwake());
    double ofHeld = held.size() * setup.population().resetVoltage();
    sleepers.markSum(clock.step(), (free.length - held.size()) * clock.common() + awake + ofHeld);
  }

  @Override
  public double[] markedMeans() {
    clock.endPassages();
    return sleepers.markedMeans(clock.step());
  }

  @Override
  public void markVoltages(double[] row) {
    sleepers.markVoltages(clock.step(), clock.common(), row);
  }

  @Override
  public int unfinishedRows() {
    return sleepers.unfinishedRows();
  }

  @Override
  public void forEachVoltage(DoubleConsumer visitor) {
    double common = clock.common();
    sleepers.sampleWithoutWaking(clock.step(), value -> visitor.accept(value + common));
  }

  @Override
  public double missedCrossingBound() {
    return sleepers.missedCrossingBound();
  }

  @Override
  public void close() {
    sleepers.count();
    Work.NORMALS_DRAWN.add(noise.drawn());
    Work.NEURONS_WOKEN.add(clock.taken());
    Work.CASCADE_CANDIDATES.add(candidates.offered());
  }
}
