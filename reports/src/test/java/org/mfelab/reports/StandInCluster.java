package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scripts in place of Slurm's commands. They note their calls, and start no job. */
final class StandInCluster {
  final Map<String, String> environment = new HashMap<>();
  private final Path bin;

  StandInCluster(Path bin) throws IOException {
    this.bin = Files.createDirectories(bin);
    environment.put("PATH", bin.toString());
    answer("scontrol", "echo 'MaxArraySize = 1001'");
    answer("sbatch", "case $* in *--array*) echo 7 ;; *) echo 8 ;; esac");
    answer("scancel", "");
    answer("squeue", "");
  }

  void answer(String program, String script) throws IOException {
    String text =
        "#!/bin/sh\nprintf '%s\\n' \"$*\" >>\"$0.calls\"\nexport -p >\"$0.variables\"\n"
            + script
            + "\n";
    assertTrue(Files.writeString(bin.resolve(program), text).toFile().setExecutable(true));
  }

  /** Has squeue list these lines. */
  void queue(String... lines) throws IOException {
    answer("squeue", "echo '" + String.join("\n", lines) + "'");
  }

  void remove(String program) throws IOException {
    Files.delete(bin.resolve(program));
  }

  List<String> calls(String program) throws IOException {
    Path calls = bin.resolve(program + ".calls");
    return Files.exists(calls) ? Files.readAllLines(calls) : List.of();
  }

  /** The environment of a program's last call. */
  String variables(String program) throws IOException {
    return Files.readString(bin.resolve(program + ".variables"));
  }
}
