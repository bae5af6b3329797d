package org.mfelab.bench.internal.slurm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What squeue said, at one moment, of some submissions' jobs. */
public final class JobQueue {
  static final String FORMAT = "%j|%F|%K|%T|%r";
  public static final JobQueue EMPTY = new JobQueue(List.of());

  /** Any other state counts as alive, so that one unknown here cannot get work submitted twice. */
  private static final Set<String> FINAL_STATES =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "REVOKED",
          "TIMEOUT");

  /** By name, and then by task. */
  private final Map<String, Map<String, Job>> jobs;

  /**
   * A line of squeue, with Slurm's own words for the state and its reason.
   *
   * @param number of the job, or of the array that it belongs to
   * @param task the index in the array; empty for a single job, or for all tasks not listed apart
   */
  public record Job(String name, String number, String task, String state, String reason) {
    boolean isGone() {
      return FINAL_STATES.contains(state);
    }

    /** Whether it will yet do some work. */
    public boolean isAlive() {
      return !isGone() && !state.equals("COMPLETING");
    }

    public boolean isRunning() {
      return state.equals("RUNNING");
    }

    /** Why a job that is alive does not run. */
    public String whyWaiting() {
      if (!state.equals("PENDING")) {
        return state;
      }
      return switch (reason) {
        case "None" -> "not yet considered by the scheduler";
        case "PartitionTimeLimit" -> reason + "; cancel it, and submit with a lower --time";
        case "JobHeldUser" -> reason + "; scontrol release " + number + " lets it start";
        default -> reason;
      };
    }

    /** Whether it waits for more than its turn. */
    boolean isHeldUp() {
      return state.equals("PENDING")
          && !Set.of("None", "Priority", "Resources", "Dependency").contains(reason);
    }
  }

  JobQueue(List<Job> listed) {
    jobs =
        listed.stream()
            .collect(
                Collectors.groupingBy(
                    Job::name,
                    Collectors.toMap(
                        Job::task, job -> job, (one, other) -> one.isGone() ? other : one)));
  }

  /** Passes over the headings and notices that a site or {@code --clusters} adds. */
  static Stream<Job> parse(String output) {
    return output
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith("mfe-"))
        .map(JobQueue::job);
  }

  private static Job job(String line) {
    String[] fields = line.split("\\|", 5);
    if (fields.length < 5) {
      throw SlurmCommands.failure("squeue did not keep to the format asked for: " + line);
    }
    return new Job(
        fields[0], fields[1], fields[2].matches("\\d+") ? fields[2] : "", fields[3], fields[4]);
  }

  Stream<Job> all() {
    return jobs.values().stream().flatMap(tasks -> tasks.values().stream());
  }

  private Map<String, Job> named(String name) {
    return jobs.getOrDefault(name, Map.of());
  }

  Optional<String> numberOf(String name) {
    return named(name).values().stream().map(Job::number).findAny();
  }

  /** Empty once the cluster has forgotten the task, some minutes after its end. */
  public Optional<Job> task(Submission submission, int index) {
    Map<String, Job> tasks = named(submission.name());
    return Optional.ofNullable(tasks.getOrDefault(Integer.toString(index), tasks.get("")));
  }

  public Optional<Job> gather(Submission submission) {
    return named(submission.gatherName()).values().stream().findAny();
  }

  /** The number of a submission's array, if any of its tasks is alive. */
  public Optional<String> liveArray(Submission submission) {
    return named(submission.name()).values().stream()
        .filter(Job::isAlive)
        .map(Job::number)
        .findAny();
  }
}
