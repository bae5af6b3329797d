package org.mfelab.core.internal.pde.refine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Population;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.Trajectory;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.pde.graded.OneMesh;
import org.mfelab.core.internal.pde.record.Breakdown;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.PdeSolution;

/** Models on which three meshes easily agree on a wrong number. */
class ToleranceTest {
  private static Trajectory solve(Problem problem, double tolerance) {
    PdeSolution solution = AdaptiveScheme.of(tolerance).solve(problem);
    assertEquals(List.of(), solution.warnings());
    return solution.trajectory();
  }

  private static ThreeMeshes coarseMeshes(Problem problem) {
    IntFunction<GradedRun> run = level -> OneMesh.solve(problem, -4, level);
    return new ThreeMeshes(
        CircuitProblem.of(problem).circuit(), run.apply(4), run.apply(8), run.apply(16));
  }

  /** The values here and in the next two are limits on meshes that are not graded at V_R. */
  @Test
  void eventsThatLeaveSurvivorsUnderWeakNoise() {
    NetworkModel model = new NetworkModel(0.0437, 0.493, -1.47, -0.945);
    Trajectory run =
        solve(new Problem(model, new InitialDensity.Uniform(-1.81, -1.15), 0.81), 1e-3);
    assertEquals(0.736972, run.events().get(4).time(), 1e-3);
    assertEquals(-1.29127, run.last().meanVoltage(), 1e-3 * 0.525);
  }

  @Test
  void theFinalRateAfterThirtyOneQuickEvents() {
    NetworkModel model = new NetworkModel(10.5, 21.2, 1.35, 1.96);
    Trajectory run = solve(new Problem(model, new InitialDensity.Uniform(1.8, 1.96), 0.0555), 5e-4);
    assertEquals(1, run.last().rate() / 6.187, 10 * 5e-4 * 32 / 4);
  }

  @Test
  void theFinalRateOfAModelInVolts() {
    NetworkModel model = new NetworkModel(1e-6, 0, -0.07, -0.055);
    Trajectory run = solve(new Problem(model, new InitialDensity.Point(-0.07), 3), 2e-3);
    assertEquals(1, run.last().rate() / 0.29172, 10 * 2e-3);
  }

  /** If every mesh crosses the jump in one step, they agree on a rate that is 2e-4 too high. */
  @Test
  void theFinalRateJustAfterADrivesStep() {
    Population neurons =
        new Population(
            "A",
            1,
            0.964,
            19.94,
            new Drive.Step(5.66, 25.12, 0.307),
            -7.88,
            11.58,
            0.0139,
            new InitialDensity.Uniform(1.32, 3.33));
    CircuitProblem problem = new CircuitProblem(Circuit.of(neurons, 9.42, 0.244), 0.33);
    AssessedCircuitSolution rough = AdaptiveScheme.of(1e-3).solveAndAssess(problem, Progress.NONE);
    assertEquals(
        AdaptiveScheme.of(1e-6).solve(problem).trajectory().network().last().rate(),
        rough.solution().trajectory().network().last().rate(),
        rough.network().numbers().finalRate());
  }

  /** Blow-up starts at b = 1.0016. Coarse meshes show no event on either side. */
  @ParameterizedTest
  @CsvSource({"1.0015, 0", "1.00162, 1"})
  void aLooseToleranceStillCountsTheEventsNearTheCriticalCoupling(double coupling, int events) {
    assertEquals(events, solve(Problem.standard(coupling, 0.1), 1e-2).eventCount());
  }

  @ParameterizedTest
  @CsvSource({"0.99, true", "1.00162, false"})
  void aBurstThatGrowsFromMeshToMeshLeavesTheEventsUnsettled(double coupling, boolean settled) {
    ThreeMeshes meshes = coarseMeshes(Problem.standard(coupling, 0.1));
    assertEquals(0, meshes.finest().trajectory().eventCount());
    assertEquals(settled, meshes.eventsAreSettled());
  }

  /** The first event is at 0.023191. */
  @Test
  void anEventJustAfterTheEndIsNotTakenForOneBeforeIt() {
    assertEquals(0, solve(Problem.standard(2, 0.02319), 1e-2).eventCount());
  }

  @Test
  void meshesThatEndAtAnEventKnowNeitherFinalValue() {
    double event =
        coarseMeshes(Problem.standard(2, 0.03)).finest().trajectory().events().get(0).time();
    ThreeMeshes meshes = coarseMeshes(Problem.standard(2, event + 1e-9));
    assertEquals(1, meshes.finest().trajectory().eventCount());
    assertFalse(Double.isFinite(meshes.errors(0).numbers().finalRate()));
    assertTrue(meshes.errors(0).numbers().finalMeanVoltage() > 1);
  }

  /** At b = V_F - V_R the first moment is L(0)·exp(-t), wherever in a cell the start lies. */
  @ParameterizedTest
  @CsvSource({"-0.3", "0.2", "0.41"})
  void aStartNarrowerThanACellKeepsItsMean(double low) {
    Problem problem =
        new Problem(NetworkModel.standard(1), new InitialDensity.Uniform(low, low + 1e-6), 0.02);
    Trajectory run = OneMesh.solve(problem, -4, 16).trajectory();
    // Half a cell is about 1e-2.
    assertEquals(low * Math.exp(-0.02), run.last().meanVoltage(), 5e-4);
  }

  /**
   * An error of order 3 or 4 beside one of another order and either sign, up to and past
   * cancelling.
   */
  @ParameterizedTest
  @CsvSource({"3, 4", "3, 5", "3, 7", "4, 5", "4, 8"})
  void theEstimateCoversTwoErrorsThatCancel(double leading, double order) {
    for (int hundredths = -300; hundredths <= 300; hundredths++) {
      double weight = hundredths / 100.0;
      IntToDoubleFunction error =
          width -> Math.pow(width, leading) + weight * Math.pow(width, order);
      double estimate =
          MeshError.HALVING.of(
              error.applyAsDouble(4), error.applyAsDouble(2), error.applyAsDouble(1));
      assertTrue(Math.abs(error.applyAsDouble(1)) <= estimate, "at weight " + weight);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1.4", "2, 1.75", "1.4, 1.43"})
  void theEstimateHoldsOnMeshesThatAreLessThanTwiceAsFine(double first, double last) {
    MeshError uneven = new MeshError(first, last);
    for (int order = 1; order <= 3; order++) {
      assertEquals(1.25, uneven.of(Math.pow(first * last, order), Math.pow(last, order), 1), 2e-3);
    }
    for (int hundredths = -300; hundredths <= 300; hundredths++) {
      double weight = hundredths / 100.0;
      DoubleUnaryOperator error = width -> Math.pow(width, 4) + weight * Math.pow(width, 5);
      double estimate =
          uneven.of(error.applyAsDouble(first * last), error.applyAsDouble(last), 1 + weight);
      assertTrue(Math.abs(1 + weight) <= estimate, "at weight " + weight);
    }
  }

  /** B's rate has no bound before each of A's volleys, but B itself is far from a blow-up. */
  @Test
  void aSurgeThatIsForcedFromOutsideIsNoBurst() {
    Circuit circuit =
        new Circuit(
            List.of(Population.named("A").withShare(0.5), Population.named("B").withShare(0.5)),
            List.of(
                new Connection("A", "A", 2, 0),
                new Connection("A", "B", 0.2, 0.03),
                new Connection("B", "B", 0.3, 0)));
    CircuitProblem problem = new CircuitProblem(circuit, 0.3);
    for (int refinement : new int[] {10, 20, 40}) {
      GradedRun run = OneMesh.solver(problem, refinement).withoutPictures().solve(Progress.NONE);
      assertTrue(run.solution().populations().get(1).diagnostics().peakRate() > 30);
      assertTrue(run.evidence().get(1).highestBurst() < 10, "at refinement " + refinement);
    }
  }

  @Test
  void aMeshIsGivenUpOnlyIfAFinerOneGetsFurtherInFewerSteps() {
    CircuitProblem problem = CircuitProblem.of(Problem.standard(2, 0.3));
    DoubleConsumer takeStepsUpTo =
        time -> {
          CrawlWatch watch = new CrawlWatch(() -> OneMesh.solver(problem, 20));
          for (int step = 0; step < 5000; step++) {
            watch.stepped(new AcceptedStep(0, time, 0, 1, null, null, List.of()));
          }
        };
    assertThrows(Breakdown.class, () -> takeStepsUpTo.accept(0.01));
    assertDoesNotThrow(() -> takeStepsUpTo.accept(0.3));
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "3"})
  void theEstimateOfAPureOrderIsAQuarterAboveTheError(double order) {
    assertEquals(
        1.25, MeshError.HALVING.of(7 + Math.pow(4, order), 7 + Math.pow(2, order), 8), 1e-12);
  }
}
