package org.mfelab.particles.internal.setup;

import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;

/**
 * A rough guess at how a population will fire, for costs alone. It is cheap, and the same on every
 * machine, since the automatic engine depends on it.
 *
 * @param rate spikes per neuron in τ, outside events
 * @param depth how far a typical neuron is below the threshold
 */
public record ActivityEstimate(double rate, double depth) {
  /** Stronger excitation makes events, and adds little to the firing between them. */
  private static final double MOST_GAIN = 0.85;

  private static final int ITERATIONS = 24;
  private static final double ROOT_PI = Math.sqrt(Math.PI);

  /** Each population's, from its stationary rate under a drive midway between its extremes. */
  public static List<ActivityEstimate> of(Discretisation discretisation) {
    Circuit circuit = discretisation.circuit();
    double[] gains = new double[circuit.size()];
    double[] instantGains = new double[gains.length];
    for (Link link : discretisation.links()) {
      double gain =
          Math.max(0, discretisation.kick(link))
              * discretisation.neurons(link.from())
              / circuit.population(link.to()).resetDrop();
      gains[link.to()] += gain;
      instantGains[link.to()] += link.delay() == 0 ? gain : 0;
    }
    double[] drives =
        circuit.populations().stream()
            .mapToDouble(each -> (each.drive().lowest() + each.drive().highest()) / 2)
            .toArray();
    double[] rates = new double[gains.length];
    double[] inputs = drives.clone();
    double[] addedNoise = new double[gains.length];
    for (int round = 0; round < ITERATIONS; round++) {
      for (int i = 0; i < rates.length; i++) {
        // Ever shorter moves, since under inhibition full ones would swing.
        double rate = stationaryRate(circuit.population(i), inputs[i], addedNoise[i]);
        rates[i] += (rate - rates[i]) * 4 / (round + 4);
        inputs[i] = drives[i];
        addedNoise[i] = 0;
      }
      for (Link link : discretisation.links()) {
        double kept = discretisation.kick(link) > 0 ? Math.min(1, MOST_GAIN / gains[link.to()]) : 1;
        inputs[link.to()] +=
            kept
                * discretisation.kick(link)
                * discretisation.neurons(link.from())
                * rates[link.from()]
                * circuit.population(link.to()).timeConstant();
        addedNoise[link.to()] +=
            link.diffusionCoupling()
                * rates[link.from()]
                * circuit.population(link.to()).timeConstant();
      }
    }
    return IntStream.range(0, rates.length)
        .mapToObj(
            i -> {
              Population population = circuit.population(i);
              double outsideEvents = Math.min(1, 2 / instantGains[i]);
              double depth =
                  Math.max(population.resetDrop() / 2, population.threshold() - inputs[i]);
              return new ActivityEstimate(
                  rates[i] * population.timeConstant() * outsideEvents, depth);
            })
        .toList();
  }

  private static double stationaryRate(Population population, double input, double addedNoise) {
    double noise = Math.sqrt(2 * (population.diffusion() + addedNoise));
    double passage =
        siegert((population.threshold() - input) / noise)
            - siegert((population.resetVoltage() - input) / noise);
    double interval =
        population.refractoryTime() + population.timeConstant() * Math.max(1e-9, passage);
    return Double.isNaN(interval) ? 0 : 1 / interval;
  }

  /** Siegert's integral from 0 to y, within a fifth wherever the rate is not small. */
  private static double siegert(double y) {
    return y <= 0 ? -StrictMath.log1p(-ROOT_PI * y) : ROOT_PI * y * StrictMath.exp(y * y);
  }
}
