package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.bench.internal.io.AtomicFile;
import org.mfelab.bench.internal.io.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The names that scripts rely on, and the refusals that users meet. */
class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pde --t-end 0.3 | events/1/time events/1/size events/1/resolved period massError"
            + " minDensity peakRate final/time final/meanVoltage final/rate seconds"
            + " parameters/v-min parameters/tol | trajectory.csv events.csv"
            + " density/event-1-after.csv",
        "particles --t-end 0.3 --neurons 2000 --runs 2 | engine vectorized steps spikes"
            + " events/0/runs events/0/meanTime events/0/varianceTime events/0/meanSize period"
            + " final/time final/meanVoltage missedCrossingBound seconds parameters/dt |"
            + " trajectory.csv events.csv density/final.csv",
        "compare --t-end 0.1 --neurons 500 --runs 2 | pde/events particles/engine l1Error/mean"
            + " l1Error/variance l1Error/standardError events/0/pdeTime events/0/meanTime"
            + " events/0/varianceTime events/0/mse events/0/missed | events.csv pde/trajectory.csv"
            + " particles/trajectory.csv",
        "steady --b 1.5 --v-reset 1 --v-fire 2 | states/1/rate states/1/stable | states.csv"
            + " density/state-2.csv",
        "converge --t-end 0.05 --tol 1e-3 | levels/3/cells order orderUncertainty events/0/time"
            + " events/0/size events/0/survives | levels.csv",
        "critical --b-range 0.5,2 --t-end 0.1 --b-tol 0.01 | b low high | probes.csv",
        "stiffness --b 10 --t-end 0.1 --neurons 2000 --runs 200 --dt 2e-3,5e-4,1e-4,2e-5 --tol 1e-3"
            + " --h 0.05 | series/0/method series/0/order series/3/points/0/dt"
            + " series/1/points/0/bias series/1/points/0/standardError series/1/points/0/seconds |"
            + " points.csv",
        "reproduce --quick --only table2 | entries/21/table entries/0/quantity entries/0/printed"
            + " entries/0/measured entries/0/verdict entries/0/matchLow claims/0/verdict |"
            + " entries.csv claims.csv"
      })
  void eachCommandHasItsKeysAndFiles(String command, String keys, String files) throws IOException {
    JsonNode summary = Run.json(folder, command);
    for (String key : (keys + " formatVersion version jdk cpu").split(" ")) {
      assertFalse(summary.at("/" + key).isMissingNode() || summary.at("/" + key).isNull(), key);
    }
    assertEquals(summary, Json.read(folder.resolve("summary.json")));
    for (String file : (files + " report.html report.json").split(" ")) {
      assertFalse(
          Files.readString(folder.resolve(file)).matches("(?s).*(\r|NaN|Infinity).*"), file);
    }
  }

  @Test
  void aMissingValueIsNullOrAnEmptyCell() throws IOException {
    JsonNode summary = Run.json(folder, "particles --t-end 0.05 --neurons 500");
    assertTrue(summary.get("period").isNull() && summary.at("/events/0/varianceTime").isNull());
    assertTrue(Files.readAllLines(folder.resolve("events.csv")).get(1).contains(",,"));
    assertEquals(
        "time,mean_voltage,rate,tau", Files.readAllLines(folder.resolve("trajectory.csv")).get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pde --h 0.05 --v-min -1 --b 0 | lower --v-min",
        "pde --h 0.01 --b 1 --t-end 0.07 | check with mfe converge"
      })
  void theSolversAdviceIsSpelledForTheCommandLine(String command, String advice) {
    String warning = Run.json(folder, command).at("/warnings/0").stringValue();
    assertTrue(warning.endsWith(advice), warning);
  }

  @Test
  void aMeshOptionSelectsThePapersSchemeAndItsAdjustmentIsReported() {
    JsonNode summary = Run.json(folder, "pde --h 0.03 --t-end 0.01");
    assertEquals("paper", summary.at("/parameters/scheme").stringValue());
    assertEquals(1.0 / 34, summary.at("/parameters/h").doubleValue());
    assertTrue(summary.at("/warnings/0").stringValue().contains("v-reset on the mesh"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "particles --neurons 1 | --neurons is 1",
        "pde --a NaN | --a",
        "pde --a 0 | --a",
        "pde --b 1e999 | --b",
        "pde --b 1,5 | --b",
        "pde --v-reset 1 | --v-reset",
        "pde --t-end -1 | --t-end",
        "pde --init point:2 | --init",
        "pde --init gauss:1 | --init",
        "pde --init point:-9 --v-min -4 | --v-min",
        "pde --init file:nowhere.csv | nowhere.csv",
        "pde --h 0.004 --pde-dt 1e-4 | --scheme implicit",
        "pde --scheme adaptive --h 0.01 | --h",
        "pde --scheme paper --tol 1e-3 | --tol",
        "pde --tol 0 | --tol",
        "pde --h 1e-9 | --h",
        "pde --sample-dt 1e-9 | --sample-dt",
        "pde --schem paper | --scheme",
        "particles --neurons 0 | --neurons",
        "particles --neurons 1.5 | --neurons",
        "particles --neurons 1e10 | --neurons",
        "particles --neurons 1 | --dt",
        "particles --dt 1 | --dt",
        "particles --dt 1/0 | --dt",
        "particles --dt 1e-15 | --dt",
        "particles --runs 0 | --runs",
        "particles --threads 0 | --threads",
        "particles --engine fast | lazy",
        "compare --event-size 2 | --event-size",
        "converge --levels 2 | --levels",
        "critical --b-range 1 | --b-range",
        "reproduce --only table7 | --only",
        "stiffness --runs 1 | --runs",
        "reproduce --wait | --slurm",
        "reproduce --slurm --mem lots | --mem",
        "study nowhere.toml | nowhere.toml",
        "bench NoSuchBenchmark | --dry-run",
        "bench ( | regular expression",
        "bench against HEAD --budget soon | a time such as",
        "bench export nowhere --format csv | one of github, bencher",
        "bench history nowhere | nowhere",
        "bench compare nowhere nowhere | nowhere"
      })
  void aBadOptionIsRefusedInOneLineBeforeAnythingIsWritten(String command, String named) {
    Run.mfe(command, "--out", folder.resolve("new")).assertRefused(2, named);
    assertFalse(Files.exists(folder.resolve("new")));
  }

  @Test
  void aFolderThatHoldsSomethingElseIsLeftAlone() throws IOException {
    Path results = folder.resolve("results");
    Run.json(results, "steady --b 0");
    String summary = Files.readString(results.resolve("summary.json"));
    Run.json(results, "steady --b 0");
    Run.mfe("steady --b 0.5 --out", results).assertRefused(2, "--out");
    Run.mfe("steady --b 0 --out", folder).assertRefused(2, "other files");
    Run.mfe("steady --b 0 --out", results.resolve("summary.json")).assertRefused(2, "is a file");
    Run.mfe("particles --t-end 1e6 --out", results.resolve("summary.json/below"))
        .assertRefused(2, "cannot write");
    assertEquals(summary, Files.readString(results.resolve("summary.json")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "pde",
        "particles",
        "compare",
        "predict",
        "reproduce",
        "steady",
        "converge",
        "critical",
        "stiffness",
        "study",
        "bench",
        "bench against",
        "bench compare",
        "bench export",
        "bench history",
        "report",
        "completion"
      })
  void eachHelpHasAnExampleOfItsOwn(String command) {
    String help = Run.mfe(command, "--help").out();
    assertTrue(help.substring(help.indexOf("Example:")).contains("mfe " + command), help);
  }

  @Test
  void aWrongModelFailsTheReproduction() {
    Run run = Run.mfe("reproduce --quick --only table2 --a 1.05 --json --no-figures --out", folder);
    assertEquals(1, run.status());
    assertTrue(run.json().at("/verdicts/mismatch").intValue() >= 12);
  }

  @Test
  void theFifthEventAtCouplingTwoIsTheOneKnownDifferenceOfItsTable() throws IOException {
    JsonNode verdicts = Run.json(folder, "reproduce --quick --only table4").get("verdicts");
    assertEquals("{\"match\":21,\"knownDifference\":1,\"mismatch\":0}", verdicts.toString());
    String latex = Files.readString(folder.resolve("tables/table4.tex"));
    for (String rows :
        List.of(
            " &  & 5th time & 6th time & 7th time & 8th time & 9th time",
            "PDE & printed & $0.881$ & $1.10$ & $1.31$ & $1.52$ & $1.74$ \\\\\n & ours & $0.8817$",
            " & match from & $0.8805$ & $1.095$",
            "\\hline\nPS variance & printed & $5.78\\times10^{-5}$")) {
      assertTrue(latex.contains(rows), latex);
    }
  }

  /**
   * Uncoupled neurons have no floor, so the orders of the rate's bias show plainly. The bridge's
   * bias stands clear of the noise only at the three coarsest steps.
   */
  @Tag("slow")
  @Test
  void theBridgeTestRaisesTheOrderOfTheRatesBiasFromAHalfToOne() {
    JsonNode found =
        Run.json(
            folder,
            "stiffness --b 0 --t-end 4 --runs 30 --dt 0.064,0.032,0.016,0.008,0.004,0.002 --h 0.1");
    JsonNode step = found.at("/series/0");
    JsonNode bridge = found.at("/series/1");
    assertTrue(
        step.get("orderHigh").doubleValue() < bridge.get("orderLow").doubleValue(),
        bridge.toString());
    assertOrder(0.5, step);
    // The wait for a step's end and Euler's own error each move the rate by under dt of itself.
    for (JsonNode point : bridge.get("points")) {
      assertEquals(
          0,
          point.get("bias").doubleValue(),
          point.get("dt").doubleValue() * found.get("converged").doubleValue()
              + 4 * point.get("standardError").doubleValue());
    }
    double predicted = found.get("predictedRootCoefficient").doubleValue() * Math.sqrt(0.002);
    // The next term of the law is of order dt, a few percent here.
    assertEquals(
        1,
        step.at("/points/5/bias").doubleValue() / predicted,
        0.05 + 4 * step.at("/points/5/standardError").doubleValue() / -predicted);
  }

  /**
   * From two steps a factor of four apart. The next term of the law moves an order by up to √dt/2
   * at the coarser step.
   */
  private static void assertOrder(double expected, JsonNode series) {
    JsonNode coarse = series.get("points").get(3);
    JsonNode fine = series.get("points").get(5);
    ToDoubleFunction<JsonNode> bias = point -> point.get("bias").doubleValue();
    ToDoubleFunction<JsonNode> error =
        point -> point.get("standardError").doubleValue() / bias.applyAsDouble(point);
    double tolerance =
        3 * Math.hypot(error.applyAsDouble(coarse), error.applyAsDouble(fine)) / Math.log(4)
            + Math.sqrt(coarse.get("dt").doubleValue()) / 2;
    assertTrue(tolerance < 0.1, "the runs are too few to tell: " + tolerance);
    assertEquals(
        expected,
        Math.log(bias.applyAsDouble(coarse) / bias.applyAsDouble(fine)) / Math.log(4),
        tolerance);
  }

  @Tag("slow")
  @Test
  void theErrorInJmhsJsonIsThatOfCompareAndTheGateReadsIt() {
    System.setProperty("jmh.ignoreLock", "true");
    Path bench = folder.resolve("bench");
    Run.json(bench, "bench --quick --forks 2 b=10.dt=1/N.engine=lazy.neurons=1000\\b");
    JsonNode result = Json.read(bench.resolve("jmh.json")).get(1);
    JsonNode metrics = result.get("secondaryMetrics");
    JsonNode compared =
        Run.json(
            folder.resolve("compare"),
            "compare --b 10 --t-end 0.3 --neurons 1000 --engine lazy --tol 1e-6 --runs",
            metrics.at("/l1ErrorRuns/score").intValue());
    // The stored yardstick and the one solved now are each good to 1e-6.
    double bothYardsticks = 2e-6;
    assertEquals(2, result.at("/primaryMetric/rawData").size());
    assertEquals(
        compared.at("/l1Error/mean").doubleValue(),
        metrics.at("/l1Error/score").doubleValue(),
        bothYardsticks);
    assertEquals(
        compared.at("/l1Error/standardError").doubleValue(),
        metrics.at("/l1ErrorStandardError/score").doubleValue(),
        bothYardsticks);

    JsonNode worse = Json.read(bench.resolve("jmh.json"));
    ((ObjectNode) worse.at("/1/secondaryMetrics/l1Error"))
        .put("score", 2 * metrics.at("/l1Error/score").doubleValue());
    AtomicFile.write(folder.resolve("worse.json"), worse.toString());
    assertFalse(
        Run.json(folder.resolve("same"), "bench compare", bench, bench)
            .get("regression")
            .booleanValue());
    Run gate =
        Run.mfe(
            "bench compare",
            bench,
            folder.resolve("worse.json"),
            "--markdown --out",
            folder.resolve("gate"));
    assertEquals(1, gate.status());
    assertTrue(gate.out().contains("| error | 2 |"), gate.out());
  }
}
