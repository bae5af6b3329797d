package org.mfelab.core;

import org.mfelab.core.internal.Require;

/**
 * A network of leaky integrate-and-fire neurons. Between spikes {@code dV = -V dt + √(2a) dB}. A
 * neuron that reaches the threshold is reset, and kicks each of the others by {@code b/N_p}.
 *
 * @param diffusion a, the strength of the noise
 * @param coupling b; positive excites, negative inhibits
 * @param resetVoltage V_R, below the threshold
 * @param threshold V_F
 */
public record NetworkModel(
    double diffusion, double coupling, double resetVoltage, double threshold) {
  /** Checks the parameters, and throws {@link InvalidInputException} on a bad one. */
  public NetworkModel {
    Require.finite("b", coupling);
    Require.finite("v-reset", resetVoltage);
    Require.finite("v-fire", threshold);
    Require.that(
        resetVoltage < threshold,
        "v-reset",
        "is %s; give a value below v-fire, which is %s",
        resetVoltage,
        threshold);
    double drop = threshold - resetVoltage;
    double leastDrop = Math.max(1e-9 * Math.abs(threshold), 1 / Require.LARGEST_MAGNITUDE);
    Require.that(
        drop > leastDrop,
        "v-reset",
        "is only %s below v-fire; give a gap above %s",
        drop,
        leastDrop);
    // a is a voltage squared, so its range stretches to take in the model's own unit.
    double least = 1e-15 * Math.min(1, drop * drop);
    double most = Require.LARGEST_MAGNITUDE * Math.max(1, drop * drop);
    Require.that(
        diffusion >= least && diffusion <= most,
        "a",
        "is %s; give a number above 0, from %s to %s",
        diffusion,
        least,
        most);
  }

  /** The model fitted to the paper's tables (a = 1, V_R = 0, V_F = 1), at the given b. */
  public static NetworkModel standard(double coupling) {
    return new NetworkModel(1, coupling, 0, 1);
  }

  /** The same network at another b. */
  public NetworkModel withCoupling(double newCoupling) {
    return new NetworkModel(diffusion, newCoupling, resetVoltage, threshold);
  }

  /** V_F - V_R, the drop in voltage at a spike, and the unit of every tolerance on a voltage. */
  public double resetDrop() {
    return threshold - resetVoltage;
  }
}
