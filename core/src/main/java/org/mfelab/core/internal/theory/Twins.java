package org.mfelab.core.internal.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;

/**
 * Populations of like neurons that hear the same noisy connections, as E and I do in Brunel's
 * network. They fire alike, so their excitation and inhibition can be summed before they are
 * bounded. A loop whose gain stays near 1 at all frequencies needs bounds as sharp as that.
 */
final class Twins {
  private final List<Link> links;
  private final int[] firsts;

  private record Route(int from, int to, double delay) {}

  private record Kind(Population neurons, Set<Link> inputs) {}

  Twins(Circuit circuit) {
    links = Link.allOf(circuit);
    firsts = IntStream.range(0, circuit.size()).toArray();
    Map<Kind, Integer> seen = new HashMap<>();
    links.stream()
        .filter(link -> link.diffusionCoupling() > 0)
        .mapToInt(Link::to)
        .sorted()
        .distinct()
        .forEach(i -> firsts[i] = seen.computeIfAbsent(kind(circuit, i), kind -> i));
  }

  /** A population without its name, share and start, which play no part in its response. */
  private Kind kind(Circuit circuit, int index) {
    Population neurons = circuit.population(index);
    Population first = circuit.population(0);
    return new Kind(
        new Population(
            first.name(),
            1,
            neurons.timeConstant(),
            neurons.diffusion(),
            neurons.drive(),
            neurons.resetVoltage(),
            neurons.threshold(),
            neurons.refractoryTime(),
            first.start()),
        links.stream()
            .filter(link -> link.to() == index)
            .map(link -> between(link.from(), 0, link))
            .collect(Collectors.toSet()));
  }

  private static Link between(int from, int to, Link link) {
    return new Link(from, to, link.coupling(), link.delay(), link.diffusionCoupling());
  }

  /** The first of a population's twins, which is mostly itself. */
  int first(int population) {
    return firsts[population];
  }

  /** The links among the first twins, each standing for them all. det(I - R·B) is unchanged. */
  List<Link> mergedLinks() {
    Map<Route, Link> merged = new LinkedHashMap<>();
    for (Link link : links) {
      if (first(link.to()) == link.to()) {
        int from = first(link.from());
        merged.merge(
            new Route(from, link.to(), link.delay()), between(from, link.to(), link), Twins::sum);
      }
    }
    return new ArrayList<>(merged.values());
  }

  private static Link sum(Link one, Link other) {
    return new Link(
        one.from(),
        one.to(),
        one.coupling() + other.coupling(),
        one.delay(),
        one.diffusionCoupling() + other.diffusionCoupling());
  }
}
