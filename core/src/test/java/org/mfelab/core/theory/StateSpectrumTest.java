package org.mfelab.core.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Population;
import org.mfelab.core.Series;

class StateSpectrumTest {
  private static Population neurons(String name, double a, double drive) {
    return Population.named(name)
        .withVoltages(0, 1)
        .withDiffusion(a)
        .withDrive(new Drive.Constant(drive));
  }

  private static CircuitState state(Circuit circuit) {
    return CircuitStates.of(circuit).states().get(0);
  }

  private static StateSpectrum.Part at(Circuit circuit, int population, double... frequencies) {
    return StateSpectrum.at(circuit, state(circuit), Series.of(frequencies))
        .populations()
        .get(population);
  }

  private static double power(Circuit circuit, int population, double frequency) {
    return at(circuit, population, frequency).scaledPower().orElseThrow().get(0);
  }

  /** The values are from a quadrature of the backward equation, by another program. */
  @ParameterizedTest
  @CsvSource({
    "1,0,0.5,0,0,0.1,1.5310578,0.5729886,-0.2033027",
    "1,0,0.5,0,0,1,0.7128770,0.2781820,-0.6948531",
    "1,0,0.5,0,0,10,0.7046827,0.0858023,-0.7954026",
    "0.2,2,-1.5,0.2,0.05,0.5,0.1267616,0.6990415,-0.3458353",
    "0.2,2,-1.5,0.2,0.05,1.5,1.9848428,0.4795396,-0.6452422",
    "0.2,2,-1.5,0.2,0.05,2,4.5136006,0.4116012,-0.6892540",
    "0.2,2,-1.5,0.2,0.05,4,0.3355738,0.2896529,-0.7316215"
  })
  void meetsTheReferenceValues(
      double a,
      double drive,
      double b,
      double delay,
      double refractory,
      double frequency,
      double power,
      double gain,
      double phase) {
    Circuit circuit = Circuit.of(neurons("n", a, drive).withRefractoryTime(refractory), b, delay);
    StateSpectrum.Part part = at(circuit, 0, frequency);
    assertEquals(power, part.scaledPower().orElseThrow().get(0), 1e-6 * power);
    assertEquals(gain, part.gain().get(0), 1e-6 * gain);
    assertEquals(phase, part.phase().get(0), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0.2, 2", "1e-6, 2", "0.01, 0.5", "0.01, -1", "100, 1e4"})
  void theGainAtFrequencyZeroIsTheSlopeOfSiegertsFormula(double a, double drive) {
    Population neurons = neurons("n", a, drive).withRefractoryTime(0.05).withTimeConstant(3);
    double step = 1e-4 * Math.sqrt(a);
    double slope =
        Math.exp(CircuitStates.logResponse(neurons, drive))
            * (CircuitStates.logResponse(neurons, drive + step)
                - CircuitStates.logResponse(neurons, drive - step))
            / (2 * step);
    StateSpectrum.Part part = at(Circuit.of(neurons, 0, 0), 0, 0);
    assertEquals(slope, part.gain().get(0), 1e-5 * slope);
    assertEquals(0, part.phase().get(0));
  }

  /**
   * Under weak noise an interval has the variance a·(1/(μ - 1)² - 1/μ²), and the power is N·CV².
   */
  @Test
  void regularNeuronsHaveLittlePowerAtFrequencyZero() {
    double expected = 1e-8 * 0.75 / Math.pow(Math.log(2), 3);
    assertEquals(expected, power(Circuit.of(neurons("n", 1e-8, 2), 0, 0), 0, 0), 1e-6 * expected);
  }

  @ParameterizedTest
  @CsvSource({"0", "1e-30", "1e-9", "1", "1e12"})
  void nearlySilentNeuronsArePoisson(double frequency) {
    Circuit circuit = Circuit.of(neurons("n", 0.01, -0.5), 0.3, 0.1);
    assertEquals(1, power(circuit, 0, frequency) / state(circuit).rate(), 1e-8);
  }

  /** Far below the threshold the rate follows the mean voltage, which lags by atan(ωτ). */
  @Test
  void aRateTooSmallForADoubleStillHasAPhase() {
    StateSpectrum.Part part = at(Circuit.of(neurons("n", 1e-5, 0), 0, 0), 0, 1 / Math.PI);
    assertEquals(0, part.scaledPower().orElseThrow().get(0));
    assertEquals(-Math.atan(2), part.phase().get(0), 1e-3);
  }

  @Test
  void atHighFrequenciesThePowerIsTheRateAndTheGainFallsAsARoot() {
    Circuit circuit = Circuit.of(neurons("n", 0.2, 2), -1.5, 0.2);
    double rate = state(circuit).rate();
    StateSpectrum.Part part = at(circuit, 0, 1e12);
    assertEquals(rate, part.scaledPower().orElseThrow().get(0), 1e-5);
    assertEquals(1, part.gain().get(0) * Math.sqrt(0.2 * 2 * Math.PI * 1e12) / rate, 1e-5);
    assertEquals(-Math.PI / 4, part.phase().get(0), 1e-5);
  }

  /** A part holds its share of the common fluctuation, and its own neurons' renewal noise. */
  @Test
  void aPopulationCutInTwoSharesItsPower() {
    Population neurons = neurons("n", 0.2, 2);
    Circuit whole = Circuit.of(neurons, -1.5, 0.2);
    Circuit cut =
        new Circuit(
            List.of(neurons("A", 0.2, 2).withShare(0.25), neurons("B", 0.2, 2).withShare(0.75)),
            List.of(
                new Connection("A", "A", -0.375, 0.2), new Connection("A", "B", -0.375, 0.2),
                new Connection("B", "A", -1.125, 0.2), new Connection("B", "B", -1.125, 0.2)));
    Circuit alone = Circuit.of(neurons("n", 0.2, 2 - 1.5 * state(whole).rate()), 0, 0);
    assertEquals(0.25 * power(whole, 0, 2) + 0.75 * power(alone, 0, 2), power(cut, 0, 2), 1e-8);
  }

  @Test
  void aConnectionOnNoLoopPassesItsNoiseOn() {
    Population source = neurons("A", 0.2, 2);
    Circuit chain =
        new Circuit(
            List.of(source.withShare(0.2), neurons("B", 0.3, 0).withShare(0.8).withTimeConstant(2)),
            List.of(new Connection("A", "B", 0.4, 0.3)));
    Circuit target =
        Circuit.of(neurons("B", 0.3, 0.8 * state(chain).rate(0)).withTimeConstant(2), 0, 0);
    double passed = Math.pow(0.8 * at(target, 0, 1).gain().get(0), 2);
    assertEquals(
        power(target, 0, 1) + 4 * passed * power(Circuit.of(source, 0, 0), 0, 1),
        power(chain, 1, 1),
        1e-8);
  }

  /** The Hopf point is at b = -2.4867508, with ω = 8.190219. */
  @Test
  void findsThePeakBesideAHopfPointAndGivesNoPowerBeyondIt() {
    Circuit near = Circuit.of(neurons("n", 0.2, 2), -2.48674, 0.3);
    StateSpectrum spectrum = StateSpectrum.between(near, state(near), 0, 50);
    StateSpectrum.Peak peak = spectrum.populations().get(0).peak().orElseThrow();
    assertTrue(spectrum.resolved());
    assertEquals(8.190219 / (2 * Math.PI), peak.frequency(), 1e-5);
    double halfWidth = state(near).leadingMode().orElseThrow().growth() / (2 * Math.PI);
    assertEquals(0.5, power(near, 0, peak.frequency() + halfWidth) / peak.scaledPower(), 1e-3);
    assertFalse(at(Circuit.of(neurons("n", 0.2, 2), -2.49, 0.3), 0, 1).scaledPower().isPresent());
  }

  /** Each harmonic of a clock holds the power N², however narrow it is. */
  @Test
  void followsEveryHarmonicOfRegularNeurons() {
    Circuit circuit = Circuit.of(neurons("n", 1e-6, 2), 0, 0);
    double rate = state(circuit).rate();
    StateSpectrum spectrum = StateSpectrum.between(circuit, state(circuit), 0, 5.5 * rate);
    Series f = spectrum.frequencies();
    Series power = spectrum.populations().get(0).scaledPower().orElseThrow();
    double area = 0;
    for (int k = 1; k < f.size(); k++) {
      area += (f.get(k) - f.get(k - 1)) * (power.get(k) + power.get(k - 1)) / 2;
    }
    assertEquals(5, area / (rate * rate), 0.02);
  }

  @Test
  void faintRipplesLeaveARangeResolvedButThousandsOfPeaksDoNot() {
    Circuit delayed = Circuit.of(neurons("n", 0.2, 2), -2.4, 0.3);
    assertTrue(StateSpectrum.between(delayed, state(delayed), 0.01, 1000).resolved());
    Circuit clocks = Circuit.of(neurons("n", 1e-9, 2), 0, 0);
    assertFalse(StateSpectrum.between(clocks, state(clocks), 0, 3000).resolved());
  }

  @Test
  void refusesTheStateOfAnotherCircuit() {
    CircuitState other = state(Circuit.of(neurons("n", 1, 0), 0.5, 0));
    assertThrows(
        InvalidInputException.class,
        () -> StateSpectrum.at(Circuit.of(neurons("n", 1, 0), 0, 0), other, Series.of(1)));
  }
}
