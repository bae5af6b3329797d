package org.mfelab.core.internal.pde.delay;

import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.SortedRows;
import org.mfelab.core.internal.pde.Scales;

/**
 * A drive table's change since time 0, as a smooth function across a window. Its integral is
 * fitted, and checked at every row in the window and halfway between them. So a smooth table costs
 * no steps of its own, and yet no pulse is missed.
 */
public final class FittedDrive {
  /** A kink of unit size makes the fit across a unit window miss by about this much. */
  private static final double MISS_AT_A_KINK = 0.005;

  private final Drive.Tabulated table;
  private final Series times;
  private final Series values;
  private final double origin;
  private final double allowedMiss;

  /** The change's integral from the first row to each. */
  private final double[] integrals;

  private final FittedRate fitted = new FittedRate();
  private double start;
  private double changeAtStart;

  /** The first row after the window's start. */
  private int firstRow;

  /** The table of a population, whose neurons it misplaces by at most a tolerance of its length. */
  FittedDrive(Drive.Tabulated table, Population population, double tolerance) {
    this.table = table;
    times = table.times();
    values = table.values();
    origin = table.at(0);
    allowedMiss = allowedMiss(population, tolerance);
    integrals = new double[times.size()];
    double sum = 0;
    for (int row = 1; row < integrals.length; row++) {
      sum += (times.get(row) - times.get(row - 1)) * (change(row - 1) + change(row)) / 2;
      integrals[row] = sum;
    }
  }

  private static double allowedMiss(Population population, double tolerance) {
    return tolerance * Scales.length(population) * population.timeConstant();
  }

  /** About how many rows of a population's drive before a time will each end a step. */
  public static int roughRows(Population population, double tolerance, double endTime) {
    int rough = 0;
    if (population.drive() instanceof Drive.Tabulated table) {
      Series times = table.times();
      Series values = table.values();
      double allowed = allowedMiss(population, tolerance);
      for (int row = 1; row + 1 < times.size() && times.get(row) < endTime; row++) {
        double before = times.get(row) - times.get(row - 1);
        double after = times.get(row + 1) - times.get(row);
        double kink =
            (values.get(row + 1) - values.get(row)) / after
                - (values.get(row) - values.get(row - 1)) / before;
        double span = before + after;
        rough += MISS_AT_A_KINK * Math.abs(kink) * span * span > allowed ? 1 : 0;
      }
    }
    return rough;
  }

  private double change(int row) {
    return values.get(row) - origin;
  }

  /** Fits a window and returns its end, or else returns an earlier row at which to try again. */
  double fit(double from, double end) {
    start = from;
    changeAtStart = table.at(from) - origin;
    firstRow = SortedRows.firstAfter(times, from, 0);
    double length = end - from;
    if (firstRow == times.size() || times.get(firstRow) >= end) {
      fitted.setLinear(changeAtStart, table.at(end) - origin, length);
      return end;
    }
    for (int point = 0; point < FittedRate.POINTS; point++) {
      fitted.integrals[point] = integralTo(from + length * FittedRate.share(point));
    }
    double miss = fitted.fit(length);
    if (miss <= allowedMiss) {
      miss = firstMissAtARow(end);
    }
    if (miss <= allowedMiss) {
      return end;
    }
    double shorter =
        Math.min(Math.nextDown(end), from + length * Inputs.shortening(miss / allowedMiss));
    return times.get(Math.max(firstRow, SortedRows.firstAfter(times, shorter, firstRow) - 1));
  }

  /** The first miss that is too large, at a row in the window or halfway to the next; or 0. */
  private double firstMissAtARow(double end) {
    double offset = integralTo(times.get(firstRow)) - integrals[firstRow];
    for (int row = firstRow; row < times.size() && times.get(row) < end; row++) {
      double elapsed = times.get(row) - start;
      double integral = offset + integrals[row];
      double miss = Math.abs(fitted.integralTo(elapsed) - integral);
      if (row + 1 < times.size() && times.get(row + 1) <= end) {
        double half = (times.get(row + 1) - times.get(row)) / 2;
        double halfway = integral + half * (3 * change(row) + change(row + 1)) / 4;
        miss = Math.max(miss, Math.abs(fitted.integralTo(elapsed + half) - halfway));
      }
      if (miss > allowedMiss) {
        return miss;
      }
    }
    return 0;
  }

  /** From the window's start. */
  private double integralTo(double time) {
    int row = SortedRows.firstAfter(times, time, firstRow) - 1;
    double now = table.at(time) - origin;
    if (row < firstRow) {
      return (time - start) * (changeAtStart + now) / 2;
    }
    return (times.get(firstRow) - start) * (changeAtStart + change(firstRow)) / 2
        + (integrals[row] - integrals[firstRow])
        + (time - times.get(row)) * (change(row) + now) / 2;
  }

  /** The change, at a time since the window's start. */
  double at(double elapsed) {
    return fitted.at(elapsed);
  }

  double slope(double elapsed) {
    return fitted.slope(elapsed);
  }
}
