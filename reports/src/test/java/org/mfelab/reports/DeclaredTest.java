package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * The gate runs a benchmark as its author declared it. Each trial here fails once a pair has been
 * measured, which keeps it quick; bench/audits/jmh_agreement.py checks the times.
 */
@Tag("slow")
class DeclaredTest {
  private static final String SOURCE =
      """
      package other;

      import java.nio.file.*;
      import java.util.concurrent.TimeUnit;
      import org.openjdk.jmh.annotations.*;
      import org.openjdk.jmh.infra.*;

      public class Sample {
        static Path file(String name) { return Path.of(System.getProperty("folder"), name); }
        static void log(String word) throws Exception {
          Files.writeString(
              file("log"), word + "\\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }

        @State(Scope.Benchmark) @BenchmarkMode(Mode.AverageTime)
        public static class OnePair {
          @Setup public void check() {
            if (Files.exists(file("out/jmh.json"))) throw new IllegalStateException("enough");
          }
        }
        @Warmup(iterations = 1) @Measurement(iterations = 2)
        public static class Cold extends OnePair {
          int shots;
          @Benchmark @BenchmarkMode(Mode.SingleShotTime)
          public void run() throws Exception { log("shot" + shots++); }
        }
        @State(Scope.Thread) public static class Large {
          long[] data;
          @Setup(Level.Iteration) public void fill() { data = new long[2_000_000]; }
        }
        @Measurement(iterations = 1, time = 300, timeUnit = TimeUnit.MILLISECONDS)
        public static class Fixture extends OnePair {
          @Benchmark public Object run(Large state) throws Exception {
            Thread.sleep(1);
            return new long[1000];
          }
        }
        @Measurement(batchSize = 5000)
        public static class Batch extends OnePair {
          @Param({"1", "2"}) int size;
          @Benchmark public Object run() { Blackhole.consumeCPU(2000); return new long[size]; }
        }
        public static class Team extends OnePair {
          @Benchmark @Group("both") public void read() throws Exception { Thread.sleep(1); }
          @Benchmark @Group("both") public void write() throws Exception { Thread.sleep(2); }
        }
        public static class Exclusive extends OnePair {
          @Setup public void claim() throws Exception {
            check();
            Files.createFile(file("marker"));
            log("claim");
          }
          @TearDown public void release() throws Exception {
            log("release");
            Files.delete(file("marker"));
          }
          @Benchmark public void run() { Blackhole.consumeCPU(100); }
        }
      }
      """;

  @TempDir static Path jars;
  @TempDir Path folder;
  private static Path jar;

  @BeforeAll
  static void build() throws IOException {
    jar = AgainstTest.jar(Files.createDirectory(jars.resolve("sample")), SOURCE);
  }

  private Run against(String options) {
    return Run.mfe(
        "bench against",
        jar,
        options,
        "--all-pairs --warm-up 100ms --json --no-figures --jvm-arg=-Dfolder=" + folder,
        "--head",
        jar,
        "--out",
        folder.resolve("out"));
  }

  private static List<JsonNode> measured(Run run) {
    List<JsonNode> rows =
        run.json()
            .get("comparisons")
            .valueStream()
            .filter(row -> row.get("pairs").intValue() > 0)
            .toList();
    assertTrue(rows.size() >= 2, run.out());
    return rows;
  }

  private static void assertNote(Run run, String part) {
    measured(run).forEach(row -> assertTrue(row.get("note").asString().contains(part), run.out()));
  }

  private double bytes() {
    JsonNode exported = Run.mfe("bench export", folder.resolve("out"), "--format bencher").json();
    return exported.findValue("allocation").get("value").doubleValue();
  }

  @Test
  void singleShotsAreThoseDeclaredAndOneForkFollowsTheOther() throws IOException {
    assertNote(against("Cold"), "whole forks in alternation, since it is a single shot");
    assertEquals(
        List.of("shot0", "shot1", "shot2", "shot0", "shot1", "shot2"),
        Files.readAllLines(folder.resolve("log")));
  }

  @Test
  void anIterationIsWholeAndItsFixtureCostsTheOperationNoByte() {
    assertNote(against("Fixture"), "whole iterations of 300 ms");
    // The fixture would add at least 16 MB / 300.
    assertEquals(8016, bytes(), 100);
  }

  @Test
  void aBatchThatOutlastsATurnHasAllItsBytes() {
    assertEquals(
        "other.Sample.Batch.run size=8",
        measured(against("Batch -p size=8")).get(0).get("benchmark").stringValue());
    assertEquals(5000 * 80, bytes(), 5000 * 4);
  }

  @Test
  void eachMethodOfAGroupHasARow() {
    assertEquals(
        List.of("both", "both:read", "both:write"),
        measured(against("Team")).stream()
            .map(row -> row.get("benchmark").stringValue().replace("other.Sample.Team.", ""))
            .distinct()
            .sorted()
            .toList());
  }

  @Test
  void trialsThatClashRunApartAndEachIsTornDown() throws IOException {
    assertNote(against("Exclusive"), "beside the other fork it threw");
    assertEquals(
        String.join(" ", Collections.nCopies(3, "claim release")),
        String.join(" ", Files.readAllLines(folder.resolve("log"))));
  }

  @Test
  void anotherRunOfJmhIsNoticed() throws IOException {
    try (FileChannel file =
        FileChannel.open(
            folder.resolve("jmh.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      file.lock();
      Run run =
          Run.of(
              new ProcessBuilder(
                  Run.command(
                      "-Djava.io.tmpdir=" + folder,
                      "bench against",
                      jar,
                      "Cold --all-pairs --no-figures --jvm-arg=-XX:+Nonsense --head",
                      jar,
                      "--out",
                      folder.resolve("out"))));
      assertTrue(run.out().contains("another JMH run"), run.out());
      assertTrue(run.out().contains("Unrecognized VM option 'Nonsense'"), run.out());
    }
  }

  @Test
  void whatCannotRunIsNamed() throws IOException {
    against("-p sise=1").assertRefused(2, "no benchmark of either side has that parameter");
    against("-p size").assertRefused(2, "NAME=VALUE");
    against("--jvm-arg Xmx1g").assertRefused(2, "no JVM option");
    Path classes = Files.createDirectory(jars.resolve("aged"));
    Files.writeString(classes.resolve("jmh.properties"), "jmh.version=1.13");
    Run.mfe(
            "bench against",
            AgainstTest.jar(classes, SOURCE),
            "--head",
            jar,
            "--out",
            folder.resolve("out"))
        .assertRefused(2, "BASE was built with JMH 1.13");
  }
}
