package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.Series;

/** The noise that neurons feel at given rates: their own, and that of their connections. */
public final class WholeNoise {
  private WholeNoise() {}

  /** The population at an index, with a_i + τ_i·Σ_j a1_ij·ν_j for its a. */
  public static Population in(Circuit circuit, int index, Series rates) {
    Population neurons = circuit.population(index);
    double added =
        circuit.connectionsInto(index).stream()
            .filter(Connection::isNoisy)
            .mapToDouble(each -> each.diffusionCoupling() * rates.get(circuit.indexOf(each.from())))
            .sum();
    return neurons.withDiffusion(neurons.diffusion() + neurons.timeConstant() * added);
  }

  /** All populations in that way. */
  public static List<Population> in(Circuit circuit, Series rates) {
    return IntStream.range(0, circuit.size()).mapToObj(i -> in(circuit, i, rates)).toList();
  }
}
