package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The command in a JVM of its own, in the surroundings that have broken similar tools. */
class HostileEnvironmentTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @TempDir Path folder;

  private Run run(String jvmOptions, String command, String name) {
    return Run.of(
        new ProcessBuilder(Run.command(jvmOptions, command, "--out", folder.resolve(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de -Duser.country=DE", "tr -Duser.country=TR", "ar -Duser.country=EG"})
  void aLocaleChangesNoNumberOptionOrFile(String locale) throws IOException {
    String command =
        "compare --scheme IMPLICIT --crossing BRIDGE --init UNIFORM:0.1,0.9 --neurons 300 --t-end"
            + " 0.1 --no-figures";
    assertEquals(0, Run.mfe(command, "--out", folder.resolve("root")).status());
    assertEquals(0, run("-Duser.language=" + locale, command, "other").status());
    for (String file :
        List.of(
            "events.csv", "pde/trajectory.csv", "particles/trajectory.csv", "tables/events.tex")) {
      assertEquals(
          Files.readString(folder.resolve("root/" + file)),
          Files.readString(folder.resolve("other/" + file)));
    }
  }

  @Test
  void withoutTheVectorModuleTheBitsAreTheSameAndTheReasonIsGiven() {
    String command = "particles --engine dense --neurons 3000 --t-end 0.1";
    JsonNode vector = Run.json(folder.resolve("vector"), command);
    Run scalar = run("", command + " --json --no-figures", "scalar");
    assertTrue(vector.get("vectorized").booleanValue());
    assertFalse(scalar.json().get("vectorized").booleanValue());
    assertTrue(scalar.err().contains("--add-modules"), scalar.err());
    assertEquals(vector.get("final"), scalar.json().get("final"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "64, --neurons 10 --dt 1e-3 --t-end 1e4 --engine reference",
    "64, --neurons 10 --dt 1e-3 --t-end 1e4 --engine lazy --threads 1 --runs 3",
    "64, --neurons 10 --dt 1e-2 --runs 50000",
    "64, --neurons 10 --dt 6.25e-9 --t-end 20 --engine lazy",
    "512, --neurons 1e7 --dt 2e-3 --t-end 0.05 --engine dense",
    "512, --neurons 1e7 --dt 1e-3 --t-end 0.04 --engine lazy --crossing bridge"
  })
  void memoryGrowsWithNeuronsAlone(int megabytes, String options) {
    Run run =
        run(VECTORS + " -Xmx" + megabytes + "m", "particles --json --no-figures " + options, "out");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.json().get("spikes").longValue() > 0);
  }

  @Test
  void aRunPastTheHeapIsRefusedAtOnce() {
    run("-Xmx64m", "particles --neurons 1e8", "out").assertRefused(2, "-Xmx");
  }

  private Run inShell(String script, String command) {
    List<String> shell = new ArrayList<>(List.of(Run.program("bash"), "-c", script, "bash"));
    shell.addAll(
        Run.command("-XX:-UsePerfData", command, "--no-figures --out", folder.resolve("out")));
    return Run.of(new ProcessBuilder(shell));
  }

  @Test
  void aClosedPipeIsNoFault() {
    Run run = inShell("set -o pipefail; \"$@\" | true", "steady --b 0");
    assertEquals(0, run.status(), run.err());
    assertTrue(Files.exists(folder.resolve("out/report.html")));
  }

  /** A limit on the size of files fails writes just as a full disk does. */
  @ParameterizedTest
  @CsvSource({"ulimit -f 8; \"$@\", cannot write", "\"$@\" >/dev/full, standard output"})
  void aFullDiskIsAFailureWithAMessage(String script, String message) {
    Run.needs(Files.exists(Path.of("/dev/full")), "/dev/full");
    Run run = inShell(script, "pde --t-end 0.05");
    assertEquals(3, run.status(), run.err());
    assertTrue(run.err().contains(message) && !run.err().contains("\tat "), run.err());
  }

  @Test
  void withoutFontsTheNumbersAreSavedAndTheFiguresCanFollow() throws IOException {
    Run.needs(System.getProperty("os.name").equals("Linux"), "fontconfig");
    Path results = folder.resolve("out");
    ProcessBuilder fontless = new ProcessBuilder(Run.command("", "steady --b 0 --out", results));
    fontless
        .environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>").toString());
    fontless.command().add(1, "-Duser.home=" + folder);
    Run run = Run.of(fontless);
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("fonts-dejavu-core"), run.err());
    assertTrue(Files.exists(results.resolve("figures/response.csv")));
    assertEquals(0, Run.mfe("report", results).status());
    assertTrue(Files.exists(results.resolve("figures/response.png")));
  }

  @Test
  void noLibrarySpeaksOnStandardError() {
    Run run = run("", "steady --b 0", "out");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().lines().allMatch(line -> line.startsWith("mfe: ")), run.err());
  }

  @Test
  void workOfHoursSaysSoAtTheStart() throws IOException {
    Process process =
        new ProcessBuilder(
                Run.command(
                    "", "particles --engine reference --dt 1e-9 --out", folder.resolve("out")))
            .start();
    try {
      String first = process.errorReader().readLine();
      assertTrue(first.matches("mfe: this will take roughly .* (hours|days)"), first);
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }
}
