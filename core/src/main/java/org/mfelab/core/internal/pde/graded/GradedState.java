package org.mfelab.core.internal.pde.graded;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.ode.Interpolant;

/**
 * The adaptive scheme's state: a vector of the {@link DilatedSystem}, and each population's view.
 */
final class GradedState {
  private final DilatedSystem system;
  private final DilatedClock clock;
  private final List<PopulationState> populations = new ArrayList<>();
  private final double[] vector;
  private final double[] densities;
  private final double[] rates;
  private double time;

  GradedState(Wiring wiring, DilatedSystem system, Consumer<Exchange> listener) {
    this.system = system;
    clock = system.clock();
    vector = new double[system.size()];
    densities = new double[wiring.size()];
    rates = new double[wiring.size()];
    for (int i = 0; i < wiring.size(); i++) {
      populations.add(new PopulationState(wiring, i, system.part(i), vector, listener));
    }
    settle();
  }

  List<PopulationState> populations() {
    return populations;
  }

  PopulationState population(int index) {
    return populations.get(index);
  }

  /** The live vector, ready to begin a step. */
  double[] vector() {
    return vector;
  }

  double time() {
    return time;
  }

  /** How far the state is from a blow-up. */
  double margin() {
    return clock.margin(system.lastDensities(vector, densities));
  }

  /** The same at a θ of the step just taken. */
  double marginAt(Interpolant step, double theta) {
    for (int i = 0; i < densities.length; i++) {
      densities[i] = step.at(system.part(i).lastCellIndex(), theta);
    }
    return clock.margin(densities);
  }

  /** dt/ds. */
  double dtOverDs() {
    system.setNoiseAt(time);
    clock.set(system.lastDensities(vector, densities));
    return clock.dtOverDs();
  }

  /** Moves to a θ of the step just taken, at which it is the given time. */
  void moveTo(Interpolant step, double theta, double newTime) {
    step.evaluate(theta, vector);
    vector[system.elapsedIndex()] = 0;
    time = newTime;
    settle();
  }

  /** Lets a time pass that is only rounding. */
  void skipTo(double newTime) {
    time = newTime;
    settle();
  }

  /** Keeps what rounding took from the time, so that steps shorter than that still add up. */
  void carry(double remainder) {
    vector[system.elapsedIndex()] = remainder;
  }

  /** Brings each population's view up to date with the vector. */
  void settle() {
    system.setNoiseAt(time);
    clock.reportRates(system.lastDensities(vector, densities), rates);
    for (int i = 0; i < rates.length; i++) {
      populations.get(i).settle(time, rates[i]);
    }
  }
}
