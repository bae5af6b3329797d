package org.mfelab.core.bifurcation;

import org.mfelab.core.internal.Require;

/** The values of a parameter from {@code low} to {@code high}, both included. */
public record Range(double low, double high) {
  /** Throws {@link org.mfelab.core.InvalidInputException} unless they are finite and in order. */
  public Range {
    Require.finite("along", low);
    Require.finite("along", high);
    Require.that(
        low <= high, "along", "runs from %s down to %s; give the lower end first", low, high);
  }

  /** The value a share of the way up, which never lies outside the range. */
  public double at(double share) {
    return share >= 1 ? high : Math.max(low, Math.min(high, low + share * (high - low)));
  }
}
