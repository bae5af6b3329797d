package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

class SpectrumCommandTest {
  /** With τ = 1 and V_F - V_R = 1, this is a = 0.2, μ = 2, b = -1.5, D = 0.2 and r = 0.05. */
  private static final String MODEL =
      " --tau-m 20ms --delay 4ms --refractory 1ms --a 20mV2 --b -15mV --drive -45mV --v-reset -65mV"
          + " --v-fire -55mV";

  @TempDir Path folder;

  private List<String[]> rows(String file, String header) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(file));
    assertEquals(header, lines.get(0));
    return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private List<String[]> predicted() throws IOException {
    return rows("spectrum.csv", "state,population,frequency,scaled_power,gain,phase");
  }

  @Test
  void predictsInHertz() throws IOException {
    Run.json(folder, "steady --frequencies 100,0.025kHz" + MODEL);
    String[] row = predicted().get(0);
    assertEquals(List.of("1", "network", "100"), List.of(row).subList(0, 3));
    assertEquals(50 * 4.5136006, Double.parseDouble(row[3]), 1e-4);
    assertEquals(5 * 0.4116012, Double.parseDouble(row[4]), 1e-6);
    assertEquals(-0.6892540, Double.parseDouble(row[5]), 1e-6);
    assertEquals(50 * 0.1267616, Double.parseDouble(predicted().get(1)[3]), 1e-5);
  }

  @Test
  void anUnstableStateHasOnlyATransferFunction() throws IOException {
    JsonNode summary =
        Run.json(folder, "steady --frequencies 0:3 --a 0.2 --drive 2 --b -4 --delay 0.3");
    assertTrue(summary.at("/warnings/0").asString().contains("no stable state"));
    assertEquals("[]", summary.at("/spectralPeaks").toString());
    assertTrue(predicted().stream().allMatch(row -> row[3].isEmpty() && !row[4].isEmpty()));
  }

  @Test
  void measuresWhatItPredictsInHertz() throws IOException {
    JsonNode summary =
        Run.json(
            folder,
            "compare --spectrum --spectrum-highest 200Hz --record-spikes 50 --neurons 500 --runs 8"
                + " --dt 0.04ms --crossing bridge --tol 1e-2 --init point:-65mV --t-end 1s"
                + MODEL);
    List<String[]> rows =
        rows(
            "spectrum.csv",
            "population,frequency,scaled_power,standard_error,predicted,predicted_smoothed");
    double ratio =
        rows.stream()
            .mapToDouble(row -> Double.parseDouble(row[2]) / Double.parseDouble(row[5]))
            .average()
            .orElseThrow();
    double values = rows.size() * summary.at("/spectrum/segments").asDouble();
    assertEquals(1, ratio, 3 * Math.sqrt(2 / values));
    double highest =
        rows.stream().mapToDouble(row -> Double.parseDouble(row[4])).max().orElseThrow();
    assertTrue(highest > 50 * 4.5136006 && highest < 250, "the peak is " + highest);
    assertEquals(1, summary.at("/spectrum/state").asInt());
    assertEquals(
        1000 / 32.647,
        summary.at("/intervals/0/mean").asDouble(),
        3 * summary.at("/intervals/0/meanError").asDouble());
    assertEquals(
        summary.at("/intervals/0/count").asLong(),
        rows("intervals.csv", "population,low,high,count,density").stream()
            .mapToLong(row -> Long.parseLong(row[3]))
            .sum());
  }

  /** The Hopf point is at b = -2.48675, and 200 neurons cannot hold the peak that is predicted. */
  @Test
  void warnsOfAPeakThatASmallNetworkDoesNotReach() {
    JsonNode summary =
        Run.json(
            folder,
            "compare --spectrum --a 0.2 --drive 2 --b -2.45 --delay 0.3 --neurons 200 --dt 5e-3"
                + " --crossing bridge --tol 1e-1 --t-end 100 --spectrum-highest 2.5"
                + " --spectrum-resolution 0.25");
    assertTrue(
        summary.at("/warnings").toString().contains("raise --neurons"),
        summary.at("/warnings").toString());
  }

  @Test
  void warnsOfAShortRun() {
    JsonNode summary = Run.json(folder, "particles --spectrum --b 0.5 --neurons 1000 --t-end 1");
    assertTrue(summary.at("/warnings").toString().contains("too short"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--spectrum --transient 5 | leaves nothing",
        "--spectrum --spectrum-resolution 0.01 | --spectrum-resolution needs a segment",
        "--spectrum --dt 0.1 | time steps",
        "--spectrum-highest 5 | needs --spectrum",
        "--transient 1 | needs --spectrum or"
      })
  void refusesWhatCannotBeMeasured(String options, String cause) {
    Run.mfe("particles --t-end 5 --neurons 1000 " + options + " --out", folder)
        .assertRefused(2, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2:1 | LOW below HIGH",
        "1:2:3 | LOW below HIGH",
        "1,,2 | a list such as",
        "1,-2 | 0 or more",
        "10Hz | bare numbers",
        "1e13 | at most 1e12"
      })
  void refusesBadFrequencies(String text, String cause) {
    Run.mfe("steady --frequencies", text, "--out", folder).assertRefused(2, cause);
  }
}
