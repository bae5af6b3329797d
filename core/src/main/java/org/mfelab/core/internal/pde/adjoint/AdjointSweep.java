package org.mfelab.core.internal.pde.adjoint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.ProgressMeter;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.Work;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.graded.Exchange;
import org.mfelab.core.internal.pde.graded.Jump;
import org.mfelab.core.internal.pde.graded.RunListener;

/** Takes the adjoint from the end of a {@link Tape} to its start. It hears the run in reverse. */
public final class AdjointSweep implements RunListener {
  private static final int MOST_REJECTIONS_IN_A_ROW = 100;

  /**
   * What a sweep has found.
   *
   * @param responsesToAConstantRise each threshold response, were the rise not to follow the noise
   *     of kicks; the forward solver can check these
   * @param work its cells times steps times observables
   */
  public record Result(
      List<Fluctuation> fluctuations, Series responsesToAConstantRise, long work) {}

  private final List<Observable> observables;
  private final List<Tape.Instant> instants;
  private final double endTime;
  private final double tolerance;
  private final AdjointState state;
  private final BackwardStep stepper;
  private final JumpAdjoint jumps;
  private final ProgressMeter meter;
  private final double[] floors;
  private final double[] slopes;
  private double stepLength = Double.POSITIVE_INFINITY;
  private long cellSteps;

  /** The index of the last instant that is still ahead. */
  private int instant;

  /** Whether φ has changed since the balance was found. */
  private boolean unbalanced;

  private AdjointSweep(
      Tape tape, List<Observable> observables, double tolerance, Progress progress) {
    this.observables = observables;
    this.tolerance = tolerance;
    instants = tape.instants();
    instant = instants.size() - 1;
    endTime = tape.problem().endTime();
    state = new AdjointState(tape, observables.size());
    stepper = new BackwardStep(state);
    jumps = new JumpAdjoint(state, observables);
    meter = new ProgressMeter(progress, endTime);
    floors = observables.stream().mapToDouble(each -> Math.pow(floorOf(each), 2)).toArray();
    slopes = new double[observables.size()];
    for (Exchange birth : tape.inFlight()) {
      state.populations.get(birth.population()).beginFlight(birth.cloud());
    }
  }

  /**
   * The fluctuation of each observable. A tape can be swept only once.
   *
   * @param tolerance the error that a first-order step would be allowed, as a share of an
   *     observable's standard deviation; that of the results goes with it
   */
  public static Result of(
      Tape tape, List<Observable> observables, double tolerance, Progress progress) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, observables.size()).boxed().toList());
    order.sort(
        Comparator.comparingDouble((Integer k) -> -observables.get(k).time())
            .thenComparing(k -> isAtAGivenTime(observables.get(k))));
    AdjointSweep sweep =
        new AdjointSweep(tape, order.stream().map(observables::get).toList(), tolerance, progress);
    tape.playBackward(sweep);
    sweep.state.populations.forEach(part -> part.reachStart(observables.size()));
    Work.CELL_STEPS.add(sweep.cellSteps);
    Fluctuation[] results = new Fluctuation[order.size()];
    double[] responses = new double[order.size()];
    for (int k = 0; k < results.length; k++) {
      responses[order.get(k)] = sweep.response(k, false);
      results[order.get(k)] = sweep.result(k);
    }
    return new Result(List.of(results), Series.of(responses), sweep.cellSteps);
  }

  private static boolean isAtAGivenTime(Observable observable) {
    return observable instanceof Observable.MeanVoltage || observable instanceof Observable.Spikes;
  }

  private Fluctuation result(int index) {
    double variance = 0;
    for (PopulationAdjoint part : state.populations) {
      variance += part.variance[index] / part.population.share();
    }
    return new Fluctuation(variance, response(index, true), slopes[index]);
  }

  private double response(int index, boolean followsNoise) {
    double response = 0;
    for (int i = 0; i < state.wiring.size(); i++) {
      PopulationAdjoint part = state.populations.get(i);
      double added = followsNoise ? state.noisyRise.response(i, index) : 0;
      response +=
          (part.thresholdResponse[index] + added)
              * Math.sqrt(2 * part.population.diffusion() / part.population.timeConstant());
    }
    return response;
  }

  /** A scaled deviation that is small for its kind, which stands in while its own is still 0. */
  private double floorOf(Observable observable) {
    double floor = 0;
    double quickest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < state.wiring.size(); i++) {
      Population population = state.wiring.population(i);
      quickest = Math.min(quickest, Scales.length(population) / Scales.speed(population));
      if (observable instanceof Observable.MeanVoltage mean) {
        floor += 0.5 * mean.weights().get(i) * Scales.length(population);
      }
    }
    if (observable instanceof Observable.BlowUpTime) {
      return 0.05 * quickest;
    }
    return observable instanceof Observable.MeanVoltage ? floor : 0.1;
  }

  @Override
  public void jumped(Jump jump) {
    while (state.count < observables.size()
        && !isAtAGivenTime(observables.get(state.count))
        && observables.get(state.count).time() >= jump.time()) {
      state.count++;
    }
    jumps.enter(jump, instant--);
    unbalanced = true;
  }

  @Override
  public void willJump(boolean isEvent) {
    jumps.leave();
  }

  @Override
  public void exchanged(Exchange exchange) {
    PopulationAdjoint part = state.populations.get(exchange.population());
    if (exchange.kind() == Exchange.Kind.HAND_OVER) {
      part.beginFlight(exchange.cloud()).land(exchange.time(), exchange.offsets(), state.count);
    } else {
      jumps.noteBirth(exchange, part.endFlight(exchange, state.count));
    }
    unbalanced = true;
  }

  @Override
  public void stepped(AcceptedStep step) {
    double theta = thetaAt(step, endTime);
    if (unbalanced) {
      state.point.moveTo(step, theta);
      state.rebalance();
      jumps.fixTiming(step, theta);
      state.noisyRise.follow();
      unbalanced = false;
    }
    for (Optional<Observable> next = nextIn(step); next.isPresent(); next = nextIn(step)) {
      double at = Math.min(theta, thetaAt(step, next.get().time()));
      advance(step, theta, at);
      theta = at;
      state.point.moveTo(step, theta);
      begin(next.get());
    }
    advance(step, theta, 0);
    meter.reach(endTime - state.time);
  }

  private static double thetaAt(AcceptedStep step, double time) {
    return time >= step.endTime()
        ? step.lastTheta()
        : step.elapsed().thetaReaching(time - step.startTime(), step.lastTheta());
  }

  private Optional<Observable> nextIn(AcceptedStep step) {
    return state.count < observables.size()
        ? Optional.of(observables.get(state.count))
            .filter(next -> isAtAGivenTime(next) && next.time() >= step.startTime())
        : Optional.empty();
  }

  private void begin(Observable observable) {
    int index = state.count++;
    for (int i = 0; i < state.wiring.size(); i++) {
      PopulationAdjoint part = state.populations.get(i);
      if (observable instanceof Observable.MeanVoltage mean) {
        part.observeMeanVoltage(index, mean.weights().get(i), state.time, state.point.offsets(i));
      } else if (observable instanceof Observable.Spikes spikes) {
        part.spikeWeight[index] = spikes.weights().get(i);
      }
    }
    double[] inflows = state.rebalance();
    double missing = state.imbalance()[index] / state.point.clock.dtOverDs();
    state.timeValue[index] += missing;
    slopes[index] = state.timeValue[index];
    for (int k = 0; k < inflows.length; k++) {
      slopes[index] += inflows[k] * state.balance.values[k][index];
    }
    for (int i = 0; i < state.wiring.size(); i++) {
      // Voltages are measured from V_R, not from the threshold that is raised.
      state.populations.get(i).thresholdResponse[index] += state.balance.kickValue(i)[index];
    }
  }

  /** Goes from one θ of a recorded step to an earlier one, in as many steps as the error needs. */
  private void advance(AcceptedStep step, double from, double to) {
    double lastJump = instant < 0 ? Double.NEGATIVE_INFINITY : instants.get(instant).time();
    double least = lastJump + Tape.rounding(Math.max(0, lastJump) + jumps.longestLag());
    double theta = from;
    for (int rejections = 0; theta > to; ) {
      double left = (theta - to) * step.length();
      double length = left / Math.max(1, Math.ceil(left / stepLength));
      double next = length == left ? to : theta - length / step.length();
      stepper.attempt(step, theta, next, least);
      cellSteps += (long) state.count * state.point.state.length;
      double error = stepper.relativeError(floors) / tolerance;
      double factor = Math.max(0.1, Math.min(4, 0.85 / Math.sqrt(error)));
      if (error <= 1) {
        stepper.accept();
        jumps.afterStep(step, next);
        // A step that was cut short is no reason to shorten the next.
        stepLength = factor >= 1 ? Math.max(stepLength, length * factor) : length * factor;
        theta = next;
        rejections = 0;
      } else if (++rejections > MOST_REJECTIONS_IN_A_ROW || Double.isNaN(error)) {
        throw new SolverException(
            Text.fill("the adjoint cannot get back past t = %s; lower `t-end`", state.time));
      } else if (rejections > 1) {
        // A new φ does not meet the condition at V_F, and its error falls only as the step's root.
        stepLength = length * Math.max(0.01, Math.min(0.5, 0.8 / (error * error)));
      } else {
        stepLength = length * Math.min(factor, 0.5);
      }
    }
  }
}
