package org.mfelab.core;

import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.SortedRows;
import org.mfelab.core.internal.Text;

/** μ(t), the voltage that a free neuron relaxes to, its resting potential included. */
public sealed interface Drive {
  /** The paper's: a neuron relaxes to 0. */
  static Drive none() {
    return new Constant(0);
  }

  /** The drive at a time; at a jump, the value after it. */
  double at(double time);

  /** The least value at any time. */
  double lowest();

  /** The greatest value at any time. */
  double highest();

  /** The first jump or kink strictly after a time, or infinity. */
  default double nextBreak(double time) {
    return Double.POSITIVE_INFINITY;
  }

  /** The exact mean between a time and a later one. */
  default double meanBetween(double from, double to) {
    double next = nextBreak(from);
    if (next >= to) {
      return at((from + to) / 2);
    }
    // Linear between breaks, so each piece has its middle's value.
    double integral = 0;
    for (double start = from; start < to; start = next, next = nextBreak(start)) {
      double end = Math.min(next, to);
      integral += (end - start) * at((start + end) / 2);
    }
    return integral / (to - from);
  }

  /** A drive that never changes. */
  record Constant(double value) implements Drive {
    /** Checks the value. */
    public Constant {
      Require.finite("drive", value);
      // Adding 0 turns -0 into 0, so that equal drives are equal records.
      value += 0.0;
    }

    @Override
    public double at(double time) {
      return value;
    }

    @Override
    public double lowest() {
      return value;
    }

    @Override
    public double highest() {
      return value;
    }
  }

  /** One value before the time {@code onset}, and another from then on. */
  record Step(double before, double after, double onset) implements Drive {
    /** Checks the values. */
    public Step {
      Require.finite("drive", before);
      Require.finite("drive", after);
      Require.finite("drive", onset);
    }

    @Override
    public double at(double time) {
      return time < onset ? before : after;
    }

    @Override
    public double lowest() {
      return Math.min(before, after);
    }

    @Override
    public double highest() {
      return Math.max(before, after);
    }

    @Override
    public double nextBreak(double time) {
      return time < onset ? onset : Double.POSITIVE_INFINITY;
    }
  }

  /** {@code mean + amplitude·sin(2πt/period)}. */
  record Sine(double mean, double amplitude, double period) implements Drive {
    /** Checks the values. */
    public Sine {
      Require.finite("drive", mean);
      Require.finite("drive", amplitude);
      Require.that(
          period >= 1e-15 && period <= Require.LARGEST_MAGNITUDE,
          "drive",
          "has period %s; give a finite one above 0",
          period);
    }

    @Override
    public double at(double time) {
      return mean + amplitude * StrictMath.sin(2 * Math.PI * time / period);
    }

    @Override
    public double meanBetween(double from, double to) {
      return averagedOver(to - from).at((from + to) / 2);
    }

    /** The moving mean over a window of this width, centred on each time. */
    public Sine averagedOver(double width) {
      double angle = Math.PI * width / period;
      return angle == 0
          ? this
          : new Sine(mean, amplitude * (StrictMath.sin(angle) / angle), period);
    }

    @Override
    public double lowest() {
      return mean - Math.abs(amplitude);
    }

    @Override
    public double highest() {
      return mean + Math.abs(amplitude);
    }
  }

  /** Linear between the rows of a table, and constant outside it. */
  record Tabulated(Series times, Series values) implements Drive {
    /** Checks that there is a row, and that the times rise. */
    public Tabulated {
      Require.that(
          times.size() >= 1 && times.size() == values.size(),
          "drive",
          "has %s times and %s values; give at least one of each, in pairs",
          times.size(),
          values.size());
      for (int row = 0; row < times.size(); row++) {
        Require.finite("drive", times.get(row));
        Require.finite("drive", values.get(row));
        if (row > 0 && times.get(row) <= times.get(row - 1)) {
          throw new InvalidInputException(
              "drive",
              Text.fill(
                  "has time %s after %s; give rising times", times.get(row), times.get(row - 1)));
        }
      }
    }

    @Override
    public double at(double time) {
      return before(SortedRows.firstAfter(times, time, 0), time);
    }

    @Override
    public double meanBetween(double from, double to) {
      // Most steps lie between two rows, and need only one search.
      int next = SortedRows.firstAfter(times, from, 0);
      return next == times.size() || times.get(next) >= to
          ? before(next, (from + to) / 2)
          : Drive.super.meanBetween(from, to);
    }

    /** The value at a time between a row and the one before it. */
    private double before(int next, double time) {
      if (next == 0 || next == times.size()) {
        return values.get(Math.max(0, next - 1));
      }
      double part = (time - times.get(next - 1)) / (times.get(next) - times.get(next - 1));
      return values.get(next - 1) + part * (values.get(next) - values.get(next - 1));
    }

    @Override
    public double lowest() {
      return values.range().least();
    }

    @Override
    public double highest() {
      return values.range().greatest();
    }

    @Override
    public double nextBreak(double time) {
      int next = SortedRows.firstAfter(times, time, 0);
      return next < times.size() ? times.get(next) : Double.POSITIVE_INFINITY;
    }
  }
}
