package org.mfelab.core.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mfelab.core.Circuit;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.internal.theory.ModeSearch;
import org.mfelab.core.internal.theory.RateEquations;
import org.mfelab.core.internal.theory.StateSearch;
import org.mfelab.core.internal.theory.StationaryDensity;

/**
 * A stationary solution of the paper's mean-field equation. {@link CircuitStates} has those of any
 * circuit, with their modes.
 *
 * @param logRate ln N, which stays finite where N itself is too small for a double
 * @param stable whether every small disturbance is known to die away
 * @param density the stationary density
 */
public record SteadyState(double logRate, boolean stable, DensityCurve density) {
  /** The firing rate N. */
  public double rate() {
    return StrictMath.exp(logRate);
  }

  /**
   * Every stationary state, by rising rate. There are none, one or two, and three are possible
   * where V_F + V_R is negative and b is a little below V_F - V_R.
   */
  public static List<SteadyState> all(NetworkModel model) {
    Circuit circuit = circuit(model);
    RateEquations equations = new RateEquations(circuit);
    List<SteadyState> states = new ArrayList<>();
    for (double[] excess : new StateSearch(equations).solutions()) {
      double logRate = equations.logRate(0, excess);
      states.add(
          new SteadyState(
              logRate,
              ModeSearch.stabilityOf(equations, excess) == Stability.STABLE,
              StationaryDensity.of(equations, 0, excess)));
    }
    return states.stream().sorted(Comparator.comparingDouble(SteadyState::logRate)).toList();
  }

  /**
   * The logarithm of the rate at which neurons fire when the network is held at a given rate, by
   * Siegert's formula. A stationary rate gives itself back.
   */
  public static double logResponse(NetworkModel model, double heldRate) {
    return CircuitStates.logResponse(circuit(model).population(0), model.coupling() * heldRate);
  }

  private static Circuit circuit(NetworkModel model) {
    return Circuit.of(model, InitialDensity.STANDARD);
  }
}
