package org.mfelab.bench.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.pde.refine.TrialSolve;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.particles.ParticleSettings;

class SweepCostsTest {
  private static final AdaptiveScheme SCHEME = AdaptiveScheme.of(1e-4);

  @TempDir Path folder;

  /** Events follow each other 200 times in a τ, which the formula does not see. */
  private static Comparison manyEvents(double end, int neurons) {
    Population population =
        Population.named("all")
            .withDiffusion(0.1)
            .withVoltages(0.9, 1)
            .withDrive(new Drive.Constant(2));
    CircuitProblem problem = new CircuitProblem(Circuit.of(population, 3, 0), end);
    return new Comparison(problem, SCHEME, ParticleSettings.of(neurons, 1e-3), 1);
  }

  @Test
  void meanFieldsThatAreNotTriedAreCorrectedByThoseThatAre() {
    List<Comparison> cells = IntStream.range(5, 45).mapToObj(end -> manyEvents(end, 10)).toList();
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(cells, store);
      SweepCosts costs = SweepCosts.toRun(sweep, sweep.pending());
      Comparison first = cells.get(0);
      double shortfall =
          new TrialSolve(first.problem(), SCHEME).seconds() / first.estimatePdeSeconds();
      assertTrue(shortfall > 2, "the formula must be far off, or this test shows nothing");
      for (Comparison cell : cells) {
        assertTrue(costs.pdeSeconds(cell) > 0.75 * shortfall * cell.estimatePdeSeconds());
      }
    }
  }

  @Test
  void aStoredSolutionGivesItsTimeOnceForAllCellsThatShareIt() {
    List<Comparison> cells = List.of(manyEvents(0.02, 10), manyEvents(0.02, 20));
    CircuitProblem problem = cells.get(0).problem();
    try (RunStore store = new RunStore(folder)) {
      store.putPde(
          CellKey.of(cells.get(0)),
          PdeRecord.of(
              problem.circuit(), new Timed<>(SCHEME.solve(problem), 600), Optional.empty()));
      Sweep sweep = new Sweep(cells, store);
      SweepCosts costs = SweepCosts.toPlan(sweep, sweep.pending());
      assertEquals(600, costs.seconds(sweep.pending()), 0.1);
      assertEquals(600, costs.wallSeconds(sweep.pending(), 8), 0.1);
      assertEquals(1, costs.tasksFilled(sweep.pending(), 60), 0.01);
    }
  }

  @Test
  void aSweepTellsOfItsSolutionsAsTheyGo() {
    double[] all = {0};
    List<Double> whileSolving = new ArrayList<>();
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(List.of(manyEvents(0.1, 10), manyEvents(0.1, 20)), store);
      sweep.compute(
          sweep.pending(),
          1,
          share -> {
            all[0] += share;
            if (!sweep.hasPde(sweep.cells().get(0))) {
              whileSolving.add(share);
            }
          });
    }
    assertEquals(1, all[0], 1e-6);
    assertTrue(whileSolving.size() > 100);
  }

  @Test
  void aSolutionStaysWithinItsShare() {
    double[] done = {0};
    SolveShare solve = new SolveShare(share -> done[0] += share, 4);
    solve.advance(1);
    assertEquals(0.25, done[0]);
    Progress finer = solve.extra(7);
    finer.advance(3.0 / 7);
    assertEquals(0.5, done[0], 1e-12);
    solve.finish();
    assertEquals(1, done[0], 1e-12);
  }
}
