package org.mfelab.bench.internal.parameter;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A population or a connection of a circuit, by name.
 *
 * @param names a population's one, or a connection's two: from and to
 */
public record Part(List<String> names) {
  /** Where the numbers stand that a model file names. Only their keys and values are a part's. */
  public static final Part NAMED = new Part(List.of());

  public static Part population(String name) {
    return new Part(List.of(name));
  }

  public static Part connection(String from, String to) {
    return new Part(List.of(from, to));
  }

  public boolean isPopulation() {
    return names.size() == 1;
  }

  /** What a model file can say of it. */
  public List<Parameter<?>> parameters() {
    return isPopulation()
        ? Stream.concat(Stream.of(Model.SHARE), Group.POPULATION.parameters().stream()).toList()
        : Group.COUPLING.parameters();
  }

  /** A name within it, as a study file spells that: {@code connection.I.E.delay}. */
  public String key(String name) {
    if (equals(NAMED)) {
      return "parameter." + name;
    }
    return names.stream()
            .map(each -> each.matches("[\\w-]+") ? each : '"' + each + '"')
            .collect(Collectors.joining(".", isPopulation() ? "population." : "connection.", "."))
        + name;
  }

  @Override
  public String toString() {
    return isPopulation()
        ? "population " + names.get(0)
        : "the connection from " + names.get(0) + " to " + names.get(1);
  }
}
