package org.mfelab.bench.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.particles.ParticleSimulator;

/**
 * Judges whether a drive's mean over each step is enough. It nearly is for a free neuron, so only
 * steps in which neurons may be near the threshold count. There the mean misses three things: a
 * hump that crosses the threshold and returns, a lasting ripple, and the rise that is left after a
 * reset. Each is scored as a rough share of the spikes. {@code DriveAudit} measures how well that
 * serves.
 */
public final class UnresolvedDrive {
  /** A score above this is warned of. */
  public static final double LARGE = 0.03;

  private static final double ADVISED = 0.01;

  /** Neurons are taken to lie within so many standard deviations of their free mean. */
  private static final double REACH = 3;

  /** A step finer than the run's own is judged by a bound if it makes more steps than this. */
  private static final double MOST_TRIED_STEPS = 3e5;

  private static final int POINTS_PER_PERIOD = 8;

  private final CircuitProblem problem;
  private final Circuit circuit;
  private final double ownStep;
  private final Series rates;

  /** The score of a population's worst step, and when that step starts. */
  private record Worst(int population, double score, double time) {}

  /**
   * For an ensemble that has been run.
   *
   * @param spikes of each population, in all runs
   */
  public UnresolvedDrive(
      CircuitProblem problem, ParticleSimulator simulator, int runs, List<Long> spikes) {
    this.problem = problem;
    circuit = problem.circuit();
    ownStep = simulator.timeStep();
    List<Integer> neurons = simulator.neurons();
    rates =
        Series.generate(
            circuit.size(),
            i -> (double) spikes.get(i) / neurons.get(i) / runs / problem.endTime());
  }

  /** At the run's own step. */
  public double score() {
    return worst(ownStep).score();
  }

  /** A step of one digit whose score is well below {@link #LARGE}. */
  public double advisedStep() {
    double step = ownStep;
    do {
      step = Text.roundedDown(step / 2, 1);
    } while (worst(step).score() > ADVISED);
    return step;
  }

  Optional<String> warning(Units units) {
    Worst worst = worst(ownStep);
    if (worst.score() <= LARGE) {
      return Optional.empty();
    }
    return Optional.of(
        Text.fill(
            "the step dt = %s is too long for the drive%s, most of all near t = %s: each step uses"
                + " only the drive's mean over that step, so spikes may be lost; take `dt` %s%s",
            units.text(ownStep, 3, Dimension.TIME),
            circuit.size() > 1 ? " of " + circuit.population(worst.population()).name() : "",
            units.text(worst.time(), 4, Dimension.TIME),
            Text.number(advisedStep()),
            units.symbol(Dimension.TIME)));
  }

  private Worst worst(double step) {
    return IntStream.range(0, circuit.size())
        .mapToObj(index -> worst(index, step))
        .max(Comparator.comparingDouble(Worst::score))
        .orElseThrow();
  }

  private Worst worst(int index, double step) {
    Population neurons = WholeNoise.in(circuit, index, rates);
    double range = neurons.drive().highest() - neurons.drive().lowest();
    double bound = range * step / neurons.timeConstant() / rippleScale(neurons, 0);
    boolean tooMany = step < ownStep && problem.endTime() / step > MOST_TRIED_STEPS;
    return bound <= ADVISED || tooMany
        ? new Worst(index, bound, 0)
        : scan(index, new TimeGrid(problem.endTime(), step, "dt"));
  }

  /** Follows the mean and the variance of neurons that have no threshold. */
  private Worst scan(int index, TimeGrid grid) {
    Population neurons = WholeNoise.in(circuit, index, rates);
    double excitation = input(index, 1);
    double inhibition = input(index, -1);
    double mean = neurons.start().quantile(0.5 * neurons.keptMass());
    double tail = (neurons.start().quantile(0.999 * neurons.keptMass()) - mean) / REACH;
    double variance = tail * tail;
    double length = grid.step() / neurons.timeConstant();
    double decay = StrictMath.exp(-length);
    double noise = Math.sqrt(2 * neurons.diffusion() * length);
    double ripple = 0;
    Worst worst = new Worst(index, 0, 0);
    for (long step = 1; step <= grid.steps(); step++) {
      double start = grid.time(step - 1);
      Path path = new Path(neurons, start, grid.time(step));
      double next = mean * decay + (path.meanDrive + excitation) * (1 - decay);
      variance = neurons.diffusion() + (variance - neurons.diffusion()) * decay * decay;
      ripple = ripple * decay + path.swing * (1 - decay);
      double gap = neurons.threshold() - Math.max(mean, next) - Math.max(path.hump, ripple);
      if (gap < REACH * Math.sqrt(variance)) {
        double excess = Math.max(0, mean + inhibition - neurons.threshold());
        double width = Math.min(neurons.resetDrop(), REACH * Math.sqrt(variance) + excess);
        // The noise of a step hides a hump that is lower than itself.
        double score =
            path.hump * path.hump / (path.hump + noise) / width
                + ripple / rippleScale(neurons, excess)
                + path.lostAtReset() / neurons.resetDrop();
        worst = score > worst.score() ? new Worst(index, score, start) : worst;
      }
      mean = next;
    }
    return worst;
  }

  /** The shift of the threshold that changes the rate by about itself. */
  private static double rippleScale(Population neurons, double excess) {
    return Math.min(neurons.resetDrop(), Math.sqrt(neurons.diffusion()) + excess);
  }

  /** What the kicks of one sign add to a population's drive, on average over the run. */
  private double input(int index, int sign) {
    double sum = 0;
    for (Connection each : circuit.connectionsInto(index)) {
      if (sign * each.coupling() > 0) {
        sum += each.coupling() * rates.get(circuit.indexOf(each.from()));
      }
    }
    return sum * circuit.population(index).timeConstant();
  }

  /** How the drive moves a neuron at the threshold within one step. */
  private static final class Path {
    private final Population neurons;
    private final double start;
    private final double end;
    private final double meanDrive;

    /** How far it gets above both its ends. */
    private double hump;

    /** How far it gets from the straight line between them. */
    private double swing;

    private double time;
    private double height;

    Path(Population neurons, double start, double end) {
      this.neurons = neurons;
      this.start = start;
      this.end = end;
      Drive drive = neurons.drive();
      meanDrive = drive.meanBetween(start, end);
      time = start;
      if (drive instanceof Drive.Sine sine && sine.period() < POINTS_PER_PERIOD * (end - start)) {
        // Whole periods repeat, so the extremes lie in the first or the last.
        double span = Math.min(sine.period(), (end - start) / 2);
        for (int i = 1; i <= 2 * POINTS_PER_PERIOD; i++) {
          double from = i <= POINTS_PER_PERIOD ? start : end - 2 * span;
          moveTo(from + span * i / POINTS_PER_PERIOD);
        }
        return;
      }
      while (time < end) {
        double next = Math.min(end, drive.nextBreak(time));
        moveTo((time + next) / 2);
        moveTo(next);
      }
    }

    private void moveTo(double next) {
      height += rise(neurons.drive().meanBetween(time, next), next - time);
      time = next;
      hump = Math.max(hump, height - Math.max(0, rise(meanDrive, end - start)));
      swing = Math.max(swing, Math.abs(height - rise(meanDrive, time - start)));
    }

    private double rise(double drive, double duration) {
      return (drive - neurons.threshold()) * duration / neurons.timeConstant();
    }

    /** A neuron that fires misses half a step, on average, of the rise as its dead time ends. */
    double lostAtReset() {
      double dead = neurons.refractoryTime();
      double later = dead == 0 ? meanDrive : neurons.drive().meanBetween(start + dead, end + dead);
      return Math.max(0, rise(Math.min(meanDrive, later), end - start)) / 2;
    }
  }
}
