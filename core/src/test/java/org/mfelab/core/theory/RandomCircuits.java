package org.mfelab.core.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;

/** Circuits far from the paper's model, and the same circuits in other units. */
public final class RandomCircuits {
  private RandomCircuits() {}

  /** Noise from {@code leastNoise} to 3 times V_F - V_R, and delays up to {@code longestDelay}. */
  public static Circuit of(
      SplittableRandom random, int size, double leastNoise, double longestDelay) {
    List<Population> populations = new ArrayList<>();
    List<Connection> connections = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double drop = between(random, 0.5, 2);
      double noise = drop * between(random, leastNoise, 3);
      double threshold = random.nextDouble(-1, 2);
      double drive = threshold + random.nextDouble(-4, 2) * noise + random.nextDouble(-1, 1) * drop;
      populations.add(
          Population.named("P" + i)
              .withShare(1.0 / size)
              .withTimeConstant(between(random, 0.4, 2.5))
              .withDiffusion(noise * noise)
              .withVoltages(threshold - drop, threshold)
              .withDrive(new Drive.Constant(drive))
              .withRefractoryTime(random.nextInt(3) == 0 ? 0 : between(random, 0.02, 1)));
      for (int j = 0; j < size; j++) {
        double coupling =
            random.nextBoolean() ? between(random, 0.2, 5) : -between(random, 0.2, 20);
        double delay = random.nextInt(3) == 0 ? 0 : between(random, 0.02, longestDelay);
        if (size == 1 || random.nextInt(5) > 0) {
          connections.add(
              new Connection("P" + j, "P" + i, drop * coupling / Math.sqrt(size), delay));
        }
      }
    }
    return new Circuit(populations, connections);
  }

  /** Gives most connections, and at least the first, an a1 from 0.01 to 10 times (V_F - V_R)². */
  public static Circuit withNoisyConnections(SplittableRandom random, Circuit circuit) {
    List<Connection> connections = new ArrayList<>();
    for (Connection link : circuit.connections()) {
      double drop = circuit.population(circuit.indexOf(link.to())).resetDrop();
      boolean isNoisy = connections.isEmpty() || random.nextInt(4) > 0;
      connections.add(
          link.withDiffusionCoupling(isNoisy ? drop * drop * between(random, 0.01, 10) : 0));
    }
    return new Circuit(circuit.populations(), connections);
  }

  /** Times are multiplied by one unit, and voltages shifted and then multiplied by another. */
  static Circuit inUnits(Circuit circuit, double time, double volt, double shift) {
    return new Circuit(
        circuit.populations().stream()
            .map(
                each ->
                    each.withTimeConstant(time * each.timeConstant())
                        .withRefractoryTime(time * each.refractoryTime())
                        .withDrive(new Drive.Constant(volt * (each.drive().at(0) + shift)))
                        .withVoltages(
                            volt * (each.resetVoltage() + shift), volt * (each.threshold() + shift))
                        .withDiffusion(volt * volt * each.diffusion()))
            .toList(),
        circuit.connections().stream()
            .map(
                link ->
                    new Connection(
                        link.from(),
                        link.to(),
                        volt * link.coupling(),
                        time * link.delay(),
                        volt * volt * link.diffusionCoupling()))
            .toList());
  }

  /** Evenly in the logarithm. */
  public static double between(SplittableRandom random, double low, double high) {
    return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
  }
}
