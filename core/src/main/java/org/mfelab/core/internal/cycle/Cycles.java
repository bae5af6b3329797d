package org.mfelab.core.internal.cycle;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.Cycle;
import org.mfelab.core.Drive;
import org.mfelab.core.Oscillation;

/**
 * What is done alike to every cycle. A circuit's <em>parts</em> are its populations, followed by
 * the whole network if there are several; so the last part is always the network.
 */
public final class Cycles {
  /** The errors of a cycle for which nobody has estimated any. */
  public static final Cycle UNKNOWN = each(figure -> Double.NaN);

  private Cycles() {}

  /** The cycle whose four numbers a rule gives, when it is told which number is meant. */
  public static Cycle each(ToDoubleFunction<ToDoubleFunction<Cycle>> rule) {
    return new Cycle(
        rule.applyAsDouble(Cycle::period),
        rule.applyAsDouble(Cycle::meanRate),
        rule.applyAsDouble(Cycle::lowestRate),
        rule.applyAsDouble(Cycle::highestRate));
  }

  /** The result for a circuit with these parts. */
  public static CircuitOscillation ofParts(List<Oscillation> parts) {
    return new CircuitOscillation(
        CircuitOscillation.Verdict.CYCLE,
        Optional.of(parts.get(parts.size() - 1)),
        parts.subList(0, Math.max(1, parts.size() - 1)));
  }

  /** Whether a period is a whole multiple of that of every sine drive, to within some time. */
  public static boolean fitsDrives(Circuit circuit, double period, double slack) {
    return circuit.populations().stream()
        .allMatch(
            population ->
                !(population.drive() instanceof Drive.Sine sine)
                    || sine.amplitude() == 0
                    || Math.abs(
                            period - sine.period() * Math.max(1, Math.rint(period / sine.period())))
                        <= slack);
  }
}
