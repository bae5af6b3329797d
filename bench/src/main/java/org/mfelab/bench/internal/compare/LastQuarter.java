package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Trajectory;

/**
 * Where one population is in the last quarter of a run whose second half has no event.
 *
 * @param calming whether it moves less than in the quarter before, or hardly at all
 */
public record LastQuarter(
    double lowestRate, double highestRate, double lowestMean, double highestMean, boolean calming) {
  /** One for each population; none if the second half has an event, or too few samples. */
  static List<LastQuarter> of(Circuit circuit, CircuitTrajectory course) {
    Trajectory network = course.network();
    double half = network.last().time() / 2;
    if (network.eventCount() > network.events().size()
        || network.events().stream().anyMatch(event -> event.time() > half)) {
      return List.of();
    }
    List<LastQuarter> all =
        IntStream.range(0, circuit.size())
            .mapToObj(
                i -> LateCourse.of(circuit.population(i), course.populations().get(i).trajectory()))
            .flatMap(late -> late.lastQuarter().stream())
            .toList();
    return all.size() == circuit.size() ? all : List.of();
  }

  /** The farthest that the rate is from a value. */
  double rateFrom(double rate) {
    return Math.max(highestRate - rate, rate - lowestRate);
  }

  /** The farthest that the mean voltage is from a value. */
  double meanFrom(double mean) {
    return Math.max(highestMean - mean, mean - lowestMean);
  }
}
