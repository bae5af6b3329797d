package org.mfelab.core.internal.pde;

import java.util.OptionalDouble;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;

/** The lower end of the voltage axis, where the schemes put a reflecting wall. */
public final class Domain {
  private static final double NEGLIGIBLE_START = 1e-6;

  private Domain() {}

  /**
   * A voltage that hardly any neuron goes below: four standard deviations under the lowest mean.
   */
  public static double floor(Circuit circuit, int index) {
    Population population = circuit.population(index);
    double spread = Math.sqrt(Scales.usualVariance(circuit, index));
    double inhibition = 0;
    double volleys = 0;
    for (Connection connection : circuit.connectionsInto(index)) {
      inhibition += Math.max(0, -connection.coupling());
      volleys += connection.delay() > 0 ? Math.max(0, -connection.coupling()) : 0;
    }
    // Inhibition lowers the mean until |b| N, with N like exp(-depth²/2a), is of the depth's order.
    // With a delay it overshoots, since a burst is over before it is felt.
    double drop = population.resetDrop();
    double depth =
        spread * Math.sqrt(2 * StrictMath.log1p(inhibition / drop)) + Math.min(volleys, 2 * drop);
    InitialDensity start = population.start();
    double rest = Math.min(population.drive().lowest(), population.resetVoltage());
    double centre = Math.min(rest, start.quantile(0.5)) - depth;
    return Math.min(centre - 4 * spread, start.quantile(1e-9) - 2 * spread);
  }

  /** Each population's V_min: the one that is given, which must suit them all, or its floor. */
  public static Series lowestVoltages(Circuit circuit, OptionalDouble given) {
    Series floors = Series.generate(circuit.size(), index -> floor(circuit, index));
    if (given.isEmpty()) {
      return floors;
    }
    double lowest = given.getAsDouble();
    double advised = floors.stream().min().orElseThrow();
    for (Population population : circuit.populations()) {
      Require.that(
          lowest < population.resetVoltage(),
          "v-min",
          "is %s; give a value below v-reset, such as %s",
          lowest,
          advised);
      Require.that(
          population.start().massBelow(lowest) <= NEGLIGIBLE_START,
          "v-min",
          "is %s, which leaves part of the start outside the domain; give a lower one, such as %s",
          lowest,
          advised);
    }
    return Series.generate(circuit.size(), index -> lowest);
  }

  public static String pileUpWarning(double lowest, double push) {
    return Text.fill(
        "mass piles up at v-min = %s, which raises the mean voltage by up to %s; lower `v-min`",
        lowest, Text.number(push, 2));
  }
}
