package org.mfelab.core.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Series;

/** States, modes and spectra where the noise follows the rate. */
class NoisyStatesTest {
  static Circuit alone(Population neurons, double coupling, double delay, double a1) {
    return new Circuit(
        List.of(neurons),
        List.of(new Connection(neurons.name(), neurons.name(), coupling, delay, a1)));
  }

  /** Model A of N. Brunel (2000), J. Comput. Neurosci. 8, 183, in ms and mV. */
  private static Population brunels(String name, double input) {
    return Population.named(name)
        .withTimeConstant(20)
        .withVoltages(10, 20)
        .withRefractoryTime(2)
        .withDrive(new Drive.Constant(20 * input))
        .withDiffusion(input);
  }

  private static Circuit brunelAsOne(double g, double input) {
    return alone(brunels("n", input), 100 - 25 * g, 1.5, 5 + 1.25 * g * g);
  }

  /** I's threshold may be raised by a trifle, so that the two cannot be treated as one. */
  private static Circuit brunelAsTwo(double g, double input, double trifle) {
    List<Connection> connections = new ArrayList<>();
    for (String to : List.of("E", "I")) {
      connections.add(new Connection("E", to, 100, 1.5).withInDegree(1000));
      connections.add(new Connection("I", to, -25 * g, 1.5).withInDegree(250));
    }
    return new Circuit(
        List.of(
            brunels("E", input).withShare(0.8),
            brunels("I", input).withShare(0.2).withVoltages(10, 20 + trifle)),
        connections);
  }

  private static CircuitState onlyState(Circuit circuit) {
    CircuitStates found = CircuitStates.of(circuit);
    assertTrue(found.complete());
    assertEquals(1, found.states().size());
    return found.states().get(0);
  }

  /**
   * His table 1 has 55.8, 38.0 and 6.5 Hz, and 190 and 29 Hz. The further digits are by quadrature.
   */
  @ParameterizedTest
  @CsvSource({
    "6, 4, 55.841262, 190.209, 51.498",
    "5, 2, 37.949697, 0, 0",
    "4.5, 0.9, 6.516702, 28.9955, 7.930"
  })
  void meetsBrunelsTable(double g, double input, double rate, double frequency, double growth) {
    for (Circuit circuit :
        List.of(brunelAsOne(g, input), brunelAsTwo(g, input, 0), brunelAsTwo(g, input, 1e-11))) {
      CircuitState state = onlyState(circuit);
      assertEquals(rate, 1000 * state.rate(), 1e-6);
      assertEquals(growth > 0 ? Stability.UNSTABLE : Stability.STABLE, state.stability());
      if (growth > 0) {
        Mode mode = state.leadingMode().orElseThrow();
        assertEquals(frequency, 1000 * mode.angularFrequency() / (2 * Math.PI), 1e-3);
        assertEquals(growth, 1000 * mode.growth(), 1e-3);
      }
    }
  }

  /** An echo returns after each delay with the share of the diffusion that follows the rate. */
  @Test
  void aChainOfEverFasterModesCanLead() {
    for (Circuit circuit : List.of(brunelAsOne(5, 2), brunelAsTwo(5, 2, 0))) {
      Mode mode = onlyState(circuit).leadingMode().orElseThrow();
      double added = 20 * 36.25 * 0.037949697;
      assertTrue(mode.isLimit());
      assertEquals(Math.log(added / (2 + added)) / 1.5, mode.growth(), 1e-8);
    }
  }

  @Test
  void findsBothStatesWithoutADeadTime() {
    Population neurons = Population.named("n").withDiffusion(0.4).withVoltages(1, 2);
    CircuitStates found = CircuitStates.of(alone(neurons, 1.2, 0, 0.01));
    assertTrue(found.complete());
    assertEquals(2, found.states().size());
    assertEquals(0.008098157, found.states().get(0).rate(), 1e-9);
    assertEquals(7.232934, found.states().get(1).rate(), 1e-6);
  }

  /** There the two sides of the rate equation run parallel, up to any rate. */
  @Test
  void theListIsCompleteWhereTheCouplingEqualsTheDrop() {
    onlyState(alone(Population.named("n").withVoltages(1, 2), 1, 0, 0.1));
  }

  /** A state is also one of the network whose noise is frozen at that state's. */
  @Test
  void aStateHasTheDensityAndTheGainOfItsWholeNoise() {
    Circuit circuit = brunelAsOne(5, 2);
    CircuitState state = onlyState(circuit);
    Circuit frozen =
        Circuit.of(brunels("n", 2).withDiffusion(2 + 20 * 36.25 * state.rate()), -25, 1.5);
    CircuitState same = onlyState(frozen);
    DensityCurve density = state.densities().get(0);
    for (double voltage : new double[] {0, 10, 15, 19.5}) {
      assertEquals(same.densities().get(0).densityAt(voltage), density.densityAt(voltage), 1e-9);
    }
    assertEquals(
        StateSpectrum.at(frozen, same, Series.of(0.1)).populations().get(0).gain().get(0),
        StateSpectrum.at(circuit, state, Series.of(0.1)).populations().get(0).gain().get(0),
        1e-12);
  }

  /** Each spike at once sets off K others, which gives the power N/|1 - K·exp(-iωD)|². */
  @ParameterizedTest
  @CsvSource({"0, 1e12, 1", "0.5, 1e12, 1", "0.5, 999999999999, -1"})
  void theNoiseLoopEchoesAtAnyFrequency(double delay, double frequency, double sign) {
    Circuit circuit = alone(Population.named("n").withVoltages(0, 1), -0.5, delay, 1);
    CircuitState state = onlyState(circuit);
    double echo = sign * state.rate() / (1 + state.rate());
    StateSpectrum.Part part =
        StateSpectrum.at(circuit, state, Series.of(frequency)).populations().get(0);
    assertEquals(
        1, part.scaledPower().orElseThrow().get(0) * Math.pow(1 - echo, 2) / state.rate(), 1e-5);
  }

  @Test
  void theLeadingModeIsTheMatrixsInAnyUnit() {
    SplittableRandom random = new SplittableRandom(1);
    List<StatesAudit.Verdict> verdicts = new ArrayList<>();
    for (int trial = 0; trial < 6; trial++) {
      Circuit plain =
          RandomCircuits.withNoisyConnections(
              random, RandomCircuits.of(random, 1 + trial % 2, 0.1, 3));
      Circuit circuit = RandomCircuits.inUnits(plain, 20, 0.01, -3);
      CircuitStates.of(circuit)
          .states()
          .forEach(state -> verdicts.add(StatesAudit.judge(circuit, state)));
    }
    assertTrue(verdicts.contains(StatesAudit.Verdict.AGREES), verdicts::toString);
    assertEquals(-1, verdicts.indexOf(StatesAudit.Verdict.DIFFERS));
  }
}
