package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A page says what its figures show, and nothing else. */
class CaptionsTest {
  /** Its rate has a period of 8 ms. */
  private static final String INHIBITED =
      " --tau-m 20ms --refractory 2ms --delay 2ms --v-reset 10mV --v-fire 20mV --b -100mV --drive"
          + " 25mV --init point:10mV --sigma 1mV --t-end 300ms --dt 0.05ms --crossing bridge";

  @TempDir Path folder;

  private String page(Object... words) throws IOException {
    Path results = folder.resolve("results");
    Run.json(results, words);
    return Files.readString(results.resolve("report.json"));
  }

  @ParameterizedTest
  @CsvSource({"particles --neurons 5000", "compare --neurons 50 --tol 1e-2"})
  void anInhibitedNetworkShowsItsRhythmAndNoCascades(String command) throws IOException {
    String page = page(command + INHIBITED);
    double width =
        Pattern.compile("bins of ([\\d.]+) ms")
            .matcher(page)
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .max()
            .orElseThrow();
    assertTrue(width <= 8.0 / 5, width + " ms");
    assertFalse(page.contains("cascade-sizes") || page.contains("no cascade"));
  }

  @ParameterizedTest
  @CsvSource({"--dry-run", "--status"})
  void theListOfAStudysCellsShowsEveryAxisOnce(String option) throws IOException {
    Path study = folder.resolve("study.toml");
    Files.writeString(study, "refractory = [0.01, 0.02]\nseed = [7, 8]\nneurons = [50, 200]");
    Path results = folder.resolve("results");
    String list = Run.mfe("study", study, option, "--out", results).out().replaceAll(" +", " ");
    assertTrue(list.contains("cell refractory seed neurons model dt engine"), list);
    assertTrue(list.contains(" 1 0.01 7 50 ") && list.contains(" 7 0.02 8 50 "), list);
  }

  @ParameterizedTest
  @CsvSource({"-1, false", "2, true"})
  void aStiffnessStudyDrawsCascadesOnlyWithExcitation(double b, boolean drawn) throws IOException {
    String page =
        page(
            "stiffness --t-end 0.3 --neurons 200 --sizes 100 --runs 4 --dt 4e-3,2e-3,1e-3"
                + " --tol 1e-2 --h 0.1 --b "
                + b);
    assertEquals(drawn, page.contains("largest-cascade"));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "3, true"})
  void aComparisonPromisesStandardErrorsOnlyOfSeveralRuns(int runs, boolean promised)
      throws IOException {
    String page = page("compare --t-end 0.1 --neurons 1000 --tol 1e-2 --runs " + runs);
    assertTrue(page.contains("How late") && page.contains("cascade-sizes"));
    assertEquals(promised, page.contains("with standard errors"));
  }

  @ParameterizedTest
  @CsvSource({
    "1, against neurons., a 95% interval needs",
    "2, with standard errors., with the exponent",
    "'[1, 2]', where there are several runs., a 95% interval needs"
  })
  void soDoesAStudy(String runs, String figure, String table) throws IOException {
    Path study = folder.resolve("study.toml");
    Files.writeString(study, "b = 0\nt-end = 0.05\nneurons = [50, 200]\nruns = " + runs);
    String page = page("study", study);
    assertTrue(page.contains(figure) && page.contains(table));
  }
}
