package org.mfelab.reports.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Ends the JVM with the program that started it, even one that was killed. That program keeps a
 * pipe to our standard input open while it lives.
 */
public final class Lifeline {
  private static final int AS_IF_TERMINATED = 143;

  private Lifeline() {}

  /** Starts to watch, if the caller asked for it: it sets {@code MFE_LIFELINE} and sends a line. */
  public static void watch() {
    if (System.getenv("MFE_LIFELINE") != null) {
      // Without the line this is not the caller's pipe: a Slurm job inherits only the variable.
      start(line -> {}, false);
    }
  }

  /** Starts to watch, and passes on the lines that the caller sends meanwhile. */
  static void listen(Consumer<String> lines) {
    start(lines, true);
  }

  private static void start(Consumer<String> lines, boolean surelyTheCallers) {
    Thread watcher = new Thread(() -> exitWhenCut(lines, surelyTheCallers), "lifeline");
    watcher.setDaemon(true);
    // Nothing would notice the caller's end once this thread had failed.
    watcher.setUncaughtExceptionHandler(
        (thread, failure) -> {
          thread.getThreadGroup().uncaughtException(thread, failure);
          System.exit(AS_IF_TERMINATED);
        });
    watcher.start();
    // An exiting JVM waits 0.3 s for a thread that is reading. Windows cannot interrupt the read.
    if (File.separatorChar == '/') {
      Runtime.getRuntime().addShutdownHook(new Thread(watcher::interrupt));
    }
  }

  private static void exitWhenCut(Consumer<String> lines, boolean surelyTheCallers) {
    FileChannel in = new FileInputStream(FileDescriptor.in).getChannel();
    ByteBuffer chunk = ByteBuffer.allocate(4096);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    boolean heard = false;
    try {
      while (in.read(chunk.clear()) >= 0) {
        heard = true;
        for (int i = 0; i < chunk.position(); i++) {
          if (chunk.get(i) == '\n') {
            lines.accept(line.toString(StandardCharsets.UTF_8));
            line.reset();
          } else {
            line.write(chunk.get(i));
          }
        }
      }
    } catch (IOException closed) {
      // The command has ended by itself, or has no standard input.
      return;
    }
    if (heard || surelyTheCallers) {
      System.exit(AS_IF_TERMINATED);
    }
  }
}
