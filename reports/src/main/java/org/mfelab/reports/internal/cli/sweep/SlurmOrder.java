package org.mfelab.reports.internal.cli.sweep;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.slurm.Allocation;
import org.mfelab.bench.internal.slurm.JobQueue;
import org.mfelab.bench.internal.slurm.Slurm;
import org.mfelab.bench.internal.slurm.Submission;
import org.mfelab.bench.internal.slurm.TaskPacker;
import org.mfelab.bench.internal.slurm.TimeLimit;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.MeanFields;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.bench.internal.sweep.SweepCosts;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.Engine;

/** What to ask of the cluster: the runs neither stored nor queued, packed and checked. */
final class SlurmOrder {
  private static final double SECONDS_PER_TASK = 60;
  private static final int USUAL_MOST_TASKS = 200;

  final Sweep sweep;
  private final SweepCosts costs;
  private final List<String> warnings = new ArrayList<>();
  private final Optional<TimeLimit> limit;

  final List<Submission> earlier;
  final JobQueue queue;
  final Optional<String> cluster;
  final Allocation allocation;
  final long outstandingRuns;

  /** The batches of each earlier task that is still alive. */
  final List<List<Batch>> queued;

  final List<List<Batch>> tasks;

  /**
   * Refuses what could not work, and writes nothing.
   *
   * @param offline whether to go on where the cluster does not answer, as a dry run does
   */
  SlurmOrder(
      Sweep sweep,
      SlurmOptions options,
      Slurm slurm,
      List<Submission> earlier,
      JobQueue queue,
      boolean offline) {
    this.sweep = sweep;
    this.earlier = earlier;
    this.queue = queue;
    List<Batch> pending = sweep.pending();
    outstandingRuns = sweep.count(pending);
    allocation = options.allocation(sweep, pending, slurm.variable("MFE_JAVA_OPTS"));
    cluster = slurm.cluster(allocation.extras());
    checkCluster(slurm);
    queued = earlier.stream().flatMap(submission -> alive(submission).stream()).toList();
    List<Batch> missing = missing(pending);
    costs = SweepCosts.toPlan(sweep, missing);
    Optional<String> asked = options.time.or(() -> slurm.variable("SBATCH_TIMELIMIT"));
    String source = options.time.isPresent() ? "--time" : "SBATCH_TIMELIMIT";
    asked.flatMap(TimeLimit::parse).ifPresent(given -> refuseBelowOneRun(given, missing, source));
    if (missing.isEmpty()) {
      tasks = List.of();
      limit = asked.flatMap(TimeLimit::parse);
      return;
    }
    Optional<Integer> arrayLimit =
        offline
            ? ifAnswered(() -> slurm.arrayLimit(cluster))
            : Optional.of(slurm.arrayLimit(cluster));
    tasks = pack(missing, options.tasks, arrayLimit.orElse(Integer.MAX_VALUE));
    limit =
        asked.isPresent() || arrayLimit.isEmpty()
            ? asked.flatMap(TimeLimit::parse)
            : ifAnswered(() -> slurm.usualTimeLimit(cluster, options.partition))
                .flatMap(its -> its);
    limit.ifPresent(known -> warnOfTimeOuts(known, missing));
  }

  /** All that may go wrong, given the time that the gathering job needs. */
  List<String> warnings(double gatheringSeconds) {
    List<String> all = new ArrayList<>(warnings);
    if (limit.filter(known -> gatheringSeconds > known.seconds()).isPresent()) {
      all.add(
          Text.fill(
              "the job that writes the results takes roughly %s, and the time limit is %s min;"
                  + " raise --time",
              Text.duration(gatheringSeconds), limit.get().minutes()));
    }
    return all;
  }

  private static <T> Optional<T> ifAnswered(Supplier<T> question) {
    try {
      return Optional.of(question.get());
    } catch (BadInputException | UncheckedIOException noAnswer) {
      return Optional.empty();
    }
  }

  private void checkCluster(Slurm slurm) {
    for (Submission submission : earlier) {
      Optional<String> there = slurm.clusterOf(submission);
      if (queue.liveArray(submission).isPresent() && !there.equals(cluster)) {
        throw new BadInputException(
            "job %s of this folder is still queued on %s; submit there too, or let it end first",
            queue.liveArray(submission).get(),
            there.map(name -> "the cluster " + name).orElse("this node's own cluster"));
      }
    }
    slurm
        .variable("SBATCH_CLUSTERS")
        .filter(name -> cluster.isEmpty())
        .ifPresent(
            name ->
                warnings.add(
                    Text.fill(
                        "SBATCH_CLUSTERS=%s is ignored, and the jobs go to this node's own cluster;"
                            + " choose another with --sbatch=--clusters=NAME",
                        name)));
  }

  private List<List<Batch>> alive(Submission submission) {
    return IntStream.range(0, submission.tasks().size())
        .filter(index -> queue.task(submission, index).filter(JobQueue.Job::isAlive).isPresent())
        .mapToObj(submission.tasks()::get)
        .toList();
  }

  private List<Batch> missing(List<Batch> pending) {
    Map<String, List<Batch>> taken =
        queued.stream().flatMap(List::stream).collect(Collectors.groupingBy(Batch::key));
    return pending.stream()
        .flatMap(batch -> sweep.pending(batch, taken.getOrDefault(batch.key(), List.of())))
        .toList();
  }

  private List<List<Batch>> pack(List<Batch> missing, Optional<Integer> most, int arrayLimit) {
    double filled = costs.tasksFilled(missing, SECONDS_PER_TASK * allocation.cpus());
    int wanted = most.orElse((int) Math.min(USUAL_MOST_TASKS, Math.ceil(filled)));
    return TaskPacker.pack(
        MeanFields.grouped(sweep, missing),
        batch -> costs.seconds(List.of(batch)),
        Math.min(wanted, arrayLimit));
  }

  private double seconds(List<Batch> batches) {
    return costs.wallSeconds(batches, allocation.cpus());
  }

  /** The least that a task needs to store something of every batch: a run cannot be resumed. */
  private double longestRun(List<Batch> batches) {
    double longest = 0;
    for (Batch batch : batches) {
      Comparison cell = sweep.cellOf(batch);
      int threads = cell.settings().engine() == Engine.DENSE ? allocation.cpus() : 1;
      double run = batch.runs() == 0 ? 0 : cell.runSeconds() / threads;
      longest = Math.max(longest, costs.pdeSeconds(cell) + run);
    }
    return longest;
  }

  private void refuseBelowOneRun(TimeLimit limit, List<Batch> missing, String source) {
    if (longestRun(missing) > limit.seconds()) {
      throw new BadInputException("%s is %s", source, tooShort(limit, longestRun(missing)));
    }
  }

  private String tooShort(TimeLimit limit, double run) {
    return Text.fill(
        "%s min, but one %s takes roughly %s and cannot be resumed; give --time %s or more",
        limit.minutes(), sweep.unit(), Text.duration(run), (long) Math.ceil(2 * run / 60));
  }

  /** Only a warning, since a site's rules may give a job more than its partition's default. */
  private void warnOfTimeOuts(TimeLimit limit, List<Batch> missing) {
    double task = tasks.stream().mapToDouble(this::seconds).max().orElseThrow();
    if (longestRun(missing) > limit.seconds()) {
      warnings.add("the partition's time limit is " + tooShort(limit, longestRun(missing)));
    } else if (task > limit.seconds()) {
      warnings.add(
          Text.fill(
              "a task takes roughly %s, and the time limit is %s min; raise --time or --tasks, or"
                  + " repeat this command after each time-out",
              Text.duration(task), limit.minutes()));
    }
  }
}
