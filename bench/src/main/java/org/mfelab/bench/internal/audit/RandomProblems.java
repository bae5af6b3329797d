package org.mfelab.bench.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Population;
import org.mfelab.core.Problem;

/** Problems far from the paper's corner and scale. */
public final class RandomProblems {
  private RandomProblems() {}

  private static double logUniform(SplittableRandom random, double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  /** Any unit of voltage, weak to strong noise, and a threshold on either side of rest. */
  public static CircuitProblem paperModel(SplittableRandom random) {
    double drop = logUniform(random, 1e-4, 1e4);
    double spread = drop * logUniform(random, 0.05, 6);
    double threshold = random.nextDouble(-2 * drop - 2 * spread, 2.5 * spread);
    double strength =
        switch (random.nextInt(5)) {
          case 0 -> -logUniform(random, 0.1, 30);
          case 1 -> random.nextDouble(0, 0.7);
          case 2 -> random.nextDouble(0.7, 1.5);
          default -> logUniform(random, 1, 40);
        };
    // About the time from V_R to V_F, which excitation shortens.
    double speed = 2 * spread * spread / drop + Math.max(0, drop / 2 - threshold);
    double crossing = Math.min(1, drop / speed) / (1 + Math.sqrt(Math.max(0, strength)) * 2);
    return CircuitProblem.of(
        new Problem(
            new NetworkModel(spread * spread, strength * drop, threshold - drop, threshold),
            start(random, threshold, drop),
            crossing * logUniform(random, 0.7, 10)));
  }

  private static InitialDensity start(SplittableRandom random, double threshold, double drop) {
    double depth = drop * logUniform(random, 0.05, 2);
    double width = depth * logUniform(random, 0.01, 1);
    double centre = threshold - depth;
    return switch (random.nextInt(4)) {
      case 0 -> new InitialDensity.Point(centre);
      case 1 -> new InitialDensity.Gaussian(centre, width);
      case 2 -> new InitialDensity.Uniform(centre - width, centre + width);
      default -> new InitialDensity.Uniform(centre - width, threshold);
    };
  }

  /** One to four unlike populations in any units, with any mix of signs, delays and drives. */
  public static CircuitProblem circuit(SplittableRandom random) {
    double time = logUniform(random, 1e-3, 1e2);
    double volt = logUniform(random, 1e-3, 1e2);
    int size = random.nextInt(1, 5);
    List<Population> populations = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double drop = volt * logUniform(random, 0.5, 2);
      double spread = drop * logUniform(random, 0.2, 1.5);
      double threshold = volt * random.nextDouble(-4, 2);
      double mean = threshold + random.nextDouble(-2.5 * spread, 1.5 * drop);
      Drive drive =
          switch (random.nextInt(4)) {
            case 0 -> new Drive.Step(mean - drop, mean, time * random.nextDouble(0.5));
            case 1 -> new Drive.Sine(mean, drop, time * logUniform(random, 0.1, 2));
            default -> new Drive.Constant(mean);
          };
      double tau = time * logUniform(random, 0.5, 2);
      double deadTime = random.nextInt(3) == 0 ? 0 : time * logUniform(random, 0.005, 0.3);
      InitialDensity start = start(random, threshold, drop);
      populations.add(
          new Population(
              "P" + i,
              1.0 / size,
              tau,
              spread * spread,
              drive,
              threshold - drop,
              threshold,
              deadTime,
              start));
    }
    List<Connection> connections = new ArrayList<>();
    for (Population from : populations) {
      for (Population to : populations) {
        double strength = logUniform(random, 0.2, 4) * (random.nextInt(5) < 3 ? 1 : -1);
        double delay = random.nextBoolean() ? 0 : time * logUniform(random, 0.005, 0.3);
        if (size == 1 || random.nextInt(3) > 0) {
          double coupling = strength * to.resetDrop() / Math.sqrt(size);
          connections.add(new Connection(from.name(), to.name(), coupling, delay));
        }
      }
    }
    return new CircuitProblem(
        new Circuit(populations, connections), time * logUniform(random, 0.15, 1));
  }

  /** A {@link #circuit} with a driven population that inhibits itself 20 to 1,000 drops, late. */
  public static CircuitProblem stronglyInhibited(SplittableRandom random) {
    CircuitProblem plain = circuit(random);
    List<Population> populations = new ArrayList<>(plain.circuit().populations());
    Population first = populations.get(0);
    double drop = first.resetDrop();
    double tau = first.timeConstant();
    populations.set(
        0,
        first.withDrive(new Drive.Constant(first.threshold() + drop * logUniform(random, 1, 20))));
    List<Connection> connections = new ArrayList<>(plain.circuit().connections());
    connections.removeIf(
        each -> each.from().equals(first.name()) && each.to().equals(first.name()));
    connections.add(
        new Connection(
            first.name(),
            first.name(),
            -drop * logUniform(random, 20, 1000),
            tau * logUniform(random, 0.01, 0.3)));
    return new CircuitProblem(
        new Circuit(populations, connections), tau * logUniform(random, 0.5, 4));
  }

  /** Two or three copies of one population, wired alike. Those that inhibit each other may tie. */
  public static CircuitProblem twins(SplittableRandom random) {
    CircuitProblem plain = circuit(random);
    Population one = plain.circuit().population(0);
    int size = random.nextInt(2, 4);
    double own = one.resetDrop() * logUniform(random, 0.3, 3);
    double mutual =
        one.resetDrop() * logUniform(random, 0.02, 1) * (random.nextInt(3) > 0 ? -1 : 1);
    double delay = random.nextInt(3) > 0 ? 0 : one.timeConstant() * logUniform(random, 0.01, 0.3);
    List<Population> populations = new ArrayList<>();
    List<Connection> connections = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      populations.add(copy(one, "P" + i, 1.0 / size));
      for (int j = 0; j < size; j++) {
        connections.add(
            new Connection("P" + i, "P" + j, i == j ? own : mutual, i == j ? 0 : delay));
      }
    }
    return new CircuitProblem(new Circuit(populations, connections), plain.endTime());
  }

  /** A {@link #circuit} whose first population blows up, and whose other connections are late. */
  public static CircuitProblem echoes(SplittableRandom random) {
    CircuitProblem plain = circuit(random);
    while (plain.circuit().size() == 1) {
      plain = circuit(random);
    }
    List<Population> populations = plain.circuit().populations();
    List<Connection> connections = new ArrayList<>();
    for (Population from : populations) {
      for (Population to : populations) {
        boolean source = from.equals(populations.get(0)) && to.equals(from);
        double strength = source ? logUniform(random, 1.5, 5) : random.nextDouble(-0.5, 0.7);
        double delay = source ? 0 : plain.endTime() * logUniform(random, 0.03, 0.3);
        if (source || random.nextInt(3) > 0) {
          connections.add(new Connection(from.name(), to.name(), strength * to.resetDrop(), delay));
        }
      }
    }
    return new CircuitProblem(new Circuit(populations, connections), plain.endTime());
  }

  /**
   * A {@link #circuit} whose delayed connections bring noise. In one of five, those without a delay
   * do too, and then no start touches its threshold.
   */
  public static CircuitProblem noisy(SplittableRandom random) {
    while (true) {
      CircuitProblem plain = circuit(random);
      Circuit circuit = plain.circuit();
      boolean undelayed = random.nextInt(5) == 0;
      List<Connection> connections = new ArrayList<>();
      for (Connection each : circuit.connections()) {
        double drop = circuit.population(circuit.indexOf(each.to())).resetDrop();
        double a1 = drop * drop * logUniform(random, 0.005, 0.5) / Math.sqrt(circuit.size());
        connections.add(undelayed || each.delay() > 0 ? each.withDiffusionCoupling(a1) : each);
      }
      List<Population> populations = new ArrayList<>(circuit.populations());
      if (undelayed) {
        populations.replaceAll(
            each ->
                each.withStart(
                    new InitialDensity.Gaussian(
                        each.resetVoltage(), each.resetDrop() * logUniform(random, 0.02, 0.15))));
      }
      Circuit noisy = new Circuit(populations, connections);
      if (noisy.hasNoisyConnections()) {
        return new CircuitProblem(noisy, plain.endTime());
      }
    }
  }

  private static Population copy(Population given, String name, double share) {
    return new Population(
        name,
        share,
        given.timeConstant(),
        given.diffusion(),
        given.drive(),
        given.resetVoltage(),
        given.threshold(),
        given.refractoryTime(),
        given.start());
  }
}
