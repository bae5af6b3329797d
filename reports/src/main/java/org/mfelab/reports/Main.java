package org.mfelab.reports;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mfelab.reports.internal.cli.Lifeline;
import org.mfelab.reports.internal.cli.Mfe;
import org.mfelab.reports.internal.cli.Worker;
import org.mfelab.reports.internal.cli.frame.Console;
import org.mfelab.reports.internal.results.ExitStatus;

/** Starts the {@code mfe} command. */
public final class Main {
  private static final int FILE_TYPE = 0xf000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xc000;

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    Mfe.prepareJvm();
    if (List.of(arguments).equals(Worker.ARGUMENTS)) {
      Worker.serve(new FileOutputStream(FileDescriptor.out));
      System.exit(ExitStatus.DONE.code());
    }
    Lifeline.watch();
    PrintWriter out = writer(FileDescriptor.out);
    PrintWriter err = writer(FileDescriptor.err);
    int status = Mfe.run(List.of(arguments), new Console(out, err, Boolean.getBoolean("mfe.bar")));
    if (out.checkError() && !outputIsAPipe()) {
      err.println("mfe: cannot write to standard output");
      status = ExitStatus.RUN_FAILED.code();
    }
    err.flush();
    System.exit(status);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  /** A reader that stops early, like {@code head}, is no fault; a full disk is. */
  private static boolean outputIsAPipe() {
    try {
      int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return true;
    }
  }
}
