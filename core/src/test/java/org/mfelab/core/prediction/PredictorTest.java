package org.mfelab.core.prediction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.DensityProfile;

/**
 * The figures for the paper's model are from an independent second-order adjoint on even meshes.
 */
class PredictorTest {
  private static final FiniteNetwork LARGE = FiniteNetwork.of(100_000);
  private static final Map<Problem, Predictor> SOLVED = new ConcurrentHashMap<>();
  private static final Population A = Population.named("A");

  private static Predictor predictor(CircuitProblem problem) {
    return Predictor.of(problem, AdaptiveScheme.of(1e-3), Progress.NONE);
  }

  private static Predictor paper(double coupling, double endTime) {
    return SOLVED.computeIfAbsent(
        Problem.standard(coupling, endTime), each -> predictor(CircuitProblem.of(each)));
  }

  private static void assertWithin(double expected, double found, double share) {
    assertEquals(expected, found, share * Math.abs(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 0.2, 1, 0.001971",
    "10, 0.2, 2, 0.03586",
    "2, 0.8, 1, 0.003400",
    "2, 0.8, 2, 0.2383",
    "2, 0.8, 3, 0.4671",
    "2, 0.8, 4, 0.6959"
  })
  void eventTimesScatterAsExpected(double coupling, double endTime, int event, double variance) {
    Prediction prediction = paper(coupling, endTime).at(LARGE);
    assertWithin(variance, prediction.events().get(event - 1).scaledVariance().value(), 0.005);
    assertTrue(
        prediction.reliable() && prediction.errorEstimate() <= 0.01,
        prediction.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({"2, 0.3, 0.1450, 0.01", "0.5, 1, 0.44966, 0.001"})
  void soDoesTheMeanVoltage(double coupling, double time, double variance, double uncertainty) {
    assertWithin(
        variance,
        paper(coupling, time).at(LARGE).last().meanVoltageScaledVariance().value(),
        uncertainty);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 1, 0.413, 0.413, 0.413, 0.413",
    "10, 0.2, 0.136, 0.175, 0.200, 0.232",
    "2, 0.55, 0.585, 0.711, 0.781, 0.862"
  })
  void theErrorNearsItsLimitAsExpected(
      double coupling, double endTime, double small, double middle, double large, double limit) {
    Predictor predictor = paper(coupling, endTime);
    Map.of(1000, small, 16_000, middle, 256_000, large)
        .forEach(
            (neurons, scaled) ->
                assertWithin(
                    scaled,
                    Math.sqrt(neurons)
                        * predictor.at(FiniteNetwork.of(neurons)).l1Error().mean().value(),
                    0.02));
    assertWithin(limit, predictor.at(LARGE).l1Error().constant().value(), 0.02);
  }

  @Test
  void onlyTheTestAtAStepsEndMakesEventsLate() {
    Predictor predictor = paper(10, 0.66);
    Prediction.Event ninth =
        predictor.at(new FiniteNetwork(16_000, 1.0 / 16_000, false)).events().get(8);
    assertWithin(0.0103, ninth.lag(), 0.01);
    assertEquals(ninth.varianceTime() + ninth.lag() * ninth.lag(), ninth.mse());
    assertEquals(
        0, predictor.at(new FiniteNetwork(16_000, 1.0 / 16_000, true)).events().get(8).lag());
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.15, false", "0.05, true"})
  void independentNeuronsScatterAsTheirDensityDoes(double deadTime, boolean uniform) {
    Population population = A.withRefractoryTime(deadTime).withDrive(new Drive.Sine(1, 2, 0.4));
    if (uniform) {
      population = population.withStart(new InitialDensity.Uniform(-1, 1));
    }
    Predictor predictor = predictor(new CircuitProblem(Circuit.of(population, 0, 0), 1));
    Prediction.Spread spread = predictor.at(FiniteNetwork.of(1)).spread();
    List<DensityProfile> frames = predictor.meanField().solution().populations().get(0).frames();
    for (int k = 0; k < frames.size(); k += 20) {
      int sample = (int) Math.round(frames.get(k).time() / spread.times().get(1));
      assertWithin(
          Math.sqrt(variance(frames.get(k))), spread.standardDeviations().get(sample), 0.01);
    }
  }

  /** Far from the threshold the variance is that of free neurons, though the mean stands still. */
  @ParameterizedTest
  @CsvSource({"0.5", "1"})
  void aMeanVoltageThatStandsStillScattersAllTheSame(double deviation) {
    Population free = A.withVoltages(0, 8).withStart(new InitialDensity.Gaussian(0, deviation));
    Prediction prediction = predictor(new CircuitProblem(Circuit.of(free, 0, 0), 0.2)).at(LARGE);
    double exact = 0;
    for (int k = 0; k < 200; k++) {
      double variance = 1 + (deviation * deviation - 1) * Math.exp(-2e-3 * (k + 0.5));
      exact += 1e-3 * Math.sqrt(2 * variance / Math.PI);
    }
    assertWithin(exact, prediction.l1Error().constant().value(), 0.005);
    assertTrue(prediction.reliable());
  }

  private static double variance(DensityProfile profile) {
    DensityCurve curve = profile.curve();
    double mean = profile.diracMass() * profile.diracVoltage();
    double square = mean * profile.diracVoltage();
    for (int i = 1; i < curve.voltages().size(); i++) {
      double width = curve.voltages().get(i) - curve.voltages().get(i - 1);
      for (int node = i - 1; node <= i; node++) {
        double voltage = curve.voltages().get(node);
        mean += width / 2 * curve.densities().get(node) * voltage;
        square += width / 2 * curve.densities().get(node) * voltage * voltage;
      }
    }
    return square - mean * mean;
  }

  private static void assertAlike(Prediction one, Prediction other, double time, double volt) {
    for (int k = 0; k < one.events().size(); k++) {
      assertWithin(
          one.events().get(k).varianceTime() * time * time,
          other.events().get(k).varianceTime(),
          0.002);
      assertWithin(one.events().get(k).lag() * time, other.events().get(k).lag(), 0.002);
    }
    assertWithin(
        one.last().meanVoltageScaledVariance().value() * volt * volt,
        other.last().meanVoltageScaledVariance().value(),
        0.005);
    assertWithin(
        one.last().spikesScaledVariance().value(),
        other.last().spikesScaledVariance().value(),
        0.01);
    assertWithin(one.l1Error().mean().value() * time * volt, other.l1Error().mean().value(), 0.005);
    assertEquals(one.reliable(), other.reliable());
  }

  @Test
  void aPopulationCutInTwoGivesTheSame() {
    List<Population> parts = List.of(A.withShare(0.3), Population.named("B").withShare(0.7));
    List<Connection> connections = new ArrayList<>();
    for (Population from : parts) {
      parts.forEach(
          to -> connections.add(new Connection(from.name(), to.name(), 2 * from.share(), 0)));
    }
    FiniteNetwork network = new FiniteNetwork(100_000, 1e-5, false);
    Predictor cut = predictor(new CircuitProblem(new Circuit(parts, connections), 0.3));
    assertAlike(paper(2, 0.3).at(network), cut.at(network), 1, 1);
  }

  @Test
  void otherUnitsOnlyScaleIt() {
    Population physical =
        new Population(
            "A",
            1,
            20,
            225,
            new Drive.Constant(-70),
            -70,
            -55,
            0,
            new InitialDensity.Gaussian(-62.5, 1.5));
    assertAlike(
        paper(2, 0.3).at(new FiniteNetwork(100_000, 1e-5, false)),
        predictor(new CircuitProblem(Circuit.of(physical, 30, 0), 6))
            .at(new FiniteNetwork(100_000, 2e-4, false)),
        20,
        15);
  }

  @Test
  void theNeuronsNeededJustReachTheAccuracy() {
    Predictor events = paper(2, 0.3);
    double variance = events.at(LARGE).events().get(1).scaledVariance().value();
    assertEquals(
        Math.ceil(variance / 1e-6), events.neuronsNeeded(1e-3, FiniteNetwork::of).orElseThrow());
    assertTrue(
        events.neuronsNeeded(1e-3, neurons -> new FiniteNetwork(neurons, 1e-4, false)).isEmpty());
    assertWithin(
        Math.pow(0.413 / 1e-3, 2),
        paper(0.5, 1).neuronsNeeded(1e-3, FiniteNetwork::of).orElseThrow(),
        0.01);
  }

  @Test
  void warningsNameTheUnitsOfAProblemInMilliseconds() {
    CircuitProblem problem = CircuitProblem.of(Problem.standard(0.95, 0.1));
    FiniteNetwork network = new FiniteNetwork(200, 0.01, false);
    Prediction plain = predictor(problem).at(network);
    Prediction named =
        Predictor.inMilliseconds(problem, AdaptiveScheme.of(1e-3), Progress.NONE).at(network);
    assertUnreliable(plain, "dt = 0.01 has");
    assertUnreliable(named, "dt = 0.01 ms has");
    assertUnreliable(plain, "peaks at rate 20 all");
    assertUnreliable(named, "peaks at rate 20000 Hz all");
  }

  @Test
  void anEndOnTheClimbToAnEventLeavesTheEarlierEventsSound() {
    Predictor predictor = paper(10, 0.14);
    assertUnreliable(predictor.at(FiniteNetwork.of(3000)), "ends within a burst");
    assertTrue(predictor.doubtsOnlyTheEnd(FiniteNetwork.of(3000)));
    assertFalse(predictor.doubtsOnlyTheEnd(new FiniteNetwork(3000, 0.01, true)));
    assertFalse(predictor.doubtsOnlyTheEnd(LARGE));
    assertEquals(1, predictor.lastEvent().orElseThrow());
  }

  private static void assertUnreliable(Prediction prediction, String reason) {
    assertFalse(prediction.reliable());
    assertTrue(prediction.warnings().toString().contains(reason), prediction.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.3, 16000, 0, near a critical value",
    "2, 0.24, 16000, 0, either side of the end",
    "2, 0.235, 16000, 0, either side of the end",
    "10, 0.66, 200, 0, gap between them",
    "0.5, 1, 50, 0, at least 100",
    "0.5, 1, 100000, 0.01, lower `dt`"
  })
  void itKnowsWhenItFails(
      double coupling, double endTime, int neurons, double step, String reason) {
    assertUnreliable(paper(coupling, endTime).at(new FiniteNetwork(neurons, step, false)), reason);
  }

  @ParameterizedTest
  @CsvSource({"-0.2, tie", "0, unreliable"})
  void twinsAreBeyondIt(double mutual, String reason) {
    Circuit twins =
        new Circuit(
            List.of(A.withShare(0.5), Population.named("B").withShare(0.5)),
            List.of(
                new Connection("A", "A", 2, 0),
                new Connection("B", "B", 2, 0),
                new Connection("A", "B", mutual, 0),
                new Connection("B", "A", mutual, 0)));
    assertUnreliable(predictor(new CircuitProblem(twins, 0.1)).at(LARGE), reason);
  }

  /** An ensemble's L_error is ten times the predicted one here, since the first step overshoots. */
  @Test
  void aStartAtTheThresholdNeedsAShortStepUnderInhibition() {
    Population touching =
        A.withDiffusion(0.024)
            .withDrive(new Drive.Constant(1.15))
            .withStart(new InitialDensity.Uniform(0.79, 1));
    Predictor predictor = predictor(new CircuitProblem(Circuit.of(touching, -19, 0), 1.6));
    assertUnreliable(predictor.at(new FiniteNetwork(10_000, 8e-4, true)), "lower `dt`");
    assertTrue(predictor.at(FiniteNetwork.of(10_000)).reliable());
  }

  /** Its event fires those who cross in the first step anyway, so they bring no bias. */
  @Test
  void aStartAtTheThresholdNeedsNoShortStepIfItFiresAtOnce() {
    Population touching = A.withStart(new InitialDensity.Uniform(0.2, 1));
    Predictor predictor = predictor(new CircuitProblem(Circuit.of(touching, 0.9, 0), 0.5));
    assertEquals(List.of(), predictor.at(new FiniteNetwork(100_000, 1e-5, false)).warnings());
  }

  /** For one step the network's L stays at the start's 0.75, while the mean field's is at V_R. */
  @Test
  void anEventOfTheStartComesOneStepLate() {
    Population touching = A.withStart(new InitialDensity.Uniform(0.5, 1));
    Prediction prediction =
        predictor(new CircuitProblem(Circuit.of(touching, 2, 0), 0.01))
            .at(new FiniteNetwork(1_000_000_000_000L, 1e-5, true));
    assertEquals(1e-5, prediction.events().get(0).lag());
    assertEquals(0.75e-5, prediction.l1Error().mean().value(), 1e-8);
  }

  /** With b·p = 1.12 at the threshold, the first step's few spikes often fail to set it off. */
  @Test
  void inhibitionMayPreventAnEventOfTheStart() {
    InitialDensity start = new InitialDensity.Uniform(0.2, 1);
    Circuit circuit =
        new Circuit(
            List.of(
                A.withStart(start).withShare(0.5),
                Population.named("B").withStart(start).withShare(0.5)),
            List.of(new Connection("A", "A", 0.9, 0), new Connection("B", "A", -1, 0)));
    Predictor predictor = predictor(new CircuitProblem(circuit, 0.2));
    assertUnreliable(predictor.at(new FiniteNetwork(100_000, 1e-5, false)), "prevent the event");
  }

  /** Without noise the rivals would stay all but equal; with it, one has long since won. */
  @Test
  void anUnstableStateGrowsTheNoise() {
    Population driven = A.withDrive(new Drive.Constant(3)).withShare(0.5);
    Population rival = Population.named("B").withDrive(new Drive.Constant(3)).withShare(0.5);
    List<Connection> mutual =
        List.of(new Connection("A", "B", -4, 0), new Connection("B", "A", -4, 0));
    Predictor predictor =
        predictor(new CircuitProblem(new Circuit(List.of(driven, rival), mutual), 0.3));
    assertUnreliable(predictor.at(FiniteNetwork.of(1000)), "noise has grown");
    assertEquals(List.of(), predictor.at(FiniteNetwork.of(1_000_000_000)).warnings());
  }
}
