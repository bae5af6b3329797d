package org.mfelab.reports.internal.cli.sweep;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.io.Machine;
import org.mfelab.bench.internal.slurm.JobQueue;
import org.mfelab.bench.internal.slurm.JobScripts;
import org.mfelab.bench.internal.slurm.JobStates;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import org.mfelab.bench.internal.slurm.SweepStanding;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.RunStore;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.bench.internal.sweep.SweepCosts;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.cli.frame.Invocation;
import org.mfelab.reports.internal.cli.frame.ProgressDisplay;
import org.mfelab.reports.internal.cli.frame.ResultCommand;
import org.mfelab.reports.internal.results.Advice;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.results.ResultsFolder;
import org.mfelab.reports.internal.view.SweepStatus;
import org.mfelab.reports.internal.view.SweepTables;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command whose work is a sweep, and which therefore resumes, and scales out to Slurm. */
abstract class SweepCommand extends ResultCommand {
  @Option(names = "--dry-run", order = 110, description = "List the work, and do none of it.")
  boolean dryRun;

  @Option(names = "--status", order = 111, description = "Show what is done, running and failed.")
  boolean status;

  @Mixin SlurmOptions slurm = new SlurmOptions();

  /**
   * A sweep's cells, and what to make of them afterwards, with the rough time that this takes.
   *
   * @param drawn further cells, whose runs are stored with their courses
   */
  record Plan(
      List<Comparison> cells,
      List<Comparison> drawn,
      double concludingSeconds,
      Conclusion conclusion) {

    Plan(List<Comparison> cells, double concludingSeconds, Conclusion conclusion) {
      this(cells, List.of(), concludingSeconds, conclusion);
    }

    Sweep over(RunStore store) {
      return new Sweep(cells, drawn, store);
    }
  }

  /** Turns a sweep's results into an outcome. */
  interface Conclusion {
    Outcome draw(Sweep sweep, long computedRuns);
  }

  /** Resolves the options into {@link #parameters}, and refuses all that can be refused early. */
  abstract Plan plan();

  /** Whether there is something to show when some cells have failed. */
  boolean toleratesGaps() {
    return false;
  }

  /** What tells the planned cells apart, beyond the usual columns of their list. */
  List<SweepTables.AxisLabels> axes() {
    return List.of();
  }

  /** What a dry run says below its cells, of work that follows the runs. */
  String laterWork() {
    return "";
  }

  /** Where earlier work on this question is, if no folder is given. */
  Optional<Path> earlierFolder() {
    return ResultsFolder.latest(commandName(), parameters.digest(), !status);
  }

  @Override
  protected final Set<String> incidentalOptions() {
    return Stream.concat(OUTPUT_OPTIONS.stream(), SlurmOptions.NAMES.stream())
        .collect(Collectors.toSet());
  }

  @Override
  protected final ExitStatus execute() {
    slurm.check();
    inputs = slurm.inputs.map(Submission::inputsIn).orElse(inputs);
    Plan plan = ProgressDisplay.during(console(), () -> inputs.during(this::plan));
    Sweep.checkSize(plan.cells());
    if (dryRun || status) {
      return look(plan, folderSoFar());
    } else if (slurm.plan.isPresent()) {
      return doTask(plan, Submission.read(slurm.plan.get()).tasks().get(slurm.task));
    } else if (slurm.submit) {
      return submit(plan);
    }
    return complete(plan, slurm.inputs.isPresent() ? folderToGather() : claim());
  }

  /** The folder that this command would use; it need not exist. */
  private Path folderSoFar() {
    return out.or(this::earlierFolder).orElse(ResultsFolder.named(commandName()));
  }

  private ResultsFolder claim() {
    return claim(
        () -> earlierFolder().orElseGet(() -> ResultsFolder.createNew(commandName())), true);
  }

  /** A job that waited for days must not put its results over those of a later question. */
  private ResultsFolder folderToGather() {
    return hold(ResultsFolder.rejoin(folderSoFar(), commandName(), question()));
  }

  private ExitStatus doTask(Plan plan, List<Batch> share) {
    // A task only adds to the store, so it needs no lock.
    Path folder = folderSoFar();
    ResultsFolder.requireClaimed(folder, commandName());
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = plan.over(store);
      compute(sweep, missing(sweep, share), 0);
      List<Batch> left = missing(sweep, share);
      left.stream()
          .flatMap(batch -> sweep.failure(sweep.cellOf(batch)).stream())
          .distinct()
          .forEach(why -> console().say("a cell failed: " + Advice.spelled(why)));
      return left.isEmpty() ? ExitStatus.DONE : ExitStatus.RUN_FAILED;
    }
  }

  private static List<Batch> missing(Sweep sweep, List<Batch> share) {
    return share.stream().flatMap(batch -> sweep.pending(batch, List.of())).toList();
  }

  /** Computes what is missing, unless that was the cluster's part, and writes the results. */
  private ExitStatus complete(Plan plan, ResultsFolder folder) {
    try (RunStore store = new RunStore(folder.path())) {
      Sweep sweep = plan.over(store);
      if (store.damagedRecords() > 0) {
        console()
            .warn(
                Text.count(store.damagedRecords(), "damaged record")
                    + " in the store ignored; such "
                    + sweep.unit()
                    + "s are computed again");
      }
      long outdated = sweep.outdatedCells();
      if (outdated > 0) {
        console()
            .warn(
                "the store has "
                    + Text.count(outdated, "cell")
                    + " from an earlier version of a method; those "
                    + sweep.unit()
                    + "s are kept, and not reused");
      }
      long computed =
          slurm.submit || slurm.gather
              ? Math.max(0, slurm.outstandingRuns - sweep.count(sweep.pending()))
              : compute(sweep, sweep.pending(), plan.concludingSeconds());
      return conclude(plan, sweep, computed, folder);
    }
  }

  private long compute(Sweep sweep, List<Batch> batches, double secondsAfter) {
    try (ProgressDisplay progress = new ProgressDisplay(console(), 0)) {
      SweepCosts costs = SweepCosts.toRun(sweep, batches);
      progress.announce(
          secondsAfter + costs.wallSeconds(batches, Math.min(threads, Machine.cores())));
      return sweep.compute(batches, costs, threads, progress);
    }
  }

  private ExitStatus conclude(Plan plan, Sweep sweep, long computed, ResultsFolder folder) {
    List<String> gaps = SweepTables.gaps(sweep, parameters.units());
    if (!gaps.isEmpty() && !toleratesGaps()) {
      gaps.forEach(console()::say);
      return ExitStatus.RUN_FAILED;
    }
    return publish(folder, plan.conclusion().draw(sweep, computed));
  }

  private Slurm cluster() {
    return new Slurm(Invocation.of(spec).environment());
  }

  private SlurmOrder order(Sweep sweep, List<Submission> earlier, JobQueue queue) {
    return ProgressDisplay.during(
        console(), () -> new SlurmOrder(sweep, slurm, cluster(), earlier, queue, dryRun));
  }

  private ExitStatus submit(Plan plan) {
    Path soFar = folderSoFar();
    List<Submission> earlier = Submission.in(soFar);
    // The queue goes first, or a task that ended in between would be submitted again.
    JobQueue queue = cluster().queue(earlier);
    SlurmOrder order;
    try (RunStore store = new RunStore(soFar)) {
      order = order(plan.over(store), earlier, queue);
    }
    slurm.outstandingRuns = order.outstandingRuns;
    ResultsFolder folder = claim();
    if (order.tasks.isEmpty() && order.queued.isEmpty()) {
      return complete(plan, folder);
    }
    SlurmDispatcher dispatcher = dispatcher(plan, order, folder.path());
    SlurmDispatcher.Receipt receipt = dispatcher.submit(inputs, slurm.waits);
    if (!slurm.waits) {
      console().print(json ? Json.pretty(receipt) : dispatcher.news(receipt) + "\n");
      return ExitStatus.DONE;
    }
    console().say(dispatcher.news(receipt));
    List<Submission> all = Submission.in(folder.path());
    cluster().await(all, console()::say);
    warnOfFailedTasks(
        plan,
        folder.path(),
        all.stream()
            .filter(each -> !earlier.contains(each) || queue.liveArray(each).isPresent())
            .toList());
    return complete(plan, folder);
  }

  private void warnOfFailedTasks(Plan plan, Path folder, List<Submission> awaited) {
    Optional<JobQueue> queue = queueIfReadable(awaited);
    try (RunStore store = new RunStore(folder)) {
      JobStates jobs = new JobStates(plan.over(store), folder, queue);
      awaited.forEach(each -> SweepStanding.failures(jobs, each).forEach(console()::warn));
    }
  }

  private SlurmDispatcher dispatcher(Plan plan, SlurmOrder order, Path folder) {
    order.warnings(plan.concludingSeconds()).forEach(console()::warn);
    JobScripts scripts =
        new JobScripts(
            folder.toAbsolutePath(),
            "org.mfelab.reports.Main",
            Invocation.of(spec).argumentsWithout(spec, incidentalOptions()),
            order.allocation,
            order.outstandingRuns);
    return new SlurmDispatcher(cluster(), order, scripts, question(), console());
  }

  private Optional<JobQueue> queueIfReadable(List<Submission> submissions) {
    try {
      return Optional.of(cluster().queue(submissions));
    } catch (BadInputException | UncheckedIOException failure) {
      console().warn("which jobs are queued or running is unknown: " + failure.getMessage());
      return Optional.empty();
    }
  }

  private ExitStatus look(Plan plan, Path folder) {
    parameters.warnings().forEach(console()::warn);
    List<Submission> submissions = status || slurm.submit ? Submission.in(folder) : List.of();
    Optional<JobQueue> queue = queueIfReadable(submissions);
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = plan.over(store);
      Optional<SlurmDispatcher> dispatcher = Optional.empty();
      if (dryRun && slurm.submit) {
        SlurmOrder order = order(sweep, submissions, queue.orElse(JobQueue.EMPTY));
        dispatcher = Optional.of(dispatcher(plan, order, folder));
      }
      SweepTables.Overview overview =
          status
              ? new SweepStatus(new SweepStanding(new JobStates(sweep, folder, queue), submissions))
                  .overview(axes())
              : ProgressDisplay.during(console(), () -> SweepTables.dryRun(sweep, axes(), threads));
      String text = overview.text() + (status ? "" : laterWork());
      console().print(json ? Json.pretty(overview.summary()) : text);
      dispatcher.filter(any -> !json).ifPresent(SlurmDispatcher::printScripts);
      return ExitStatus.DONE;
    }
  }
}
