package org.mfelab.reports.internal.page;

import java.util.List;
import java.util.Objects;
import org.mfelab.core.Series;

/**
 * Values on an even grid that fills the limits of a figure's axes.
 *
 * @param columns one for each x, from the lowest y up
 */
public record HeatMap(String label, List<Series> columns) {
  public HeatMap {
    Objects.requireNonNull(label, "label");
    columns = List.copyOf(columns);
    int height = columns.isEmpty() ? 0 : columns.get(0).size();
    if (height == 0 || columns.stream().anyMatch(column -> column.size() != height)) {
      throw new IllegalArgumentException("the heat map of '" + label + "' is not a rectangle");
    }
  }
}
