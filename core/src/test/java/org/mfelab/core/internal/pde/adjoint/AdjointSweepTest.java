package org.mfelab.core.internal.pde.adjoint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.pde.Domain;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.pde.ReferenceCircuit;

class AdjointSweepTest {
  private static final int REFINEMENT = 40;

  /** A dive crosses hundreds of drops, and its mesh error is five times that of the others. */
  private static final int REFINEMENT_OF_A_DIVE = 80;

  private static final Population A = Population.named("A");

  /** Observables, with the values that the forward run gives them. */
  private record Readings(List<Observable> observables, List<Double> values) {
    void add(Observable observable, double value) {
      observables.add(observable);
      values.add(value);
    }
  }

  private static Tape tape(CircuitProblem problem, long capacity) {
    boolean dives =
        problem.circuit().connections().stream().anyMatch(each -> each.coupling() < -50);
    return tape(problem, capacity, dives ? REFINEMENT_OF_A_DIVE : REFINEMENT);
  }

  private static Tape tape(CircuitProblem problem, long capacity, int refinement) {
    Series floors = Domain.lowestVoltages(problem.circuit(), OptionalDouble.empty());
    Series walls = Series.generate(floors.size(), i -> 2 * floors.get(i));
    return new Tape(
        problem,
        listener ->
            new GradedSolver(problem, walls, refinement, listener)
                .withoutPictures()
                .followingBlowUpsClosely(),
        capacity);
  }

  private static Readings read(Tape tape) {
    Readings readings = new Readings(new ArrayList<>(), new ArrayList<>());
    int size = tape.wiring().size();
    for (int k = 0; k < tape.instants().size(); k++) {
      Tape.Instant instant = tape.instants().get(k);
      if (instant.root() == k) {
        readings.add(new Observable.BlowUpTime(instant.time(), k), instant.time());
      }
      for (int i = 0; i < instant.sizes().size() && instant.strength() > 0.05; i++) {
        readings.add(new Observable.Size(instant.time(), k, k, i), instant.sizes().get(i));
      }
    }
    for (int i = 0; i < size; i++) {
      int chosen = i;
      Series weights = Series.generate(size, each -> each == chosen ? 1 : 0);
      TrajectoryPoint last = tape.run().solution().populations().get(i).trajectory().last();
      readings.add(new Observable.MeanVoltage(last.time(), weights), last.meanVoltage());
      readings.add(new Observable.Spikes(last.time(), weights), last.dilatedTime());
    }
    return readings;
  }

  private static List<Double> valuesWithRaisedThresholds(CircuitProblem problem, double rise) {
    List<Population> raised = new ArrayList<>();
    for (Population each : problem.circuit().populations()) {
      double by = rise * Math.sqrt(2 * each.diffusion() / each.timeConstant());
      raised.add(each.withVoltages(each.resetVoltage(), each.threshold() + by));
    }
    Circuit circuit = new Circuit(raised, problem.circuit().connections());
    return read(tape(new CircuitProblem(circuit, problem.endTime()), Tape.STANDARD_CAPACITY))
        .values();
  }

  private static List<Fluctuation> sweep(Tape tape) {
    return AdjointSweep.of(tape, read(tape).observables(), 5e-4, Progress.NONE).fluctuations();
  }

  /** Its infinite first rate comes back as inhibition. */
  private static CircuitProblem startAtTheThreshold() {
    Circuit circuit =
        new Circuit(
            List.of(
                A.withShare(0.5).withStart(new InitialDensity.Uniform(0.2, 1)),
                Population.named("B").withShare(0.5).withStart(new InitialDensity.Uniform(0, 0.7))),
            List.of(new Connection("A", "A", -1.8, 0.1), new Connection("A", "B", 1.2, 0)));
    return new CircuitProblem(circuit, 0.3);
  }

  /** In each, a rate that is all but infinite arrives after a delay. */
  static Stream<Named<CircuitProblem>> surges() {
    Population sender = A.withShare(0.5).withDiffusion(2.1).withDrive(new Drive.Constant(2.2));
    Population receiver =
        Population.named("B")
            .withShare(0.5)
            .withDiffusion(0.56)
            .withDrive(new Drive.Constant(2.08));
    Circuit volley =
        new Circuit(
            List.of(
                sender.withStart(new InitialDensity.Uniform(0.548, 1)),
                receiver.withStart(new InitialDensity.Uniform(0.91, 0.95))),
            List.of(
                new Connection("A", "A", 1.65, 0),
                new Connection("A", "B", 0.574, 0.077),
                new Connection("B", "B", 0.233, 0.0113)));
    return Stream.of(
        Named.of("inhibition from a start at the threshold", startAtTheThreshold()),
        Named.of("a volley on a firing population", new CircuitProblem(volley, 0.18)));
  }

  /** Errors in the bookkeeping at a surge come and go with the steps, and grow on finer meshes. */
  @ParameterizedTest
  @MethodSource("surges")
  void theVariancesAfterASurgeAreTheSameOnAllMeshes(CircuitProblem problem) {
    List<Fluctuation> coarse = sweep(tape(problem, Tape.STANDARD_CAPACITY));
    for (int refinement : new int[] {57, 88}) {
      List<Fluctuation> fine = sweep(tape(problem, Tape.STANDARD_CAPACITY, refinement));
      for (int k = 0; k < fine.size(); k++) {
        double expected = coarse.get(k).scaledVariance();
        assertEquals(
            expected, fine.get(k).scaledVariance(), 1e-4 + 0.02 * expected, "observable " + k);
      }
    }
  }

  static Stream<Named<CircuitProblem>> circuits() {
    Population quiet =
        Population.named("B").withDiffusion(0.5).withStart(new InitialDensity.Gaussian(0, 0.2));
    Circuit inhibitoryVolley =
        new Circuit(
            List.of(A.withShare(0.5), quiet.withShare(0.5)),
            List.of(
                new Connection("A", "A", 2, 0),
                new Connection("A", "B", 0.8, 0.05),
                new Connection("B", "A", -0.7, 0.03),
                new Connection("B", "B", -1, 0)));
    Population stepped =
        A.withStart(new InitialDensity.Uniform(-0.3, 0.8)).withDrive(new Drive.Step(0, 2, 0.2));
    Circuit dive = Circuit.of(A.withDrive(new Drive.Constant(20)), -100, 0.1);
    return Stream.concat(
        Stream.of(ReferenceCircuit.values())
            .filter(each -> each != ReferenceCircuit.PING)
            .filter(each -> !each.problem().circuit().hasNoisyConnections())
            .map(each -> Named.of(each.name(), each.problem())),
        Stream.of(
            Named.of("an inhibitory volley", new CircuitProblem(inhibitoryVolley, 0.6)),
            Named.of("a stepped drive", new CircuitProblem(Circuit.of(stepped, 1.6, 0), 0.5)),
            Named.of("a dive into the deep", new CircuitProblem(dive, 3))));
  }

  /** That response is an integral of φ over the whole run, through all its events and volleys. */
  @ParameterizedTest
  @MethodSource("circuits")
  void theResponseToHigherThresholdsIsTheForwardSolversFiniteDifference(CircuitProblem problem) {
    assertResponse(problem, -1e-3, 1e-3);
  }

  static Stream<Named<CircuitProblem>> noisyCircuits() {
    Population quiet =
        Population.named("B").withDiffusion(0.5).withStart(new InitialDensity.Gaussian(0, 0.2));
    List<Population> pair = List.of(A.withShare(0.5), quiet.withShare(0.5));
    Connection source = new Connection("A", "A", 2, 0);
    Circuit exciting =
        new Circuit(
            pair,
            List.of(
                source,
                new Connection("A", "B", 0.5, 0.05, 0.05),
                new Connection("B", "B", 0.8, 0)));
    Circuit inhibiting =
        new Circuit(pair, List.of(source, new Connection("A", "B", -0.2, 0.05, 0.2)));
    Circuit undelayed = new Circuit(List.of(A), List.of(new Connection("A", "A", -0.5, 0, 0.15)));
    return Stream.of(
        Named.of("delayed inhibition", ReferenceCircuit.NOISY_INHIBITION.problem()),
        Named.of("E and I", ReferenceCircuit.NOISY_EI.problem()),
        Named.of("exciting volleys", new CircuitProblem(exciting, 0.3)),
        Named.of("inhibiting volleys", new CircuitProblem(inhibiting, 0.3)),
        Named.of("no delay", new CircuitProblem(undelayed, 0.5)));
  }

  @ParameterizedTest
  @MethodSource("noisyCircuits")
  void theResponseIsRightWithNoiseThatFollowsTheRate(CircuitProblem problem) {
    assertResponse(problem, -1e-3, 1e-3);
  }

  /** A lower threshold would cut into the start. */
  @Test
  void theResponseIsRightAfterASurgeToo() {
    assertResponse(startAtTheThreshold(), 0, 5e-4);
  }

  private static void assertResponse(CircuitProblem problem, double low, double high) {
    List<Double> above = valuesWithRaisedThresholds(problem, high);
    List<Double> below = valuesWithRaisedThresholds(problem, low);
    Tape tape = tape(problem, Tape.STANDARD_CAPACITY);
    Series found =
        AdjointSweep.of(tape, read(tape).observables(), 5e-4, Progress.NONE)
            .responsesToAConstantRise();
    assertEquals(above.size(), found.size());
    for (int k = 0; k < found.size(); k++) {
      double expected = (above.get(k) - below.get(k)) / (high - low);
      assertEquals(expected, found.get(k), 0.01 + 0.02 * Math.abs(expected), "observable " + k);
    }
  }

  @Test
  void aTapeThatHoldsLittleGivesTheSameBits() {
    CircuitProblem problem = ReferenceCircuit.REFRACTORY_EVENTS.problem();
    assertEquals(sweep(tape(problem, Tape.STANDARD_CAPACITY)), sweep(tape(problem, 150_000)));
  }
}
