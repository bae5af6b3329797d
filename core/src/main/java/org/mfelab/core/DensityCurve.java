package org.mfelab.core;

import java.util.Arrays;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;

/** A non-negative density that is linear between its nodes and zero outside them. */
public final class DensityCurve {
  private final double[] voltages;
  private final double[] densities;

  /** The mass below each node, or null until it is needed. Most curves are only drawn. */
  private volatile double[] cumulative;

  /** A curve through at least two nodes, at strictly rising voltages. */
  public DensityCurve(Series voltages, Series densities) {
    Require.that(
        voltages.size() >= 2 && voltages.size() == densities.size(),
        "init",
        "has %s voltages and %s densities; give at least two of each, in pairs",
        voltages.size(),
        densities.size());
    this.voltages = voltages.shared();
    this.densities = densities.shared();
    for (int i = 0; i < voltages.size(); i++) {
      if (!(Double.isFinite(voltages.get(i))
          && densities.get(i) >= 0
          && densities.get(i) < 1e100)) {
        throw new InvalidInputException(
            "init",
            Text.fill(
                "has density %s at voltage %s; give finite values and no negative density",
                densities.get(i), voltages.get(i)));
      }
      if (i > 0 && !(voltages.get(i) > voltages.get(i - 1))) {
        throw new InvalidInputException(
            "init",
            Text.fill(
                "has voltage %s after %s; give rising voltages",
                voltages.get(i), voltages.get(i - 1)));
      }
    }
  }

  private double[] cumulative() {
    double[] sums = cumulative;
    if (sums == null) {
      sums = new double[voltages.length];
      for (int i = 1; i < sums.length; i++) {
        double width = voltages[i] - voltages[i - 1];
        sums[i] = sums[i - 1] + width * (densities[i - 1] + densities[i]) / 2;
      }
      cumulative = sums;
    }
    return sums;
  }

  /** The nodes, rising. */
  public Series voltages() {
    return Series.of(voltages);
  }

  /** The density at each node. */
  public Series densities() {
    return Series.of(densities);
  }

  /** The integral of the density. */
  public double mass() {
    return cumulative()[voltages.length - 1];
  }

  /** The integral of the density up to a voltage. */
  public double massBelow(double voltage) {
    if (voltage <= voltages[0]) {
      return 0;
    } else if (voltage >= voltages[voltages.length - 1]) {
      return mass();
    }
    int left = intervalOf(voltages, voltage);
    double offset = voltage - voltages[left];
    return cumulative()[left] + offset * (densities[left] + slope(left) * offset / 2);
  }

  /** The density at a voltage. */
  public double densityAt(double voltage) {
    if (voltage < voltages[0] || voltage > voltages[voltages.length - 1]) {
      return 0;
    }
    int left = intervalOf(voltages, voltage);
    return Math.max(0, densities[left] + slope(left) * (voltage - voltages[left]));
  }

  /** The inverse of {@link #massBelow}. */
  double voltageAtMass(double mass) {
    int left = intervalOf(cumulative(), mass);
    double rest = mass - cumulative()[left];
    double density = densities[left];
    double sum = density + Math.sqrt(Math.max(0, density * density + 2 * slope(left) * rest));
    return Math.min(voltages[left + 1], voltages[left] + (sum > 0 ? 2 * rest / sum : 0));
  }

  private double slope(int left) {
    return (densities[left + 1] - densities[left]) / (voltages[left + 1] - voltages[left]);
  }

  private static int intervalOf(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return Math.max(0, Math.min(rising.length - 2, found >= 0 ? found : -found - 2));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DensityCurve curve
        && Arrays.equals(voltages, curve.voltages)
        && Arrays.equals(densities, curve.densities);
  }

  @Override
  public int hashCode() {
    // Short, since a long table is hashed with every cell of a sweep.
    return 31 * voltages.length + Double.hashCode(densities[densities.length / 2]);
  }
}
