package org.mfelab.particles.internal.sleep;

import java.util.function.DoubleConsumer;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.mfelab.particles.internal.kernel.NoiseSupply;
import org.mfelab.particles.internal.setup.PopulationSetup;

/**
 * Carries the few neurons that are too near for any level from one first passage to the next, in
 * place of their steps. It lasts from an origin until the next kick or wake, under a constant
 * drive.
 *
 * <p>Y = X/ρ^k is a Brownian motion on the {@link BrownianClock}, and a neuron cannot fire while Y
 * is below a line. From a gap g it first reaches that line after the time (g/Z)², for a normal Z.
 * It is tested at the end of that step, and starts a new leg if it has not fired. Before its
 * passage, its gap is the Bessel bridge of an {@link Approach}.
 */
public final class FirstPassages {
  /** Keeps the passage finite if a normal is 0. */
  private static final double TINY = 1e-60;

  /**
   * The low bits of a passage's time give way to its neuron's number in the search for the least.
   */
  private static final int NUMBER_BITS = 63;

  private final double[] free;
  private final NoiseSupply noise;
  private final Onlookers onlookers;
  private final BrownianClock clock;
  private final double threshold;
  private final double drive;

  // Each neuron's present leg. Its place in `free` holds the Y at which that began.
  private final long[] startSteps = new long[SleepPolicy.MOST_PASSAGES];
  private final double[] startTimes = new double[SleepPolicy.MOST_PASSAGES];
  private final double[] gaps = new double[SleepPolicy.MOST_PASSAGES];
  private final double[] passages = new double[SleepPolicy.MOST_PASSAGES];
  private final int[] firstEntries = new int[SleepPolicy.MOST_PASSAGES];

  private int front;
  private int count;
  private long origin;
  private double commonAtOrigin;
  private double lastGrowth;
  private int earliest;
  private long nextTest;
  private long legs;

  /** Those who look at the neurons in between, and have no effect on them. */
  record Onlookers(MeanLedger ledger, SleepingPaths paths) {}

  FirstPassages(
      PopulationSetup setup,
      double[] free,
      NoiseSupply noise,
      BrownianClock clock,
      Onlookers onlookers) {
    this.free = free;
    this.noise = noise;
    this.onlookers = onlookers;
    this.clock = clock;
    threshold = setup.population().threshold();
    drive = setup.drive().in(1);
  }

  /** Whether it holds any neurons. Their places do not hold their X then. */
  public boolean isUnderWay() {
    return count > 0;
  }

  /** Takes over a range of neurons at a step, until {@code lastStep} at the latest. */
  void begin(int from, int to, long step, long lastStep, double common) {
    front = from;
    count = to - from;
    origin = step;
    commonAtOrigin = common;
    lastGrowth = clock.growth(lastStep - step);
    double line = line(0);
    noise.ensure(count);
    float[] normals = noise.normals();
    int next = noise.next();
    for (int i = 0; i != count; i++) {
      startLeg(i, step, 0, line, normals[next + i]);
    }
    noise.spend(count);
    findEarliest(step);
  }

  /** The Y at which a neuron fires, in the step that has the given growth. */
  private double firingLevel(double growth) {
    return threshold - commonAtOrigin + (threshold - drive) * growth;
  }

  /** The least firing level from a step on. */
  private double line(double growth) {
    return firingLevel(threshold >= drive ? growth : lastGrowth);
  }

  private void startLeg(int i, long step, double time, double line, double normal) {
    double room = line - free[front + i];
    double gap = room > 0 ? room : 0;
    startSteps[i] = step;
    startTimes[i] = time;
    gaps[i] = gap;
    passages[i] = time + gap * gap / (normal * normal + TINY);
    firstEntries[i] = onlookers.ledger().size();
  }

  /** Positive doubles are in the order of their bits, and a branch here could not be foreseen. */
  private void findEarliest(long step) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i != count; i++) {
      long excess = ((Double.doubleToRawLongBits(passages[i]) & ~NUMBER_BITS) | i) - least;
      least += excess & (excess >> 63);
    }
    earliest = (int) least & NUMBER_BITS;
    double passage = passages[earliest];
    nextTest =
        passage < clock.time(lastGrowth)
            ? Math.max(
                Math.max(step, startSteps[earliest] + 1), origin + (long) clock.steps(passage) + 1)
            : Long.MAX_VALUE;
  }

  /** The next step in which a neuron reaches its line. */
  public long nextTest() {
    return nextTest;
  }

  /** Draws that neuron to the end of that step, and says whether it fires. */
  public boolean test() {
    long step = nextTest;
    double growth = clock.growth(step - origin);
    double time = clock.time(growth);
    noise.ensure(2);
    float[] normals = noise.normals();
    int next = noise.next();
    noise.spend(2);
    endLegBeyond(earliest, time, normals[next]);
    startLeg(earliest, step, time, line(growth), normals[next + 1]);
    if (free[front + earliest] >= firingLevel(growth)) {
      return true;
    }
    findEarliest(step);
    return false;
  }

  /** Draws every X at a step that is no later than {@link #nextTest}, and returns S there. */
  public double end(long step) {
    double growth = clock.growth(step - origin);
    double time = clock.time(growth);
    double decay = 1 / (1 + growth);
    noise.ensure(3 * count);
    float[] normals = noise.normals();
    for (int i = 0, next = noise.next(); i != count; i++, next += 3) {
      if (passages[i] <= time) {
        endLegBeyond(i, time, normals[next]);
      } else {
        endLegBelow(i, time, normals, next);
      }
      free[front + i] *= decay;
    }
    noise.spend(3 * count);
    count = 0;
    return drive + (commonAtOrigin - drive) * decay;
  }

  private void endLegBeyond(int i, double time, double normal) {
    if (isWatched(i)) {
      show(i, passages[i] - startTimes[i], 0, 0);
    }
    double rest = time - passages[i];
    free[front + i] += gaps[i] + Math.sqrt(rest > 0 ? rest : 0) * normal;
    legs++;
  }

  private void endLegBelow(int i, double time, float[] normals, int next) {
    double length = time - startTimes[i];
    double left = (passages[i] - time) / (passages[i] - startTimes[i]);
    double variance = length * left;
    double along = gaps[i] * left + Math.sqrt(variance) * normals[next];
    double second = normals[next + 1];
    double third = normals[next + 2];
    double acrossSquared = variance * (second * second + third * third);
    if (isWatched(i)) {
      show(i, length, along, Math.sqrt(acrossSquared));
    }
    free[front + i] += gaps[i] - Math.sqrt(along * along + acrossSquared);
    legs++;
  }

  /** A row of recorded voltages always comes with an entry of the ledger. */
  private boolean isWatched(int i) {
    return firstEntries[i] < onlookers.ledger().size();
  }

  /** Fills in the samples of a leg, whose bridge in space has been drawn to its end. */
  private void show(int i, double length, double endX, double endY) {
    onlookers.ledger().addCourse(firstEntries[i], course(i, length, endX, endY));
    onlookers.paths().fillCourse(front + i, startSteps[i], course(i, length, endX, endY));
  }

  private Course course(int i, double length, double endX, double endY) {
    Approach approach = new Approach(gaps[i], length, endX, endY);
    return (step, spare) -> {
      double growth = clock.growth(step - origin);
      double noiseSoFar = approach.at(clock.time(growth) - startTimes[i], spare);
      return (free[front + i] + noiseSoFar) / (1 + growth);
    };
  }

  /** Visits a draw of each X at a step, from noise that the run does not use. */
  void sampleWithoutWaking(long step, NormalizedGaussianSampler spare, DoubleConsumer visitor) {
    for (int i = 0; i < count; i++) {
      visitor.accept(course(i, passages[i] - startTimes[i], 0, 0).at(step, spare));
    }
  }

  /** The legs that have ended so far. */
  long legs() {
    return legs;
  }
}
