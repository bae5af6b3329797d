package org.mfelab.bench.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.EnsembleTrace;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.ParticleSettings;

class SweepTest {
  @TempDir Path folder;

  private static Comparison cell(double coupling, int runs) {
    return new Comparison(
        Problem.standard(coupling, 0.05),
        FixedMeshScheme.paper(0.05),
        ParticleSettings.of(50, 1e-3),
        runs);
  }

  /** Completes a sweep, checks it against direct runs, and returns how many it computed. */
  private long complete(Comparison... cells) {
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(List.of(cells), store);
      long computed = sweep.compute(sweep.pending(), 2, Progress.NONE);
      for (Comparison cell : cells) {
        ComparisonSummary direct =
            cell.against(
                cell.schemes().get(0).solve(cell.problem()).trajectory(),
                1,
                Progress.NONE,
                new EnsembleTrace(cell.problem().circuit(), cell.settings()));
        ComparisonSummary stored = sweep.result(cell).summary();
        assertEquals(direct.particles(), stored.particles());
        assertEquals(direct.l1Errors(), stored.l1Errors());
        assertEquals(direct.events(), stored.events());
      }
      return computed;
    }
  }

  private List<Path> segments() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void computesOnlyWhatIsNewAndMakesOneFileEachTime() throws IOException {
    assertEquals(300, complete(cell(2, 300), cell(2, 5)));
    assertEquals(0, complete(cell(2, 100)));
    assertEquals(7 + 2, complete(cell(10, 7), cell(2, 302)));
    assertEquals(2, segments().size());
  }

  @Test
  void aStoreCutOrDamagedAnywhereHealsToTheSameNumbers() throws IOException {
    complete(cell(2, 4));
    Path original = segments().get(0);
    byte[] sound = Files.readAllBytes(original);
    String text = new String(sound, StandardCharsets.ISO_8859_1);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      for (Path file : segments()) {
        Files.delete(file);
      }
      int at = random.nextInt(sound.length - 1);
      byte[] harmed = Arrays.copyOf(sound, trial % 2 == 0 ? at : sound.length);
      if (trial % 2 == 1) {
        harmed[at] ^= (byte) (1 << random.nextInt(8));
      }
      Files.write(original, harmed);
      try (RunStore store = new RunStore(folder)) {
        assertEquals(trial % 2 == 1, store.damagedRecords() > 0);
        // The mean field is also kept under a key of its own, which this cell can do without.
        String line = text.substring(text.lastIndexOf('\n', at - 1) + 1, text.indexOf('\n', at));
        if (trial % 2 == 0 || line.contains(CellKey.of(cell(2, 4)))) {
          assertFalse(new Sweep(List.of(cell(2, 4)), store).pending().isEmpty());
        }
      }
      complete(cell(2, 4));
    }
  }

  @Test
  void aFailingCellDoesNotStopTheOthers() {
    Problem sudden =
        new Problem(NetworkModel.standard(-2), new InitialDensity.Uniform(0.9, 1), 0.1);
    Comparison failing =
        new Comparison(sudden, FixedMeshScheme.paper(0.01), ParticleSettings.of(50, 1e-3), 5);
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(List.of(cell(1, 3), failing, cell(2, 3)), store);
      assertEquals(6, sweep.compute(sweep.pending(), 2, Progress.NONE));
      assertTrue(sweep.failure(failing).orElseThrow().contains("inhibition"));
      assertEquals(List.of(true, false, true), sweep.cells().stream().map(sweep::isDone).toList());
    }
  }

  @Test
  void everySettingButTheNumberOfRunsChangesTheKey() {
    Problem problem = Problem.standard(2, 1);
    PdeScheme scheme = FixedMeshScheme.paper(0.01);
    ParticleSettings settings = ParticleSettings.of(100, 1e-4).withEngine(Engine.LAZY);
    Stream<Comparison> problems =
        Stream.of(
                problem,
                new Problem(new NetworkModel(2, 2, 0, 1), problem.start(), 1),
                new Problem(new NetworkModel(1, 3, 0, 1), problem.start(), 1),
                new Problem(new NetworkModel(1, 2, -1, 1), problem.start(), 1),
                new Problem(new NetworkModel(1, 2, 0, 2), problem.start(), 1),
                new Problem(problem.model(), new InitialDensity.Uniform(0.1, 0.5), 1),
                new Problem(problem.model(), new InitialDensity.Gaussian(0.1, 0.5), 1),
                new Problem(problem.model(), problem.start(), 2, 1e-3),
                new Problem(problem.model(), problem.start(), 1, 1e-2))
            .map(each -> new Comparison(each, scheme, settings, 1));
    Stream<Comparison> schemes =
        Stream.of(
                FixedMeshScheme.implicit(0.01),
                FixedMeshScheme.paper(0.02),
                FixedMeshScheme.paper(0.01).withTimeStep(1e-5),
                AdaptiveScheme.of(1e-3),
                AdaptiveScheme.of(1e-4),
                new AdaptiveScheme(1e-4, OptionalDouble.of(-5)))
            .map(each -> new Comparison(problem, each, settings, 1));
    Stream<Comparison> ensembles =
        Stream.of(
                settings.withSeed(2),
                settings.withEngine(Engine.DENSE),
                settings.withCrossing(Crossing.BRIDGE),
                ParticleSettings.of(101, 1e-4).withEngine(Engine.LAZY),
                ParticleSettings.of(100, Math.nextUp(1e-4)).withEngine(Engine.LAZY),
                new ParticleSettings(100, 1e-4, 1, Engine.LAZY, Crossing.STEP, 0.2))
            .map(each -> new Comparison(problem, scheme, each, 1));
    List<String> keys =
        Stream.of(problems, schemes, ensembles).flatMap(cells -> cells).map(CellKey::of).toList();
    assertEquals(keys.size(), Set.copyOf(keys).size());
    assertEquals(CellKey.of(cell(2, 1)), CellKey.of(cell(2, 9)));
  }
}
