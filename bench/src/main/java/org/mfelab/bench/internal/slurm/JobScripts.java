package org.mfelab.bench.internal.slurm;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.io.Shell;

/**
 * The two scripts of a submission. Both run the user's own command again: a task to compute its
 * batches, the gathering job to write the results from the store.
 *
 * @param results the results folder, absolute
 * @param mainClass the class that runs the command
 * @param arguments the command line, without the options that chose Slurm or the folder
 * @param outstandingRuns the runs that the store lacks now
 */
public record JobScripts(
    Path results,
    String mainClass,
    List<String> arguments,
    Allocation allocation,
    long outstandingRuns) {

  /** The script of the array's tasks. */
  public String task(Submission submission) {
    return script(
        "--slurm-plan "
            + Shell.quote(submission.plan(results).toString())
            + " --slurm-task \"$SLURM_ARRAY_TASK_ID\"");
  }

  /** The script of the job that follows them. */
  public String gather() {
    return script("--slurm-gather --slurm-outstanding " + outstandingRuns);
  }

  /** The command that submits the array. */
  public List<String> submitTasks(Submission submission) {
    return sbatch(
        submission, submission.name(), "--array=0-" + (submission.tasks().size() - 1), "task");
  }

  /** The command that submits the gathering job, to start when the given arrays have ended. */
  public List<String> submitGather(Submission submission, List<String> arrays) {
    return sbatch(
        submission,
        submission.gatherName(),
        "--dependency=afterany:" + String.join(":", arrays),
        "gather");
  }

  private List<String> sbatch(Submission submission, String name, String option, String script) {
    Path folder = submission.folder(results);
    List<String> command =
        new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=" + name, option));
    command.addAll(allocation.sbatchOptions());
    // Slurm expands % anywhere in a log's path, so the script opens its own log.
    command.add("--output=/dev/null");
    command.add(folder.resolve(script + ".sh").toString());
    command.add(folder.resolve(script).toString());
    return command;
  }

  private String script(String role) {
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Djava.awt.headless=true",
                "-XX:ActiveProcessorCount=" + allocation.cpus(),
                "-Xmx" + allocation.heapMegabytes() + "m",
                "-cp",
                absoluteClassPath(),
                mainClass));
    java.addAll(arguments);
    java.addAll(List.of("--out", results.toString(), "--threads", "" + allocation.cpus()));
    return """
    #!/bin/sh
    exec >>"$1${SLURM_ARRAY_TASK_ID:+-$SLURM_ARRAY_TASK_ID}.log" 2>&1
    cd %s || exit 3
    exec %s %s
    """
        .formatted(Shell.quote(Path.of("").toAbsolutePath().toString()), Shell.join(java), role);
  }

  private static String absoluteClassPath() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
