package org.mfelab.bench.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.bench.internal.sweep.RunStore;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;

/** The tables that are too slow to run whole in every build, on their cheaper entries. */
@Tag("slow")
class SlowTablesTest {
  private static List<Entry> entries(int table, double diffusion, int mostNeurons, Path folder) {
    Problem base = new Problem(new NetworkModel(diffusion, 0, 0, 1), InitialDensity.STANDARD, 1);
    PaperSetup setup = new PaperSetup(base, 1, PaperSetup.QUICK_RUNS);
    List<PrintedEntry> printed =
        PrintedEntry.all().stream()
            .filter(entry -> entry.table() == table && entry.neurons() <= mostNeurons)
            .toList();
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(printed.stream().map(setup::cell).distinct().toList(), store);
      sweep.compute(sweep.pending(), 2, Progress.NONE);
      return printed.stream()
          .map(entry -> Judge.of(setup.cell(entry), sweep).entry(entry))
          .toList();
    }
  }

  private static List<Entry> mismatches(List<Entry> entries) {
    return entries.stream().filter(entry -> entry.verdict() == Verdict.MISMATCH).toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "5, 22", "6, 6"})
  void thePrintedValuesComeBack(int table, int count, @TempDir Path folder) {
    List<Entry> entries = entries(table, 1, 16_000, folder);
    assertEquals(count, entries.size());
    assertEquals(List.of(), mismatches(entries));
  }

  @Test
  void anotherNoiseLosesTableSix(@TempDir Path folder) {
    assertFalse(mismatches(entries(6, 0.25, 4000, folder)).isEmpty());
  }
}
