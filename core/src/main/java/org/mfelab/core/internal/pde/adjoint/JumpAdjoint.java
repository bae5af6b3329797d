package org.mfelab.core.internal.pde.adjoint;

import java.util.Arrays;
import java.util.List;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.graded.Exchange;
import org.mfelab.core.internal.pde.graded.Jump;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * Carries the adjoint back through jumps, whose times move with the state. A blow-up sets its own
 * time, so φ gains the multiple of the trigger's gradient that restores the balance. The time of a
 * volley or a return is set by an earlier jump, which inherits whatever D must gain to restore it.
 */
final class JumpAdjoint {
  /** Further from a blow-up, the trigger is so noisy that its gradient would add to a variance. */
  private static final double TRIGGER_MARGIN = 0.95;

  /** Within one step, a sender's rate and that at which its spikes arrive differ by less. */
  private static final double MOST_MISMATCH = 10;

  private final AdjointState state;
  private final List<Observable> observables;
  private final Echoes echoes;
  private final Flight[] lifted;

  /** The jumps of the present time, from the first of them to the next step; or null. */
  private Echoes.Echo present;

  /** The dt/ds at which the trigger last restored the balance; infinite away from a blow-up. */
  private double balancedAt = Double.POSITIVE_INFINITY;

  private double[][] laterAtBlowUp;
  private Jump jump;
  private int instant;
  private double[][] rebornValues;

  JumpAdjoint(AdjointState state, List<Observable> observables) {
    this.state = state;
    this.observables = observables;
    echoes = new Echoes(state.wiring.lags());
    lifted = new Flight[state.wiring.size()];
    rebornValues = new double[lifted.length][];
  }

  double longestLag() {
    return echoes.longestLag();
  }

  /** Meets the end of a jump. The clouds that were born in it come next. */
  void enter(Jump met, int index) {
    jump = met;
    instant = index;
    Arrays.fill(lifted, null);
    rebornValues = new double[lifted.length][];
    if (present == null) {
      present = new Echoes.Echo(met.time(), lifted.length, state.timeValue.length);
      echoes.inherit(met.time(), state.timeValue);
      Lookahead.Position now = state.lookahead.position();
      double justBefore = met.time() - Tape.rounding(met.time() + longestLag());
      Lookahead.Position before =
          new Lookahead.Position(Math.min(now.time(), justBefore), now.spikes());
      state.lookahead.addLateness(state.timeValue, -1, before);
      state.lookahead.moveTo(before);
    }
  }

  void noteBirth(Exchange birth, Flight flight) {
    if (birth.kind() == Exchange.Kind.LIFT) {
      lifted[birth.population()] = flight;
    } else {
      rebornValues[birth.population()] = flight.values[0];
    }
  }

  /** Meets the beginning of that jump. */
  void leave() {
    if (jump.cause() == Jump.Cause.RETURN) {
      for (int i = 0; i < lifted.length; i++) {
        present.values[Balance.Input.RETURN.of(i)] = rebornValues[i];
      }
      return;
    }
    new CascadeAdjoint(state, jump.moves(), lifted).passBack(firedValues(), present.values);
    for (int j = 0; j < state.count; j++) {
      if (observables.get(j) instanceof Observable.BlowUpTime time && time.instant() == instant) {
        state.timeValue[j] -= 1;
      }
    }
  }

  /** What a unit of each population's fired mass is worth, but for its kicks in this cascade. */
  private double[][] firedValues() {
    int count = state.count;
    double[][] values = new double[lifted.length][];
    for (int i = 0; i < values.length; i++) {
      values[i] = state.populations.get(i).spikeWeight.clone();
      if (state.wiring.population(i).refractoryTime() == 0) {
        Rows.add(
            values[i],
            1,
            rebornValues[i] == null ? state.balance.resetValue(i) : rebornValues[i],
            count);
      }
    }
    for (int c = 0; c < state.lookahead.channels.size(); c++) {
      Lookahead.Channel channel = state.lookahead.channels.get(c);
      double[] atOnce =
          echoes
              .at(jump.time() + channel.lag())
              .map(echo -> echo.values[channel.value()])
              .orElse(null);
      if (atOnce == null) {
        state.lookahead.addValue(
            values[channel.from()], c, state.lookahead.position().time(), count);
      } else {
        Rows.add(values[channel.from()], channel.weight(), atOnce, count);
      }
    }
    for (int j = 0; j < count; j++) {
      if (observables.get(j) instanceof Observable.Size size
          && size.firstInstant() <= instant
          && instant <= size.lastInstant()) {
        values[size.population()][j] += 1;
      }
    }
    return values;
  }

  /** Restores the balance at the end of the step that led to the jumps, if there were any. */
  void fixTiming(AcceptedStep step, double theta) {
    if (present == null) {
      return;
    }
    balancedAt = Double.POSITIVE_INFINITY;
    if (jump.cause() == Jump.Cause.BLOW_UP) {
      addTriggerGradient(step, theta, state.imbalance());
      if (!state.lookahead.channels.isEmpty()) {
        balancedAt = 0;
        laterAtBlowUp =
            Arrays.stream(state.balance.later).map(double[]::clone).toArray(double[][]::new);
      }
    } else {
      echoes.add(present);
      Rows.add(present.lateness, 1, state.correctTimeValue(1), state.count);
    }
    present = null;
  }

  /** Near a blow-up dt/ds is in proportion to the margin, so its gradient is the trigger's. */
  private void addTriggerGradient(AcceptedStep step, double theta, double[] imbalance) {
    double approach = 0;
    for (int i = 0; i < lifted.length; i++) {
      int last = state.populations.get(i).fluxes.lastCellIndex();
      approach += state.point.clock.dtOverDsSlope(i) * PathPoint.slopeAt(step, last, theta);
    }
    for (int i = 0; i < lifted.length; i++) {
      double[][] lambda = state.populations.get(i).lambda;
      double factor = -state.point.clock.dtOverDsSlope(i) / approach;
      Rows.add(lambda[lambda.length - 1], factor, imbalance, state.count);
    }
    state.rebalance();
  }

  /**
   * No step resolves how the worth of a spike with a lag changes in the last instants before a
   * blow-up. The imbalance that this leaves moves with the blow-up, so the trigger removes it too,
   * each time that dt/ds has doubled.
   */
  void afterStep(AcceptedStep step, double theta) {
    double dtOverDs = state.point.clock.dtOverDs();
    if (state.point.margin > TRIGGER_MARGIN) {
      balancedAt = Double.POSITIVE_INFINITY;
    } else if (dtOverDs > 2 * balancedAt) {
      addTriggerGradient(step, theta, imbalanceFromLags());
      balancedAt = dtOverDs;
    }
  }

  /** As much of it as the change in K can explain. The rest is the steps' own error. */
  private double[] imbalanceFromLags() {
    double[] imbalance = state.imbalance();
    for (int j = 0; j < state.count; j++) {
      double most = 0;
      for (int i = 0; i < lifted.length; i++) {
        double change = state.balance.later[i][j] - laterAtBlowUp[i][j];
        most += MOST_MISMATCH * Math.abs(state.point.clock.firing(i) * change);
      }
      imbalance[j] = Math.max(-most, Math.min(most, imbalance[j]));
    }
    return imbalance;
  }
}
