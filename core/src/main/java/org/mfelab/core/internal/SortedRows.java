package org.mfelab.core.internal;

import org.mfelab.core.Series;

/** Searches a table's rising column. */
public final class SortedRows {
  private SortedRows() {}

  /** The first row, from the least one on, whose entry exceeds a value; or the number of rows. */
  public static int firstAfter(Series column, double value, int least) {
    int low = least;
    int high = column.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (column.get(middle) <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
