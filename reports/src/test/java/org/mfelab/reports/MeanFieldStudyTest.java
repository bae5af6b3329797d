package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Studies with {@code runs = 0}. */
class MeanFieldStudyTest {
  private static final String PAPER = "b = [0.5, 2]\nt-end = 0.5\ntol = 1e-2\n";
  private static final String PARTICLES = "neurons = [50, 100]\ndt = 1e-3\n";
  private static final Pattern OF_PARTICLES =
      Pattern.compile("(?i)l_error|l1|particle|neurons|\\bN_p|\\bruns\\b|engine|exponent|seed");

  @TempDir Path folder;

  private Path results() {
    return folder.resolve("results");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("study.toml"), text);
  }

  private JsonNode study(String text) throws IOException {
    return Run.json(results(), "study", file(text));
  }

  private String read(String name) throws IOException {
    return Files.readString(results().resolve(name));
  }

  private List<String> column(String table, String name) throws IOException {
    return CSVParser.parse(read(table + ".csv"), CSVFormat.DEFAULT.builder().setHeader().get())
        .stream()
        .map(row -> row.get(name))
        .toList();
  }

  private double number(String name, int row) throws IOException {
    return Double.parseDouble(column("results", name).get(row));
  }

  private static List<Integer> work(JsonNode summary) {
    return List.of(summary.get("computed").intValue(), summary.get("reused").intValue());
  }

  @Test
  void aCellGivesTheNumbersAndErrorsOfPde() throws IOException {
    assertEquals(List.of(2, 0), work(study("runs = 0\n" + PAPER)));
    String first = read("results.csv");
    JsonNode pde = Run.json(folder.resolve("pde"), "pde --b 2 --t-end 0.5 --tol 1e-2");
    Map<String, String> pairs =
        Map.of(
            "pde_final_rate",
            "/final/rate",
            "pde_final_rate_error",
            "/errors/finalRate",
            "first_event_pde_time",
            "/events/0/time",
            "first_event_pde_time_error",
            "/errors/eventTimes/0",
            "pde_period",
            "/period",
            "pde_period_error",
            "/errors/period");
    for (Map.Entry<String, String> same : pairs.entrySet()) {
      assertEquals(pde.at(same.getValue()).doubleValue(), number(same.getKey(), 1), same.getKey());
    }
    assertEquals(pde.get("events").size(), column("events", "pde_size").size());
    assertEquals(List.of(0, 2), work(study("runs = 0\n" + PAPER)));
    assertEquals(first, read("results.csv"));
  }

  @Test
  void nothingSpeaksOfParticlesThoughTheFileHasTheirKeys() throws IOException {
    // No particles could take this step.
    Path file = file("runs = 0\n" + PAPER + "neurons = [50, 100]\ndt = 7\nsample-dt = 0.05");
    StringBuilder all = new StringBuilder();
    for (String options : List.of("--dry-run", "--status", "--no-figures", "--status")) {
      Run run = Run.mfe("study", file, options, "--out", results());
      assertEquals(0, run.status(), run.err());
      all.append(run.out()).append(run.err());
    }
    for (String name : List.of("results.csv", "costs.csv", "events.csv", "tables/cells.md")) {
      all.append(read(name));
    }
    String text = all.toString().replace(folder.toString(), "");
    assertFalse(OF_PARTICLES.matcher(text).find(), text);
    assertTrue(text.contains("2 cells with 2 mean fields to compute"), text);
    assertTrue(text.contains("Mean fields: 0 done, 0 running, 0 failed, 2 waiting"), text);
    assertTrue(text.contains("Mean fields: 2 done"), text);
    assertEquals(0, Run.mfe("report", results()).status());
  }

  @ParameterizedTest
  @ValueSource(strings = {PAPER, "file = 'ei.toml'\nt-end = 1\ntol = 1e-2\n"})
  void runsComeAndGoWithoutSolvingAgain(String model) throws IOException {
    Files.copy(Path.of("../examples/ei.toml"), folder.resolve("ei.toml"));
    Path direct = folder.resolve("direct");
    String withRuns = "runs = 2\n" + model + PARTICLES;
    int runs = Run.json(direct, "study", file(withRuns)).get("computed").intValue();
    String expected = Files.readString(direct.resolve("results.csv"));
    assertEquals(
        0, Run.json(direct, "study", file("runs = 0\n" + model)).get("computed").intValue());
    assertFalse(Files.exists(direct.resolve("runs.csv")));
    assertEquals(List.of(0, runs), work(Run.json(direct, "study", file(withRuns))));

    study("runs = 0\n" + model);
    List<String> seconds = column("costs", "pde_seconds");
    assertEquals(List.of(runs, 0), work(study(withRuns)));
    assertEquals(expected, read("results.csv"));
    // A solve's duration, to the nanosecond, tells it from another.
    assertEquals(seconds, column("costs", "pde_seconds").stream().distinct().toList());
  }

  @Test
  void onAnAxisOfRunsTheMeanFieldAloneComesOnce() throws IOException {
    JsonNode summary =
        study("runs = [0, 2]\npredict = true\nb = 0.5\nt-end = 0.1\ntol = 1e-2\n" + PARTICLES);
    assertEquals(List.of("", "50", "100"), column("results", "neurons"));
    for (String name : List.of("l1_error_mean", "spikes", "predicted_l1_error_mean")) {
      assertEquals(
          List.of(true, false, false),
          column("results", name).stream().map(String::isEmpty).toList());
    }
    assertEquals(1, column("results", "pde_final_rate").stream().distinct().count());
    assertEquals(1, summary.get("exponents").size());
  }

  @Test
  void aPredictionWithoutRunsIsWarnedOf() throws IOException {
    assertTrue(
        study("runs = 0\npredict = true\n" + PAPER)
            .get("warnings")
            .toString()
            .contains("mfe predict"));
    assertFalse(read("results.csv").contains("predicted"));
  }

  @Test
  void aRunawayIsStoppedAndKeepsItsNumbers() throws IOException {
    Path file = file("runs = 0\nb = [0, 3]\ndelay = 0.05\nt-end = 0.5\ntol = 1e-2");
    Run run = Run.mfe("study", file, "--no-figures --out", results());
    assertEquals(3, run.status());
    assertFalse(OF_PARTICLES.matcher(run.err()).find(), run.err());
    assertEquals(List.of("done", "stopped"), column("results", "status"));
    assertTrue(number("pde_final_rate", 1) > 10 * number("pde_final_rate", 0));
  }

  @Test
  void theSuggestedEndTimeMakesACellQuietAtTheStableRate() throws IOException {
    String model = "runs = 0\nb = 0.5\ntol = 1e-2\nt-end = ";
    study(model + 2);
    assertEquals(List.of("near-stable-state"), column("results", "outlook"));
    JsonNode state = Run.json(folder.resolve("steady"), "steady --b 0.5").at("/states/0");
    assertEquals(-1 / state.at("/leadingMode/growth").doubleValue(), number("decay_time", 0));
    double rate = number("stable_rate", 0);
    study(model + number("suggested_t_end", 0));
    assertEquals(List.of("quiet"), column("results", "regime"));
    assertEquals(List.of(""), column("results", "outlook"));
    assertEquals(rate, number("pde_final_rate", 0), 0.01 * rate);
  }

  /** This model's one state has a Hopf point at b = -2.48675. */
  @Test
  void theOutlookSaysNoMoreThanTheStatesDo() throws IOException {
    study(
        "runs = 0\n"
            + "a = 0.2\n"
            + "delay = 0.3\n"
            + "t-end = 1\n"
            + "tol = 1e-2\n"
            + "drive = [2, 'step:0,2,0.1', 'sine:2,1,1']\n"
            + "b = [-2.4, -2.6]");
    assertEquals(
        List.of(
            "stable-state-exists",
            "no-stable-state",
            "stable-state-exists",
            "no-stable-state",
            "unknown",
            "unknown"),
        column("results", "outlook"));
    assertTrue(column("results", "suggested_t_end").stream().allMatch(String::isEmpty));
  }

  @ParameterizedTest
  @ValueSource(strings = {"particles", "compare", "stiffness"})
  void otherCommandsNeedARun(String command) {
    Run.mfe(command, "--runs 0 --out", results()).assertRefused(2, "--runs is 0");
    assertFalse(Files.exists(results()));
  }
}
