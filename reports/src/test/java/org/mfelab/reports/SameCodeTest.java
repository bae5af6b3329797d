package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which benchmarks the gate may leave untimed. Timed forks fail here, which keeps it quick. */
@Tag("slow")
class SameCodeTest {
  private static final String SOURCE =
      """
      package other;

      import org.openjdk.jmh.annotations.*;

      @State(Scope.Benchmark)
      @Warmup(iterations = 0)
      @Measurement(iterations = 3, time = 10, timeUnit = java.util.concurrent.TimeUnit.MILLISECONDS)
      public class Sample {
        int iterations;

        @Setup public void failIfTimed() {
          System.getProperty("java.system.class.loader").length();
        }
        @Setup(Level.Iteration) public void count() { iterations++; }
        @Benchmark public int untouched() { return Kept.value(); }
        @Benchmark public int late() { return iterations < 3 ? 0 : Edited.value(); }
        @Benchmark public Object resource() { return ClassLoader.getSystemResource("table.txt"); }
        @Benchmark public Object removed() {
          try { return Class.forName("other.OnlyOld"); } catch (Exception e) { return e; }
        }
        @Benchmark public void failing() { throw new IllegalStateException(); }
      }

      class Kept { static int value() { return 1; } }
      class Edited { static int value() { return "%1$s".length(); } }
      class Only%1$s {}
      """;

  @TempDir static Path jars;
  @TempDir Path folder;
  private static Path old;
  private static Path next;

  @BeforeAll
  static void build() throws IOException {
    old = jar("Old");
    next = jar("New");
  }

  private static Path jar(String name) throws IOException {
    Path classes = Files.createDirectory(jars.resolve(name));
    Files.writeString(classes.resolve("table.txt"), name);
    Files.writeString(classes.resolve("git.properties"), "commit=" + name);
    return AgainstTest.jar(classes, SOURCE.formatted(name));
  }

  private Run against(Path head, String options) {
    return Run.mfe("bench against", old, options, "--head", head, "--json --out", folder);
  }

  private static Set<String> sameCode(Run run) {
    return run.json()
        .get("comparisons")
        .valueStream()
        .filter(row -> row.get("note").stringValue().equals("same code"))
        .map(row -> row.get("benchmark").stringValue().replace("other.Sample.", ""))
        .collect(Collectors.toSet());
  }

  @Test
  void onlyABenchmarkThatAsksForNothingChangedIsSpared() {
    assertEquals(Set.of("untouched"), sameCode(against(next, "--no-figures")));
  }

  @Test
  void equalJarsPassWithoutAFork() {
    Run run = against(old, "--strict");
    assertEquals(0, run.status(), run.err());
    assertEquals("pass", run.json().get("outcome").stringValue());
    assertEquals(5, sameCode(run).size());
    assertTrue(run.err().contains("not timed: 5 of 5"), run.err());
  }

  @Test
  void allPairsSparesNone() {
    assertEquals(Set.of(), sameCode(against(old, "untouched --all-pairs --no-figures")));
  }
}
