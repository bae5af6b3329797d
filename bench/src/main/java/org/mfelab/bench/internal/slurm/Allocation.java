package org.mfelab.bench.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What each Slurm task asks for.
 *
 * @param megabytes the memory of a task, unless that is left to the cluster or to {@code extras}
 */
public record Allocation(
    Optional<String> partition,
    Optional<String> account,
    Optional<String> time,
    int cpus,
    Optional<Long> megabytes,
    long heapMegabytes,
    SbatchExtras extras) {

  /** What a JVM needs beside its heap, at the least. */
  public static final long OVERHEAD_MEGABYTES = 200;

  /** The heap that fits inside a task's memory. */
  public static long heapWithin(long megabytes) {
    return (megabytes - OVERHEAD_MEGABYTES) * 9 / 10;
  }

  /** Options go to sbatch as arguments, since #SBATCH lines have no way to quote everything. */
  List<String> sbatchOptions() {
    List<String> options = new ArrayList<>();
    partition.ifPresent(name -> options.add("--partition=" + name));
    account.ifPresent(name -> options.add("--account=" + name));
    time.ifPresent(limit -> options.add("--time=" + limit));
    options.addAll(List.of("--ntasks=1", "--cpus-per-task=" + cpus));
    megabytes.ifPresent(size -> options.add("--mem=" + size + "M"));
    options.addAll(extras.options());
    return options;
  }
}
