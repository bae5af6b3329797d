package org.mfelab.bench.internal.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.AtomicFile;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.sweep.Batch;

/** Talks to the cluster through its own commands. */
public final class Slurm {
  private static final Pattern ARRAY_LIMIT = Pattern.compile("MaxArraySize\\s*=\\s*(\\d+)");
  private static final Pattern JOB_NUMBER = Pattern.compile("(?m)^(\\d+)(;.*)?$");
  private static final int POLLS_THAT_MAY_FAIL = 10;

  private Slurm() {}

  /** A task of a submission that the cluster still holds. */
  public record QueuedTask(Submission submission, String job, int index, boolean running) {
    public List<Batch> batches() {
      return submission.tasks().get(index);
    }
  }

  /** The most tasks in one array. */
  public static int arrayLimit() {
    Matcher limit = ARRAY_LIMIT.matcher(run(List.of("scontrol", "show", "config")));
    int most = limit.find() ? Integer.parseInt(limit.group(1)) : 0;
    if (most == 0) {
      throw new BadInputException("--slurm needs job arrays, which this cluster has switched off");
    }
    return most;
  }

  /** The tasks of these submissions that are waiting or running. */
  public static List<QueuedTask> queued(List<Submission> submissions) {
    if (submissions.isEmpty()) {
      return List.of();
    }
    Map<String, Submission> byName =
        submissions.stream().collect(Collectors.toMap(Submission::name, Function.identity()));
    return queue(byName.keySet())
        .map(line -> line.strip().split(" ", -1))
        .filter(fields -> !fields[3].equals("COMPLETING"))
        .map(
            fields ->
                new QueuedTask(
                    byName.get(fields[0]),
                    fields[1],
                    Integer.parseInt(fields[2]),
                    fields[3].equals("RUNNING")))
        .toList();
  }

  private static Stream<String> queue(Collection<String> names) {
    String filter = "--name=" + String.join(",", names);
    return run(List.of("squeue", "--all", "--noheader", "--array", filter, "--format=%j %F %K %T"))
        .lines()
        .filter(line -> line.strip().startsWith("mfe-"));
  }

  /**
   * Submits the array, and a gathering job that also waits for the tasks still queued from before.
   * Earlier gathering jobs are cancelled, since they would see only a part.
   *
   * @return the array's job number
   */
  public static String submit(Submission submission, JobScripts scripts, List<QueuedTask> earlier) {
    List<Submission> before = Submission.in(scripts.results());
    Path folder = submission.folder(scripts.results());
    AtomicFile.write(folder.resolve("task.sh"), scripts.task(submission));
    AtomicFile.write(folder.resolve("gather.sh"), scripts.gather());
    AtomicFile.write(
        submission.plan(scripts.results()), Json.MAPPER.writeValueAsString(submission));
    String array = jobNumber(run(scripts.submitTasks(submission)));
    before.forEach(old -> run(List.of("scancel", "--name=" + old.gatherName())));
    List<String> arrays =
        Stream.concat(Stream.of(array), earlier.stream().map(QueuedTask::job)).distinct().toList();
    run(scripts.submitGather(submission, arrays));
    return array;
  }

  /** Blocks until no job of these submissions is left, polling ever more gently. */
  public static void await(List<Submission> submissions) {
    List<String> names =
        submissions.stream().flatMap(each -> Stream.of(each.name(), each.gatherName())).toList();
    int failures = 0;
    for (double pause = 0.5; ; pause = Math.min(30, pause * 1.1)) {
      try {
        if (queue(names).findAny().isEmpty()) {
          return;
        }
        failures = 0;
      } catch (UncheckedIOException busyController) {
        if (++failures > POLLS_THAT_MAY_FAIL) {
          throw busyController;
        }
      }
      try {
        Thread.sleep((long) (1000 * pause));
      } catch (InterruptedException e) {
        throw interrupted();
      }
    }
  }

  private static String jobNumber(String output) {
    Matcher number = JOB_NUMBER.matcher(output);
    if (!number.find()) {
      throw failure("sbatch gave no job number: " + output);
    }
    return number.group(1);
  }

  private static String run(List<String> command) {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new BadInputException(
          "Slurm's %s is not on the PATH; run this on a login node of the cluster", command.get(0));
    }
    try (InputStream in = process.getInputStream()) {
      String output = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw failure(command.get(0) + " failed: " + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static UncheckedIOException failure(String message) {
    return new UncheckedIOException(message, new IOException(message));
  }

  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the wait was interrupted; the jobs go on");
  }
}
