package org.mfelab.core.internal.pde;

import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;

/** The sizes that a population sets for itself, in which meshes and errors are measured. */
public final class Scales {
  private Scales() {}

  /** The greatest distance of the drive from the threshold, on either side. */
  public static double leakAtThreshold(Population population) {
    return Math.max(
        Math.abs(population.threshold() - population.drive().lowest()),
        Math.abs(population.threshold() - population.drive().highest()));
  }

  /** The lesser of the drop and of a free neuron's standard deviation. */
  public static double length(Population population) {
    return Math.min(population.resetDrop(), Math.sqrt(population.diffusion()));
  }

  /** How fast noise and leak move a neuron near the threshold. */
  public static double speed(Population population) {
    return (population.diffusion() / length(population) + leakAtThreshold(population))
        / population.timeConstant();
  }

  /** A rough guess at a population's a, with the noise that its connections will add. */
  public static double usualVariance(Circuit circuit, int index) {
    Population population = circuit.population(index);
    double variance = population.diffusion();
    for (Connection connection : circuit.connectionsInto(index)) {
      if (connection.isNoisy()) {
        Population sender = circuit.population(circuit.indexOf(connection.from()));
        double interval = 1 / rate(sender) + sender.refractoryTime();
        variance += population.timeConstant() * connection.diffusionCoupling() / interval;
      }
    }
    return variance;
  }

  /** The rate at which that speed would carry a neuron across the drop. */
  public static double rate(Population population) {
    return speed(population) / population.resetDrop();
  }
}
