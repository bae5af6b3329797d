package org.mfelab.reports.internal.cli;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.io.Shell;
import org.mfelab.bench.internal.slurm.JobScripts;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import org.mfelab.bench.internal.slurm.TaskPacker;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;

/** Sends what a sweep lacks to the cluster, apart from what is there already. */
record SlurmDispatcher(
    Sweep sweep, SlurmOptions options, JobScripts scripts, Console console, boolean json) {
  private static final double SECONDS_PER_TASK = 60;
  private static final int USUAL_MOST_TASKS = 200;

  /** What {@code --json} prints of a submission that is not waited for. */
  public record Receipt(Optional<String> job, int tasks, long submitted, String folder) {}

  /** Returns whether the cluster is left with nothing to do. */
  boolean submit() {
    List<Slurm.QueuedTask> queued = Slurm.queued(Submission.in(scripts.results()));
    List<Batch> missing = missing(queued);
    if (missing.isEmpty() && queued.isEmpty()) {
      return true;
    }
    Receipt receipt = new Receipt(Optional.empty(), 0, 0, scripts.results().toString());
    String news =
        Text.fill(
            "Nothing to submit: the missing runs are in %s still queued.",
            Text.count(queued.size(), "task"));
    if (!missing.isEmpty()) {
      Submission submission = pack(missing, Slurm.arrayLimit());
      String job = Slurm.submit(submission, scripts, queued);
      receipt =
          new Receipt(
              Optional.of(job), submission.tasks().size(), Batch.runsIn(missing), receipt.folder());
      news =
          Text.fill(
              "Submitted %s as job %s, in %s; the results will be in %s.",
              Text.count(receipt.submitted(), "run"),
              job,
              Text.count(receipt.tasks(), "task"),
              receipt.folder());
    }
    if (!options.waits) {
      console.print(json ? Json.pretty(receipt) : news + "\n");
      return false;
    }
    console.say(news);
    Slurm.await(Submission.in(scripts.results()));
    return true;
  }

  void printScripts() {
    List<Batch> missing = missing(Slurm.queued(Submission.in(scripts.results())));
    if (missing.isEmpty()) {
      return;
    }
    Submission submission = pack(missing, arrayLimitIfKnown());
    console.print(
        Text.fill(
            "\n# %s\n%s\n# %s\n%s",
            Shell.join(scripts.submitTasks(submission)),
            scripts.task(submission),
            Shell.join(scripts.submitGather(submission, List.of("ARRAY"))),
            scripts.gather()));
  }

  /** A dry run works away from the cluster too. */
  private static int arrayLimitIfKnown() {
    try {
      return Slurm.arrayLimit();
    } catch (BadInputException | UncheckedIOException noCluster) {
      return Integer.MAX_VALUE;
    }
  }

  private List<Batch> missing(List<Slurm.QueuedTask> queued) {
    Map<String, List<Batch>> taken =
        queued.stream()
            .flatMap(task -> task.batches().stream())
            .collect(Collectors.groupingBy(Batch::key));
    return sweep.pending().stream()
        .flatMap(batch -> sweep.pending(batch, taken.getOrDefault(batch.key(), List.of())))
        .toList();
  }

  private Submission pack(List<Batch> missing, int arrayLimit) {
    double seconds =
        missing.stream().mapToDouble(sweep::estimateSeconds).sum() / scripts.allocation().cpus();
    int wanted =
        options.tasks.orElse(
            (int) Math.min(USUAL_MOST_TASKS, Math.ceil(seconds / SECONDS_PER_TASK)));
    return Submission.of(
        TaskPacker.pack(missing, sweep::estimateSeconds, Math.min(wanted, arrayLimit)));
  }
}
