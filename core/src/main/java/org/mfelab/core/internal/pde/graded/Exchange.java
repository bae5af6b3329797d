package org.mfelab.core.internal.pde.graded;

/**
 * Some of a population's mass becomes a cloud of free packets, or ceases to be one.
 *
 * @param offsets the population's at that time
 */
public record Exchange(Kind kind, int population, FreeCloud cloud, double time, Offsets offsets) {
  /** Where the mass comes from, or goes. */
  public enum Kind {
    /** Neurons that fired in one instant start again at V_R. */
    RELEASE,
    /** All mass leaves the mesh, on its way into the deep. */
    LIFT,
    /** A cloud has come near V_F, and goes onto the mesh. */
    HAND_OVER
  }
}
