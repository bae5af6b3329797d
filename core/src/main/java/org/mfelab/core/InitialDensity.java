package org.mfelab.core;

import org.apache.commons.math3.special.Erf;
import org.mfelab.core.internal.Require;

/**
 * The law of a neuron's voltage at time 0. A {@link Problem} cuts it at the threshold and
 * renormalises what is left; the methods here describe it uncut.
 */
public sealed interface InitialDensity {
  /** The start fitted to the paper's tables. */
  InitialDensity STANDARD = new Gaussian(0.5, 0.1);

  /** The probability of a voltage strictly below the given one. */
  double massBelow(double voltage);

  /** The voltage below which the given mass lies, for a mass strictly between 0 and 1. */
  double quantile(double mass);

  /** A normal law. */
  record Gaussian(double mean, double standardDeviation) implements InitialDensity {
    /** Checks the parameters. */
    public Gaussian {
      Require.finite("init", mean);
      Require.that(
          standardDeviation > 0 && standardDeviation <= Require.LARGEST_MAGNITUDE,
          "init",
          "has standard deviation %s; give a finite one above 0, or use point:V",
          standardDeviation);
    }

    @Override
    public double massBelow(double voltage) {
      return Erf.erfc((mean - voltage) / (standardDeviation * Math.sqrt(2))) / 2;
    }

    @Override
    public double quantile(double mass) {
      // Within an ulp of -1, erfInv is infinite.
      double centred = Math.max(2 * mass - 1, Math.nextUp(-1.0));
      return mean + standardDeviation * Math.sqrt(2) * Erf.erfInv(centred);
    }
  }

  /** A uniform law on an interval. */
  record Uniform(double low, double high) implements InitialDensity {
    /** Checks the parameters. */
    public Uniform {
      Require.finite("init", low);
      Require.finite("init", high);
      Require.that(low < high, "init", "runs from %s to %s; give LOW below HIGH", low, high);
    }

    @Override
    public double massBelow(double voltage) {
      return Math.min(1, Math.max(0, (voltage - low) / (high - low)));
    }

    @Override
    public double quantile(double mass) {
      return low + mass * (high - low);
    }
  }

  /** Every neuron at one voltage. */
  record Point(double voltage) implements InitialDensity {
    /** Checks the parameter. */
    public Point {
      Require.finite("init", voltage);
    }

    @Override
    public double massBelow(double limit) {
      return voltage < limit ? 1 : 0;
    }

    @Override
    public double quantile(double mass) {
      return voltage;
    }
  }

  /** A density that is linear between the rows of a table, zero outside, and scaled to mass 1. */
  record Tabulated(DensityCurve curve) implements InitialDensity {
    /** Checks that the table holds some mass. */
    public Tabulated {
      Require.that(curve.mass() > 0, "init", "has no mass; give a density above 0 somewhere");
    }

    @Override
    public double massBelow(double voltage) {
      return curve.massBelow(voltage) / curve.mass();
    }

    @Override
    public double quantile(double mass) {
      return curve.voltageAtMass(mass * curve.mass());
    }
  }
}
