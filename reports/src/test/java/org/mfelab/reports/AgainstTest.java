package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.bench.internal.io.Json;
import tools.jackson.databind.JsonNode;

/** Runs the gate on another project's jars. Verdicts on time are the audit script's to check. */
class AgainstTest {
  private static final String SOURCE =
      """
      package other;

      import java.nio.file.*;
      import org.openjdk.jmh.annotations.*;

      @State(Scope.Benchmark)
      @Fork(jvmArgsAppend = "-Dasked=yes")
      public class Sample {
        static final boolean NEW = %s;
        int calls;

        @Setup public void check() { System.getProperty("asked").length(); }
        @Benchmark public Object allocates() {
          org.openjdk.jmh.infra.Blackhole.consumeCPU(1000);
          return NEW ? new int[100] : this;
        }
        @Benchmark public void dies() { if (NEW) Runtime.getRuntime().halt(7); }
        @Benchmark public void throwing() { if (NEW) throw new IllegalStateException("boom"); }
        @Benchmark public void hangs() throws Exception { if (NEW) Thread.sleep(1_000_000); }
        @Benchmark public void only%s() {}

        @Benchmark @BenchmarkMode({Mode.SingleShotTime, Mode.SampleTime}) @Threads(2)
        public void noisy() { if (calls++ == 0) System.out.print("no line end"); }
      }
      """;
  private static final String QUICK = "--warm-up 20ms --json --no-figures --out";

  @TempDir static Path jars;
  @TempDir Path folder;
  private static Path old;
  private static Path next;

  @BeforeAll
  static void build() throws IOException {
    old = jar("Old", false);
    next = jar("New", true);
  }

  private static Path jar(String name, boolean isNew) throws IOException {
    return jar(Files.createDirectory(jars.resolve(name)), SOURCE.formatted(isNew, name));
  }

  /** A JMH jar of the class {@code Sample} and of all else that is in the folder. */
  static Path jar(Path classes, String text) throws IOException {
    Path source = Files.writeString(classes.resolve("Sample.java"), text);
    String processor = "org.openjdk.jmh.generators.BenchmarkProcessor";
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-processor", processor, "-d", "" + classes, "" + source));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest
        .getMainAttributes()
        .putValue(
            "Class-Path",
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(jmh-core|jopt-simple|commons-math3).*"))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = Path.of(classes + " side.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  private Run against(String options) {
    return Run.mfe("bench against", old, options, "--head", next, QUICK, folder);
  }

  private static JsonNode row(JsonNode summary, String benchmark, String aspect) {
    return summary
        .get("comparisons")
        .valueStream()
        .filter(row -> row.get("benchmark").stringValue().contains(benchmark))
        .filter(row -> row.get("aspect").stringValue().equals(aspect))
        .findFirst()
        .orElseThrow(() -> new AssertionError(summary));
  }

  private static String verdict(JsonNode summary, String benchmark, String aspect) {
    return row(summary, benchmark, aspect).get("verdict").stringValue();
  }

  private static List<ProcessHandle> forksOf(ProcessHandle gate) {
    return gate.descendants()
        .filter(child -> child.info().commandLine().orElse("").contains("mfe-work-"))
        .toList();
  }

  @Tag("slow")
  @Test
  void anAllocationIsCaughtAndTheResultsFeedADashboard() {
    Run run = against("allocates|only --threshold 4.9 --budget 3m");
    JsonNode summary = run.json();
    assertEquals(1, run.status(), run.err());
    assertEquals("worse", verdict(summary, "allocates", "allocation"));
    assertEquals(5, row(summary, "allocates", "allocation").get("pairs").intValue());
    assertEquals("missing", verdict(summary, "onlyOld", "cost"));
    assertEquals("added", verdict(summary, "onlyNew", "cost"));
    JsonNode exported = Run.mfe("bench export", folder, "--format bencher").json();
    // An int[100] and its header.
    assertEquals(416, exported.at("/other.Sample.allocates/allocation/value").doubleValue(), 8);
  }

  @Tag("slow")
  @Test
  void aForkThatFailsIsNamedAndLeavesNothing() {
    Run run = against("dies|throwing|hangs --timeout 8s");
    assertEquals(3, run.status(), run.err());
    Map.of("dies", "status 7", "throwing", "boom", "hangs", "hung")
        .forEach(
            (name, cause) -> {
              String note = row(run.json(), name, "cost").get("note").stringValue();
              assertTrue(note.startsWith("on HEAD") && note.contains(cause), note);
            });
    assertEquals("undecided", run.json().get("outcome").stringValue());
    assertEquals(List.of(), forksOf(ProcessHandle.current()));
  }

  @Test
  void aBudgetThatIsTooShortIsNoPass() {
    Run run =
        Run.mfe(
            "bench against", old, "noisy --budget 1ms --no-figures --head", next, "--out", folder);
    assertEquals(3, run.status(), run.err());
    assertTrue(run.out().startsWith("Undecided") && run.out().contains("0 of 4 rows"), run.out());
    assertTrue(run.out().contains("(ss, 2 threads)") && run.out().contains("should settle it"));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptedRunKeepsItsPairsAndLeavesNoFork(boolean killed) throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Path results = folder.resolve("results");
    Process gate =
        new ProcessBuilder(
                Run.command(
                    "-Djava.io.tmpdir=" + temporary,
                    "bench against",
                    old,
                    "noisy --threshold 0 --all-pairs --head",
                    old,
                    QUICK,
                    results))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    List<ProcessHandle> forks = List.of();
    while (gate.isAlive() && (forks.size() < 2 || !Files.exists(results.resolve("jmh.json")))) {
      Thread.sleep(20);
      forks = forksOf(gate.toHandle());
    }
    assertTrue(killed ? gate.toHandle().destroyForcibly() : gate.toHandle().destroy());
    gate.waitFor();
    for (ProcessHandle fork : forks) {
      // An orphan that has ended has no command line, though nobody may have reaped it.
      for (int wait = 0; fork.info().commandLine().isPresent(); wait++) {
        assertTrue(wait < 3000, "a fork lives on");
        Thread.sleep(20);
      }
    }
    String pairs = Files.readString(results.resolve("pairs.csv"));
    assertTrue(pairs.contains(", 2 threads)\",cost,,1,"), pairs);
    if (!killed) {
      assertEquals(
          "undecided", Json.read(results.resolve("summary.json")).get("outcome").asString());
      assertEquals(List.of(), List.of(temporary.toFile().list()));
    }
  }

  /**
   * The stand-in for Maven copies the jar that the pom names, and counts its calls. It needs the
   * module named docs.
   */
  @Tag("slow")
  @Test
  void revisionsAreBuiltOnceAndOutsideTheWorkingTree() throws IOException {
    Run.program("git");
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Path calls = folder.resolve("calls");
    Files.writeString(
            bin.resolve("mvn"),
            ("#!/bin/sh\necho >> '%s'\ncat docs/pom.xml docs/page.txt && "
                    + "mkdir target && cp \"$(cat pom.xml)\" target/benchmarks.jar\n")
                .formatted(calls))
        .toFile()
        .setExecutable(true);
    Path project = Files.createDirectory(folder.resolve("project"));
    Function<List<String>, Run> inProject =
        command -> {
          ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
          builder.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
          builder.environment().put("MFE_CACHE", folder.resolve("cache").toString());
          return Run.of(builder);
        };
    Function<String, Run> shell = line -> inProject.apply(List.of("sh", "-c", line));
    Files.writeString(project.resolve("pom.xml"), old.toString());
    shell.apply("mkdir docs && touch docs/pom.xml docs/page.txt");
    shell.apply("git init -q && git add . && git -c user.name=t -c user.email=t@t commit -qm one");
    Function<String, Run> gate =
        base ->
            inProject.apply(
                Run.command(
                    "", "bench against", base, "only", QUICK, folder.resolve("out" + base)));

    Files.writeString(project.resolve("pom.xml"), next.toString());
    for (int repeat = 0; repeat < 2; repeat++) {
      JsonNode summary = gate.apply("HEAD").json();
      assertEquals("added", verdict(summary, "onlyNew", "cost"));
      assertTrue(summary.at("/commit/modified").booleanValue());
    }
    assertEquals(2, Files.readAllLines(calls).size());
    assertEquals(" M pom.xml\n", shell.apply("git status --porcelain --ignored").out());

    gate.apply("nowhere").assertRefused(2, "no revision");
    Files.writeString(project.resolve("pom.xml"), "broken");
    Run broken = gate.apply("HEAD");
    assertEquals(3, broken.status());
    assertTrue(broken.err().contains("does not build"), broken.err());
  }

  @Test
  void aFileThatIsNoJmhJarIsRefused() {
    Run.mfe("bench against pom.xml --head", next, QUICK, folder)
        .assertRefused(2, "no runnable JMH jar");
  }
}
