package org.mfelab.bench.internal.slurm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.slurm.JobStates.Standing;
import org.mfelab.bench.internal.slurm.JobStates.State;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;

/** Where each run, cell and Slurm job stands. */
public final class SweepStanding {
  private final Sweep sweep;
  private final List<Task> tasks;
  private final Optional<Standing> gather;

  /**
   * The keys of {@code --status}. The numbers from {@code done} on are in the sweep's unit.
   *
   * @param gather the latest job that writes the results
   */
  public record Status(
      int cells,
      List<TaskStatus> tasks,
      Optional<Standing> gather,
      long done,
      long running,
      long failed,
      long waiting,
      long unknown) {}

  /** A Slurm task, with the number of its array where that was recorded. */
  public record TaskStatus(
      String submission,
      Optional<String> job,
      int task,
      long runs,
      State state,
      Optional<String> reason) {}

  private record Task(TaskStatus status, List<Batch> batches) {}

  public SweepStanding(JobStates jobs, List<Submission> submissions) {
    sweep = jobs.sweep();
    List<Submission> sent = submissions.stream().filter(jobs::wasSent).toList();
    tasks = sent.stream().flatMap(submission -> tasks(jobs, submission).stream()).toList();
    // The first release's logs do not say how a job ended.
    gather =
        sent.stream()
            .reduce((earlier, later) -> later)
            .filter(latest -> latest.question().isPresent())
            .map(jobs::gather);
  }

  private static List<Task> tasks(JobStates jobs, Submission submission) {
    Optional<String> job = submission.job(jobs.results());
    return IntStream.range(0, submission.tasks().size())
        .mapToObj(
            index -> {
              List<Batch> batches = submission.tasks().get(index);
              Standing standing = jobs.task(submission, index);
              return new Task(
                  new TaskStatus(
                      submission.name(),
                      job,
                      index,
                      jobs.sweep().count(batches),
                      standing.state(),
                      standing.reason()),
                  batches);
            })
        .toList();
  }

  /** A line for each reason why tasks of a submission failed. */
  public static List<String> failures(JobStates jobs, Submission submission) {
    return tasks(jobs, submission).stream()
        .map(Task::status)
        .filter(task -> task.state() == State.FAILED)
        .collect(Collectors.groupingBy(task -> task.reason().orElseThrow(), Collectors.counting()))
        .entrySet()
        .stream()
        .map(same -> Text.count(same.getValue(), "task") + " failed: " + same.getKey())
        .sorted()
        .toList();
  }

  /** The number of missing runs, among some, that no task in one of these states has. */
  private long outside(List<Batch> missing, State... states) {
    Set<State> wanted = Set.of(states);
    Map<String, List<Batch>> taken =
        tasks.stream()
            .filter(task -> wanted.contains(task.status().state()))
            .flatMap(task -> task.batches().stream())
            .collect(Collectors.groupingBy(Batch::key));
    return sweep.count(
        missing.stream()
            .flatMap(batch -> sweep.pending(batch, taken.getOrDefault(batch.key(), List.of())))
            .toList());
  }

  public Sweep sweep() {
    return sweep;
  }

  public Status status() {
    List<Batch> pending = sweep.pending();
    List<Batch> ofSoundCells =
        pending.stream().filter(batch -> sweep.failure(sweep.cellOf(batch)).isEmpty()).toList();
    long missing = sweep.count(pending);
    long running = missing - outside(pending, State.RUNNING);
    long unattended = outside(pending, State.RUNNING, State.QUEUED, State.UNKNOWN);
    long unknown = outside(pending, State.RUNNING, State.QUEUED) - unattended;
    long failed = unattended - outside(ofSoundCells, State.values());
    return new Status(
        sweep.cells().size(),
        tasks.stream().map(Task::status).toList(),
        gather,
        sweep.runs() - missing,
        running,
        failed,
        missing - running - failed - unknown,
        unknown);
  }
}
