package org.mfelab.bench.internal.slurm;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.BadInputException;

/** Runs Slurm's commands, without those variables of a user's profile that would subvert them. */
record SlurmCommands(Map<String, String> environment) {
  /**
   * They would hide jobs from squeue and scancel, send jobs where those do not look, or change how
   * a job starts and where it logs. The rest, such as SBATCH_ACCOUNT, are the user's to choose.
   */
  private static final Pattern WITHHELD =
      Pattern.compile(
          "(SQUEUE|SCANCEL|SCONTROL)_.*|SLURM_CLUSTERS"
              + "|SBATCH_(ARRAY_INX|CLUSTERS|ERROR|EXPORT|INPUT|WAIT)");

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  /** A command addressed to a cluster, or else to the login node's own. */
  static List<String> on(Optional<String> cluster, String program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(program));
    cluster.ifPresent(name -> command.add("--clusters=" + name));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Returns all that the command printed. */
  String run(List<String> command) {
    String program = command.get(0);
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command)).redirectErrorStream(true);
    builder.command().set(0, locate(program));
    Map<String, String> passed = builder.environment();
    // Setting an inherited value again would mangle bytes that the locale cannot decode.
    if (!environment.equals(System.getenv())) {
      passed.clear();
      passed.putAll(environment);
    }
    passed.keySet().removeIf(WITHHELD.asMatchPredicate());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      try (InputStream in = process.getInputStream()) {
        String output = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
          throw failure(program + " failed: " + oneLine(output, program));
        }
        return output;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private String locate(String program) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> new File(folder.isEmpty() ? "." : folder, program))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::getPath)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "Slurm's %s is not on the PATH; run this on a login node of the cluster",
                    program));
  }

  static String oneLine(String output, String program) {
    return output
        .lines()
        .map(line -> line.replace(program + ": error: ", "").strip())
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("; "));
  }

  static UncheckedIOException failure(String message) {
    return new UncheckedIOException(message, new IOException(message));
  }

  static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the wait was interrupted; the jobs go on");
  }
}
