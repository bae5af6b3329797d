package org.mfelab.reports.internal.cli.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.InputFiles;
import org.mfelab.bench.internal.io.Shell;
import org.mfelab.bench.internal.slurm.JobQueue;
import org.mfelab.bench.internal.slurm.JobScripts;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.cli.frame.Console;

/**
 * Sends an order to the cluster: an array, and a job that gathers the results after it and after
 * the tasks still queued from before.
 *
 * @param question names what the results are to answer
 */
record SlurmDispatcher(
    Slurm slurm, SlurmOrder order, JobScripts scripts, String question, Console console) {

  /** What {@code --json} prints of a submission that is not waited for. */
  public record Receipt(Optional<String> job, int tasks, long submitted, String folder) {}

  /**
   * Submits what the order lacks.
   *
   * @param waits whether this command will write the results itself, if need be
   */
  Receipt submit(InputFiles inputs, boolean waits) {
    Path results = scripts.results();
    if (order.tasks.isEmpty() && isBeingGathered()) {
      return new Receipt(Optional.empty(), 0, 0, results.toString());
    }
    Submission submission = Submission.of(order.tasks, question, order.cluster);
    Optional<String> array;
    try {
      scripts.write(submission, inputs);
      array =
          order.tasks.isEmpty()
              ? Optional.empty()
              : Optional.of(slurm.submitTasks(submission, scripts));
    } catch (UncheckedIOException | BadInputException refusal) {
      submission.discard(results);
      throw refusal instanceof UncheckedIOException failure ? withAdvice(failure) : refusal;
    }
    array.ifPresent(number -> submission.confirm(results, number));
    gather(submission, array, waits);
    long runs = order.tasks.stream().mapToLong(order.sweep::count).sum();
    return new Receipt(array, order.tasks.size(), runs, results.toString());
  }

  private UncheckedIOException withAdvice(UncheckedIOException refusal) {
    boolean ofMemory =
        order.allocation.megabytes().isPresent()
            && refusal.getMessage().matches("(?i)sbatch.*\\bmem(ory)?\\b.*");
    return new UncheckedIOException(
        refusal.getMessage()
            + "; nothing was submitted"
            + (ofMemory ? "; --mem none asks for no memory" : ""),
        refusal.getCause());
  }

  /** Whether the latest gathering job is alive, and will answer this very question. */
  private boolean isBeingGathered() {
    return order.earlier.stream()
        .reduce((earlier, later) -> later)
        .filter(latest -> latest.question().equals(Optional.of(question)))
        .flatMap(order.queue::gather)
        .filter(JobQueue.Job::isAlive)
        .isPresent();
  }

  private void gather(Submission submission, Optional<String> array, boolean waits) {
    List<String> arrays =
        Stream.concat(
                array.stream(),
                order.earlier.stream().flatMap(each -> order.queue.liveArray(each).stream()))
            .toList();
    // First, since a limit on a user's jobs may have no room for both.
    order.earlier.forEach(this::cancelGather);
    try {
      String number = slurm.submitGather(submission, scripts, arrays);
      if (array.isEmpty()) {
        submission.confirm(scripts.results(), number);
      }
    } catch (UncheckedIOException refusal) {
      if (array.isEmpty()) {
        submission.discard(scripts.results());
      }
      String message =
          Text.fill(
              "the tasks are queued as job %s, but no job will write their results (%s); %s",
              String.join(" and ", arrays),
              refusal.getMessage(),
              waits ? "this command will" : "run the same command again, now or when they end");
      if (!waits) {
        throw new UncheckedIOException(message, new IOException(refusal));
      }
      console.warn(message);
    }
  }

  /** An earlier gathering job would see only a part. */
  private void cancelGather(Submission earlier) {
    for (JobQueue.Job job :
        order.queue.gather(earlier).filter(JobQueue.Job::isAlive).stream().toList()) {
      try {
        slurm.cancel(earlier, job);
      } catch (UncheckedIOException | BadInputException failure) {
        console.warn(
            Text.fill(
                "job %s may still write incomplete results first: %s",
                job.number(), failure.getMessage()));
      }
    }
  }

  String news(Receipt receipt) {
    return receipt
        .job()
        .map(
            job ->
                Text.fill(
                    "Submitted %s as job %s, in %s; the results will be in %s.",
                    Text.count(receipt.submitted(), order.sweep.unit()),
                    job,
                    Text.count(receipt.tasks(), "task"),
                    receipt.folder()))
        .orElse(
            Text.fill(
                "Nothing to submit: the missing %ss are in %s still queued.",
                order.sweep.unit(), Text.count(order.queued.size(), "task")));
  }

  void printScripts() {
    if (order.tasks.isEmpty()) {
      return;
    }
    Submission submission = Submission.of(order.tasks, question, order.cluster);
    console.print(
        Text.fill(
            "\n# %s\n%s\n# %s\n%s",
            Shell.join(scripts.submitTasks(submission)),
            scripts.task(submission),
            Shell.join(scripts.submitGather(submission, List.of("ARRAY"))),
            scripts.gather(submission)));
  }
}
