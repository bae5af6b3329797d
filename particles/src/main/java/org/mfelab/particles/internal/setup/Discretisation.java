package org.mfelab.particles.internal.setup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.core.internal.pde.Domain;
import org.mfelab.particles.ParticleSettings;

/** A circuit in whole neurons and whole steps. */
public final class Discretisation {
  /** A lag within this part of itself of a whole number of steps is that number. */
  private static final double ROUNDING = 1e-9;

  /** Takes the last bits off a product such as 0.01 × 10. */
  private static final MathContext TYPED_DIGITS = new MathContext(15);

  private final CircuitProblem problem;
  private final ParticleSettings settings;
  private final TimeGrid grid;
  private final int[] neurons;
  private final long[] deadSteps;
  private final long[][] delaySteps;
  private final double[] floors;
  private final List<Link> links = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Refuses too many steps, and a population without a neuron. */
  public Discretisation(CircuitProblem problem, ParticleSettings settings) {
    this.problem = problem;
    this.settings = settings;
    Circuit circuit = problem.circuit();
    double step = settings.timeStep() * circuit.timeScale();
    step = circuit.timeScale() == 1 ? step : new BigDecimal(step).round(TYPED_DIGITS).doubleValue();
    grid = new TimeGrid(problem.endTime(), step, "dt");
    neurons = apportion(circuit, settings.neurons());
    deadSteps = new long[circuit.size()];
    floors =
        IntStream.range(0, circuit.size()).mapToDouble(i -> Domain.floor(circuit, i)).toArray();
    for (int i = 0; i < neurons.length; i++) {
      Population population = circuit.population(i);
      Require.that(
          neurons[i] > 0,
          "neurons",
          "is %s, which leaves none for %s with its share of %s; give at least %s",
          settings.neurons(),
          population.name(),
          population.share(),
          (long) Math.ceil(1 / population.share()));
      deadSteps[i] = stepsIn("refractory", population.refractoryTime());
    }
    delaySteps = new long[circuit.size()][circuit.size()];
    for (Link link : Link.allOf(circuit)) {
      if (link.coupling() != 0 || link.diffusionCoupling() > 0) {
        links.add(link);
        delaySteps[link.to()][link.from()] = stepsIn("delay", link.delay());
      }
    }
  }

  /** Each population's share of a total, rounded down, and the rest to those who lost the most. */
  public static int[] apportion(Circuit circuit, int total) {
    return apportion(
        circuit.populations().stream().mapToDouble(Population::share).toArray(), total);
  }

  private static int[] apportion(double[] shares, int total) {
    double sum = Arrays.stream(shares).sum();
    double[] exact = Arrays.stream(shares).map(share -> share / sum * total).toArray();
    int[] counts = Arrays.stream(exact).mapToInt(count -> (int) count).toArray();
    for (int left = total - IntStream.of(counts).sum(); left > 0; left--) {
      int most = 0;
      for (int i = 1; i < counts.length; i++) {
        most = exact[i] - counts[i] > exact[most] - counts[most] ? i : most;
      }
      counts[most]++;
    }
    return counts;
  }

  /**
   * Spreads so many neurons over the populations by their sizes, with one for each if they suffice.
   *
   * @param parameter names the count in a refusal
   */
  public int[] spread(String parameter, int count) {
    if (count == 0) {
      return new int[neurons.length];
    }
    Require.that(
        count >= 0 && count <= settings.neurons(),
        parameter,
        "is %s, but the network has %s; give no more than that",
        count,
        Text.count(settings.neurons(), "neuron"));
    int[] counts = apportion(IntStream.of(neurons).asDoubleStream().toArray(), count);
    for (int i = 0; i < counts.length; i++) {
      int most = 0;
      for (int other = 1; other < counts.length; other++) {
        most = counts[other] > counts[most] ? other : most;
      }
      if (counts[i] == 0 && counts[most] > 1) {
        counts[most]--;
        counts[i]++;
      }
    }
    return counts;
  }

  /** A lag is never rounded to nothing: without its delay, excitation would cascade. */
  private long stepsIn(String parameter, double lag) {
    if (lag == 0) {
      return 0;
    } else if (lag > problem.endTime() + grid.step()) {
      return grid.steps() + 1;
    }
    double exact = lag / grid.step();
    long steps = Math.max(1, Math.round(exact));
    if (Math.abs(exact - (double) steps) > ROUNDING * exact) {
      warnings.add(
          Text.fill(
              "`%s` is %s, which is no multiple of the step %s, so the particles take %s (%s of its"
                  + " steps, off by %s%%); a step of %s would divide it",
              parameter,
              lag,
              grid.step(),
              (double) steps * grid.step(),
              steps,
              Text.number(100 * Math.abs((double) steps / exact - 1), 2),
              Text.number(lag / Math.ceil(exact), 12)));
    }
    return steps;
  }

  /** About how many samples follow the one at time 0. */
  public double samples() {
    return problem.endTime() / Math.max(problem.sampleInterval(), grid.step());
  }

  /** Room for the points of most runs: their samples, and some within bursts. */
  public int usualPoints() {
    return (int) (1.125 * samples()) + 32;
  }

  /** A voltage that hardly any neuron of a population gets below. */
  public double floor(int population) {
    return floors[population];
  }

  public CircuitProblem problem() {
    return problem;
  }

  public Circuit circuit() {
    return problem.circuit();
  }

  public ParticleSettings settings() {
    return settings;
  }

  public TimeGrid grid() {
    return grid;
  }

  public int neurons(int population) {
    return neurons[population];
  }

  public long deadSteps(int population) {
    return deadSteps[population];
  }

  /** The volts that one spike sends along a link. */
  public double kick(Link link) {
    return link.coupling() / neurons[link.from()];
  }

  /** The variance that one spike gives to each neuron at a link's end. */
  public double kickVariance(Link link) {
    return 2 * link.diffusionCoupling() / neurons[link.from()];
  }

  /** Whether some connection has an a1. */
  public boolean hasNoisyKicks() {
    return links.stream().anyMatch(link -> link.diffusionCoupling() > 0);
  }

  /** It is 0 only for a link without delay. */
  public long delaySteps(Link link) {
    return delaySteps[link.to()][link.from()];
  }

  /** The connections whose b or a1 is not 0. */
  public List<Link> links() {
    return Collections.unmodifiableList(links);
  }

  /** Each delay and dead time that had to be rounded. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
