package org.mfelab.core.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.theory.FrequencyGrid;
import org.mfelab.core.internal.theory.LinearNoise;
import org.mfelab.core.internal.theory.LinearNoise.Sample;

/**
 * The power spectrum of a large network in a stationary state, and each population's transfer
 * function, by linear response.
 *
 * @param frequencies in cycles per unit of the model's time
 * @param populations in the circuit's order
 * @param resolved false if a range holds more peaks than could be followed
 */
public record StateSpectrum(Series frequencies, List<Part> populations, boolean resolved) {
  /**
   * One population's values at the frequencies.
   *
   * @param scaledPower its size times the two-sided spectral density of its rate, which tends to
   *     the rate unless its noise follows a rate; nothing unless the state is stable, since the
   *     network would not stay in it
   * @param gain the amplitude of its rate per amplitude of its drive, with its other inputs held
   * @param phase of its rate against its drive, in radians, negative for a lag
   * @param peak the highest peak of the power inside a range; nothing for listed frequencies
   */
  public record Part(
      Optional<Series> scaledPower, Series gain, Series phase, Optional<Peak> peak) {}

  /** A local maximum of the scaled power. */
  public record Peak(double frequency, double scaledPower) {}

  /** Copies the list. */
  public StateSpectrum {
    populations = List.copyOf(populations);
  }

  /**
   * At the given frequencies, for one of the {@link CircuitStates} of this circuit.
   *
   * @throws org.mfelab.core.InvalidInputException if a frequency is negative, or the state is
   *     another circuit's
   */
  public static StateSpectrum at(Circuit circuit, CircuitState state, Series frequencies) {
    frequencies.stream().forEach(StateSpectrum::requireFrequency);
    List<Sample> samples = frequencies.stream().mapToObj(noise(circuit, state)::at).toList();
    return of(state, samples, i -> Optional.empty(), true);
  }

  /** The same over a range, at frequencies that crowd where the spectrum has peaks. */
  public static StateSpectrum between(
      Circuit circuit, CircuitState state, double low, double high) {
    requireFrequency(low);
    requireFrequency(high);
    Require.that(low < high, "frequencies", "runs from %s to %s; give the lower first", low, high);
    FrequencyGrid grid = new FrequencyGrid(noise(circuit, state), low, high);
    List<Optional<Peak>> peaks =
        IntStream.range(0, circuit.size())
            .mapToObj(
                i ->
                    state.stability() == Stability.STABLE
                        ? grid.locatePeak(i)
                            .map(top -> new Peak(top.frequency(), top.powers().get(i)))
                        : Optional.<Peak>empty())
            .toList();
    return of(state, grid.samples(), peaks::get, grid.isResolved());
  }

  private static void requireFrequency(double frequency) {
    Require.finite("frequencies", frequency);
    Require.that(frequency >= 0, "frequencies", "has %s; give 0 or more", frequency);
  }

  private static LinearNoise noise(Circuit circuit, CircuitState state) {
    String foreign = "is not a stationary state of this circuit";
    Require.that(state.logRates().size() == circuit.size(), "state", foreign);
    LinearNoise noise = new LinearNoise(circuit, Series.generate(circuit.size(), state::rate));
    for (int i = 0; i < circuit.size(); i++) {
      double logRate = state.logRates().get(i);
      Require.that(
          Math.abs(noise.logRate(i) - logRate) <= 1e-3 * (1 + Math.abs(logRate)), "state", foreign);
    }
    return noise;
  }

  private static StateSpectrum of(
      CircuitState state,
      List<Sample> samples,
      IntFunction<Optional<Peak>> peaks,
      boolean resolved) {
    return new StateSpectrum(
        Series.from(samples, Sample::frequency),
        IntStream.range(0, state.logRates().size())
            .mapToObj(
                i ->
                    new Part(
                        Optional.of(Series.from(samples, each -> each.powers().get(i)))
                            .filter(power -> state.stability() == Stability.STABLE),
                        Series.from(samples, each -> each.gains().get(i)),
                        Series.from(samples, each -> each.phases().get(i)),
                        peaks.apply(i)))
            .toList(),
        resolved);
  }
}
