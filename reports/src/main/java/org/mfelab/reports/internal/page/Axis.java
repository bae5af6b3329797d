package org.mfelab.reports.internal.page;

import java.util.List;
import java.util.Objects;
import org.mfelab.core.Series;

/**
 * An axis of a figure.
 *
 * @param limits its two ends, or empty to fit the data
 * @param categories names for the positions 0, 1, ...; a figure with these is drawn on its side
 */
public record Axis(String label, boolean logarithmic, Series limits, List<String> categories) {
  public Axis {
    Objects.requireNonNull(label, "label");
    categories = List.copyOf(categories);
    if (limits.size() != 0 && !(limits.size() == 2 && limits.get(0) < limits.get(1))) {
      throw new IllegalArgumentException("the limits of '" + label + "' are out of order");
    }
  }

  public static Axis linear(String label) {
    return new Axis(label, false, Series.of(), List.of());
  }

  public static Axis log(String label) {
    return new Axis(label, true, Series.of(), List.of());
  }

  public static Axis named(List<String> categories) {
    return new Axis("", false, Series.of(), categories);
  }

  /** The same axis between two values, if they leave any room. */
  public Axis between(double low, double high) {
    return low < high ? new Axis(label, logarithmic, Series.of(low, high), categories) : this;
  }

  /** Whether a value can be placed on this axis. */
  public boolean admits(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
