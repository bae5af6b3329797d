package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.slurm.Submission;
import tools.jackson.databind.JsonNode;

/** What is sent to Slurm and what the jobs then do, against stand-ins for its commands. */
class SlurmSubmissionTest {
  private static final String SMALL = "runs = 4\nneurons = 50\nt-end = 0.02\nh = 0.05\n";

  /** A run is estimated at 8 ns for each of 8.9e10 updates: 12 minutes. */
  private static final String LONG = "runs = 4\nneurons = 8.9e4\ndt = 1e-6\nengine = 'reference'\n";

  @TempDir Path folder;
  private StandInCluster cluster;
  private Path study;
  private Path results;

  @BeforeEach
  void setUp() throws IOException {
    cluster = new StandInCluster(folder.resolve("bin"));
    study = Files.writeString(folder.resolve("study.toml"), SMALL);
    results = folder.resolve("results");
  }

  private Run study(String options) {
    return Run.in(
        cluster.environment, "study", study, options, "--json --no-figures --out", results);
  }

  private JsonNode submit(String options) {
    Run run = study("--slurm " + options);
    assertEquals(0, run.status(), run.err());
    return run.json();
  }

  private Submission submission(int number) {
    return Submission.in(results).get(number);
  }

  private String script() throws IOException {
    return Files.readString(submission(0).folder(results).resolve("task.sh"));
  }

  /** Runs a job's script as Slurm would under --export=NONE, and returns its status. */
  private int runJob(int submission, String script) {
    ProcessBuilder job =
        new ProcessBuilder("sh", submission(submission).folder(results).resolve(script).toString());
    job.environment().keySet().retainAll(List.of("PATH"));
    job.environment().put("SLURM_ARRAY_TASK_ID", "0");
    return Run.of(job).status();
  }

  private static void assertHas(String text, String... parts) {
    List.of(parts).forEach(part -> assertTrue(text.contains(part), part + " is not in " + text));
  }

  @Test
  void furtherOptionsReachBothJobsAndNoMemoryIsAskedFor() throws IOException {
    cluster.environment.put("MFE_JAVA_OPTS", "-Xmx3g");
    submit("--sbatch=--qos=long --sbatch --constraint=a&b --mem none");
    assertEquals(2, cluster.calls("sbatch").size());
    for (String call : cluster.calls("sbatch")) {
      assertHas(call, " --qos=long --constraint=a&b ");
      assertFalse(call.contains("--mem"), call);
    }
    assertHas(script(), "-Xmx3072m");
    assertFalse(script().contains("qos"));
  }

  @Test
  void meanFieldsAloneAreSubmittedCountedAndGathered() throws IOException {
    Files.writeString(study, "runs = 0\nb = [0, 1, 2]\nt-end = 0.05\nh = 0.05\n");
    Path local = folder.resolve("local");
    Run.json(local, "study", study);
    assertEquals(3, submit("--tasks 1").get("submitted").intValue());
    assertEquals(0, runJob(0, "task.sh"));
    assertEquals(3, study("--status").json().get("done").intValue());
    assertEquals(0, runJob(0, "gather.sh"));
    assertEquals(-1, Files.mismatch(local.resolve("results.csv"), results.resolve("results.csv")));
    assertHas(Files.readString(results.resolve("report.html")), "3 mean fields computed");
  }

  @Test
  void memoryPerCpuTakesThePlaceOfMemAndSizesTheHeap() throws IOException {
    submit("--sbatch=--mem-per-cpu=600M --cpus 2");
    assertFalse(cluster.calls("sbatch").get(0).contains("--mem="));
    assertHas(script(), "-Xmx900m");
  }

  @ParameterizedTest
  @CsvSource({
    "--sbatch=--qos=long, --slurm",
    "--slurm --sbatch=qos=long, --sbatch=--qos=long",
    "--slurm --sbatch=--output=x, --output",
    "--slurm --sbatch=--job=x, --job-name",
    "--slurm --sbatch=--time=5, own --time",
    "--slurm --sbatch=--cpus-per-task=2, own --cpus",
    "--slurm --sbatch=--clusters, without a value",
    "--slurm --sbatch=--clusters=all, need one",
    "--slurm --sbatch=--mem-per-cpu=10M, too little",
    "--slurm --sbatch=--mem-per-cpu=1G --mem 1G, exclude each other"
  })
  void optionsThatCannotWorkAreRefusedBeforeAnythingIsWritten(String options, String named) {
    study(options).assertRefused(2, named);
    assertFalse(Files.exists(results));
  }

  @Test
  void aTimeLimitCountsTheEventsThatATrialFinds() throws IOException {
    Files.writeString(
        study, "b = 3\nv-reset = 0.9\na = 0.1\ndrive = 2\nt-end = 300\nneurons = 10\ndt = 1e-3\n");
    study("--slurm --time 1").assertRefused(2, "--time is 1 min, but one run takes roughly");
  }

  @Test
  void aTimeLimitUnderOneRunIsRefusedAndOneUnderATaskIsWarnedOf() throws IOException {
    Files.writeString(study, LONG);
    study("--slurm --time 10")
        .assertRefused(2, "--time is 10 min, but one run takes roughly 12 min");
    cluster.environment.put("SBATCH_TIMELIMIT", "5:00");
    study("--slurm").assertRefused(2, "SBATCH_TIMELIMIT is 5 min");
    assertFalse(Files.exists(results));
    assertHas(study("--slurm --time 30 --tasks 1").err(), "a task takes roughly 47 min");
    assertEquals("", study("--slurm --time 30").err());
    assertEquals("", study("--slurm --time 0").err());
  }

  @Test
  void theClustersOwnLimitsAreHeeded() throws IOException {
    Files.writeString(study, LONG);
    cluster.answer(
        "scontrol",
        """
        echo 'MaxArraySize            = 1001'
        echo 'SchedulerParameters     = bf_continue,max_array_tasks=3,defer'
        echo 'PartitionName=long Default=NO DefaultTime=NONE MaxTime=UNLIMITED'
        echo 'PartitionName=short Default=YES DefaultTime=00:10:00 MaxTime=1-00:00:00'
        """);
    Run run = study("--slurm");
    assertEquals(3, run.json().get("tasks").intValue());
    assertHas(run.err(), "the partition's time limit is 10 min");
    assertEquals("", study("--slurm --partition long").err());
  }

  @Test
  void aProfileKeepsItsAccountButCannotRedirectOrHideJobs() throws IOException {
    List<String> harmful =
        List.of(
            "SQUEUE_PARTITION",
            "SCANCEL_INTERACTIVE",
            "SBATCH_CLUSTERS",
            "SBATCH_EXPORT",
            "SBATCH_WAIT",
            "SBATCH_ERROR",
            "SBATCH_ARRAY_INX");
    harmful.forEach(name -> cluster.environment.put(name, "x"));
    cluster.environment.put("SBATCH_ACCOUNT", "lab");
    assertHas(study("--slurm").err(), "SBATCH_CLUSTERS=x is ignored");
    cluster.queue(submission(0).name() + "-gather|8|N/A|PENDING|Dependency");
    submit("");
    for (String program : List.of("sbatch", "squeue", "scancel", "scontrol")) {
      String variables = cluster.variables(program);
      assertHas(variables, "SBATCH_ACCOUNT");
      harmful.forEach(name -> assertFalse(variables.contains(name), name));
    }
  }

  @Test
  void jobsAreFollowedOnTheClusterThatTheyWentTo() throws IOException {
    cluster.answer("sbatch", "echo '7;far'");
    cluster.environment.put("SLURM_CLUSTERS", "far");
    submit("");
    cluster.environment.remove("SLURM_CLUSTERS");
    String name = submission(0).name();
    cluster.queue(
        "CLUSTER: far", name + "|7|0|PENDING|Priority", name + "-gather|8|N/A|PENDING|Dependency");
    Files.writeString(study, SMALL + "b = [2, 1]");
    study("--slurm").assertRefused(2, "still queued on the cluster far");
    assertEquals(4, submit("--sbatch=--clusters=far").get("submitted").intValue());
    for (String program : List.of("sbatch", "squeue", "scancel", "scontrol")) {
      assertFalse(cluster.calls(program).isEmpty(), program);
      cluster.calls(program).forEach(call -> assertHas(call, "--clusters=far "));
    }
  }

  @Test
  void aRefusedArrayLeavesNoTasks() throws IOException {
    cluster.answer(
        "sbatch", "echo 'sbatch: error: do not set --mem\nsbatch: error: failed'; exit 1");
    study("--slurm")
        .assertRefused(3, "do not set --mem; failed; nothing was submitted; --mem none");
    assertEquals(0, results.resolve("slurm").toFile().list().length);
    JsonNode status = study("--status").json();
    assertEquals(
        List.of(0, 4), List.of(status.get("failed").intValue(), status.get("waiting").intValue()));
  }

  @Test
  void anArrayThatWasTakenThoughSbatchTimedOutIsKept() throws IOException {
    cluster.answer(
        "sbatch", "case $* in *--array*) echo 'Socket timed out'; exit 1 ;; esac; echo 8");
    cluster.answer("squeue", "name=${5#--name=}; echo \"${name%%,*}|7|0|PENDING|None\"");
    assertEquals("7", submit("").get("job").stringValue());
    assertHas(cluster.calls("sbatch").get(1), "afterany:7 ");
  }

  @Test
  void aRefusedGatheringJobIsReportedAndTheSameCommandSuppliesIt() throws IOException {
    cluster.answer(
        "sbatch", "case $* in *--array*) echo 7 ;; *) echo MaxSubmitJobs; exit 1 ;; esac");
    study("--slurm").assertRefused(3, "queued as job 7, but no job will write their results");
    cluster.answer("sbatch", "echo 9");
    String task = submission(0).name() + "|7|0|RUNNING|None";
    cluster.queue(task);
    assertEquals(0, submit("").get("submitted").intValue());
    assertHas(cluster.calls("sbatch").get(2), "afterany:7 ");
    cluster.queue(task, submission(1).name() + "-gather|9|N/A|PENDING|Dependency");
    submit("");
    assertEquals(3, cluster.calls("sbatch").size());
  }

  @Test
  void jobsReadTheStudyAndItsDensitiesAsSubmittedAndLeaveTheMarkerAlone() throws IOException {
    Path density = Files.writeString(folder.resolve("start.csv"), "v,p\n0,0\n0.4,2\n0.8,0\n");
    Files.writeString(study, SMALL + "init = ['point:0', 'file:start.csv']");
    Path local = folder.resolve("local");
    JsonNode expected = Run.json(local, "study", study);
    submit("--tasks 1");
    Files.writeString(density, "v,p\n0,1\n0.5,1\n");
    Files.delete(study);
    Files.delete(results.resolve(".unfinished"));
    assertEquals(0, runJob(0, "task.sh"));
    assertFalse(Files.exists(results.resolve(".unfinished")), "the task claimed the folder");
    assertEquals(0, runJob(0, "gather.sh"));
    assertEquals(
        Files.readString(local.resolve("results.csv")),
        Files.readString(results.resolve("results.csv")));
    assertFalse(expected.get("warnings").isEmpty());
    assertEquals(
        expected.get("warnings"), Json.read(results.resolve("summary.json")).get("warnings"));
  }

  @Test
  void jobsReadAModelAndItsDriveAsSubmitted() throws IOException {
    Path drive = Files.writeString(folder.resolve("mu.csv"), "time,drive\n0,0\n1,2\n");
    Path model =
        Files.writeString(
            folder.resolve("ei.toml"),
            "[population.E]\n"
                + "drive = 'file:mu.csv'\n"
                + "[population.I]\n"
                + "[[connection]]\n"
                + "from = 'I'\n"
                + "to = 'E'\n"
                + "b = -1");
    Files.writeString(
        study,
        "file = 'ei.toml'\n"
            + "connection.I.E.delay = [0, 0.02]\n"
            + "neurons = 50\n"
            + "t-end = 0.1\n"
            + "tol = 0.01");
    Path local = folder.resolve("local");
    Run.json(local, "study", study);
    submit("--tasks 1");
    Files.delete(drive);
    Files.delete(model);
    String task =
        "--slurm-task 0 --slurm-plan " + submission(0).folder(results).resolve("plan.json");
    assertEquals(0, asJob("study " + study, task).status());
    assertEquals(0, asJob("study " + study, "--slurm-gather").status());
    for (String file : List.of("results.csv", "inputs/ei.toml", "inputs/mu.csv")) {
      assertEquals(-1, Files.mismatch(local.resolve(file), results.resolve(file)), file);
    }
  }

  /** The command line of a job, as its script has it. */
  private Run asJob(String command, String role) {
    Path inputs = submission(0).folder(results).resolve("inputs");
    return Run.in(Map.of(), command, role, "--no-figures --out", results, "--slurm-inputs", inputs);
  }

  @Test
  void theDensityOfInitIsFrozenAndAnEditedCopyIsRefused() throws IOException {
    Path density = Files.writeString(folder.resolve("start.csv"), "v,p\n0,2\n0.5,2\n");
    String command =
        "stiffness --runs 2 --neurons 50 --t-end 0.02 --dt 1e-3 --init file:" + density;
    assertEquals(0, Run.in(cluster.environment, command, "--slurm --out", results).status());
    Files.delete(density);
    Path sent = submission(0).folder(results);
    String role = "--slurm-task 0 --slurm-plan " + sent.resolve("plan.json");
    assertEquals(new Run(0, "", ""), asJob(command, role));
    Files.writeString(sent.resolve("inputs/start.csv"), "v,p\n0,1\n1,1\n");
    asJob(command, role).assertRefused(2, "has changed since it was submitted");
  }

  @Test
  void theGatheringJobWritesThePredictionsAndTheSingleRuns() throws IOException {
    Files.writeString(
        study, "predict = true\nruns = 3\nt-end = 0.01\nneurons = [50, 100]\ntol = 0.01");
    Path local = folder.resolve("local");
    Run.json(local, "study", study);
    submit("--tasks 1");
    assertEquals(0, runJob(0, "task.sh"));
    assertEquals(0, runJob(0, "gather.sh"));
    assertHas(Files.readString(results.resolve("results.csv")), "predicted_verdict");
    for (String file : List.of("results.csv", "events.csv", "runs.csv", "run-events.csv")) {
      assertEquals(-1, Files.mismatch(local.resolve(file), results.resolve(file)), file);
    }
  }

  @Test
  void aLateGatheringJobLeavesTheResultsOfALaterStudyAlone() throws IOException {
    Path density = Files.writeString(folder.resolve("start.csv"), "v,p\n0,2\n0.5,2\n");
    Files.writeString(study, SMALL + "init = ['point:0', 'file:start.csv']");
    submit("");
    Files.writeString(density, "v,p\n0,4\n0.25,4\n");
    assertEquals(0, study("").status());
    String later = Files.readString(results.resolve("results.csv"));
    asJob("study " + study, "--slurm-gather").assertRefused(2, "used with other settings");
    assertEquals(later, Files.readString(results.resolve("results.csv")));
  }

  @Test
  void aStudyCutDownWhileQueuedGetsAGatheringJobOfItsOwn() throws IOException {
    submit("");
    String name = submission(0).name();
    cluster.queue(name + "|7|0|PENDING|Priority", name + "-gather|8|N/A|PENDING|Dependency");
    Files.writeString(study, SMALL.replace("runs = 4", "runs = 2"));
    assertEquals(0, submit("").get("submitted").intValue());
    assertEquals(List.of("8"), cluster.calls("scancel"));
    assertHas(
        Files.readString(submission(1).folder(results).resolve("inputs/study.toml")), "runs = 2");
  }
}
