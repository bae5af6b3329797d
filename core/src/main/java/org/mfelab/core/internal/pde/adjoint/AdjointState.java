package org.mfelab.core.internal.pde.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.ode.Rows;

/** The whole circuit's adjoint at the time that the sweep has reached. */
final class AdjointState {
  /** The borders of a population's Jacobian, each of which is minus a derivative by a speed. */
  static final int BY_TIME = 0;

  static final int BY_PUSH = 1;
  static final int BY_RETURN = 2;
  static final int BY_NOISE = 3;

  final Wiring wiring;
  final List<PopulationAdjoint> populations = new ArrayList<>();
  final PathPoint point;
  final Lookahead lookahead;
  final NoisyRise noisyRise;

  /**
   * D, the worth of a unit of time in which only leak and noise act. It is found by bookkeeping,
   * since near a blow-up φ gives it only as 0/0.
   */
  final double[] timeValue;

  Balance balance;

  /** The observables that the sweep has met. */
  int count;

  double time;

  AdjointState(Tape tape, int width) {
    wiring = tape.wiring();
    time = tape.problem().endTime();
    for (int i = 0; i < wiring.size(); i++) {
      populations.add(
          new PopulationAdjoint(
              wiring.population(i), tape.system().part(i), width, wiring.isNoisy(i)));
    }
    point = new PathPoint(wiring, tape.system());
    lookahead = new Lookahead(wiring, tape.spikes(), time, width);
    timeValue = new double[width];
    balance = new Balance(wiring, width);
    noisyRise = new NoisyRise(this, width);
  }

  /** The mean inflow of kicks, returning mass and noise, in the order of {@link Balance#values}. */
  double[] inflows(Lookahead.Arrivals arrivals) {
    double[] inflows = new double[Balance.Input.COUNT * wiring.size()];
    for (int c = 0; c < lookahead.channels.size(); c++) {
      inflows[lookahead.channels.get(c).value()] += arrivals.inflows()[c];
    }
    double early = Math.min(arrivals.early(), arrivals.late() - Tape.rounding(arrivals.late()));
    for (int i = 0; i < wiring.size(); i++) {
      var population = wiring.population(i);
      double change =
          population.drive().meanBetween(early, arrivals.late()) - population.drive().at(0);
      inflows[Balance.Input.KICK.of(i)] += change / population.timeConstant();
    }
    return inflows;
  }

  /** Adds what inflows add to D as the values change from a later balance's to an earlier one's. */
  void addInflowTerm(double[] row, double[] inflows, Balance late, Balance early) {
    for (int k = 0; k < inflows.length; k++) {
      if (inflows[k] != 0) {
        Rows.add(row, inflows[k], late.values[k], count);
        Rows.add(row, -inflows[k], early.values[k], count);
      }
    }
  }

  /** Sets a balance's K for a time of the senders. */
  void findLater(Balance target, double senderTime) {
    for (int i = 0; i < wiring.size(); i++) {
      System.arraycopy(populations.get(i).spikeWeight, 0, target.later[i], 0, count);
    }
    for (int c = 0; c < lookahead.channels.size(); c++) {
      lookahead.addValue(target.later[lookahead.channels.get(c).from()], c, senderTime, count);
    }
  }

  /** Finds the balance anew at the path's point, after φ has jumped, and returns the inflows. */
  double[] rebalance() {
    Balance fresh = new Balance(wiring, timeValue.length);
    for (int i = 0; i < wiring.size(); i++) {
      PopulationAdjoint part = populations.get(i);
      for (int cell = 0; cell < part.lambda.length; cell++) {
        double[] row = part.lambda[cell];
        Rows.add(fresh.timeSurplus, -point.jacobians[i].border(BY_TIME, cell), row, count);
        Rows.add(fresh.kickValue(i), -point.jacobians[i].border(BY_PUSH, cell), row, count);
        Rows.add(fresh.resetValue(i), -point.jacobians[i].border(BY_RETURN, cell), row, count);
        if (wiring.isNoisy(i)) {
          Rows.add(fresh.noiseValue(i), -point.jacobians[i].border(BY_NOISE, cell), row, count);
        }
      }
      int last = part.mesh.lastCell();
      Rows.add(fresh.atThreshold[i], part.function.inverseWidth(last), part.lambda[last], count);
      part.addFlightValues(fresh, i, part.offsetValues, point.offsets(i), count);
    }
    Lookahead.Arrivals arrivals = lookahead.arrivals(time, time);
    double[] inflows = inflows(arrivals);
    addInflowTerm(timeValue, inflows, balance, fresh);
    lookahead.record(arrivals, fresh.values, count);
    Rows.add(fresh.timeSurplus, -1, timeValue, count);
    findLater(fresh, lookahead.position().time());
    fresh.findSpikeSurplus(count);
    balance = fresh;
    return inflows;
  }

  /**
   * H, the change in each observable for a step along the path in dilated time. It should be 0,
   * since such a step changes nothing.
   */
  double[] imbalance() {
    double[] firing = new double[wiring.size()];
    Arrays.setAll(firing, point.clock::firing);
    double[] row = new double[timeValue.length];
    balance.weigh(row, point.clock.dtOverDs(), firing, count);
    return row;
  }

  /** Changes D so as to remove a share of the imbalance, and returns that change. */
  double[] correctTimeValue(double share) {
    double[] change = imbalance();
    Rows.set(change, share / point.clock.dtOverDs(), change, count);
    Rows.add(timeValue, 1, change, count);
    Rows.add(balance.timeSurplus, -1, change, count);
    return change;
  }
}
