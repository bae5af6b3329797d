package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.pde.AdaptiveScheme;

/** Noise that follows the rate, against exact laws, another solver's values and the PDE. */
class NoisyKicksTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final int RUNS = 16;

  /** All of it fires in the first step, in one cascade, and then never again. */
  private static final Population SENDER =
      Population.named("A")
          .withShare(0.5)
          .withRefractoryTime(10)
          .withStart(new InitialDensity.Uniform(0.5, 1));

  private static Population neurons(
      String name, double tau, double a, double drive, double mean, double deviation) {
    return new Population(
        name,
        1,
        tau,
        a,
        new Drive.Constant(drive),
        0,
        1,
        0.05,
        new InitialDensity.Gaussian(mean, deviation));
  }

  private static CircuitProblem inhibition(double delay) {
    return new CircuitProblem(
        new Circuit(
            List.of(neurons("A", 1, 0.2, 2, 0, 0.2)),
            List.of(new Connection("A", "A", -2, delay, 0.15))),
        2);
  }

  private static CircuitProblem excitationAndInhibition() {
    return new CircuitProblem(
        new Circuit(
            List.of(
                neurons("E", 1, 0.3, 1.2, 0.2, 0.15).withShare(0.8),
                neurons("I", 0.5, 0.3, 0.5, 0, 0.2).withShare(0.2)),
            List.of(
                new Connection("E", "E", 0.6, 0.05, 0.05),
                new Connection("I", "E", -1, 0.1, 0.12),
                new Connection("E", "I", 0.8, 0.05, 0.08),
                new Connection("I", "I", -0.4, 0.1, 0.1))),
        1.5);
  }

  /** A's one cascade sends B a volley. */
  private static CircuitProblem relay(double b, double a1, double delay, double ownB, double end) {
    return new CircuitProblem(
        new Circuit(
            List.of(SENDER, neurons("B", 1, 1, 0, 0.4, 0.1).withShare(0.5)),
            List.of(
                new Connection("A", "A", 2, 0),
                new Connection("A", "B", b, delay, a1),
                new Connection("B", "B", ownB, 0))),
        end);
  }

  private static ParticleSettings bridged(Engine engine, int neurons, double step) {
    return ParticleSettings.of(neurons, step).withEngine(engine).withCrossing(Crossing.BRIDGE);
  }

  private static List<CircuitRun> runs(CircuitProblem problem, ParticleSettings settings) {
    ParticleSimulator simulator = new ParticleSimulator(problem, settings);
    return IntStream.range(0, RUNS).mapToObj(simulator::runCircuit).toList();
  }

  private static Trajectory part(CircuitRun run, int population) {
    return run.populations().get(population).run().trajectory();
  }

  private static void assertMean(
      double expected, List<CircuitRun> runs, ToDoubleFunction<CircuitRun> value) {
    SummaryStatistics found = new SummaryStatistics();
    runs.forEach(run -> found.addValue(value.applyAsDouble(run)));
    assertEquals(expected, found.getMean(), 4 * found.getStandardDeviation() / Math.sqrt(RUNS));
  }

  private static void assertEnd(
      double spikes, double voltage, List<CircuitRun> runs, int population) {
    assertMean(spikes, runs, run -> part(run, population).last().dilatedTime());
    assertMean(voltage, runs, run -> part(run, population).last().meanVoltage());
  }

  private static void assertEndsAsThePde(
      CircuitProblem problem, ParticleSettings settings, int population) {
    TrajectoryPoint end =
        AdaptiveScheme.of(1e-4).solve(problem).populations().get(population).trajectory().last();
    assertEnd(end.dilatedTime(), end.meanVoltage(), runs(problem, settings), population);
  }

  /** The values are those of core's {@code circuit-values.csv}, from explicit finite volumes. */
  @ParameterizedTest
  @EnumSource(names = {"REFERENCE", "DENSE"})
  void theRunsEndAtTheReferenceValues(Engine engine) {
    assertEnd(1.1662402, 0.2225578, runs(inhibition(0.2), bridged(engine, 4000, 1e-3)), 0);
    List<CircuitRun> runs = runs(excitationAndInhibition(), bridged(engine, 4000, 2e-3));
    assertEnd(0.9996395, 0.07939, runs, 0);
    assertEnd(1.3273569, 0.0853148, runs, 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"REFERENCE", "DENSE"})
  void undelayedNoiseFollowsThePde(Engine engine) {
    assertEndsAsThePde(inhibition(0), bridged(engine, 2000, 1e-3), 0);
  }

  /**
   * Nearly all the noise is from the kicks of a population that fires evenly, and the step is long.
   * A bridge that knew only a would miss several percent of the spikes.
   */
  @ParameterizedTest
  @EnumSource(names = {"REFERENCE", "DENSE"})
  void theBridgeSeesTheNoiseOfKicks(Engine engine) {
    Circuit circuit =
        new Circuit(
            List.of(
                neurons("A", 1, 1, 2, 0, 0.2).withShare(0.5),
                neurons("B", 1, 0.02, 0, 0, 0.2).withShare(0.5)),
            List.of(new Connection("A", "B", 0, 0.05, 0.5)));
    assertEndsAsThePde(new CircuitProblem(circuit, 1), bridged(engine, 4000, 2e-3), 1);
  }

  /** B is still a Gaussian when the volley lands, at the end of the second step. */
  @ParameterizedTest
  @CsvSource({"0.45, 0.02", "-0.3, 0.4", "0, 0.2"})
  void aVolleyFiresTheTailOfTheSumOfTwoGaussians(double b, double a1) {
    double step = 1e-4;
    double decay = (1 - step) * (1 - step);
    double spread = Math.sqrt(0.01 * decay * decay + 4 * step + 2 * a1);
    double size = NORMAL.cumulativeProbability((0.4 * decay + b - 1) / spread);
    for (Engine engine : List.of(Engine.REFERENCE, Engine.DENSE)) {
      for (Crossing crossing : Crossing.values()) {
        ParticleSettings settings = bridged(engine, 20_000, step).withCrossing(crossing);
        List<CircuitRun> runs = runs(relay(b, a1, step, 0, 2 * step), settings);
        assertMean(size, runs, run -> part(run, 1).events().get(1).size());
        assertMean(0.4 * decay, runs, run -> voltageBeforeTheLastEvent(part(run, 1)));
      }
    }
  }

  private static double voltageBeforeTheLastEvent(Trajectory trajectory) {
    return trajectory.points().stream()
        .filter(point -> point.kind() == TrajectoryPoint.Kind.BEFORE_EVENT)
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .meanVoltage();
  }

  /** Some of B are refractory when it lands, and those whom it fires excite the rest at once. */
  @ParameterizedTest
  @CsvSource({
    "REFERENCE, 0.3, 0.05",
    "DENSE, 0.3, 0.05",
    "REFERENCE, -0.4, 0.3",
    "DENSE, -0.4, 0.3"
  })
  void theRunsFollowThePdeThroughAVolley(Engine engine, double b, double a1) {
    assertEndsAsThePde(relay(b, a1, 0.1, 0.5, 0.14), bridged(engine, 8000, 2e-4), 1);
  }

  /** Without a delay the cascade's noise is due in the second step, of which a quarter is taken. */
  @ParameterizedTest
  @EnumSource(names = {"REFERENCE", "DENSE"})
  void aShortLastStepGetsItsShareOfTheNoise(Engine engine) {
    double step = 1e-4;
    double a1 = 0.5;
    double size = NORMAL.cumulativeProbability(-0.6 / Math.sqrt(0.01 + 2.5 * step + 2 * a1 / 4));
    List<CircuitRun> runs =
        runs(relay(0, a1, 0, 0, 1.25 * step), ParticleSettings.of(20_000, step).withEngine(engine));
    assertMean(size, runs, run -> part(run, 1).last().dilatedTime());
  }

  @ParameterizedTest
  @EnumSource(Crossing.class)
  void threadsChangeNoBit(Crossing crossing) {
    ParticleSimulator simulator =
        new ParticleSimulator(
            relay(-0.2, 0.2, 0.02, 0.5, 0.05),
            bridged(Engine.DENSE, 30_000, 1e-3).withCrossing(crossing));
    assertEquals(
        simulator.runCircuit(0, 1, Progress.NONE).network().trajectory(),
        simulator.runCircuit(0, 3, Progress.NONE).network().trajectory());
  }

  @Test
  void lazyRefusesItAndAutoTakesAnother() {
    ParticleSettings settings = ParticleSettings.of(100_000, 1e-6);
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> new ParticleSimulator(inhibition(0.2), settings.withEngine(Engine.LAZY)))
            .getMessage();
    assertTrue(
        message.contains("lazy, which does not support noise that follows the rate"), message);
    assertNotEquals(
        Engine.LAZY, new ParticleSimulator(inhibition(0.2), settings).settings().engine());
  }
}
