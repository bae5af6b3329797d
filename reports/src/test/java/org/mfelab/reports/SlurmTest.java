package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import tools.jackson.databind.JsonNode;

/** Against a real Slurm: the private cluster of .ci/with-slurm, and never a user's own. */
@Timeout(600)
class SlurmTest {
  private static final String CLUSTER =
      "--slurm --partition main --account lab --time 10 --mem 900M --cpus 1";

  @TempDir Path folder;
  private Path study;
  private Path results;

  @BeforeEach
  void writeStudy() throws IOException {
    Run.needs(System.getenv("MFE_TEST_SLURM") != null, "the Slurm cluster of .ci/with-slurm");
    Path awkward = Files.createDirectory(folder.resolve("it's \"100%a\" $(touch oops) `x`; y"));
    study =
        Files.writeString(
            awkward.resolve("my study.toml"),
            "name = '$(touch oops)'\n"
                + "runs = 30\n"
                + "b = [0.5, 2]\n"
                + "t-end = 0.2\n"
                + "neurons = [3000, 4000]\n"
                + "engine = 'reference'\n"
                + "h = 0.05");
    results = awkward.resolve("results here");
  }

  private JsonNode status() {
    return Run.json(results, "study", study, "--status");
  }

  private void assertSameAsLocal() throws IOException {
    Path local = folder.resolve("local");
    Run.json(local, "study", study);
    assertEquals(
        Files.readString(local.resolve("results.csv")),
        Files.readString(results.resolve("results.csv")));
    assertFalse(Files.exists(Path.of("oops")));
  }

  @Test
  void anArrayWithinTheLimitAndItsGatheringJobGiveTheLocalResults()
      throws IOException, InterruptedException {
    JsonNode receipt = Run.json(results, "study", study, CLUSTER, "--tasks 50");
    assertEquals(4, receipt.get("tasks").intValue(), "the cluster's MaxArraySize");
    String job =
        Run.of(new ProcessBuilder("scontrol", "show", "job", receipt.get("job").stringValue()))
            .out();
    Stream.of(
            "Partition=main",
            "Account=lab",
            "TimeLimit=00:10:00",
            "MinMemoryNode=900M",
            "CPUs/Task=1")
        .forEach(setting -> assertTrue(job.contains(setting), job));
    assertEquals(0, Run.json(results, "study", study, CLUSTER).get("submitted").intValue());
    Slurm.await(Submission.in(results));
    assertEquals(120, Json.read(results.resolve("summary.json")).get("computed").intValue());
    assertTrue(Files.exists(results.resolve("report.html")));
    assertSameAsLocal();
  }

  @Test
  void afterACancelledTaskOnlyWhatIsMissingIsSubmitted() throws IOException, InterruptedException {
    String job = Run.json(results, "study", study, CLUSTER, "--tasks 2").get("job").stringValue();
    while (status().get("done").intValue() == 0) {
      Thread.sleep(20);
    }
    assertEquals(0, Run.of(new ProcessBuilder("scancel", job + "_1")).status());
    Slurm.await(Submission.in(results));
    JsonNode status = status();
    assertEquals(List.of("done", "failed"), status.get("tasks").findValuesAsString("state"));
    assertTrue(Files.readString(results.resolve("results.csv")).contains("incomplete"));
    JsonNode summary = Run.json(results, "study", study, CLUSTER, "--wait");
    assertEquals(status.get("failed"), summary.get("computed"));
    assertEquals(status.get("done"), summary.get("reused"));
    assertSameAsLocal();
  }
}
