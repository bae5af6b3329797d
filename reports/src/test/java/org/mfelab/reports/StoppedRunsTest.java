package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StoppedRunsTest {
  private static final String MODEL = "--b 1.5 --delay 0.05";

  @TempDir Path folder;

  private JsonNode stopped(String name, Object... words) {
    Run run = Run.mfe(words[0], words[1], "--json --no-figures --out", folder.resolve(name));
    assertEquals(3, run.status(), run.err());
    assertTrue(run.err().contains("grows without bound"), run.err());
    return run.json();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({
    "pde --tol 1e-2, trajectory.csv",
    "particles --neurons 300 --runs 4 --dt 1e-4 --record-spikes 2, spikes.csv",
    "compare --tol 1e-2 --neurons 300 --runs 4 --dt 1e-4, particles/trajectory.csv"
  })
  void theFilesAreThoseOfARunThatEndsAtTheStop(String command, String file) throws IOException {
    String options = command + " " + MODEL + " --sample-dt 0.002";
    JsonNode summary = stopped("long", options, "--t-end 4");
    double time = summary.at("/stopped/time").doubleValue();
    assertTrue(summary.at("/stopped/reason").stringValue().contains("--refractory"));
    assertEquals(4, summary.at("/parameters/t-end").doubleValue());
    assertTrue(read("long/report.html").contains(time + " of the 4 asked for"));

    assertFalse(Run.json(folder.resolve("short"), options, "--t-end " + time).has("stopped"));
    assertEquals(read("short/" + file), read("long/" + file));
  }

  @Test
  void bothSolversStopAtAboutTheSameTime() {
    JsonNode pde = stopped("pde", "pde --tol 1e-5 --t-end 1000", MODEL);
    JsonNode network =
        stopped("net", "particles --neurons 20000 --dt 2e-5 --crossing bridge --t-end 2", MODEL);
    double time = pde.at("/stopped/time").doubleValue();
    // The rate grows by half in a delay of 0.05, so this is 8% of it. A network's stop scatters
    // by 0.003. The step test would add a lag of 0.007, and the coarsest mesh one of 0.005.
    assertEquals(time, network.at("/stopped/time").doubleValue(), 0.01);
    assertEquals(time / 1000, pde.at("/parameters/sample-dt").doubleValue(), 1e-15);
  }

  @Test
  void aStudyKeepsAStoppedCellApartAndWhole() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.toml"),
            """
            b = [0.5, 1.5]
            delay = 0.05
            t-end = 2
            neurons = 300
            dt = 1e-4
            runs = 4
            tol = 1e-2
            """);
    JsonNode cell = stopped("one", "study --threads 1", file).at("/stopped/0");
    stopped("two", "study --threads 3", file);
    String results = read("one/results.csv");
    assertEquals(results, read("two/results.csv"));
    stopped("two", "study", file);
    assertEquals(results, read("two/results.csv"));

    JsonNode alone =
        stopped("alone", "compare --t-end 2 --neurons 300 --dt 1e-4 --runs 4 --tol 1e-2", MODEL);
    assertEquals(2, cell.at("/cell").intValue());
    assertEquals(alone.at("/stopped/time"), cell.at("/time"));
    List<String> rows = results.lines().toList();
    assertTrue(rows.get(0).contains(",stopped_time,stopped_reason"), rows.get(0));
    assertTrue(rows.get(1).matches(".*,done,.*,undecided,,,.*"), rows.get(1));
    for (String part :
        List.of(
            ",stopped," + alone.at("/l1Error/mean").doubleValue() + ",",
            "," + alone.at("/stopped/time").doubleValue() + ",")) {
      assertTrue(rows.get(2).contains(part), part + " in " + rows.get(2));
    }
  }
}
