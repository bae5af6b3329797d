package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.render.PlainText;

/** Views of a sweep that is not finished: its cost, its progress and its gaps. */
public final class SweepTables {
  private static final int GAPS_NAMED = 10;

  private SweepTables() {}

  /** A view as JSON and as text. */
  public record Overview(Record summary, String text) {}

  /** The keys of a dry run. {@code seconds} is for the pending work, on one core. */
  public record DryRun(
      int cells, int computed, long reused, long pending, double seconds, long bytes) {}

  /** The keys of a status view. The last four count runs. */
  public record Status(
      int cells, List<TaskStatus> tasks, long done, long running, long failed, long waiting) {}

  /** A Slurm task: queued, running, done or failed. */
  public record TaskStatus(String submission, int task, long runs, String state) {}

  private static Sheet<Integer> cells(Sweep sweep) {
    List<Comparison> cells = sweep.cells();
    return Sheet.indexed(cells.size())
        .count("cell", i -> i + 1L)
        .number("b", i -> cells.get(i).problem().model().coupling())
        .count("neurons", i -> cells.get(i).settings().neurons())
        .number("dt", 3, i -> cells.get(i).settings().timeStep())
        .text("engine", i -> Text.label(cells.get(i).settings().engine()))
        .text("crossing", i -> Text.label(cells.get(i).settings().crossing()))
        .text("scheme", i -> cells.get(i).schemes().get(0).name())
        .count("runs", i -> cells.get(i).runs())
        .count("stored", i -> sweep.storedRuns(cells.get(i)));
  }

  public static Overview dryRun(Sweep sweep, int threads) {
    List<Comparison> cells = sweep.cells();
    List<Batch> pending = sweep.pending();
    DryRun summary =
        new DryRun(
            cells.size(),
            0,
            sweep.runs() - Batch.runsIn(pending),
            Batch.runsIn(pending),
            pending.stream().mapToDouble(sweep::estimateSeconds).sum(),
            cells.stream().mapToLong(cell -> cell.simulator().estimateBytes()).max().orElse(0));
    Table table =
        cells(sweep)
            .text("time", i -> Text.duration(cells.get(i).estimateSeconds()))
            .text("memory", i -> (cells.get(i).simulator().estimateBytes() >> 20) + " MB")
            .wholeTable("cells", "The cells, with rough times on one core and the memory of a run");
    return new Overview(
        summary,
        Text.fill(
            "%s with %s to compute and %s stored: roughly %s on %s.\n\n%s",
            Text.count(cells.size(), "cell"),
            Text.count(summary.pending(), "run"),
            summary.reused(),
            Text.duration(summary.seconds() / threads),
            Text.count(threads, "thread"),
            PlainText.of(table)));
  }

  public static Overview status(Sweep sweep, List<Submission> submissions) {
    List<Slurm.QueuedTask> queued = Slurm.queued(submissions);
    List<TaskStatus> tasks = new ArrayList<>();
    for (Submission submission : submissions) {
      IntStream.range(0, submission.tasks().size())
          .forEach(i -> tasks.add(task(sweep, submission, i, queued)));
    }
    Map<String, List<Batch>> running =
        byKey(queued.stream().filter(Slurm.QueuedTask::running).map(Slurm.QueuedTask::batches));
    Map<String, List<Batch>> held = byKey(queued.stream().map(Slurm.QueuedTask::batches));
    Map<String, List<Batch>> ever =
        byKey(submissions.stream().flatMap(each -> each.tasks().stream()));
    long missing = 0;
    long inProgress = 0;
    long failed = 0;
    for (Batch batch : sweep.pending()) {
      ToLongFunction<Map<String, List<Batch>>> outside =
          taken ->
              Batch.runsIn(
                  sweep.pending(batch, taken.getOrDefault(batch.key(), List.of())).toList());
      missing += batch.runs();
      inProgress += batch.runs() - outside.applyAsLong(running);
      failed +=
          outside.applyAsLong(held)
              - (sweep.failure(sweep.cellOf(batch)).isPresent() ? 0 : outside.applyAsLong(ever));
    }
    Status summary =
        new Status(
            sweep.cells().size(),
            tasks,
            sweep.runs() - missing,
            inProgress,
            failed,
            missing - inProgress - failed);
    Table cells =
        cells(sweep)
            .text("state", i -> state(sweep, sweep.cells().get(i)))
            .wholeTable("cells", "Cells");
    Table jobs =
        Sheet.of(tasks)
            .text("submission", TaskStatus::submission)
            .count("task", TaskStatus::task)
            .count("runs", TaskStatus::runs)
            .text("state", TaskStatus::state)
            .wholeTable("tasks", "Slurm tasks; their logs are in slurm/ in the results folder");
    return new Overview(
        summary,
        Text.fill(
            "Runs: %s done, %s running, %s failed, %s waiting.\n\n%s%s",
            summary.done(),
            summary.running(),
            summary.failed(),
            summary.waiting(),
            PlainText.of(cells),
            tasks.isEmpty() ? "" : "\n" + PlainText.of(jobs)));
  }

  private static Map<String, List<Batch>> byKey(Stream<List<Batch>> tasks) {
    return tasks.flatMap(List::stream).collect(Collectors.groupingBy(Batch::key));
  }

  private static TaskStatus task(
      Sweep sweep, Submission submission, int index, List<Slurm.QueuedTask> queued) {
    List<Batch> batches = submission.tasks().get(index);
    boolean done =
        batches.stream().allMatch(batch -> sweep.pending(batch, List.of()).findAny().isEmpty());
    String state =
        queued.stream()
            .filter(
                task -> task.submission().name().equals(submission.name()) && task.index() == index)
            .map(task -> task.running() ? "running" : "queued")
            .findAny()
            .orElse(done ? "done" : "failed");
    return new TaskStatus(submission.name(), index, Batch.runsIn(batches), state);
  }

  /** "done", "failed" or "incomplete". */
  public static String state(Sweep sweep, Comparison cell) {
    if (sweep.isDone(cell)) {
      return "done";
    }
    return sweep.failure(cell).isPresent() ? "failed" : "incomplete";
  }

  /** A line for each of the first cells that are not done, saying why. */
  public static List<String> gaps(Sweep sweep) {
    List<Comparison> cells = sweep.cells();
    List<String> gaps =
        IntStream.range(0, cells.size())
            .filter(i -> !sweep.isDone(cells.get(i)))
            .mapToObj(
                i ->
                    Text.fill(
                        "cell %s (%s, N_p = %s) %s",
                        i + 1,
                        Phrases.model(cells.get(i).problem().model()),
                        cells.get(i).settings().neurons(),
                        sweep
                            .failure(cells.get(i))
                            .map(why -> "failed: " + why)
                            .orElse("is incomplete; run the same command again")))
            .toList();
    return gaps.size() <= GAPS_NAMED
        ? gaps
        : Stream.concat(
                gaps.stream().limit(GAPS_NAMED),
                Stream.of(
                    Text.fill(
                        "%s more cells are not done; see --status", gaps.size() - GAPS_NAMED)))
            .toList();
  }
}
