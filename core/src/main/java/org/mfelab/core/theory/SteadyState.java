package org.mfelab.core.theory;

import java.util.List;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.NetworkModel;

/**
 * A stationary solution of the mean-field equation.
 *
 * @param logRate ln N, which stays finite where N itself is too small for a double
 * @param stable whether every small disturbance dies away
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
    return SelfConsistency.roots(model).stream()
        .map(
            root ->
                new SteadyState(
                    root.logRate(),
                    root.restoring()
                        && LinearResponse.hasNoGrowingOscillation(model, root.logRate()),
                    StationaryDensity.of(model, root.logRate())))
        .toList();
  }

  /**
   * The logarithm of the rate at which neurons fire when the network is held at a given rate, by
   * Siegert's formula. A stationary rate gives itself back.
   */
  public static double logResponse(NetworkModel model, double heldRate) {
    return -PassageTime.logMean(model, model.coupling() * heldRate);
  }
}
