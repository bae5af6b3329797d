package org.mfelab.reports.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.io.Machine;
import org.mfelab.bench.internal.slurm.JobScripts;
import org.mfelab.bench.internal.slurm.Submission;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.RunStore;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.results.ResultsFolder;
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

  /** A sweep's cells, and what to make of them afterwards, with the rough time that this takes. */
  record Plan(List<Comparison> cells, double concludingSeconds, Conclusion conclusion) {}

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

  /** Where earlier work on this question is, if no folder is given. */
  Optional<Path> earlierFolder() {
    return ResultsFolder.latest(commandName(), parameters.digest(), !status);
  }

  @Override
  final Set<String> incidentalOptions() {
    return Stream.concat(OUTPUT_OPTIONS.stream(), SlurmOptions.NAMES.stream())
        .collect(Collectors.toSet());
  }

  @Override
  final ExitStatus execute() {
    slurm.check();
    Plan plan = plan();
    Sweep.checkSize(plan.cells());
    if (dryRun || status) {
      return look(plan, out.or(this::earlierFolder).orElse(ResultsFolder.named(commandName())));
    }
    ResultsFolder folder =
        claim(() -> earlierFolder().orElseGet(() -> ResultsFolder.createNew(commandName())), true);
    if (slurm.submit && !submit(plan, folder.path())) {
      return ExitStatus.DONE;
    }
    try (RunStore store = new RunStore(folder.path())) {
      Sweep sweep = new Sweep(plan.cells(), store);
      if (slurm.plan.isPresent()) {
        List<Batch> share = Submission.read(slurm.plan.get()).tasks().get(slurm.task);
        compute(
            sweep, share.stream().flatMap(batch -> sweep.pending(batch, List.of())).toList(), 0);
        return share.stream().allMatch(batch -> sweep.pending(batch, List.of()).findAny().isEmpty())
            ? ExitStatus.DONE
            : ExitStatus.RUN_FAILED;
      }
      if (store.damagedRecords() > 0) {
        console()
            .warn(
                Text.count(store.damagedRecords(), "damaged record")
                    + " in the store ignored; such runs are computed again");
      }
      long computed =
          slurm.submit || slurm.gather
              ? Math.max(0, slurm.outstandingRuns - Batch.runsIn(sweep.pending()))
              : compute(sweep, sweep.pending(), plan.concludingSeconds());
      return conclude(plan, sweep, computed, folder);
    }
  }

  private long compute(Sweep sweep, List<Batch> batches, double secondsAfter) {
    double seconds = batches.stream().mapToDouble(sweep::estimateSeconds).sum();
    try (ProgressDisplay progress =
        new ProgressDisplay(
            console(), secondsAfter + seconds / Math.min(threads, Machine.cores()))) {
      return sweep.compute(batches, threads, progress);
    }
  }

  private ExitStatus conclude(Plan plan, Sweep sweep, long computed, ResultsFolder folder) {
    List<String> gaps = SweepTables.gaps(sweep);
    if (!gaps.isEmpty() && !toleratesGaps()) {
      gaps.forEach(console()::say);
      return ExitStatus.RUN_FAILED;
    }
    return publish(folder, plan.conclusion().draw(sweep, computed));
  }

  /** Returns whether the cluster has nothing left to do, so that the results can be gathered. */
  private boolean submit(Plan plan, Path folder) {
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(plan.cells(), store);
      slurm.outstandingRuns = Batch.runsIn(sweep.pending());
      return dispatcher(sweep, folder).submit();
    }
  }

  private SlurmDispatcher dispatcher(Sweep sweep, Path folder) {
    return new SlurmDispatcher(
        sweep,
        slurm,
        new JobScripts(
            folder.toAbsolutePath(),
            "org.mfelab.reports.Main",
            Mfe.of(spec).argumentsWithout(spec, incidentalOptions()),
            slurm.allocation(sweep, sweep.pending()),
            Batch.runsIn(sweep.pending())),
        console(),
        json);
  }

  private ExitStatus look(Plan plan, Path folder) {
    parameters.warnings().forEach(console()::warn);
    try (RunStore store = new RunStore(folder)) {
      Sweep sweep = new Sweep(plan.cells(), store);
      SweepTables.Overview overview =
          status
              ? SweepTables.status(sweep, Submission.in(folder))
              : SweepTables.dryRun(sweep, threads);
      console().print(json ? Json.pretty(overview.summary()) : overview.text());
      if (dryRun && slurm.submit && !json) {
        dispatcher(sweep, folder).printScripts();
      }
      return ExitStatus.DONE;
    }
  }
}
