package org.mfelab.reports.internal.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mfelab.reports.internal.render.Resources;

/**
 * One number of the paper's tables.
 *
 * @param runs the number of runs behind it
 * @param event counted from 1, if it concerns one
 * @param digits the number as printed, which says how it was rounded
 */
record PrintedEntry(
    int table,
    double coupling,
    int neurons,
    String step,
    int runs,
    Quantity quantity,
    OptionalInt event,
    String digits) {

  enum Quantity {
    L1_ERROR,
    L1_ERROR_MEAN,
    L1_ERROR_VARIANCE,
    PDE_TIME,
    PDE_PERIOD,
    PARTICLE_TIME_MEAN,
    PARTICLE_TIME_VARIANCE,
    PARTICLE_TIME_MSE,
    PARTICLE_PERIOD;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static List<PrintedEntry> all() {
    CSVFormat format = CSVFormat.DEFAULT.builder().setCommentMarker('#').setHeader().get();
    try (CSVParser rows =
        CSVParser.parse(Resources.text(PrintedEntry.class, "paper-tables.csv"), format)) {
      return rows.stream().map(PrintedEntry::of).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static PrintedEntry of(CSVRecord row) {
    return new PrintedEntry(
        Integer.parseInt(row.get("table")),
        Double.parseDouble(row.get("b")),
        Integer.parseInt(row.get("neurons")),
        row.get("dt"),
        Integer.parseInt(row.get("runs")),
        Quantity.valueOf(row.get("quantity").toUpperCase(Locale.ROOT)),
        row.get("event").isEmpty()
            ? OptionalInt.empty()
            : OptionalInt.of(Integer.parseInt(row.get("event"))),
        row.get("printed"));
  }

  PrintedEntry withDigits(String corrected) {
    return new PrintedEntry(table, coupling, neurons, step, runs, quantity, event, corrected);
  }

  double value() {
    return Double.parseDouble(digits);
  }

  /** Of all the values that round to the printed one, the nearest to ours. */
  double nearestTo(double ours) {
    double rounding = new BigDecimal(digits).ulp().doubleValue() / 2;
    return Math.max(value() - rounding, Math.min(value() + rounding, ours));
  }

  boolean hasConvergedColumn() {
    return table == 6;
  }
}
