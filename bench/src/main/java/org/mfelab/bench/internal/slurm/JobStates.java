package org.mfelab.bench.internal.slurm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.Sweep;

/**
 * Where a folder's jobs stand, from the store, their logs and, if it could be read, the queue.
 *
 * @param queue read before the store, so that a job which ends in between is not taken for failed
 */
public record JobStates(Sweep sweep, Path results, Optional<JobQueue> queue) {

  /** A job is unknown if only the queue could tell, and that could not be read. */
  public enum State {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    UNKNOWN
  }

  /** A state, with its reason unless it is running or done. */
  public record Standing(State state, Optional<String> reason) {
    private static Standing of(State state, String reason) {
      return new Standing(state, Optional.of(reason));
    }

    private static Standing of(State state) {
      return new Standing(state, Optional.empty());
    }
  }

  /** False for one whose command was stopped before sbatch had taken anything. */
  public boolean wasSent(Submission submission) {
    return submission.question().isEmpty()
        || submission.job(results).isPresent()
        || Files.exists(submission.taskLog(results, 0))
        || queue
            .map(known -> known.task(submission, 0).or(() -> known.gather(submission)).isPresent())
            .orElse(true);
  }

  public Standing task(Submission submission, int index) {
    Optional<JobQueue.Job> job = queue.flatMap(known -> known.task(submission, index));
    if (job.filter(JobQueue.Job::isAlive).isPresent()) {
      return alive(job.get());
    }
    List<Batch> missing =
        submission.tasks().get(index).stream()
            .flatMap(batch -> sweep.pending(batch, List.of()))
            .toList();
    return missing.isEmpty()
        ? Standing.of(State.DONE)
        : unfinished(job, submission.taskLog(results, index));
  }

  public Standing gather(Submission submission) {
    Optional<JobQueue.Job> job = queue.flatMap(known -> known.gather(submission));
    if (job.filter(JobQueue.Job::isAlive).isPresent()) {
      return alive(job.get());
    }
    Path log = submission.gatherLog(results);
    return JobEnding.in(log).filter(end -> end.kind() == JobEnding.Kind.SUCCEEDED).isPresent()
        ? Standing.of(State.DONE)
        : unfinished(job, log);
  }

  private static Standing alive(JobQueue.Job job) {
    return job.isRunning()
        ? Standing.of(State.RUNNING)
        : Standing.of(State.QUEUED, job.whyWaiting());
  }

  private Standing unfinished(Optional<JobQueue.Job> job, Path log) {
    Optional<JobEnding> ending = JobEnding.in(log).or(() -> job.flatMap(JobEnding::of));
    boolean started = Files.exists(log);
    if (ending.isPresent()) {
      JobEnding.Kind kind = ending.get().kind();
      return Standing.of(
          kind == JobEnding.Kind.INTERRUPTED && queue.isEmpty() ? State.UNKNOWN : State.FAILED,
          ending.get().reason()
              + (kind == JobEnding.Kind.SUCCEEDED ? ", but the store lacks some of its runs" : ""));
    } else if (queue.isEmpty()) {
      return Standing.of(
          State.UNKNOWN, started ? "it started, and its log has no end" : "it has no log yet");
    }
    return Standing.of(
        State.FAILED,
        (started ? "its log gives no reason" : "it is not in the queue, and left no log")
            + "; sacct may know more");
  }
}
