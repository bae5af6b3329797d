package org.mfelab.bench.internal.meanfield;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.internal.theory.RateCurve;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.CircuitStates;

/**
 * A circuit's stationary states.
 *
 * @param complete whether there is surely no other
 * @param response for one population, the curve on which its states lie
 */
public record StationaryStates(
    Circuit circuit, List<CircuitState> states, boolean complete, Optional<Response> response) {
  private static final int CURVE_POINTS = 300;

  /** In units of 1/τ. */
  private static final double LEAST_RATE = 1e-30;

  /**
   * How a network answers when it is held at a rate.
   *
   * @param heldRates rates N, evenly in logarithms
   * @param ratios the rate at which neurons fire in a network held at N, over N
   */
  public record Response(Series heldRates, Series ratios) {}

  public static StationaryStates of(Circuit circuit, Progress progress) {
    CircuitStates found = CircuitStates.of(circuit, progress);
    return new StationaryStates(
        circuit,
        found.states(),
        found.complete(),
        circuit.size() == 1 ? Optional.of(response(circuit, found.states())) : Optional.empty());
  }

  /** It reaches a decade past every state and the uncoupled rate; two if there is no state. */
  private static Response response(Circuit circuit, List<CircuitState> states) {
    DoubleSummaryStatistics rates =
        DoubleStream.concat(
                states.stream().mapToDouble(CircuitState::rate),
                DoubleStream.of(rateWhenHeld(circuit, 0)))
            .map(rate -> Math.max(LEAST_RATE / circuit.timeScale(), rate))
            .summaryStatistics();
    double low = rates.getMin() / 10;
    double high = (states.isEmpty() ? 100 : 10) * rates.getMax();
    Series held =
        Series.generate(
            CURVE_POINTS + 1, i -> low * Math.pow(high / low, (double) i / CURVE_POINTS));
    return new Response(
        held, Series.generate(held.size(), i -> rateWhenHeld(circuit, held.get(i)) / held.get(i)));
  }

  private static double rateWhenHeld(Circuit circuit, double held) {
    Population neurons = circuit.population(0);
    double coupling = circuit.connections().stream().mapToDouble(Connection::coupling).sum();
    double input = neurons.drive().at(0) + neurons.timeConstant() * coupling * held;
    double noise = circuit.connections().stream().mapToDouble(Connection::diffusionCoupling).sum();
    double diffusion = neurons.diffusion() + neurons.timeConstant() * noise * held;
    return Math.exp(RateCurve.logRate(neurons, input, diffusion));
  }
}
