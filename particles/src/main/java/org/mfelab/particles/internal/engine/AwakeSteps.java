package org.mfelab.particles.internal.engine;

import org.mfelab.particles.internal.kernel.NoiseSupply;
import org.mfelab.particles.internal.setup.DriveSteps;
import org.mfelab.particles.internal.setup.PopulationSetup;
import org.mfelab.particles.internal.sleep.FirstPassages;
import org.mfelab.particles.internal.sleep.Sleepers;

/**
 * The lazy engine's clock. It holds S, the part of the voltage that is common to all, and takes the
 * steps of those who are awake.
 */
final class AwakeSteps {
  /** Up to so many are stepped in registers. */
  private static final int FEW = 4;

  /** Below so many, a call of the kernel costs more than it saves. */
  private static final int SOME = 16;

  private final PopulationSetup setup;
  private final double[] free;
  private final NoiseSupply noise;
  private final Sleepers sleepers;
  private final FirstPassages passages;
  private final BridgeCrossing bridge;
  private final double threshold;
  private final double length;
  private final double spread;
  private final DriveSteps drive;
  private double[] freeBefore = new double[0];

  /**
   * S, as of {@link #commonStep}, which lags only while nobody is stepped under a constant drive.
   */
  private double common;

  private long commonStep;
  private long step;
  private long taken;
  private boolean crossed;

  AwakeSteps(PopulationSetup setup, double[] free, NoiseSupply noise, Sleepers sleepers) {
    this.setup = setup;
    this.free = free;
    this.noise = noise;
    this.sleepers = sleepers;
    passages = sleepers.passages();
    bridge = new BridgeCrossing(setup, 0);
    threshold = setup.population().threshold();
    length = setup.length();
    spread = setup.spread(length);
    drive = setup.drive();
  }

  long step() {
    return step;
  }

  /** Whether a neuron reached the threshold in the last step. */
  boolean crossed() {
    return crossed;
  }

  /** The steps of single neurons so far. */
  long taken() {
    return taken;
  }

  /** S now. Looking at it changes nothing. */
  double common() {
    if (step == commonStep) {
      return common;
    }
    double rest = drive.in(step);
    return rest + (common - rest) * sleepers.decay(step - commonStep);
  }

  /** S now, kept as the start of what follows. */
  double settle() {
    common = common();
    commonStep = step;
    return common;
  }

  void kick(double volts) {
    endPassages();
    common = settle() + volts;
  }

  /** Up to a step that is no later than the next wake, or to the first crossing. */
  void advance(long until) {
    crossed = false;
    int from = sleepers.front();
    int awake = sleepers.endOf(0) - from;
    if (awake == 0 && drive.isConstant()) {
      step = until;
      return;
    }
    if (!passages.isUnderWay()) {
      sleepers.offerPassages(step, common);
    }
    if (passages.isUnderWay()) {
      followPassages(until);
      return;
    }
    while (step < until && !crossed) {
      if (awake == 0) {
        common = common * (1 - length) + length * drive.in(++step);
      } else if (awake >= SOME || setup.bridges() || !drive.isConstant()) {
        stepOnce(from, awake, length, spread);
      } else if (awake > FEW) {
        stepSome(from, awake, until);
      } else {
        stepFew(from, awake, until);
      }
    }
    taken += awake * (step - commonStep);
    commonStep = step;
  }

  private void followPassages(long until) {
    while (passages.nextTest() <= until) {
      step = passages.nextTest();
      if (passages.test()) {
        endPassages();
        return;
      }
    }
    step = until;
  }

  /** Brings those who are awake up to date, if they went by first passages. */
  void endPassages() {
    if (passages.isUnderWay()) {
      common = passages.end(step);
      commonStep = step;
      double level = threshold - common;
      for (int place = sleepers.front(), end = sleepers.endOf(0); place != end; place++) {
        crossed |= free[place] >= level;
      }
    }
  }

  /** Reads the noise ahead for the first crossing, where that is cheap, and spends none of it. */
  long safeSteps(long most) {
    int from = sleepers.front();
    int awake = sleepers.endOf(0) - from;
    if (awake == 0) {
      return most;
    } else if (awake >= SOME || setup.bridges() || !drive.isConstant()) {
      return 1;
    }
    int steps = (int) Math.min(most, noise.ensure(awake) / awake);
    float[] normals = noise.normals();
    double decay = 1 - length;
    double pull = length * drive.in(step + 1);
    for (int i = 0; i < awake; i++) {
      double shared = common;
      double value = free[from + i];
      for (int done = 1, next = noise.next() + i; done < steps; done++, next += awake) {
        shared = shared * decay + pull;
        value = value * decay + normals[next] * spread;
        if (value >= threshold - shared) {
          steps = done;
        }
      }
    }
    return steps;
  }

  /** The run's last step, if it is shorter than the others. Everyone must be awake. */
  void takeShortStep() {
    double shortLength = setup.lengthOf(step + 1);
    settle();
    stepOnce(
        sleepers.front(), free.length - sleepers.front(), shortLength, setup.spread(shortLength));
    commonStep = step;
  }

  /** A register without a neuron holds -∞, which stays there. */
  private void stepFew(int from, int awake, long until) {
    int available = noise.ensure(awake);
    int steps = (int) Math.min(until - step, available);
    steps = steps * awake > available ? available / awake : steps;
    float[] normals = noise.normals();
    double decay = 1 - length;
    double pull = length * drive.in(step + 1);
    double shared = common;
    double first = free[from];
    double second = awake > 1 ? free[from + 1] : Double.NEGATIVE_INFINITY;
    double third = awake > 2 ? free[from + 2] : Double.NEGATIVE_INFINITY;
    double fourth = awake > 3 ? free[from + 3] : Double.NEGATIVE_INFINITY;
    int done = 0;
    for (int next = noise.next(); done != steps; next += awake) {
      done++;
      shared = shared * decay + pull;
      first = first * decay + normals[next] * spread;
      second = second * decay + normals[next + 1] * spread;
      third = third * decay + normals[next + 2] * spread;
      fourth = fourth * decay + normals[next + 3] * spread;
      double level = threshold - shared;
      if (first >= level || second >= level || third >= level || fourth >= level) {
        crossed = true;
        break;
      }
    }
    // A register without a neuron lands on the last neuron's place, and is written over.
    int last = from + awake - 1;
    free[last] = fourth;
    free[Math.min(from + 2, last)] = third;
    free[Math.min(from + 1, last)] = second;
    free[from] = first;
    noise.spend(done * awake);
    common = shared;
    step += done;
  }

  private void stepSome(int from, int awake, long until) {
    float[] normals = noise.normals();
    double decay = 1 - length;
    double pull = length * drive.in(step + 1);
    double shared = common;
    long now = step;
    boolean reached = false;
    while (now < until && !reached) {
      now++;
      shared = shared * decay + pull;
      noise.ensure(awake);
      int first = noise.next();
      double level = threshold - shared;
      for (int i = 0; i != awake; i++) {
        double value = free[from + i] * decay + normals[first + i] * spread;
        free[from + i] = value;
        if (value >= level) {
          reached = true;
        }
      }
      noise.spend(awake);
    }
    common = shared;
    step = now;
    crossed = reached;
  }

  private void stepOnce(int from, int awake, double stepLength, double stepSpread) {
    double levelBefore = threshold - common;
    common = common * (1 - stepLength) + stepLength * drive.in(++step);
    if (setup.bridges()) {
      if (freeBefore.length < awake) {
        freeBefore = new double[(int) Math.min(free.length, 2L * awake)];
      }
      System.arraycopy(free, from, freeBefore, 0, awake);
    }
    double level = threshold - common;
    crossed = noise.move(free, from, from + awake, 1 - stepLength, stepSpread, level);
    // A sleeper takes no bridge test: its barrier holds between steps too.
    if (setup.bridges()) {
      crossed |=
          bridge.liftReturners(
              freeBefore, levelBefore, free, from, from + awake, level, stepLength);
    }
  }

  /** Tests a {@link Sleepers.EarlyRiser} for a crossing in what was left of its step. */
  void testEarlyRiser(int place, double atBarrier, double stepLeft) {
    double level = threshold - common;
    if (setup.bridges()) {
      // Takes the drift of the rest of the step off again.
      double leaked = stepLeft * length / (1 - length);
      double voltage = (atBarrier + common) * (1 + leaked) - leaked * drive.in(step);
      if (bridge.crossedAndReturned(threshold - voltage, level - free[place], stepLeft * length)) {
        free[place] = level;
      }
    }
    crossed |= free[place] >= level;
  }
}
