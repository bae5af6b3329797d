package org.mfelab.particles.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.mfelab.core.RunawayException;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.RunawayCriterion;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.particles.internal.kernel.Kernel;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.setup.PopulationSetup;
import org.mfelab.particles.internal.setup.RunSetup;

/**
 * The neurons of one run, and the order of an instant, which is the same on every engine. A step is
 * {@link #advance}, {@link #findCascade} and {@link #completeInstant}; between the last two the
 * network can be looked at as it was just before the cascade.
 *
 * <ol>
 *   <li>Whoever has reached the threshold fires.
 *   <li>The delayed kicks that are due land, as one sum with the noise of any volley among them,
 *       and may fire more.
 *   <li>Instant excitation fires more, up to its least fixed point over all populations.
 *   <li>The survivors get all those kicks, and the instant inhibition too.
 *   <li>Those who fired are reset, and those whose dead time is over become free.
 * </ol>
 */
public final class Network implements AutoCloseable {
  private final List<PopulationSetup> setups;
  private final Neurons[] populations;
  private final PendingSpikes pending;
  private final RunawayCriterion runaway;
  private final TimeGrid grid;
  private final Discretisation discretisation;
  private final long[] fired;
  private final IntToDoubleFunction spikesPerNeuron;

  /** For each population, the instant links from the others. */
  private final Link[][] exciters;

  private final Link[][] inhibitors;
  private final double[] ownKicks;
  private final double[] reaches;
  private final boolean noisy;

  /** What kicks add to the noise of the present step. */
  private final double[] stepVariances;

  /** Those of the step before, with that noise. */
  private final double[] earlierDiffusions;

  /** The delayed kicks that are due and have not moved anybody yet. */
  private final double[] delayed;

  private final double[] lifts;
  private final int[] sizes;
  private final int[] held;
  private final boolean[] sudden;
  private long step;
  private boolean due;
  private int firing;

  /** The network at time 0, on the engine that the setup names. */
  public Network(RunSetup setup, int threads, Kernel kernel) {
    this(
        setup,
        setup.populations().stream().map(each -> each.drawStart(threads)).toList(),
        threads,
        kernel);
  }

  /** A network that takes over the given voltages of each population. */
  public Network(RunSetup setup, List<double[]> voltages, int threads, Kernel kernel) {
    setups = setup.populations();
    int count = setups.size();
    pending = new PendingSpikes(setup.discretisation());
    runaway = new RunawayCriterion(setup.discretisation().circuit());
    grid = setup.grid();
    fired = new long[count];
    discretisation = setup.discretisation();
    spikesPerNeuron = i -> (double) fired[i] / discretisation.neurons(i);
    exciters = instantLinks(discretisation, true);
    inhibitors = instantLinks(discretisation, false);
    ownKicks = new double[count];
    reaches = new double[count];
    noisy = discretisation.hasNoisyKicks();
    stepVariances = new double[count];
    earlierDiffusions = new double[count];
    delayed = new double[count];
    lifts = new double[count];
    sizes = new int[count];
    held = new int[count];
    sudden = new boolean[count];
    populations = new Neurons[count];
    Engines.Factory engine = Engines.of(setup.settings().engine()).factory();
    for (int i = 0; i < count; i++) {
      PopulationSetup each = setups.get(i);
      ownKicks[i] = each.ownKick();
      reaches[i] = reach(each, each.population().diffusion());
      populations[i] = engine.create(each, voltages.get(i), threads, kernel);
    }
  }

  private static double reach(PopulationSetup setup, double diffusion) {
    return PopulationSetup.stepReach(setup.population(), diffusion, setup.length()) * (1 - 1e-14);
  }

  private static Link[][] instantLinks(Discretisation discretisation, boolean exciting) {
    Link[][] links = new Link[discretisation.circuit().size()][];
    Arrays.setAll(
        links,
        to ->
            discretisation.links().stream()
                .filter(link -> link.to() == to && link.from() != to && link.delay() == 0)
                .filter(link -> (discretisation.kick(link) > 0) == exciting)
                .toArray(Link[]::new));
    return links;
  }

  /**
   * Takes at least one step, and none past {@code limit} or past the next instant at which anything
   * happens. Returns the number of steps taken since time 0.
   */
  public long advance(long limit) {
    long until = Math.min(limit, pending.next());
    if (noisy) {
      until = step + 1;
      setDiffusions(until);
    }
    step = populations.length == 1 ? populations[0].advance(until) : advanceTogether(until);
    return step;
  }

  /** As a diffusion, the kicks' variance reaches a short last step in proportion to its length. */
  private void setDiffusions(long nextStep) {
    pending.stepVariances(nextStep, stepVariances);
    for (int i = 0; i < populations.length; i++) {
      PopulationSetup each = setups.get(i);
      double diffusion = each.population().diffusion() + stepVariances[i] / (2 * each.length());
      populations[i].setDiffusion(diffusion);
      // A volley takes its sender's noise out of its own step, so the step before counts too.
      reaches[i] = reach(each, Math.max(diffusion, earlierDiffusions[i]));
      earlierDiffusions[i] = diffusion;
    }
  }

  /**
   * The first population goes as far as the others safely can, and they follow to where it stops.
   */
  private long advanceTogether(long limit) {
    long steps = limit - step;
    for (int i = 1; i < populations.length && steps > 1; i++) {
      steps = populations[i].safeSteps(steps);
    }
    long reached = populations[0].advance(step + steps);
    for (int i = 1; i < populations.length; i++) {
      populations[i].advance(reached);
    }
    return reached;
  }

  /**
   * The number of neurons that fire now. Each population in turn fires all that it can, given the
   * others' spikes so far; that only ever adds spikes, so it ends at the least fixed point.
   */
  public int findCascade() {
    due = step == pending.next();
    if (due) {
      pending.takeDue();
    }
    firing = 0;
    for (int i = 0; i < populations.length; i++) {
      delayed[i] = pending.kick(i);
      if (pending.volleyVariance(i) > 0) {
        populations[i].landVolley(delayed[i], Math.sqrt(pending.volleyVariance(i)));
        delayed[i] = 0;
      }
      lifts[i] = delayed[i];
      sizes[i] = populations[i].detect(lifts[i]);
      firing += sizes[i];
    }
    for (int before = 0; firing > before && populations.length > 1; ) {
      before = firing;
      for (int i = 0; i < populations.length; i++) {
        double lift = delayed[i] + kicksOf(exciters[i]);
        if (lift > lifts[i]) {
          lifts[i] = lift;
          int size = populations[i].detect(lift);
          firing += size - sizes[i];
          sizes[i] = size;
        }
      }
    }
    return firing;
  }

  private double kicksOf(Link[] links) {
    double sum = 0;
    for (Link link : links) {
      sum += discretisation.kick(link) * sizes[link.from()];
    }
    return sum;
  }

  /** Whether nothing happens in the instant just found. */
  public boolean isQuiet() {
    return firing == 0 && !due;
  }

  /** One population's part in the cascade just found. */
  public int size(int population) {
    return sizes[population];
  }

  /** The delayed kick that lands on a population in the instant just found. */
  public double delayedKick(int population) {
    return pending.kick(population);
  }

  /** Whether a cascade, now or one delay ago, kicks a population further than one step moves it. */
  public boolean isSudden(int population) {
    double own = ownKicks[population] > 0 ? ownKicks[population] * sizes[population] : 0;
    double instant = own + kicksOf(exciters[population]);
    double shift = pending.suddenKick(population);
    double variance = pending.volleyVariance(population);
    // Noise fires some whatever the shift. A jump fires as many as a path of half its variance.
    double volley = variance > 0 ? Math.max(0, shift) + Math.sqrt(variance / 2) : shift;
    return instant + volley >= reaches[population];
  }

  /** The number of a population's neurons that are in their dead time. */
  public int held(int population) {
    return held[population];
  }

  /**
   * Completes the instant just found, and names each population's watched neurons that fire.
   *
   * @throws RunawayException if the rate is seen to grow without bound
   */
  public void completeInstant(IntConsumer[] watchedSpikes) {
    if (isQuiet()) {
      return;
    }
    for (int i = 0; i < populations.length; i++) {
      populations[i].kick(lifts[i] + ownKicks[i] * sizes[i] + kicksOf(inhibitors[i]));
      populations[i].reset(watchedSpikes[i]);
      populations[i].release(pending.release(i));
    }
    if (!pending.isUnused()) {
      for (int i = 0; i < populations.length; i++) {
        held[i] += setups.get(i).deadSteps() > 0 ? sizes[i] - pending.release(i) : 0;
        sudden[i] = isSudden(i);
        fired[i] += sizes[i];
      }
      pending.endInstant(step, sizes, sudden);
      runaway.note(grid.time(step), spikesPerNeuron);
    }
  }

  /** Asks for each population's present mean voltage to be included in {@link #markedMeans}. */
  public void markMeans() {
    for (Neurons population : populations) {
      population.markMean();
    }
  }

  /** See {@link Neurons#markedMeans}. */
  public double[] markedMeans(int population) {
    return populations[population].markedMeans();
  }

  /** Each population's recorded voltages now; see {@link Neurons#markVoltages}. */
  public List<double[]> markVoltages() {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < populations.length; i++) {
      double[] row = new double[setups.get(i).watch().voltages()];
      Arrays.fill(row, setups.get(i).population().resetVoltage());
      populations[i].markVoltages(row);
      rows.add(row);
    }
    return rows;
  }

  /** How many of the latest {@link #markVoltages} are not yet whole. */
  public int unfinishedVoltages() {
    int most = 0;
    for (Neurons population : populations) {
      most = Math.max(most, population.unfinishedRows());
    }
    return most;
  }

  /** See {@link Neurons#forEachVoltage}. */
  public void forEachVoltage(int population, DoubleConsumer visitor) {
    populations[population].forEachVoltage(visitor);
  }

  /** A bound on the chance that a crossing went unseen. */
  public double missedCrossingBound(int population) {
    return populations[population].missedCrossingBound();
  }

  @Override
  public void close() {
    for (Neurons population : populations) {
      population.close();
    }
  }
}
