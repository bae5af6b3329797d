package org.mfelab.core;

import java.util.Objects;
import org.mfelab.core.internal.Require;

/**
 * Each spike of one population moves every free neuron of another, or of itself, by {@code
 * coupling/N}, where N counts the neurons of the population that fired. It may also give each of
 * them a Gaussian kick of its own, with variance {@code 2·diffusionCoupling/N}.
 *
 * @param from the name of the population that fires
 * @param to the name of the population that is kicked
 * @param coupling b; positive excites, negative inhibits
 * @param delay the time that a kick takes; only excitation without one can cascade
 * @param diffusionCoupling a1, a squared voltage; the receiver's diffusion gains a1 times the
 *     sender's rate
 */
public record Connection(
    String from, String to, double coupling, double delay, double diffusionCoupling) {
  /** Checks the parameters, and throws {@link InvalidInputException} on a bad one. */
  public Connection {
    Objects.requireNonNull(from, "from");
    Objects.requireNonNull(to, "to");
    Require.finite("b", coupling);
    Require.duration("delay", delay);
    Require.finite("a1", diffusionCoupling);
    Require.that(
        diffusionCoupling >= 0,
        "a1",
        "is %s, but it is a variance; give 0 or more",
        diffusionCoupling);
    delay += 0.0;
    diffusionCoupling += 0.0;
  }

  /** A connection whose kicks bring no noise. */
  public Connection(String from, String to, double coupling, double delay) {
    this(from, to, coupling, delay, 0);
  }

  /** The same connection with another a1. */
  public Connection withDiffusionCoupling(double a1) {
    return new Connection(from, to, coupling, delay, a1);
  }

  /**
   * The same connection with the noise of C inputs of strength b/C each, a1 = b²/(2C). There is
   * still no graph: each neuron's noise is independent of the others'.
   */
  public Connection withInDegree(double inDegree) {
    Require.that(
        inDegree > 0 && Double.isFinite(inDegree),
        "in-degree",
        "is %s; give a number of inputs above 0",
        inDegree);
    return withDiffusionCoupling(coupling * coupling / (2 * inDegree));
  }

  /** Whether its kicks bring noise. */
  public boolean isNoisy() {
    return diffusionCoupling > 0;
  }

  /** Whether its kicks take part in a cascade. */
  public boolean excitesInstantly() {
    return coupling > 0 && delay == 0;
  }
}
