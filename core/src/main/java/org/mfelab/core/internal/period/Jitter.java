package org.mfelab.core.internal.period;

import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.Series;

/**
 * How far chance alone may move a run's events.
 *
 * @param shares for each population, as a share of an event's size or of an interval
 * @param step the time to which events are rounded
 */
public record Jitter(Series shares, double step) {
  /** The mean field's. */
  public static final Jitter NONE = new Jitter(Series.of(), 0);

  /** Intervals scatter by one or two times the root of a kick, and by more near the onset. */
  private static final double PER_ROOT_KICK = 6;

  /** Successive intervals of a Poisson process differ by 1.4 of their mean, in root mean square. */
  private static final double MOST = 0.7;

  /**
   * Of a finite network, from the largest kick that one spike gives, in V_F - V_R. The step is in
   * the shortest τ.
   */
  public static Jitter of(Circuit circuit, int neurons, double step) {
    return new Jitter(
        Series.generate(
            circuit.size(),
            i -> Math.min(MOST, PER_ROOT_KICK * Math.sqrt(kickTimesSize(circuit, i) / neurons))),
        step * circuit.timeScale());
  }

  private static double kickTimesSize(Circuit circuit, int index) {
    Population own = circuit.population(index);
    double largest = 1 / own.share();
    for (Connection each : circuit.connectionsInto(index)) {
      double share = circuit.population(circuit.indexOf(each.from())).share();
      largest = Math.max(largest, Math.abs(each.coupling()) / own.resetDrop() / share);
    }
    return largest;
  }

  double share(int population) {
    return population < shares.size() ? shares.get(population) : 0;
  }
}
