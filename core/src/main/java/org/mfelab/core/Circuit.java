package org.mfelab.core;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mfelab.core.internal.Require;

/**
 * Populations and the connections between them. Every list of results follows the order of {@code
 * populations}.
 */
public record Circuit(List<Population> populations, List<Connection> connections) {
  /** The most populations. */
  public static final int MOST_POPULATIONS = 64;

  /** The name of the one population of a network that was not given as a circuit. */
  public static final String SOLE_NAME = "network";

  private static final double SHARE_ROUNDING = 1e-9;

  /** Checks the circuit, and throws {@link InvalidInputException} on a fault. */
  public Circuit {
    Require.that(
        !populations.isEmpty() && populations.size() <= MOST_POPULATIONS,
        "model",
        "has %s populations; give from 1 to %s",
        populations.size(),
        MOST_POPULATIONS);
    populations = List.copyOf(populations);
    connections = List.copyOf(connections);
    Set<String> names = new HashSet<>();
    for (Population population : populations) {
      Require.that(
          names.add(population.name()),
          "model",
          "has two populations named %s; give each its own name",
          population.name());
    }
    double total = populations.stream().mapToDouble(Population::share).sum();
    Require.that(
        Math.abs(total - 1) <= SHARE_ROUNDING,
        "share",
        "adds up to %s over the populations; give shares that add up to 1",
        total);
    Set<List<String>> ends = new HashSet<>();
    for (Connection connection : connections) {
      for (String name : List.of(connection.from(), connection.to())) {
        Require.that(
            names.contains(name), "model", "connects %s, which is none of its populations", name);
      }
      Require.that(
          ends.add(List.of(connection.from(), connection.to())),
          "model",
          "connects %s to %s twice; give each connection once",
          connection.from(),
          connection.to());
    }
  }

  /** One population that kicks itself. */
  public static Circuit of(Population population, double coupling, double delay) {
    return new Circuit(
        List.of(population),
        List.of(new Connection(population.name(), population.name(), coupling, delay)));
  }

  /** The paper's network, from a start. */
  public static Circuit of(NetworkModel model, InitialDensity start) {
    return of(Population.inThePaper(SOLE_NAME, model, start), model.coupling(), 0);
  }

  /** The number of populations. */
  public int size() {
    return populations.size();
  }

  /** The population at an index counted from 0. */
  public Population population(int index) {
    return populations.get(index);
  }

  /** Where the population of that name stands in the list. */
  public int indexOf(String name) {
    for (int index = 0; index < populations.size(); index++) {
      if (populations.get(index).name().equals(name)) {
        return index;
      }
    }
    throw new InvalidInputException("model", "has no population named " + name);
  }

  /** The connections that kick the population at an index. */
  public List<Connection> connectionsInto(int index) {
    String name = population(index).name();
    return connections.stream().filter(connection -> connection.to().equals(name)).toList();
  }

  /** Whether any population's noise follows a rate. */
  public boolean hasNoisyConnections() {
    return connections.stream().anyMatch(Connection::isNoisy);
  }

  /** The shortest τ, which is the unit of a tolerance on time and of the particles' step. */
  public double timeScale() {
    return populations.stream().mapToDouble(Population::timeConstant).min().orElseThrow();
  }

  /**
   * The paper's model, if this is one population with τ = 1 and no drive, dead time, delay or a1.
   */
  public Optional<NetworkModel> asPaperModel() {
    Population sole = population(0);
    double coupling = connections.isEmpty() ? 0 : connections.get(0).coupling();
    NetworkModel model =
        new NetworkModel(sole.diffusion(), coupling, sole.resetVoltage(), sole.threshold());
    // By equality, so that a parameter which a population gains cannot be overlooked.
    boolean plain =
        size() == 1
            && sole.withShare(1).equals(Population.inThePaper(sole.name(), model, sole.start()))
            && connections.stream().allMatch(connection -> connection.delay() == 0)
            && !hasNoisyConnections();
    return plain ? Optional.of(model) : Optional.empty();
  }
}
