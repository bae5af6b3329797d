package org.mfelab.core.internal.pde.adjoint;

import static org.mfelab.core.internal.pde.adjoint.AdjointState.BY_NOISE;
import static org.mfelab.core.internal.pde.adjoint.AdjointState.BY_PUSH;
import static org.mfelab.core.internal.pde.adjoint.AdjointState.BY_RETURN;
import static org.mfelab.core.internal.pde.adjoint.AdjointState.BY_TIME;

import java.util.Arrays;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.ode.BandFactors;
import org.mfelab.core.internal.pde.ode.Rows;
import org.mfelab.core.internal.pde.ode.SmallMatrix;

/**
 * One step of the adjoint, backward in dilated time, with the transposed Jacobian of the adaptive
 * scheme. It is the L-stable method of two implicit stages and order 2 in R. Alexander (1977),
 * Diagonally implicit Runge-Kutta methods for stiff O.D.E.'s, SIAM J. Numer. Anal. 14, 1006. Its
 * weights are positive, so no step can lower a variance.
 */
final class BackwardStep {
  static final double GAMMA = 1 - Math.sqrt(0.5);

  /** With slower kicks the books are more accurate than the balance. */
  private static final double LEAST_SURGE = 3;

  private final AdjointState state;
  private final Wiring wiring;
  private final PopulationStages[] parts;
  private final BandFactors[] factors;
  private final SmallMatrix schurComplement;
  private final double[][] products;

  /** For each population, what the others' adjoints add to its last cell's equation. */
  private final double[][] sources;

  private final double[] timeValue;
  private Balance balance;
  private Lookahead.Arrivals arrivals;
  private Lookahead.Position reached;
  private double[] inflows;

  private Lookahead.Surge surge;
  private Lookahead.Surge lastSurge = Lookahead.Surge.NONE;

  BackwardStep(AdjointState state) {
    this.state = state;
    wiring = state.wiring;
    int width = state.timeValue.length;
    parts = state.populations.stream().map(PopulationStages::new).toArray(PopulationStages[]::new);
    factors = new BandFactors[parts.length];
    schurComplement = new SmallMatrix(parts.length);
    products = new double[BY_NOISE + 1][width];
    sources = new double[parts.length][width];
    timeValue = new double[width];
    balance = new Balance(wiring, width);
  }

  /**
   * Tries to go from one θ of a recorded step to an earlier one.
   *
   * @param leastSenderTime keeps lookups on this side of the jump before the step
   */
  void attempt(AcceptedStep step, double from, double to, double leastSenderTime) {
    double length = (from - to) * step.length();
    double inner = from - GAMMA * (from - to);
    double time = Math.min(state.time, PathPoint.timeAt(step, to));
    arrivals = state.lookahead.arrivals(time, state.time);
    inflows = state.inflows(arrivals);
    // The step after a surge still meets its end, in the jump of the Jacobian.
    surge = state.lookahead.surge(arrivals).max(lastSurge);
    reached = positionAt(step, to, leastSenderTime);
    Lookahead.Position within = positionAt(step, inner, leastSenderTime);

    state.point.moveTo(step, inner);
    findMeanLater(within.time());
    for (PopulationStages part : parts) {
      part.beginFirst(
          1 / (GAMMA * length), state.time - PathPoint.timeAt(step, inner), state.count);
    }
    solveStage(length, 1 - GAMMA, within);

    state.point.moveTo(step, to);
    state.findLater(balance, reached.time());
    for (PopulationStages part : parts) {
      part.beginSecond(1 / (GAMMA * length), state.time - time, state.count);
    }
    solveStage(length, GAMMA, reached);
  }

  private Lookahead.Position positionAt(AcceptedStep step, double theta, double least) {
    double[] spikes = new double[parts.length];
    Arrays.setAll(
        spikes, i -> step.states().at(state.populations.get(i).fluxes.spikesIndex(), theta));
    double time = Math.max(least, PathPoint.timeAt(step, theta));
    return new Lookahead.Position(Math.min(state.lookahead.position().time(), time), spikes);
  }

  /**
   * K for the first stage, from the line through its mean and its value at the step's early end. So
   * a jump or a narrow peak of K within the step is not lost.
   */
  private void findMeanLater(double time) {
    Lookahead lookahead = state.lookahead;
    double half = (lookahead.position().time() - reached.time()) / 2;
    double ofMean = half > 0 ? Math.max(0, (time - reached.time()) / half) : 0;
    state.findLater(balance, reached.time());
    for (int c = 0; c < lookahead.channels.size(); c++) {
      double[] mean = products[0];
      double[] end = products[1];
      Arrays.fill(mean, 0, state.count, 0);
      Arrays.fill(end, 0, state.count, 0);
      lookahead.addMeanValue(mean, c, reached.time(), state.count);
      lookahead.addValue(end, c, reached.time(), state.count);
      double[] later = balance.later[lookahead.channels.get(c).from()];
      Rows.add(later, ofMean, mean, state.count);
      Rows.add(later, -ofMean, end, state.count);
    }
  }

  private void solveStage(double length, double weight, Lookahead.Position position) {
    int count = state.count;
    Arrays.fill(balance.timeSurplus, 0, count, 0);
    for (int i = 0; i < parts.length; i++) {
      PopulationAdjoint part = state.populations.get(i);
      double[][] rows = parts[i].stage();
      int last = rows.length - 1;
      factors[i] = part.fluxes.factor(1 / (GAMMA * length));
      factors[i].sweepDownTransposed(parts[i].sides(), rows, products);
      Rows.add(balance.timeSurplus, -1, products[BY_TIME], count);
      Rows.set(balance.kickValue(i), -1, products[BY_PUSH], count);
      Rows.set(balance.resetValue(i), -1, products[BY_RETURN], count);
      if (part.noisy) {
        Rows.set(balance.noiseValue(i), -1, products[BY_NOISE], count);
      }
      part.addFlightValues(balance, i, parts[i].offsetValues, state.point.offsets(i), count);
      Rows.set(balance.atThreshold[i], thresholdGain(i), rows[last], count);
    }
    System.arraycopy(state.timeValue, 0, timeValue, 0, count);
    state.lookahead.addLateness(timeValue, -1, position);
    state.addInflowTerm(timeValue, inflows, state.balance, balance);
    Rows.add(balance.timeSurplus, -1, timeValue, count);
    balance.findSpikeSurplus(count);
    findSources();
    for (int i = 0; i < parts.length; i++) {
      double[][] rows = parts[i].stage();
      double lost = inflowLoss(i);
      Rows.add(rows[rows.length - 1], 1, sources[i], count);
      Rows.add(balance.kickValue(i), -factors[i].lastBorder(BY_PUSH), sources[i], count);
      Rows.add(balance.resetValue(i), -factors[i].lastBorder(BY_RETURN), sources[i], count);
      if (wiring.isNoisy(i)) {
        Rows.add(balance.noiseValue(i), -factors[i].lastBorder(BY_NOISE), sources[i], count);
      }
      Rows.add(balance.atThreshold[i], thresholdGain(i), sources[i], count);
      Rows.add(balance.timeSurplus, -factors[i].lastBorder(BY_TIME) - lost, sources[i], count);
      Rows.add(timeValue, lost, sources[i], count);
      factors[i].sweepUpTransposed(rows, count);
      parts[i].integrate(weight * length, state.point, i, balance.kickValue(i), count);
    }
    balance.findSpikeSurplus(count);
  }

  /** What a unit source in the last cell adds to φ there. */
  private double thresholdGain(int population) {
    PopulationAdjoint part = state.populations.get(population);
    return factors[population].lastInversePivot()
        * part.function.inverseWidth(part.mesh.lastCell());
  }

  /** What it adds to D, by taking from the values that the inflows meet. */
  private double inflowLoss(int population) {
    return inflows[Balance.Input.KICK.of(population)] * factors[population].lastBorder(BY_PUSH)
        + inflows[Balance.Input.RETURN.of(population)] * factors[population].lastBorder(BY_RETURN)
        + inflows[Balance.Input.NOISE.of(population)] * factors[population].lastBorder(BY_NOISE);
  }

  /**
   * How far D is read off φ, by the balance H = 0, rather than from the books. No step resolves a
   * surge of kicks, so there the books go wrong. But near a blow-up of the receiver's own making,
   * where dt/ds is smaller than the surge explains, the balance says nothing of D.
   */
  private double trust() {
    double pace =
        Math.max(0, state.point.clock.dtOverDs()) * Math.max(0, surge.strength() - LEAST_SURGE);
    return Math.min(1, pace * pace);
  }

  /**
   * Each source is the surpluses times the derivatives of the speeds by that last density. One part
   * of it is a multiple of H, and so is only error; that is dropped as far as H = 0 is trusted.
   */
  private void findSources() {
    var clock = state.point.clock;
    double trust = trust();
    for (int k = 0; k < parts.length; k++) {
      double dropped = trust * clock.dtOverDsSlope(k);
      double timeSlope = clock.dtOverDsSlope(k) - dropped;
      double[] firingSlopes = clock.firingSlopes(k).clone();
      for (int i = 0; dropped != 0 && i < parts.length; i++) {
        firingSlopes[i] -= dropped * clock.firing(i) / clock.dtOverDs();
      }
      balance.weigh(sources[k], timeSlope, firingSlopes, state.count);
      for (int i = 0; i < parts.length; i++) {
        double entry = timeSlope * (factors[i].lastBorder(BY_TIME) + inflowLoss(i));
        for (int from = 0; from < parts.length; from++) {
          entry +=
              firingSlopes[from]
                  * (wiring.instant(i, from) * factors[i].lastBorder(BY_PUSH)
                      + wiring.instantNoise(i, from) * factors[i].lastBorder(BY_NOISE));
        }
        boolean resetsAtOnce = wiring.population(i).refractoryTime() == 0;
        entry +=
            firingSlopes[i]
                * (thresholdGain(i) + (resetsAtOnce ? factors[i].lastBorder(BY_RETURN) : 0));
        schurComplement.row(k)[i] = entry + (i == k ? 1 : 0);
      }
    }
    schurComplement.factor();
    schurComplement.solve(sources, state.count);
  }

  /**
   * The largest error of the last attempt in any φ, as a share of that observable's scaled standard
   * deviation so far.
   *
   * @param floors the variance below which an observable's own is of no interest
   */
  double relativeError(double[] floors) {
    double[] errors = products[0];
    double[] variances = products[1];
    Arrays.fill(errors, 0, state.count, 0);
    System.arraycopy(floors, 0, variances, 0, state.count);
    for (int i = 0; i < parts.length; i++) {
      parts[i].addError(errors, variances, state.point, state.count);
    }
    double largest = 0;
    for (int j = 0; j < state.count; j++) {
      largest = Math.max(largest, errors[j] / variances[j]);
    }
    return Math.sqrt(largest);
  }

  /** Makes the last attempt's result the state. */
  void accept() {
    for (PopulationStages part : parts) {
      part.accept(state.count);
    }
    System.arraycopy(timeValue, 0, state.timeValue, 0, state.count);
    Balance spare = state.balance;
    state.balance = balance;
    balance = spare;
    state.time = arrivals.early();
    state.lookahead.moveTo(reached);
    state.lookahead.record(arrivals, state.balance.values, state.count);
    state.noisyRise.follow(inflows);
    double trust = trust();
    if (trust > 0) {
      state.lookahead.correctLateness(surge, state.correctTimeValue(trust));
    }
    lastSurge = state.lookahead.surge(arrivals);
  }
}
