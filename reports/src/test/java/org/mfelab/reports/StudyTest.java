package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StudyTest {
  private static final String SMALL =
      """
      runs = 3
      [model]
      b = [0.5, 2]
      t-end = 0.1
      [particles]
      neurons = [100, 400]
      dt = "0.1/N"
      [pde]
      h = 0.05
      """;

  private static final Path FIRST = Path.of("src/test/fixtures/v1");
  private static final Path PRESENT = Path.of("src/test/fixtures/methods-6");

  @TempDir Path folder;

  private Path study(String text) throws IOException {
    return Files.writeString(folder.resolve("study.toml"), text);
  }

  private static List<CSVRecord> rows(Path results) throws IOException {
    return CSVParser.parse(
            Files.readString(results.resolve("results.csv")),
            CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  private static byte[] csv(Path results) throws IOException {
    return Files.readAllBytes(results.resolve("results.csv"));
  }

  @ParameterizedTest
  @CsvSource({"finite-size, 6", "stiffness, 8", "critical-sweep, 16", "from-file, 2"})
  void theExamplesRun(String name, int cells) throws IOException {
    JsonNode summary = Run.json(folder, "study", Path.of("../examples", name + ".toml"));
    assertEquals(cells, rows(folder).size());
    assertEquals(cells, summary.get("cells").intValue());
    if (name.equals("finite-size")) {
      JsonNode quiet = summary.at("/exponents/0");
      // Three sizes a factor of four apart, each with the standard error of its own mean.
      List<CSVRecord> sizes = rows(folder).subList(0, 3);
      ToDoubleFunction<CSVRecord> error =
          row ->
              Double.parseDouble(row.get("l1_error_standard_error"))
                  / Double.parseDouble(row.get("l1_error_mean"));
      double tolerance =
          3
              * Math.hypot(error.applyAsDouble(sizes.get(0)), error.applyAsDouble(sizes.get(2)))
              / Math.log(16);
      assertTrue(tolerance < 0.15, "" + tolerance);
      assertEquals(-0.5, quiet.get("exponent").doubleValue(), tolerance);
    }
  }

  @Test
  void aCellGivesTheNumbersOfCompareAndOnlyNewRunsAreComputed() throws IOException {
    Path results = folder.resolve("results");
    assertEquals(12, Run.json(results, "study", study(SMALL)).get("computed").intValue());
    JsonNode grown =
        Run.json(
            results,
            "study",
            study(SMALL.replace("runs = 3", "runs = 4").replace("[0.5, 2]", "[1, 2, 0.5]")));
    assertEquals(
        List.of(12, 12), List.of(grown.get("computed").intValue(), grown.get("reused").intValue()));
    JsonNode compared =
        Run.json(
            folder.resolve("compare"),
            "compare --b 2 --t-end 0.1 --neurons 400 --dt 0.1/N --h 0.05 --runs 4");
    assertEquals(
        compared.at("/l1Error/mean").doubleValue(),
        Double.parseDouble(rows(results).get(3).get("l1_error_mean")));
  }

  @Test
  void runsStoredOnOneThreadAreReusedOnSeveral() throws IOException {
    Path results = folder.resolve("results");
    Run.json(results, "study", study(SMALL), "--threads 1");
    assertEquals(
        12, Run.json(results, "study", study(SMALL), "--threads 3").get("reused").intValue());
  }

  @Test
  void whereTheSchemeIsAnAxisEachTakesItsOwnResolution() throws IOException {
    Path results = folder.resolve("results");
    Run.json(
        results,
        "study",
        study(
            "neurons = 50\n"
                + "t-end = 0.02\n"
                + "scheme = ['paper', 'adaptive']\n"
                + "h = [0.1, 0.05]\n"
                + "tol = 0.01"));
    assertEquals(
        List.of("paper 0.1 ", "paper 0.05 ", "adaptive  0.01"),
        rows(results).stream()
            .map(row -> row.get("scheme") + " " + row.get("h") + " " + row.get("tol"))
            .toList());
  }

  @Test
  void aDryRunComputesAndWritesNothing() throws IOException {
    Run run =
        Run.mfe("study", study(SMALL), "--dry-run --slurm --out", folder.resolve("it's here"));
    assertTrue(
        run.out().contains("4 cells with 12 runs") && run.out().contains("it'\\''s here"),
        run.out());
    assertFalse(Files.exists(folder.resolve("it's here")));
  }

  @Test
  void aFailingCellShowsInTheTableAndTheStatus() throws IOException {
    Path results = folder.resolve("results");
    Path file =
        study("b = [-2, 0.05]\ninit = 'uniform:0.9,1'\nneurons = 50\nt-end = 0.02\nh = 0.01");
    assertEquals(3, Run.mfe("study", file, "--no-figures --out", results).status());
    assertEquals(
        List.of("failed", "done"), rows(results).stream().map(row -> row.get("status")).toList());
    JsonNode status = Run.json(results, "study", file, "--status");
    assertEquals(
        List.of(1, 1), List.of(status.get("done").intValue(), status.get("failed").intValue()));
  }

  private static long storedBytes(Path results) throws IOException {
    if (!Files.isDirectory(results.resolve("store/v1"))) {
      return 0;
    }
    try (Stream<Path> files = Files.list(results.resolve("store/v1"))) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @Tag("slow")
  @Test
  void afterKillsAFullDiskAndARaceTheResultsAreTheSameBytes()
      throws IOException, InterruptedException {
    Path file = study(SMALL.replace("runs = 3", "runs = 500"));
    Path clean = folder.resolve("clean");
    Run.json(clean, "study", file);
    Path results = folder.resolve("results");
    List<String> command =
        Run.command(
            "-XX:-UsePerfData -XX:TieredStopAtLevel=1",
            "study",
            file,
            "--no-figures --out",
            results);
    ProcessBuilder quiet =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);

    List<String> limited =
        new ArrayList<>(List.of(Run.program("bash"), "-c", "ulimit -f 5; exec \"$@\"", "bash"));
    limited.addAll(command);
    Run.of(new ProcessBuilder(limited)).assertRefused(3, "cannot write");

    SplittableRandom random = new SplittableRandom(1);
    for (int kill = 0; kill < 12; kill++) {
      long target =
          storedBytes(results) + (kill < 2 ? 0 : random.nextLong(storedBytes(clean) / 16));
      Process process = quiet.start();
      Thread.sleep(random.nextInt(400));
      while (process.isAlive() && storedBytes(results) < target) {
        Thread.sleep(1);
      }
      if (kill % 3 == 0) {
        process.destroy();
      } else {
        process.destroyForcibly();
      }
      process.waitFor();
    }
    JsonNode status = Run.json(results, "study", file, "--status");
    assertTrue(
        status.get("done").intValue() > 100 && status.get("waiting").intValue() > 0,
        status.toString());

    Process rival = quiet.start();
    assertEquals(0, quiet.start().waitFor());
    assertEquals(0, rival.waitFor());
    assertArrayEquals(csv(clean), csv(results));
    assertEquals(0, Run.json(results, "study", file).get("computed").intValue());
  }

  private Path copyOf(Path study) throws IOException {
    Path results = folder.resolve("results");
    try (Stream<Path> files = Files.walk(study)) {
      for (Path file : files.toList()) {
        Files.copy(file, results.resolve(study.relativize(file).toString()));
      }
    }
    return results;
  }

  @Test
  void aFolderOfThePresentMethodsResumes() throws IOException {
    Path results = copyOf(PRESENT.resolve("study"));
    assertEquals(
        0, Run.json(results, "study", FIRST.resolve("study.toml")).get("computed").intValue());
    assertArrayEquals(csv(PRESENT.resolve("study")), csv(results));
  }

  @ParameterizedTest
  @CsvSource({"methods-2, 32", "methods-3, 32", "methods-4, 32", "methods-5, 48"})
  void aFolderOfEarlierMethodsKeepsTheRunsWhoseMethodsAreTheSame(String fixture, int reused)
      throws IOException {
    Path results = copyOf(Path.of("src/test/fixtures", fixture, "study"));
    JsonNode again = Run.json(results, "study", FIRST.resolve("study.toml"));
    assertEquals(reused, again.get("reused").intValue());
    assertArrayEquals(csv(PRESENT.resolve("study")), csv(results));
  }

  /** Only the lazy engine's random stream has changed since the first release. */
  private static List<String> unchangedRuns(Path results) throws IOException {
    return rows(results).stream()
        .filter(row -> !row.get("engine").equals("lazy"))
        .map(row -> row.get("spikes") + row.get("final_mean_voltage"))
        .toList();
  }

  /**
   * The fixture is a results folder as the first release wrote it. It must never be regenerated.
   */
  @Test
  void aVersionOneFolderOpensWholeAndItsRunsAreKeptApart() throws IOException {
    Path fixture = FIRST;
    Path results = copyOf(fixture.resolve("study"));
    assertEquals(0, Run.mfe("report", results).status());
    assertTrue(Files.readString(results.resolve("report.html")).contains("<svg"));
    assertArrayEquals(csv(fixture.resolve("study")), csv(results));
    Run again =
        Run.mfe("study", fixture.resolve("study.toml"), "--json --no-figures --out", results);
    assertTrue(again.err().contains("36 cells from an earlier version"), again.err());
    assertEquals(0, again.json().get("reused").intValue());
    assertEquals(unchangedRuns(fixture.resolve("study")), unchangedRuns(results));
    for (File kept : fixture.resolve("study/store/v1").toFile().listFiles()) {
      assertEquals(
          -1, Files.mismatch(kept.toPath(), results.resolve("store/v1/" + kept.getName())));
    }
    assertEquals(
        0,
        Run.mfe(
                "bench compare",
                fixture.resolve("jmh.json"),
                fixture.resolve("jmh.json"),
                "--no-figures --out",
                folder.resolve("gate"))
            .status());
  }

  /** If this fails, a method has changed its bits: name it in MethodVersions. */
  @Test
  void storedRunsAreStillWhatTheMethodsGive() throws IOException {
    Run.json(folder, "study", FIRST.resolve("study.toml"));
    assertEquals(
        Files.readString(PRESENT.resolve("study/results.csv")),
        Files.readString(folder.resolve("results.csv")));
  }

  @Test
  void whatACellsStepOrSamplingSpoilsIsWarnedOf() throws IOException {
    String coarse = "b = 0\nneurons = 50\ndt = 0.1\nt-end = 500\nsample-dt = 0.5\nh = 0.25\n";
    String warnings =
        Run.json(folder.resolve("results"), "study", study(coarse)).get("warnings").toString();
    assertTrue(
        warnings.contains("cell 1: the step dt = 0.1") && warnings.contains("--sample-dt"),
        warnings);
  }
}
