package org.mfelab.particles.internal.setup;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.internal.cascade.CascadeWindow;
import org.mfelab.particles.internal.kernel.RandomStreams;
import org.mfelab.particles.internal.threads.OrderedWork;

/** One population in one run. Lengths of steps are in units of its own τ. */
public final class PopulationSetup {
  private static final int LEAST_STARTS_PER_THREAD = 16_000;

  private final Discretisation discretisation;
  private final int index;
  private final Population population;
  private final DriveSteps drive;
  private final RandomStreams streams;
  private final WatchedCounts watch;
  private final int watchedNeurons;
  private final double barrier;
  private final double lowestDrive;
  private final double ownKick;
  private final boolean lifted;
  private final boolean bridges;
  private final int largeSpikes;

  PopulationSetup(
      Discretisation discretisation, int index, int run, WatchedCounts watch, double barrier) {
    this.discretisation = discretisation;
    this.index = index;
    this.watch = watch;
    watchedNeurons = watch.most();
    this.barrier = barrier;
    population = discretisation.circuit().population(index);
    drive = new DriveSteps(population.drive(), discretisation.grid());
    streams = new RandomStreams(discretisation.settings().seed(), run, index);
    lowestDrive = population.drive().lowest();
    double own = 0;
    boolean others = false;
    for (Link link : discretisation.links()) {
      if (link.to() == index && link.from() == index && link.delay() == 0) {
        own = discretisation.kick(link);
      } else if (link.to() == index) {
        others |= discretisation.kick(link) > 0;
      }
    }
    ownKick = own;
    lifted = others;
    bridges = discretisation.settings().crossing() == Crossing.BRIDGE;
    largeSpikes = spikesOf(ParticleSettings.STANDARD_EVENT_SIZE);
  }

  /** 0.07 × 100 is a little over 7 in floating point, and must not ask for 8. */
  public int spikesOf(double share) {
    return (int) Math.ceil(share * neurons() * (1 - 1e-14));
  }

  /**
   * How far one step moves a neuron at the threshold. Neurons that fire together after a smaller
   * kick do so because the step is coarse, and make no event.
   *
   * @param length in units of the population's τ
   */
  public static double stepReach(Population population, double length) {
    return stepReach(population, population.diffusion(), length);
  }

  /** The same in a step whose diffusion includes the noise of kicks. */
  public static double stepReach(Population population, double diffusion, double length) {
    return spread(diffusion, length)
        + Math.max(0, population.drive().highest() - population.threshold()) * length;
  }

  /** The least cascade that engines treat as large. What counts as an event must not move a run. */
  public int largeSpikes() {
    return largeSpikes;
  }

  public Population population() {
    return population;
  }

  public int neurons() {
    return discretisation.neurons(index);
  }

  /** See {@link Discretisation#usualPoints}. */
  public int usualPoints() {
    return discretisation.usualPoints();
  }

  public TimeGrid grid() {
    return discretisation.grid();
  }

  /** The length of every step but a short last one. */
  public double length() {
    return grid().step() / population.timeConstant();
  }

  /** The length of the step that ends at the given index. */
  public double lengthOf(long step) {
    return grid().lengthOf(step) / population.timeConstant();
  }

  public DriveSteps drive() {
    return drive;
  }

  public double lowestDrive() {
    return lowestDrive;
  }

  /** The steps for which a neuron that fired is held. */
  public long deadSteps() {
    return discretisation.deadSteps(index);
  }

  public RandomStreams streams() {
    return streams;
  }

  public WatchedCounts watch() {
    return watch;
  }

  /** Spikes of the neurons numbered below this are named. */
  public int watchedNeurons() {
    return watchedNeurons;
  }

  /** How many standard deviations of noise a sleeper may have before it wakes. */
  public double barrier() {
    return barrier;
  }

  public boolean bridges() {
    return bridges;
  }

  /** The volts by which one of its spikes moves its own neurons at once. */
  public double ownKick() {
    return ownKick;
  }

  /** Whether the circuit has no other population. */
  public boolean isAlone() {
    return discretisation.circuit().size() == 1;
  }

  /** Whether it is excited by another population, or by itself after a delay. */
  public boolean isLifted() {
    return lifted;
  }

  public CascadeWindow cascadeWindow() {
    return new CascadeWindow(ownKick, neurons(), largeSpikes);
  }

  /** The standard deviation of the noise in a step of the given length. */
  public double spread(double length) {
    return spread(population.diffusion(), length);
  }

  /** The same under any diffusion. */
  public static double spread(double diffusion, double length) {
    return Math.sqrt(2 * diffusion * length);
  }

  /** Independent draws from the start, cut at the threshold. */
  public double[] drawStart(int threads) {
    UniformRandomProvider random = streams.scalar(RandomStreams.Use.START);
    double[] voltages = new double[neurons()];
    // The other engines would not notice the gain, and their seeds keep their runs.
    if (discretisation.settings().engine() == Engine.LAZY
        && population.start() instanceof InitialDensity.Gaussian law) {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      for (int drawn = 0; drawn < voltages.length; ) {
        voltages[drawn] = law.mean() + law.standardDeviation() * normal.sample();
        drawn += voltages[drawn] < population.threshold() ? 1 : 0;
      }
      return voltages;
    }
    double kept = population.keptMass();
    for (int i = 0; i < voltages.length; i++) {
      voltages[i] = ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52 * kept;
    }
    int parts = Math.min(threads, 1 + voltages.length / LEAST_STARTS_PER_THREAD);
    OrderedWork.run(parts, parts, part -> invert(voltages, part, parts), done -> {});
    return voltages;
  }

  private int invert(double[] masses, int part, int parts) {
    double highest = Math.nextDown(population.threshold());
    int end = (int) (masses.length * (part + 1L) / parts);
    for (int i = (int) ((long) masses.length * part / parts); i < end; i++) {
      masses[i] = Math.min(highest, population.start().quantile(masses[i]));
    }
    return part;
  }
}
