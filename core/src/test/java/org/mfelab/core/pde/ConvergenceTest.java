package org.mfelab.core.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;

class ConvergenceTest {
  @ParameterizedTest
  @CsvSource({"1, false, NaN", "1.01, true, 0.055930", "2, true, 0.023191"})
  void tellsAnEffectOfTheMeshFromAnEvent(double coupling, boolean survives, double time) {
    Problem problem = Problem.standard(coupling, 0.065);
    List<Convergence.Fate> events =
        Convergence.of(problem, FixedMeshScheme.paper(0.01), 4, Progress.NONE).events();
    assertEquals(1, events.size());
    assertEquals(survives, events.get(0).survives());
    assertEquals(
        time,
        events.get(0).time().value(),
        survives ? events.get(0).time().uncertainty() + 1e-6 : 0);
    assertEquals(
        !survives,
        FixedMeshScheme.paper(0.01).solve(problem).warnings().toString().contains("doubtful"));
  }

  @Test
  void anEventThatSlipsPastTheEndStillSurvives() {
    Convergence study =
        Convergence.of(Problem.standard(2, 0.02311), FixedMeshScheme.paper(0.01), 3, Progress.NONE);
    assertTrue(study.levels().get(2).events().isEmpty());
    assertTrue(study.events().get(0).survives());
  }

  @Test
  void theAdaptiveSchemeIsOfSecondOrder() {
    Convergence study =
        Convergence.of(Problem.standard(2, 0.7), AdaptiveScheme.of(1e-4), 5, Progress.NONE);
    assertEquals(2, study.order(), 0.3);
    assertEquals(0.668419, study.events().get(3).time().value(), 2e-6);
  }

  @Test
  void theCriticalCouplingOfTheStandardStartIsJustAboveOne() {
    Problem problem = Problem.standard(0, 1);
    PdeScheme scheme = AdaptiveScheme.of(1e-4);
    CriticalCoupling found = CriticalCoupling.find(problem, scheme, 0.5, 2, 5e-4);
    assertTrue(1 < found.low() && found.low() < found.high() && found.high() < 1.002);
    assertEquals(0, scheme.solve(problem.withCoupling(found.low())).trajectory().eventCount());
    assertTrue(scheme.solve(problem.withCoupling(found.high())).trajectory().eventCount() > 0);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5, raise HIGH", "2, 3, lower LOW", "2, 1, LOW below HIGH"})
  void refusesARangeWithoutTheAnswer(double low, double high, String advice) {
    InvalidInputException refusal =
        assertThrows(
            InvalidInputException.class,
            () ->
                CriticalCoupling.find(
                    Problem.standard(0, 0.2), AdaptiveScheme.of(1e-3), low, high, 0.01));
    assertTrue(refusal.getMessage().contains(advice), refusal.getMessage());
  }

  /**
   * The stationary rate of b = 0.5 is 0.660043088416, by quadrature of Siegert's formula. The fixed
   * meshes owe their first order to steps and events, and a stationary state feels neither.
   */
  @ParameterizedTest
  @ValueSource(strings = {"paper", "implicit", "adaptive"})
  void longRunsApproachTheStableStateAtSecondOrder(String scheme) {
    Problem problem = Problem.standard(0.5, 12);
    IntToDoubleFunction error =
        fineness -> {
          OptionalDouble wall = OptionalDouble.of(-6);
          FixedMeshScheme.Reset reset =
              scheme.equals("paper")
                  ? FixedMeshScheme.Reset.EXPLICIT
                  : FixedMeshScheme.Reset.IMPLICIT;
          PdeSolution solution =
              scheme.equals("adaptive")
                  ? new GradedSolver(problem, -6, fineness).solve(Progress.NONE)
                  : new FixedMeshScheme(reset, 1.0 / fineness, OptionalDouble.empty(), wall)
                      .solve(problem);
          return solution.trajectory().last().rate() - 0.660043088416;
        };
    assertEquals(
        2, Math.log(error.applyAsDouble(32) / error.applyAsDouble(64)) / Math.log(2), 0.15);
  }
}
