package org.mfelab.particles.internal.sleep;

import org.mfelab.particles.internal.setup.DriveSteps;
import org.mfelab.particles.internal.setup.PopulationSetup;

/**
 * Who may sleep for how long.
 *
 * <p>Level l sleeps up to 2^l steps, in which its noise has the standard deviation s. A neuron may
 * join the level if the drift, z·s of noise and a budget of kicks together cannot bring it to the
 * threshold. It wakes early if its noise reaches z·s, and the whole level does if more kicks
 * arrive. So the numbers here affect speed alone.
 */
public final class SleepPolicy {
  /** In membrane time constants. Few neurons are far enough from the threshold for more. */
  public static final double LONGEST_SLEEP = 1.0 / 16;

  /** The least and the most kicks that a level sleeps through, in units of s. */
  private static final double LEAST_BUDGET = 0.1;

  private static final double MOST_BUDGET = 3;

  /** A budget allows for this many times the kicks that are expected. */
  private static final double MARGIN = 2;

  /** Noise in single precision may pass the barrier by its rounding. */
  private static final double ROUNDING = 1 + 1e-6;

  /** What a level's wake costs, in steps of one neuron. */
  private static final int WAKE_COST = 160;

  /** {@link FirstPassages} beat further levels for up to so many neurons. */
  static final int MOST_PASSAGES = 24;

  /** They beat steps if the lowest level in use is at least this. */
  private static final int LEAST_PASSAGE_LEVEL = 5;

  private final int highestPassageLevel;
  private final boolean bridges;
  private final FreeMotion motion;
  private final double[] noiseCeilings;
  private final double[] growths;
  private final DriveSteps drive;

  /** The most that the drive reaches until the top level next wakes. */
  private double highestDrive;

  SleepPolicy(PopulationSetup setup) {
    double step = setup.length();
    int levels = 1 + Math.max(0, Math.getExponent(LONGEST_SLEEP / step));
    bridges = setup.bridges();
    drive = setup.drive();
    motion = new FreeMotion(setup.population().diffusion(), step, levels);
    highestPassageLevel = highestPassageLevel(setup, levels - 1);
    noiseCeilings = new double[levels];
    growths = new double[levels];
    for (int level = 0; level < levels; level++) {
      noiseCeilings[level] =
          setup.population().threshold() - setup.barrier() * ROUNDING * motion.reach(level);
      growths[level] = 1 / motion.levelDecay(level);
    }
  }

  /**
   * Every instant of a circuit ends all first passages, so beside a busier population they would
   * not pay. A drive above the threshold lowers their line, and whoever is above that line is
   * tested in each step; so it may not be lowered by more than one step's noise.
   */
  private static int highestPassageLevel(PopulationSetup setup, int topLevel) {
    if (setup.bridges() || !setup.drive().isConstant() || !setup.isAlone()) {
      return 0;
    }
    double push = (setup.drive().in(1) - setup.population().threshold()) * setup.length();
    return push <= 0
        ? topLevel
        : Math.min(topLevel, Math.getExponent(setup.spread(setup.length()) / push));
  }

  FreeMotion motion() {
    return motion;
  }

  int levels() {
    return noiseCeilings.length;
  }

  /**
   * The volts of kicks that a level may sleep through from a step, given those of its last sleep.
   */
  double budget(int level, long step, double lastRise, long lastSteps) {
    long ahead = (1L << level) - (step & ((1L << level) - 1));
    double expected = lastRise <= 0 ? 0 : lastRise;
    if (ahead != lastSteps) {
      expected *= (double) ahead / (double) Math.max(1, lastSteps);
    }
    double wanted = LEAST_BUDGET * motion.reach(level) + MARGIN * expected;
    double most = MOST_BUDGET * motion.reach(level);
    return wanted < most ? wanted : most;
  }

  /** Reads the drive from a step at which all fall asleep, to the next at which all wake. */
  void lookAhead(long step) {
    int top = levels() - 1;
    highestDrive = drive.highestBetween(step, ((step >> top) + 1) << top);
  }

  /** A voltage must be below this to join a level that has the given budget. */
  double ceiling(int level, double budget) {
    double highest = noiseCeilings[level] - budget;
    // Below the drive the leak carries a voltage upward.
    return highest >= highestDrive
        ? highest
        : highestDrive + (highest - highestDrive) * growths[level];
  }

  /** The most of a kick that is left at any time within a sleep. */
  static double riseOf(double kick) {
    return kick > 0 ? kick : kick * (1 - LONGEST_SLEEP);
  }

  /** Whether the neurons that are too near for a level go by {@link FirstPassages}. */
  boolean takesPassages(int level, int neurons) {
    return level >= LEAST_PASSAGE_LEVEL && level <= highestPassageLevel && neurons <= MOST_PASSAGES;
  }

  /** Whether the neurons that are too near for a level are worth the wakes of the one below. */
  boolean paysToGoBelow(int level, int neurons) {
    // Without the bridge test, up to four step side by side.
    double stepCost = bridges ? 2.0 * neurons + 16 : neurons <= 4 ? 2 : neurons + 2;
    return level > 1
        && neurons > 0
        && stepCost * (double) (1L << level) > WAKE_COST
        && !takesPassages(level, neurons);
  }
}
