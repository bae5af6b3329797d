package org.mfelab.core.theory;

/**
 * A small disturbance exp(λt) of a stationary state. Both parts of λ are per unit of the model's
 * time.
 *
 * @param growth the real part of λ; a negative one decays
 * @param angularFrequency the size of its imaginary part, 0 if it does not oscillate, and infinite
 *     for the {@linkplain #isLimit limit of a chain}
 */
public record Mode(double growth, double angularFrequency) {
  /**
   * Whether this stands for an endless chain of ever faster modes, whose growths approach this one.
   * Only delayed noise that follows a rate makes such a chain, and its limit always decays.
   */
  public boolean isLimit() {
    return Double.isInfinite(angularFrequency);
  }
}
