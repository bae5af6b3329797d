package org.mfelab.core.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Exact counts of what the solvers have done in this JVM, for the regression gate. A solver counts
 * in a field of its own and adds it here once, when its run ends.
 */
public enum Work {
  NORMALS_DRAWN,
  NEURONS_WOKEN,
  NEURONS_SORTED,
  /** Voltages looked at to find the size of a cascade. */
  CASCADE_CANDIDATES,
  /** PDE steps times cells, over every mesh that was tried. */
  CELL_STEPS;

  private static final Map<Work, Long> TOTALS = new ConcurrentHashMap<>();

  /** Adds what a run has done. */
  public void add(long count) {
    TOTALS.merge(this, count, Long::sum);
  }

  /** The totals by label. The gate finds this method by name in other builds, so it stays here. */
  public static Map<String, Long> totals() {
    return Stream.of(values())
        .collect(Collectors.toMap(Text::label, kind -> TOTALS.getOrDefault(kind, 0L)));
  }
}
