package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import tools.jackson.databind.JsonNode;

/** Against a real Slurm: the private cluster of .ci/with-slurm, and never a user's own. */
@Timeout(600)
@Tag("slow")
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

  private void awaitJobs() {
    new Slurm(System.getenv()).await(Submission.in(results), reason -> {});
  }

  private static String slurm(String... command) {
    Run run = Run.of(new ProcessBuilder(command));
    assertEquals(0, run.status(), run.err());
    return run.out();
  }

  /** Cancels the gathering job first, so that it does not start. */
  private void cancelAll() {
    for (Submission submission : Submission.in(results)) {
      slurm("scancel", "--name=" + submission.name() + "-gather");
      slurm("scancel", "--name=" + submission.name());
    }
    awaitJobs();
  }

  private String reason(int task) {
    return status().get("tasks").get(task).get("reason").asString();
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
    JsonNode receipt =
        Run.json(results, "study", study, CLUSTER, "--tasks 50 --sbatch=--constraint=fast");
    assertEquals(4, receipt.get("tasks").intValue(), "the cluster's max_array_tasks");
    String job =
        Run.of(new ProcessBuilder("scontrol", "show", "job", receipt.get("job").stringValue()))
            .out();
    Stream.of(
            "Partition=main",
            "Account=lab",
            "TimeLimit=00:10:00",
            "MinMemoryNode=900M",
            "Features=fast",
            "CPUs/Task=1")
        .forEach(setting -> assertTrue(job.contains(setting), job));
    assertEquals(0, Run.json(results, "study", study, CLUSTER).get("submitted").intValue());
    String submitted = Files.readString(study);
    Files.writeString(study, "being edited");
    awaitJobs();
    Files.writeString(study, submitted);
    assertEquals("done", status().get("gather").get("state").stringValue());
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
    awaitJobs();
    JsonNode status = status();
    assertEquals(List.of("done", "failed"), status.get("tasks").findValuesAsString("state"));
    assertEquals("it was cancelled", reason(1));
    assertTrue(Files.readString(results.resolve("results.csv")).contains("incomplete"));
    JsonNode summary = Run.json(results, "study", study, CLUSTER, "--wait");
    assertEquals(status.get("failed"), summary.get("computed"));
    assertEquals(status.get("done"), summary.get("reused"));
    assertSameAsLocal();
  }

  @Test
  void aTaskKilledForItsMemorySaysSoWithoutTheQueue() throws IOException {
    Files.writeString(study, "neurons = 1e5\nengine = 'reference'\nh = 0.05");
    Map<String, String> greedy = new HashMap<>(System.getenv());
    greedy.put("_JAVA_OPTIONS", "-Xms400m -Xmx400m -XX:+AlwaysPreTouch");
    Run run = Run.in(greedy, "study", study, "--slurm --mem 330M --out", results);
    assertEquals(0, run.status(), run.err());
    slurm("scancel", "--name=" + Submission.in(results).get(0).name() + "-gather");
    awaitJobs();
    Run status = Run.in(Map.of(), "study", study, "--status --out", results);
    assertTrue(status.out().contains("failed  Slurm killed it for its memory"), status.out());
  }

  @Test
  void aProfileHidesNoWaitingTaskAndItsReasonIsGiven() throws IOException, InterruptedException {
    Map<String, String> profile = new HashMap<>(System.getenv());
    profile.putAll(
        Map.of(
            "SQUEUE_STATES", "RUNNING",
            "SQUEUE_PARTITION", "main",
            "SQUEUE_FORMAT2", "jobid",
            "SCANCEL_PARTITION", "main",
            "SCANCEL_INTERACTIVE", "true",
            "SBATCH_CLUSTERS", "elsewhere",
            "SBATCH_WAIT", "1"));
    String options = "--slurm --partition short --time 5 --mem none --json --out";
    Run first = Run.in(profile, "study", study, options, results);
    assertEquals(0, first.status(), first.err());
    while (!reason(0).contains("PartitionTimeLimit")) {
      Thread.sleep(50);
    }
    Files.writeString(study, Files.readString(study).replace("runs = 30", "runs = 31"));
    Run second = Run.in(profile, "study", study, options, results);
    assertEquals(4, second.json().get("submitted").intValue());
    String oldGather = "--name=" + Submission.in(results).get(0).name() + "-gather";
    assertEquals("", slurm("squeue", "--all", "--noheader", oldGather));
    cancelAll();
    assertEquals("it was cancelled", reason(0));
  }

  @Test
  void aRefusedSubmissionLeavesNoTasks() {
    Run.mfe("study", study, "--slurm --sbatch=--constraint=absent --out", results)
        .assertRefused(3, "Invalid feature specification; nothing was submitted");
    assertEquals(120, status().get("waiting").intValue());
    assertEquals(List.of(), Submission.in(results));
  }
}
