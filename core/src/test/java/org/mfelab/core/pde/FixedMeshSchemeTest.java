package org.mfelab.core.pde;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Series;

class FixedMeshSchemeTest {
  private static final FixedMeshScheme PAPER = FixedMeshScheme.paper(0.01);

  /** Times from an independent prototype of the paper's algorithm, on the fitted set-up. */
  @ParameterizedTest
  @CsvSource({
    "10, 0.65, 1.0000, 0.0096 0.0848 0.1600 0.2352 0.3104 0.3856 0.4608 0.5360 0.6112",
    "2, 1.8, 0.9986, 0.0231 0.2388 0.4531 0.6674 0.8817 1.0960 1.3103 1.5246 1.7389",
    "1, 1, 0.2407, 0.0588"
  })
  void givesTheKnownEventTimes(double coupling, double endTime, double lastSize, String times) {
    PdeSolution solution = PAPER.solve(Problem.standard(coupling, endTime));
    List<FiringEvent> events = solution.trajectory().events();
    double[] expected = Arrays.stream(times.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertArrayEquals(expected, Series.from(events, FiringEvent::time).toArray(), 0.5e-4);
    assertEquals(lastSize, events.get(events.size() - 1).size(), 0.5e-4);
    assertTrue(events.stream().allMatch(FiringEvent::resolved));
  }

  @ParameterizedTest
  @CsvSource({"EXPLICIT, 10, 7.6", "IMPLICIT, 10, 7.7", "EXPLICIT, 2, 21.5"})
  void conservesMassThroughAHundredEvents(
      FixedMeshScheme.Reset reset, double coupling, double endTime) {
    PdeSolution solution =
        new FixedMeshScheme(reset, 0.01, OptionalDouble.empty(), OptionalDouble.empty())
            .solve(Problem.standard(coupling, endTime));
    assertTrue(solution.trajectory().eventCount() >= 100);
    assertEquals(0, solution.diagnostics().massError(), 1e-11);
    assertTrue(solution.diagnostics().minDensity() >= 0);
    assertEquals(List.of(), solution.warnings());
  }

  @Test
  void refusesAStepThatCouldTurnTheDensityNegative() {
    Problem problem = Problem.standard(10, 0.3);
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> FixedMeshScheme.paper(0.004).withTimeStep(1e-4).solve(problem))
            .getMessage();
    assertTrue(message.contains("at most 1.6e-5") && message.contains("implicit"), message);

    PdeSolution implicit = FixedMeshScheme.implicit(0.004).withTimeStep(1e-4).solve(problem);
    assertEquals(0.0754, implicit.trajectory().period().orElseThrow(), 1e-3);
  }

  @Test
  void saysWhenItAdjustsTheMeshToTheReset() {
    Problem problem = new Problem(new NetworkModel(1, 0, 0.123, 1), InitialDensity.STANDARD, 0.01);
    PdeSolution solution = PAPER.solve(problem);
    assertEquals(0.877 / 88, solution.resolution().meshWidth().orElseThrow(), 1e-15);
    assertTrue(solution.warnings().get(0).contains("h was lowered"));
  }

  @Test
  void warnsWhenMassPilesUpAtTheWall() {
    PdeScheme shallow =
        new FixedMeshScheme(
            FixedMeshScheme.Reset.EXPLICIT, 0.02, OptionalDouble.empty(), OptionalDouble.of(-1));
    assertTrue(shallow.solve(Problem.standard(0, 1)).warnings().get(0).contains("piles up"));
    assertEquals(List.of(), FixedMeshScheme.paper(0.02).solve(Problem.standard(0, 10)).warnings());
  }

  @Test
  void marksEventsOfOneCellAsUnresolved() {
    Problem problem = new Problem(new NetworkModel(1, 2, -1, 1), InitialDensity.STANDARD, 4);
    PdeSolution solution = FixedMeshScheme.implicit(0.01).solve(problem);
    List<FiringEvent> tiny =
        solution.trajectory().events().stream().filter(event -> event.size() < 0.011).toList();
    assertFalse(tiny.isEmpty());
    assertTrue(tiny.stream().noneMatch(FiringEvent::resolved));
  }

  @Test
  void bothSidesOfAnEventHoldAllTheMassAndTheClockJumpsByItsSize() {
    PdeSolution solution = PAPER.solve(Problem.standard(1, 0.1));
    BlowUp blowUp = solution.blowUps().get(0);
    assertEquals(1, blowUp.before().curve().mass(), 1e-12);
    assertEquals(1, blowUp.after().curve().mass() + blowUp.after().diracMass(), 1e-12);
    assertEquals(blowUp.event().size(), blowUp.after().diracMass());
    Series clock = blowUp.dilatedTimes();
    assertEquals(blowUp.event().size(), clock.get(clock.size() - 1) - clock.get(0), 1e-12);
    assertTrue(blowUp.backlog().stream().allMatch(backlog -> backlog >= 0));
    solution
        .frames()
        .forEach(frame -> assertEquals(1, frame.curve().mass() + frame.diracMass(), 1e-12));
  }

  /** At b = V_F - V_R firing leaves the first moment alone, so L(t) = L(0)·exp(-t). */
  @ParameterizedTest
  @EnumSource(FixedMeshScheme.Reset.class)
  void approachesTheExactFirstMomentAtFirstOrder(FixedMeshScheme.Reset reset) {
    Problem problem = new Problem(NetworkModel.standard(1), new InitialDensity.Point(-0.5), 0.5);
    double[] errors =
        DoubleStream.of(0.02, 0.01)
            .map(
                width ->
                    new FixedMeshScheme(reset, width, OptionalDouble.empty(), OptionalDouble.of(-6))
                            .solve(problem)
                            .trajectory()
                            .last()
                            .meanVoltage()
                        + 0.5 * Math.exp(-0.5))
            .toArray();
    assertEquals(0, errors[1], 2e-3);
    assertTrue(Math.abs(errors[0] / errors[1]) > 1.8);
  }

  @Test
  void aStartPastTheTriggerFiresAtTimeZero() {
    Problem problem =
        new Problem(NetworkModel.standard(2), new InitialDensity.Uniform(0.5, 1), 0.01);
    FiringEvent event = PAPER.solve(problem).trajectory().events().get(0);
    assertEquals(0, event.time());
    assertEquals(1, event.size(), 1e-12);
  }
}
