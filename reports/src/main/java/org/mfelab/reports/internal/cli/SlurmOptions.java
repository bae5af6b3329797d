package org.mfelab.reports.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.slurm.Allocation;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.ParticleSimulator;
import picocli.CommandLine.Option;

/** How a sweep goes to a cluster, and the hidden options by which its jobs call back. */
final class SlurmOptions {
  static final Set<String> NAMES =
      Set.of(
          "--slurm",
          "--wait",
          "--partition",
          "--account",
          "--time",
          "--mem",
          "--cpus",
          "--tasks",
          "--dry-run",
          "--slurm-gather",
          "--slurm-outstanding",
          "--slurm-plan",
          "--slurm-task");

  private static final Pattern MEMORY =
      Pattern.compile("(?i)(\\d{1,7}(?:\\.\\d{1,3})?)\\s*([MGT]?)i?B?");
  private static final Pattern DURATION = Pattern.compile("(\\d{1,5}-)?\\d{1,6}(:\\d{1,2}){0,2}");
  private static final long LEAST_HEAP_MEGABYTES = 512;

  @Option(names = "--slurm", order = 120, description = "Submit the pending work as a job array.")
  boolean submit;

  @Option(names = "--wait", order = 121, description = "With --slurm: wait, and print the results.")
  boolean waits;

  @Option(names = "--partition", order = 122, paramLabel = "NAME", description = "Slurm partition.")
  Optional<String> partition = Optional.empty();

  @Option(names = "--account", order = 123, paramLabel = "NAME", description = "Slurm account.")
  Optional<String> account = Optional.empty();

  @Option(
      names = "--time",
      order = 124,
      paramLabel = "LIMIT",
      description = "Time limit of a task: 30, 2:00:00 or 1-12.")
  Optional<String> time = Optional.empty();

  @Option(
      names = "--mem",
      order = 125,
      paramLabel = "SIZE",
      description = "Memory of a task: 800M or 4G (default: what the runs need).")
  Optional<String> memory = Optional.empty();

  @Option(
      names = "--cpus",
      order = 126,
      paramLabel = "N",
      description = "CPUs of a task (default: 1).")
  Optional<Integer> cpus = Optional.empty();

  @Option(
      names = "--tasks",
      order = 127,
      paramLabel = "N",
      description = "Most tasks in the array (default: one per minute of work, up to 200).")
  Optional<Integer> tasks = Optional.empty();

  @Option(names = "--slurm-plan", hidden = true)
  Optional<Path> plan = Optional.empty();

  @Option(names = "--slurm-task", hidden = true)
  int task;

  @Option(names = "--slurm-gather", hidden = true)
  boolean gather;

  /** The runs that the store lacked at submission. */
  @Option(names = "--slurm-outstanding", hidden = true)
  long outstandingRuns;

  void check() {
    boolean anyGiven =
        waits
            || Stream.of(partition, account, time, memory, cpus, tasks)
                .anyMatch(Optional::isPresent);
    Require.that(
        submit || !anyGiven, "slurm", "is missing; add it, or drop the options for the cluster");
    cpus.ifPresent(count -> Require.count("cpus", count, ParticleSimulator.MOST_THREADS));
    tasks.ifPresent(count -> Require.count("tasks", count, 1_000_000));
    time.ifPresent(
        limit ->
            Require.that(
                DURATION.matcher(limit).matches(),
                "time",
                "is '%s'; give minutes, HOURS:MINUTES:SECONDS or DAYS-HOURS",
                limit));
    memory.ifPresent(SlurmOptions::megabytes);
  }

  Allocation allocation(Sweep sweep, List<Batch> pending) {
    long run =
        pending.stream()
            .mapToLong(batch -> sweep.cellOf(batch).simulator().estimateBytes() >> 20)
            .max()
            .orElse(0);
    LongUnaryOperator needed =
        atOnce -> Allocation.OVERHEAD_MEGABYTES + (run * atOnce * 3 / 2) + 100;
    long megabytes =
        memory
            .map(SlurmOptions::megabytes)
            .orElse(LEAST_HEAP_MEGABYTES + needed.applyAsLong(cpus.orElse(1)));
    Require.that(
        megabytes >= needed.applyAsLong(1),
        "mem",
        "is %s MB, too little for one run and its JVM; give at least %sM",
        megabytes,
        needed.applyAsLong(1));
    return new Allocation(partition, account, time, cpus.orElse(1), megabytes);
  }

  private static long megabytes(String size) {
    Matcher parts = MEMORY.matcher(size.strip());
    Require.that(parts.matches(), "mem", "is '%s'; give a size such as 800M or 4G", size);
    int power = Math.max(0, "MGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT)));
    return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * power);
  }
}
