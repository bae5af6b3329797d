package org.mfelab.core.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.internal.theory.ModeSearch;
import org.mfelab.core.internal.theory.RateCurve;
import org.mfelab.core.internal.theory.RateEquations;
import org.mfelab.core.internal.theory.StateSearch;
import org.mfelab.core.internal.theory.StationaryDensity;

/**
 * The stationary states of a circuit. Where a population has no dead time, and so no greatest rate,
 * they are sought up to an input of 1e9 times its own voltages.
 *
 * @param states by the rising rate of the whole network
 * @param complete whether there is surely no other; with many strongly coupled populations there
 *     may be
 */
public record CircuitStates(List<CircuitState> states, boolean complete) {
  /** Copies the list. */
  public CircuitStates {
    states = List.copyOf(states);
  }

  /**
   * Finds the states, each with its leading mode. The populations' starts play no part.
   *
   * @throws org.mfelab.core.InvalidInputException if a drive changes with time
   */
  public static CircuitStates of(Circuit circuit) {
    return of(circuit, Progress.NONE);
  }

  /** The same, telling of each state as it is done. */
  public static CircuitStates of(Circuit circuit, Progress progress) {
    RateEquations equations = new RateEquations(circuit);
    StateSearch search = new StateSearch(equations);
    List<double[]> solutions = search.solutions();
    List<CircuitState> states = new ArrayList<>();
    for (double[] excess : solutions) {
      states.add(state(circuit, equations, excess));
      progress.advance(1.0 / solutions.size());
    }
    states.sort(Comparator.comparingDouble(CircuitState::logRate));
    return new CircuitStates(states, search.isComplete());
  }

  /**
   * The logarithm of the rate at which neurons fire under a steady mean input, by Siegert's
   * formula. The input takes the place of their drive: in a circuit it is μ + τ·Σ b·N. If the noise
   * follows a rate, give them the diffusion a + τ·Σ a1·N.
   */
  public static double logResponse(Population neurons, double input) {
    return RateCurve.logRate(neurons, input, neurons.diffusion());
  }

  private static CircuitState state(Circuit circuit, RateEquations equations, double[] excess) {
    Series logRates = Series.generate(circuit.size(), i -> equations.logRate(i, excess));
    double highest = logRates.stream().max().orElseThrow();
    double relative =
        IntStream.range(0, circuit.size())
            .mapToDouble(
                i -> circuit.population(i).share() * StrictMath.exp(logRates.get(i) - highest))
            .sum();
    ModeSearch modes = ModeSearch.of(equations, excess);
    return new CircuitState(
        logRates,
        highest + StrictMath.log(relative),
        IntStream.range(0, circuit.size())
            .mapToObj(i -> StationaryDensity.of(equations, i, excess))
            .toList(),
        modes.stability(),
        modes.leadingMode());
  }
}
