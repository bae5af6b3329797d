package org.mfelab.bench.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.CircuitStates;

class OutlookTest {
  private static PdeRecord solved(CircuitProblem problem) {
    return PdeRecord.of(
        problem.circuit(),
        new Timed<>(AdaptiveScheme.of(1e-3).solve(problem), 0),
        Optional.empty());
  }

  @Test
  void aStatesMeanVoltageIsWhereALongRunEnds() {
    Population first =
        Population.named("A")
            .withShare(0.5)
            .withVoltages(-0.5, 1)
            .withRefractoryTime(0.3)
            .withDrive(new Drive.Constant(1));
    Population second = Population.named("B").withShare(0.5).withTimeConstant(0.5);
    Circuit circuit =
        new Circuit(
            List.of(first, second),
            List.of(new Connection("A", "B", 0.8, 0), new Connection("B", "A", -0.4, 0)));
    CircuitState state = CircuitStates.of(circuit).states().get(0);
    PdeRecord run = solved(new CircuitProblem(circuit, 10));
    for (int i = 0; i < circuit.size(); i++) {
      assertEquals(
          run.populations().get(i).last().meanVoltage(),
          Outlook.meanVoltage(circuit, state, i),
          1e-3);
    }
  }

  /** This model has a stable state up to its fold at b = 2.10097. */
  @Test
  void aStateFarFromTheRunOnlyExistsAndBeyondTheFoldThereIsNone() {
    Population neurons =
        Population.named("A").withVoltages(1, 2).withStart(new InitialDensity.Gaussian(1.83, 0.03));
    CircuitProblem far = new CircuitProblem(Circuit.of(neurons, 1.5, 0), 0.1);
    assertEquals(Outlook.Kind.STABLE_STATE_EXISTS, Outlook.of(far, solved(far)).kind());
    CircuitProblem beyondTheFold = new CircuitProblem(Circuit.of(neurons, 2.11, 0), 0.1);
    assertEquals(
        Outlook.Kind.NO_STABLE_STATE, Outlook.of(beyondTheFold, solved(beyondTheFold)).kind());
  }
}
