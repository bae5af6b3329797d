package org.mfelab.core.internal.pde.adjoint;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * The jumps that the sweep has passed and whose cause still lies ahead of it. An earlier jump that
 * sent their volleys or their returning mass sets their time too, and inherits its worth.
 */
final class Echoes {
  /** All jumps of one time. */
  static final class Echo {
    final double time;

    /** The worth of its being late by a unit, for the observables that come after it. */
    final double[] lateness;

    /**
     * As {@link Balance#values}, for a volley and its noise, and for mass that returns at once; or
     * null.
     */
    final double[][] values;

    private boolean inherited;

    Echo(double time, int populations, int count) {
      this.time = time;
      lateness = new double[count];
      values = new double[Balance.Input.COUNT * populations][];
    }
  }

  private final NavigableMap<Double, Echo> passed = new TreeMap<>();
  private final double[] lags;

  Echoes(double[] lags) {
    this.lags = lags;
  }

  void add(Echo echo) {
    passed.put(echo.time, echo);
    passed.tailMap(echo.time + 2 * longestLag(), false).clear();
  }

  double longestLag() {
    return lags.length == 0 ? 0 : lags[lags.length - 1];
  }

  Optional<Echo> at(double time) {
    Map.Entry<Double, Echo> found = passed.floorEntry(time + Tape.rounding(time));
    return found != null && found.getKey() >= time - Tape.rounding(time)
        ? Optional.of(found.getValue())
        : Optional.empty();
  }

  /** Takes from D the lateness of the echoes of a jump at this time. */
  void inherit(double time, double[] timeValue) {
    for (double lag : lags) {
      at(time + lag)
          .filter(echo -> !echo.inherited)
          .ifPresent(
              echo -> {
                Rows.add(timeValue, -1, echo.lateness, echo.lateness.length);
                echo.inherited = true;
              });
    }
  }
}
