package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.slurm.Submission;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What --status makes of logs and of the queue, for a task of three runs. */
class SlurmStatusTest {
  private static final String STARTED = "mfe: the job started on n1\n";
  private static final String KILL =
      "slurmstepd-n1: error: *** JOB 7 ON n1 CANCELLED AT 2026-01-02T03:04:05";

  @TempDir Path folder;
  private StandInCluster cluster;
  private Path study;
  private Path results;
  private Path sent;
  private String name;

  @BeforeEach
  void submit() throws IOException {
    cluster = new StandInCluster(folder.resolve("bin"));
    study =
        Files.writeString(
            folder.resolve("s.toml"), "runs = 3\nneurons = 50\nt-end = 0.02\nh = 0.05");
    results = folder.resolve("results");
    assertEquals(0, study("--slurm").status());
    name = Submission.in(results).get(0).name();
    sent = results.resolve("slurm").resolve(name);
  }

  private Run study(String options) {
    return Run.in(cluster.environment, "study", study, options, "--no-figures --out", results);
  }

  private void assertTask(String state, String reason) {
    Run run = study("--status --json");
    assertEquals(0, run.status(), run.err());
    JsonNode task = run.json().get("tasks").get(0);
    assertEquals(state, task.get("state").stringValue());
    assertTrue(task.get("reason").asString().contains(reason), task.toString());
    String counted = state.equals("queued") ? "waiting" : state;
    Stream.of("done", "running", "failed", "waiting", "unknown")
        .forEach(
            key -> assertEquals(key.equals(counted) ? 3 : 0, run.json().get(key).intValue(), key));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        KILL + " DUE TO TIME LIMIT ***;mfe: the job ended with status 143 | time limit",
        KILL + " *** | cancelled",
        "slurmstepd-n1: error: Exceeded job memory limit;" + KILL + " *** | its memory",
        "slurmstepd: error: Detected 1 oom-kill event(s) in StepId=7.batch. | its memory",
        "error: Detected 1 oom_kill event in StepId=7.batch. | its memory",
        "Killed;mfe: the job ended with status 137 | SIGKILL",
        "mfe: out of memory;mfe: the job ended with status 3 | out of heap",
        "java: not found;mfe: the job ended with status 127 | status 127: java: not found",
        "mfe: the job ended with status 0 | the store lacks"
      })
  void aLogTellsWhyATaskFailedWithOrWithoutTheQueue(String log, String reason) throws IOException {
    Files.writeString(sent.resolve("task-0.log"), STARTED + log.replace(';', '\n') + "\n");
    assertTask("failed", reason);
    cluster.remove("squeue");
    assertTask("failed", reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0|PENDING|ReqNodeNotAvail, Reserved for maintenance; queued; Reserved for maintenance",
        "0|PENDING|PartitionTimeLimit; queued; lower --time",
        "0|SUSPENDED|None; queued; SUSPENDED",
        "0|A_NEW_STATE|None; queued; A_NEW_STATE",
        "0|RUNNING|None; running; ''",
        "0|NODE_FAIL|NodeDown; failed; NODE_FAIL",
        "0|TIMEOUT|TimeLimit; failed; time limit",
        "N/A|CANCELLED|None; failed; cancelled"
      })
  void theQueueTellsWhatNoLogDoes(String line, String state, String reason) throws IOException {
    cluster.queue(name + "|7|" + line);
    assertTask(state, reason);
  }

  @Test
  void whatOnlyTheQueueCouldTellIsUnknownWithoutIt() throws IOException {
    assertTask("failed", "left no log");
    cluster.answer("squeue", "echo 'Unable to contact slurm controller'; exit 1");
    assertTask("unknown", "no log yet");
    assertTrue(study("--status").err().contains("Unable to contact"));
    cluster.remove("squeue");
    String preempted = STARTED + KILL + " DUE TO PREEMPTION ***\n";
    Files.writeString(sent.resolve("task-0.log"), preempted);
    assertTask("unknown", "preemption");
    Files.writeString(sent.resolve("task-0.log"), preempted + STARTED);
    assertTask("unknown", "has no end");
    assertTrue(study("--status").out().contains("3 unknown"));
    study("--slurm").assertRefused(2, "squeue is not on the PATH");
    assertEquals(0, study("").status());
    assertTask("done", "");
  }

  @Test
  void theGatheringJobHasItsReasonToo() throws IOException {
    Files.writeString(sent.resolve("gather.log"), STARTED + KILL + " DUE TO TIME LIMIT ***\n");
    assertTrue(
        study("--status")
            .out()
            .contains("writes the results: failed (Slurm stopped it at its time"));
  }

  @Test
  void aSubmissionCutShortBeforeSbatchTookItHasNoTasks() throws IOException {
    Files.delete(sent.resolve("job"));
    JsonNode status = study("--status --json").json();
    assertEquals(
        List.of(0, 3), List.of(status.get("tasks").size(), status.get("waiting").intValue()));
    cluster.queue(name + "|7|0|PENDING|Priority");
    assertTask("queued", "Priority");
  }

  @Test
  void waitingTellsWhyJobsAreHeldUpAndWhyTheyFailed() throws IOException {
    cluster.answer(
        "squeue",
        """
        echo >>"$0.polls"
        polls=0
        while read -r _; do polls=$((polls + 1)); done <"$0.polls"
        [ $polls -gt 2 ] && echo 'NAME|7|0|TIMEOUT|TimeLimit' || echo 'NAME|7|0|PENDING|QOSGrpCpuLimit'
        """
            .replace("NAME", name));
    Run run = study("--slurm --wait");
    assertEquals(3, run.status());
    assertTrue(run.err().contains("job 7 waits: QOSGrpCpuLimit"), run.err());
    assertTrue(run.err().contains("1 task failed: Slurm stopped it at its time limit"), run.err());
  }

  @Test
  void theFirstReleasesRecordsOpenAndItsQueuedJobsStillRun() throws IOException {
    Path plan = sent.resolve("plan.json");
    Files.writeString(
        plan, ((ObjectNode) Json.read(plan)).retain("formatVersion", "name", "tasks").toString());
    Files.delete(sent.resolve("job"));
    Files.writeString(results.resolve(".mfe"), "study an-older-digest\n");
    assertTask("failed", "left no log");
    cluster.queue(name + "|7|0|PENDING|Resources");
    assertTask("queued", "Resources");
    cluster.queue();
    assertEquals(0, study("--slurm-task 0 --slurm-plan " + plan).status());
    assertEquals(0, study("--slurm-gather --slurm-outstanding 3").status());
    assertTask("done", "");
  }
}
