package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class OscillationCommandsTest {
  /** Z comes first, though the solver sorts by name. It is left alone, and does not oscillate. */
  private static final String MODEL =
      """
      [population.Z]
      tau-m = "10 ms"
      sigma = "6 mV"
      drive = "20 mV"
      v-reset = "0 mV"
      v-fire = "10 mV"
      init = "gaussian:0mV,2mV"
      [population.A]
      tau-m = "10 ms"
      sigma = "6.32455532 mV"
      drive = "20 mV"
      v-reset = "0 mV"
      v-fire = "10 mV"
      init = "gaussian:0mV,2mV"
      [[connection]]
      from = "A"
      to = "A"
      b = "-40 mV"
      delay = "8 ms"
      """;

  @TempDir Path folder;

  private List<CSVRecord> cells() throws IOException {
    return CSVParser.parse(
            Files.readString(folder.resolve("study/results.csv")),
            CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  /** A is the reference cycle in other units: 2.2512 τ, and rates of 0.44254 and 1.4824 over τ. */
  @Test
  void compareAndAStudyGiveEachPopulationsCycleInItsUnits() throws IOException {
    Path model = Files.writeString(folder.resolve("model.toml"), MODEL);
    JsonNode summary =
        Run.json(
            folder.resolve("compare"),
            "compare --sample-dt 0.25ms",
            "--t-end 280ms --tol 1e-2 --neurons 2000 --dt 50us --runs 3 --model",
            model);
    JsonNode cycle = summary.at("/pde/populations/1/oscillation");
    assertEquals(22.512, cycle.get("period").doubleValue(), 0.01);
    assertEquals(44.254, cycle.get("meanRate").doubleValue(), 0.02);
    assertEquals(148.24, cycle.get("highestRate").doubleValue(), 0.1);
    JsonNode still = summary.at("/pde/populations/0/oscillation");
    assertEquals(
        still.get("lowestRate").doubleValue(), still.get("highestRate").doubleValue(), 0.1);
    String page = Files.readString(folder.resolve("compare/report.json"));
    assertTrue(page.contains("\"The mean field oscillates with period 22.5"));
    assertTrue(page.contains("drift in phase"));

    Path study =
        Files.writeString(
            folder.resolve("study.toml"),
            "runs = 3\nfile = 'model.toml'\nt-end = '280 ms'\ntol = 1e-2\nneurons = 2000\n"
                + "dt = '50 us'\nsample-dt = '0.25 ms'\n");
    Run.json(folder.resolve("study"), "study", study);
    CSVRecord cell = cells().get(0);
    assertCell(cycle.get("highestRate"), cell.get("population.A.pde_oscillation_highest_rate"));
    assertCell(
        summary.at("/pde/oscillation/errors/period"), cell.get("pde_oscillation_period_error"));
    assertCell(summary.at("/particles/oscillation/period"), cell.get("oscillation_period"));
    assertCell(
        summary.at("/particles/populations/1/oscillation/errors/meanRate"),
        cell.get("population.A.oscillation_mean_rate_standard_error"));

    forgetOscillations();
    JsonNode again = Run.json(folder.resolve("study"), "study", study);
    assertEquals(0, again.get("computed").intValue());
    assertEquals("unmeasured", cells().get(0).get("oscillation"));
    assertTrue(again.get("warnings").toString().contains("did not measure oscillations"));
  }

  private static void assertCell(JsonNode expected, String cell) {
    assertEquals(expected.doubleValue(), Double.parseDouble(cell));
  }

  /** Makes the store what an earlier release would have written. */
  private void forgetOscillations() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("study/store/v1"))) {
      for (Path file : files.toList()) {
        StringBuilder text = new StringBuilder();
        for (String line : Files.readAllLines(file)) {
          String older = line.substring(9).replaceFirst(",\"oscillation\":.*", "}");
          CRC32C checksum = new CRC32C();
          checksum.update(older.getBytes(StandardCharsets.UTF_8));
          text.append(HexFormat.of().toHexDigits((int) checksum.getValue()) + " " + older + "\n");
        }
        Files.writeString(file, text);
      }
    }
  }

  @Test
  void whereNothingRepeatsTheKeyIsNull() {
    JsonNode summary = Run.json(folder, "compare --b 0.5 --t-end 2 --tol 1e-2 --neurons 500");
    assertTrue(summary.at("/pde/oscillation").isNull());
    assertTrue(summary.at("/particles/oscillation").isNull());
  }
}
