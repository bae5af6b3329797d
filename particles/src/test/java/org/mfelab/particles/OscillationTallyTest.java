package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Oscillation;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;

class OscillationTallyTest {
  private static final Population DRIVEN =
      new Population(
          "A", 1, 1, 0.2, new Drive.Constant(2), 0, 1, 0, new InitialDensity.Gaussian(0, 0.2));

  private static CircuitOscillation of(CircuitProblem problem, int neurons, int runs) {
    OscillationTally tally = new OscillationTally(problem.circuit());
    new ParticleSimulator(
            problem, ParticleSettings.of(neurons, 0.002).withCrossing(Crossing.BRIDGE))
        .forEachCircuitRun(runs, 1, Progress.NONE, tally);
    return tally.result();
  }

  /** The mean field's values come from an independent finite-volume solver. */
  @Test
  void delayedInhibitionHasTheMeanFieldsCycle() {
    Oscillation found =
        of(new CircuitProblem(Circuit.of(DRIVEN, -4, 0.8), 30, 5), 2000, 12)
            .network()
            .orElseThrow();
    assertEquals(2.2512, found.cycle().period(), 4 * found.errors().period());
    assertEquals(0.44254, found.cycle().meanRate(), 4 * found.errors().meanRate());
    assertEquals(1.4824, found.cycle().highestRate(), 4 * found.errors().highestRate());
    assertTrue(found.errors().highestRate() < 0.02, found::toString);
  }

  /** The Hopf point is at b = -2.48675, so the last of these rings loudly. */
  @ParameterizedTest
  @CsvSource({"0, 1", "-1.5, 4", "-2.3, 4"})
  void noiseAboutAStableStateIsNoCycle(double coupling, int runs) {
    assertNotEquals(
        CircuitOscillation.Verdict.CYCLE,
        of(new CircuitProblem(Circuit.of(DRIVEN, coupling, 0.3), 20), 2000, runs).verdict());
  }
}
