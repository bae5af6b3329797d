package org.mfelab.bench.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleSettings;

/**
 * The share by which the time step is predicted to change a firing rate, or the interval between
 * events. The chain is taken for a network with higher thresholds and a little more noise, whose
 * spikes wait for the end of their step. Steps here are times, in the model's unit.
 */
public final class StepBias {
  /** A bias above this is warned of. */
  public static final double LARGE = 0.05;

  /** What an advised step aims at, so that it holds though the prediction is rough. */
  private static final double ADVISED = 0.02;

  private static final double ADVISED_FOR_BRIDGE = 0.04;

  /** Kicks still wait for the end of a step, which leaves about this share of an event's lag. */
  private static final double LEFT_BY_THE_BRIDGE = 0.25;

  /** What is allowed for a feedback that cannot be predicted. */
  private static final double UNKNOWN_FEEDBACK = 3;

  /** In units of the shortest τ. */
  private static final double LEAST_STEP = 1e-14;

  private final Circuit circuit;
  private final OperatingPoint point;
  private final RealMatrix feedback;

  /**
   * For an ensemble that has been run.
   *
   * @param spikes of each population, in all runs
   */
  public StepBias(
      CircuitProblem problem, ParticleSettings settings, EnsembleSummary seen, List<Long> spikes) {
    circuit = problem.circuit();
    point = OperatingPoint.of(problem, settings, seen, spikes);
    feedback =
        point
            .feedback()
            .orElse(
                MatrixUtils.createRealIdentityMatrix(circuit.size())
                    .scalarMultiply(UNKNOWN_FEEDBACK));
  }

  /** Neurons that fire as these do in steps, with a share of the overshoot left uncaught. */
  static Population chain(Population neurons, double step, double left) {
    double length = step / neurons.timeConstant();
    double rise = left * FiniteNetwork.OVERSHOOT * Math.sqrt(2 * neurons.diffusion() * length);
    return neurons
        .withVoltages(neurons.resetVoltage(), neurons.threshold() + rise)
        .withDiffusion(neurons.diffusion() / (1 - length / 2));
  }

  /** Whether the circuit's feedback is predicted, and not only allowed for. */
  public boolean isPredicted() {
    return point.feedback().isPresent();
  }

  /** In the population where it is largest. */
  public double at(double step, Crossing crossing) {
    return each(step, crossing, feedback).stream().max().orElseThrow();
  }

  private Series each(double step, Crossing crossing, RealMatrix response) {
    double left = crossing == Crossing.STEP ? 1 : point.bursts() ? LEFT_BY_THE_BRIDGE : 0;
    double[] changes =
        response.operate(Series.generate(circuit.size(), i -> logChange(i, step, left)).toArray());
    double[] waits = response.operate(point.rates().toArray());
    return Series.generate(
        circuit.size(),
        i ->
            Math.abs(Math.expm1(changes[i]))
                + step * (Math.abs(waits[i]) + 0.5 / circuit.population(i).timeConstant()));
  }

  /** Of the rate of a population's neurons under an input that stays as it is. */
  private double logChange(int index, double step, double left) {
    Population neurons = point.neurons().get(index);
    Population chain = chain(neurons, step, left);
    double input = point.inputs().get(index);
    return Double.isNaN(input)
        ? -Math.log(chain.resetDrop() / neurons.resetDrop())
        : CircuitStates.logResponse(chain, input) - CircuitStates.logResponse(neurons, input);
  }

  /** The largest step of one digit that brings the bias well below {@link #LARGE}. */
  public double advisedStep(double step, Crossing crossing) {
    double advised = step;
    while (at(advised, crossing) > ADVISED && advised > LEAST_STEP * circuit.timeScale()) {
      advised = Text.roundedDown(advised * 0.75, 1);
    }
    return advised;
  }

  public boolean bridgeWouldDo(double step) {
    return at(step, Crossing.BRIDGE) <= ADVISED_FOR_BRIDGE;
  }

  String describe(double step, Crossing crossing, Units units) {
    String remedy = option(advisedStep(step, crossing), units);
    if (crossing == Crossing.STEP) {
      remedy +=
          ", or `crossing` bridge"
              + (bridgeWouldDo(step)
                  ? ""
                  : " with " + option(advisedStep(step, Crossing.BRIDGE), units));
    }
    Series shares =
        each(
            step,
            crossing,
            isPredicted() ? feedback : MatrixUtils.createRealIdentityMatrix(circuit.size()));
    int worst =
        IntStream.range(0, shares.size())
            .boxed()
            .max(Comparator.comparingDouble(shares::get))
            .orElseThrow();
    double share = shares.get(worst);
    return Text.fill(
        isPredicted()
            ? "the step dt = %s is predicted to change how often neurons%s fire by %s; take %s"
            : "the step dt = %s changes how often uncoupled neurons%s fire by %s, and the effect in"
                + " this coupled network cannot be predicted; measure it with `Stiffness`, or try"
                + " %s",
        units.text(step, 3, Dimension.TIME),
        circuit.size() > 1 ? " of " + circuit.population(worst).name() : "",
        share < 0.9
            ? "roughly " + Text.number(100 * share, share < 0.1 ? 1 : 2) + "%"
            : "90% or more",
        remedy);
  }

  /** As it can be typed. */
  private static String option(double step, Units units) {
    return "`dt` " + Text.number(step) + units.symbol(Dimension.TIME);
  }
}
