package org.mfelab.bench.internal.slurm;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.core.internal.Require;

/** The user's own options for sbatch. Those that would undo a submission's are refused. */
public record SbatchExtras(List<String> options) {
  private static final Pattern LONG_OPTION = Pattern.compile("--[a-z][a-z-]*(=.*)?");
  private static final List<String> OFFERED =
      List.of("--partition", "--account", "--time", "--mem", "--cpus-per-task", "--wait");
  private static final List<String> RESERVED =
      List.of(
          "--array",
          "--chdir",
          "--dependency",
          "--error",
          "--help",
          "--job-name",
          "--ntasks",
          "--open-mode",
          "--output",
          "--parsable",
          "--quiet",
          "--test-only",
          "--usage",
          "--version",
          "--wrap");

  /** Those that mfe has to understand too. */
  private static final List<String> READ = List.of("--clusters", "--mem-per-cpu");

  public SbatchExtras {
    options = List.copyOf(options);
    options.forEach(SbatchExtras::check);
  }

  private static void check(String option) {
    Require.that(
        LONG_OPTION.matcher(option).matches(),
        "sbatch",
        "is '%s'; give one long option of sbatch with any value after =, as in --sbatch=--qos=long",
        option);
    for (String offered : OFFERED) {
      Require.that(
          !names(option, offered),
          "sbatch",
          "is '%s'; give mfe's own %s instead",
          option,
          offered.replace("-per-task", ""));
    }
    for (String reserved : RESERVED) {
      Require.that(
          !names(option, reserved),
          "sbatch",
          "is '%s', but mfe could not run and follow its jobs with your %s; drop it",
          option,
          reserved);
    }
    for (String read : READ) {
      Require.that(
          !names(option, read) || option.contains("="),
          "sbatch",
          "is '%s', without a value; write --sbatch=%s=VALUE",
          option,
          read);
    }
  }

  /** sbatch takes any unambiguous start of an option's name. */
  private static boolean names(String option, String name) {
    return name.startsWith(option.split("=", 2)[0]);
  }

  private Optional<String> value(String name) {
    Stream<String> given = options.stream().filter(option -> names(option, name));
    return given.reduce((earlier, later) -> later).map(option -> option.split("=", 2)[1]);
  }

  Optional<String> cluster() {
    return value("--clusters");
  }

  /** It excludes {@code --mem}. */
  public Optional<String> memoryPerCpu() {
    return value("--mem-per-cpu");
  }
}
