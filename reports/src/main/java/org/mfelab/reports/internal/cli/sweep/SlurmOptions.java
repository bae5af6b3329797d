package org.mfelab.reports.internal.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.Stack;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.slurm.Allocation;
import org.mfelab.bench.internal.slurm.SbatchExtras;
import org.mfelab.bench.internal.slurm.TimeLimit;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.ParticleSimulator;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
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
          "--sbatch",
          "--dry-run",
          "--slurm-inputs",
          "--slurm-gather",
          "--slurm-outstanding",
          "--slurm-plan",
          "--slurm-task");

  private static final Pattern MEMORY =
      Pattern.compile("(?i)(\\d{1,7}(?:\\.\\d{1,3})?)\\s*([MGT]?)i?B?");
  private static final Pattern HEAP = Pattern.compile("(?s).*-Xmx(\\d{1,7}[mMgGtT])\\b.*");
  private static final long LEAST_HEAP_MEGABYTES = 512;

  @Option(
      names = "--slurm",
      order = 120,
      description = "Submit the outstanding runs to Slurm, as a job array.")
  boolean submit;

  @Option(
      names = "--wait",
      order = 121,
      description = "With --slurm, wait for the jobs to end and print the results.")
  boolean waits;

  @Option(names = "--partition", order = 122, paramLabel = "NAME", description = "Slurm partition.")
  Optional<String> partition = Optional.empty();

  @Option(names = "--account", order = 123, paramLabel = "NAME", description = "Slurm account.")
  Optional<String> account = Optional.empty();

  @Option(
      names = "--time",
      order = 124,
      paramLabel = "LIMIT",
      description = "Time limit of a task, as minutes, HOURS:MINUTES:SECONDS or DAYS-HOURS.")
  Optional<String> time = Optional.empty();

  @Option(
      names = "--mem",
      order = 125,
      paramLabel = "SIZE",
      description =
          "Memory of a task, such as 800M or 4G; none makes no request for memory (default: what"
              + " the runs need).")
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
      description =
          "Largest number of tasks in the array (default: one per minute of work, up to 200).")
  Optional<Integer> tasks = Optional.empty();

  @Option(
      names = "--sbatch",
      order = 128,
      paramLabel = "OPTION",
      parameterConsumer = Verbatim.class,
      description = "A further option for sbatch, as in --sbatch=--qos=long; may be repeated.")
  List<String> extras = new ArrayList<>();

  /** The folder of the files that were frozen at submission. */
  @Option(names = "--slurm-inputs", hidden = true)
  Optional<Path> inputs = Optional.empty();

  @Option(names = "--slurm-plan", hidden = true)
  Optional<Path> plan = Optional.empty();

  @Option(names = "--slurm-task", hidden = true)
  int task;

  @Option(names = "--slurm-gather", hidden = true)
  boolean gather;

  /** The runs that the store lacked at submission. */
  @Option(names = "--slurm-outstanding", hidden = true)
  long outstandingRuns;

  /** Takes a value that looks like one of mfe's own options too, which gets a better refusal. */
  static final class Verbatim implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      option.<List<String>>getValue().add(words.isEmpty() ? "" : words.pop());
    }
  }

  void check() {
    boolean anyGiven =
        waits
            || !extras.isEmpty()
            || Stream.of(partition, account, time, memory, cpus, tasks)
                .anyMatch(Optional::isPresent);
    Require.that(
        submit || !anyGiven, "slurm", "is missing; add it, or drop the options for the cluster");
    cpus.ifPresent(count -> Require.count("cpus", count, ParticleSimulator.MOST_THREADS));
    tasks.ifPresent(count -> Require.count("tasks", count, 1_000_000));
    time.ifPresent(
        limit ->
            Require.that(
                TimeLimit.isWellFormed(limit),
                "time",
                "is '%s'; give minutes, HOURS:MINUTES:SECONDS or DAYS-HOURS",
                limit));
    taskMegabytes();
  }

  private boolean asksForNoMemory() {
    return memory.filter(size -> size.strip().equalsIgnoreCase("none")).isPresent();
  }

  /** The memory of a task, where the user has set it in either way. */
  private Optional<Long> taskMegabytes() {
    Optional<String> whole = memory.filter(size -> !asksForNoMemory());
    Optional<String> perCpu = new SbatchExtras(extras).memoryPerCpu();
    Require.that(
        whole.isEmpty() || perCpu.isEmpty(),
        "mem",
        "and --sbatch=--mem-per-cpu exclude each other; drop one");
    return whole
        .map(size -> megabytes("mem", size))
        .or(() -> perCpu.map(size -> cpus.orElse(1) * megabytes("sbatch=--mem-per-cpu", size)));
  }

  /** The user's JVM options set the heap only where no memory is asked for. */
  Allocation allocation(Sweep sweep, List<Batch> pending, Optional<String> javaOptions) {
    long run =
        pending.stream().mapToLong(batch -> sweep.cellOf(batch).runBytes() >> 20).max().orElse(0);
    LongUnaryOperator needed =
        atOnce -> Allocation.OVERHEAD_MEGABYTES + (run * atOnce * 3 / 2) + 100;
    SbatchExtras passed = new SbatchExtras(extras);
    boolean perCpu = passed.memoryPerCpu().isPresent();
    long megabytes =
        taskMegabytes().orElse(LEAST_HEAP_MEGABYTES + needed.applyAsLong(cpus.orElse(1)));
    Require.that(
        megabytes >= needed.applyAsLong(1),
        perCpu ? "sbatch=--mem-per-cpu" : "mem",
        "gives a task %s MB, too little for one %s and its JVM; give it at least %sM",
        megabytes,
        sweep.unit(),
        needed.applyAsLong(1));
    long heap =
        javaOptions
            .filter(given -> asksForNoMemory() && !perCpu)
            .map(HEAP::matcher)
            .filter(Matcher::matches)
            .map(given -> megabytes("mem", given.group(1)))
            .orElse(Allocation.heapWithin(megabytes));
    Optional<Long> asked = asksForNoMemory() || perCpu ? Optional.empty() : Optional.of(megabytes);
    return new Allocation(partition, account, time, cpus.orElse(1), asked, heap, passed);
  }

  private static long megabytes(String option, String size) {
    Matcher parts = MEMORY.matcher(size.strip());
    Require.that(parts.matches(), option, "is '%s'; give a size such as 800M or 4G", size);
    int power = Math.max(0, "MGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT)));
    return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * power);
  }
}
