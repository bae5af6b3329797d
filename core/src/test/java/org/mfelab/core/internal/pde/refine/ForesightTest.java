package org.mfelab.core.internal.pde.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.pde.graded.Effort;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.CriticalCoupling;

class ForesightTest {
  private static final AdaptiveScheme SCHEME = AdaptiveScheme.of(1e-4);

  /** Adds up the work that is announced, and the work that is done. */
  private static final class Tally implements Progress {
    double total = 1;
    double done;

    @Override
    public void advance(double share) {
      done += share;
    }

    @Override
    public Progress extra(double weight) {
      total += weight;
      return part(weight);
    }
  }

  /** A reset so near the threshold that events follow each other 200 times in a τ. */
  private static CircuitProblem manyEvents(double end) {

    Population neurons =
        Population.named("all")
            .withDiffusion(0.1)
            .withVoltages(0.9, 1)
            .withDrive(new Drive.Constant(2));
    return new CircuitProblem(Circuit.of(neurons, 3, 0), end, end / 100);
  }

  @Test
  void aBoundedTrialForetellsTheStepsOfTheWholeRun() {
    RefinementLadder ladder = new RefinementLadder(manyEvents(2), SCHEME);
    Effort whole = ladder.solverAt(10).withoutPictures().tryFor(Double.POSITIVE_INFINITY);
    Effort begun = ladder.solverAt(10).withoutPictures().tryFor(whole.work() / 3);
    assertEquals(2, whole.time());
    assertTrue(begun.time() < 1);
    assertEquals(1, begun.until(2).steps() / whole.steps(), 0.15);
  }

  @Test
  void theEstimateGrowsWithTheEventsThatTheFormulaMisses() {
    TrialSolve once = new TrialSolve(manyEvents(5), SCHEME);
    assertTrue(once.seconds() > 5 * SCHEME.estimateSeconds(manyEvents(5)));
    TrialSolve longer = new TrialSolve(manyEvents(500), SCHEME);
    // The longer run cannot afford a fourth mesh, so only the first three compare.
    assertEquals(100, (longer.seconds() / longer.work()) / (once.seconds() / once.work()), 10);
    assertTrue(longer.ownSeconds() < 2 * once.ownSeconds(), "the trial is not bounded");
  }

  @Test
  void aTrialForeseesTheFourthMesh() {
    Tally tally = new Tally();
    SCHEME.solve(manyEvents(1), tally);
    assertTrue(tally.total > 1.2, "no further mesh was taken");
    assertEquals(1, new TrialSolve(manyEvents(1), SCHEME).work() / tally.total, 0.3);
  }

  @Test
  void furtherMeshesAreAnnouncedAndThenDone() {
    CircuitProblem nearlyCritical = CircuitProblem.of(Problem.standard(1.05, 0.06));
    Tally tally = new Tally();
    SCHEME.solve(nearlyCritical, tally);
    assertTrue(tally.total > 3, "no further mesh was taken");
    assertEquals(1, tally.done / tally.total, 1e-6);

    double[] plain = {0};
    SCHEME.solve(nearlyCritical, share -> plain[0] += share);
    assertEquals(1, plain[0], 1e-6);
  }

  @Test
  void aSearchForTheCriticalCouplingTellsOfEveryProbe() {
    Tally tally = new Tally();
    CriticalCoupling.find(
        CircuitProblem.of(Problem.standard(0, 0.1)), AdaptiveScheme.of(1e-2), 0.5, 2, 0.1, tally);
    assertEquals(1, tally.done / tally.total, 1e-9);
  }
}
