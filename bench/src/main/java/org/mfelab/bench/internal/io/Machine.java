package org.mfelab.bench.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The hardware that this process runs on. */
public final class Machine {
  private Machine() {}

  /** Asks the system once, and only if the name is wanted. */
  private static final class Cpu {
    static final String NAME = readCpu();
  }

  /** The processor's name where the system tells it, and else its architecture. */
  public static String cpu() {
    return Cpu.NAME;
  }

  private static String readCpu() {
    String fallback =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException | UncheckedIOException notLinux) {
      return fallback;
    }
  }

  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
