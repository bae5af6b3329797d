package org.mfelab.bench.internal.slurm;

import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.BadInputException;

/** Talks to the cluster through its own commands. */
public final class Slurm {
  private static final Pattern JOB_NUMBER = Pattern.compile("(?m)^(\\d+)(;.*)?$");
  private static final int USUAL_ARRAY_SIZE = 1001;
  private static final int POLLS_THAT_MAY_FAIL = 10;

  private final SlurmCommands commands;

  /** The environment is the user's: it says where the commands are, and holds their defaults. */
  public Slurm(Map<String, String> environment) {
    commands = new SlurmCommands(environment);
  }

  /** The cluster that new jobs go to, if not the login node's own. */
  public Optional<String> cluster(SbatchExtras extras) {
    Optional<String> cluster = extras.cluster().or(() -> commands.variable("SLURM_CLUSTERS"));
    if (cluster.filter(name -> !name.matches("[^,\\s]+") || name.equals("all")).isPresent()) {
      throw new BadInputException(
          "the clusters are '%s', but jobs that wait for each other need one; name it with"
              + " --sbatch=--clusters=NAME",
          cluster.get());
    }
    return cluster;
  }

  /** The cluster that a submission went to. The first release left that to the environment. */
  public Optional<String> clusterOf(Submission submission) {
    return submission.question().isPresent()
        ? submission.cluster()
        : commands.variable("SLURM_CLUSTERS");
  }

  /** The value of a variable of the user's, unless it is blank. */
  public Optional<String> variable(String name) {
    return commands.variable(name);
  }

  /** The most tasks in one array. */
  public int arrayLimit(Optional<String> cluster) {
    String config = commands.run(SlurmCommands.on(cluster, "scontrol", "show", "config"));
    int most =
        Math.min(
            setting(config, "MaxArraySize", "\\d+").map(Integer::valueOf).orElse(USUAL_ARRAY_SIZE),
            setting(config, "max_array_tasks", "\\d{1,9}")
                .map(Integer::valueOf)
                .orElse(Integer.MAX_VALUE));
    if (most == 0) {
      throw new BadInputException("--slurm needs job arrays, which this cluster has switched off");
    }
    return most;
  }

  /** The limit that a partition, or else the default one, gives a job that asks for none. */
  public Optional<TimeLimit> usualTimeLimit(Optional<String> cluster, Optional<String> partition) {
    String wanted =
        partition
            .or(() -> commands.variable("SBATCH_PARTITION"))
            .map(name -> "PartitionName=" + name + " ")
            .orElse(" Default=YES ");
    return commands
        .run(SlurmCommands.on(cluster, "scontrol", "--all", "--oneliner", "show", "partition"))
        .lines()
        .filter(line -> line.contains(wanted))
        .findFirst()
        .flatMap(
            line ->
                setting(line, "DefaultTime", "\\S+")
                    .filter(limit -> !limit.equals("NONE"))
                    .or(() -> setting(line, "MaxTime", "\\S+")))
        .flatMap(TimeLimit::parse);
  }

  private static Optional<String> setting(String text, String name, String value) {
    Matcher found = Pattern.compile("(?i)\\b" + name + " *= *(" + value + ")").matcher(text);
    return found.find() ? Optional.of(found.group(1)) : Optional.empty();
  }

  /** The jobs of these submissions that the cluster still knows, ended ones included. */
  public JobQueue queue(List<Submission> submissions) {
    Map<Optional<String>, String> names =
        submissions.stream()
            .collect(
                Collectors.groupingBy(
                    this::clusterOf,
                    Collectors.mapping(
                        each -> each.name() + "," + each.gatherName(), Collectors.joining(","))));
    return new JobQueue(
        names.entrySet().stream().flatMap(on -> jobs(on.getKey(), on.getValue())).toList());
  }

  private Stream<JobQueue.Job> jobs(Optional<String> cluster, String names) {
    return JobQueue.parse(
        commands.run(
            SlurmCommands.on(
                cluster,
                "squeue",
                "--all",
                "--noheader",
                "--array",
                "--states=all",
                "--name=" + names,
                "--format=" + JobQueue.FORMAT)));
  }

  /** Submits the array, and returns its number. */
  public String submitTasks(Submission submission, JobScripts scripts) {
    return sbatch(scripts.submitTasks(submission), submission, submission.name());
  }

  /** Submits the job that gathers the results once some arrays have ended. */
  public String submitGather(Submission submission, JobScripts scripts, List<String> arrays) {
    return sbatch(scripts.submitGather(submission, arrays), submission, submission.gatherName());
  }

  private String sbatch(List<String> command, Submission submission, String name) {
    try {
      String output = commands.run(command);
      Matcher number = JOB_NUMBER.matcher(output);
      if (!number.find()) {
        throw SlurmCommands.failure(
            "sbatch gave no job number: " + SlurmCommands.oneLine(output, "sbatch"));
      }
      return number.group(1);
    } catch (UncheckedIOException failure) {
      // A busy controller may take a job and answer too late.
      try {
        return queue(List.of(submission)).numberOf(name).orElseThrow(() -> failure);
      } catch (UncheckedIOException | BadInputException notThere) {
        throw failure;
      }
    }
  }

  public void cancel(Submission submission, JobQueue.Job job) {
    commands.run(SlurmCommands.on(clusterOf(submission), "scancel", job.number()));
  }

  /**
   * Blocks until no job of these submissions is left, polling ever more gently.
   *
   * @param listener hears once of each reason why jobs wait for more than their turn
   */
  public void await(List<Submission> submissions, Consumer<String> listener) {
    Set<String> told = new HashSet<>();
    int failures = 0;
    for (double pause = 0.5; ; pause = Math.min(30, pause * 1.1)) {
      try {
        JobQueue queue = queue(submissions);
        if (queue.all().allMatch(JobQueue.Job::isGone)) {
          return;
        }
        queue
            .all()
            .filter(JobQueue.Job::isHeldUp)
            .map(job -> "job " + job.number() + " waits: " + job.whyWaiting())
            .filter(told::add)
            .forEach(listener);
        failures = 0;
      } catch (UncheckedIOException busyController) {
        if (++failures > POLLS_THAT_MAY_FAIL) {
          throw busyController;
        }
      }
      try {
        Thread.sleep((long) (1000 * pause));
      } catch (InterruptedException e) {
        throw SlurmCommands.interrupted();
      }
    }
  }
}
