package org.mfelab.core.theory;

import org.mfelab.core.DensityCurve;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.Require;

/**
 * The size Δm of the event that a density sets off, in two equivalent forms. Below, μ(d) is the
 * mass within a distance d of the threshold, which is taken to be the curve's last node.
 */
public final class BlowUpSize {
  private static final int MOST_ITERATIONS = 100_000_000;

  private BlowUpSize() {}

  /** The infimum of the x above 0 with μ(b·x) below x, exact for the piecewise linear density. */
  public static double infimum(DensityCurve density, double coupling) {
    Require.finite("b", coupling);
    if (coupling <= 0) {
      return 0;
    }
    Series voltages = density.voltages();
    Series densities = density.densities();
    double threshold = voltages.get(voltages.size() - 1);
    double backlog = 0;
    for (int i = voltages.size() - 1; i > 0; i--) {
      // At depth y into this interval, μ - x is backlog + gain·y + bend·y².
      double width = voltages.get(i) - voltages.get(i - 1);
      double gain = densities.get(i) - 1 / coupling;
      double bend = (densities.get(i - 1) - densities.get(i)) / (2 * width);
      double depth = firstDescentThroughZero(backlog, gain, bend);
      if (depth < width) {
        return (threshold - voltages.get(i) + depth) / coupling;
      }
      backlog = Math.max(0, backlog + width * (gain + bend * width));
    }
    return density.mass();
  }

  private static double firstDescentThroughZero(double value, double gain, double bend) {
    double discriminant = gain * gain - 4 * bend * value;
    if (gain < 0 && discriminant > 0) {
      return 2 * value / (Math.sqrt(discriminant) - gain);
    }
    return bend < 0 ? (gain + Math.sqrt(discriminant)) / (-2 * bend) : Double.POSITIVE_INFINITY;
  }

  /**
   * The limit of the iteration f ← μ(ε + b·f) from f = 0: all that a stimulus ε recruits. As ε
   * falls to 0 it tends to {@link #infimum}.
   */
  public static double fragility(DensityCurve density, double coupling, double stimulus) {
    Require.finite("b", coupling);
    Require.aboveZero("stimulus", stimulus);
    Series voltages = density.voltages();
    double reach = voltages.get(voltages.size() - 1) - stimulus;
    double recruited = 0;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double next = density.mass() - density.massBelow(reach - coupling * recruited);
      if (next <= recruited) {
        return recruited;
      }
      recruited = next;
    }
    throw new SolverException("the fragility iteration did not settle; use a larger stimulus");
  }
}
