package org.mfelab.bench.internal.io;

import java.nio.file.Path;
import org.mfelab.core.internal.Text;

/** A file, a folder or a combination of options that cannot be used. The message is complete. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Refuses with a message whose {@code %s} marks are filled as by {@link Text#fill}. */
  public BadInputException(String message, Object... values) {
    super(Text.fill(message, values));
  }

  /** Refuses one line of a file, counted from 1. */
  public static BadInputException at(Path file, int line, String problem, Object... values) {
    return new BadInputException("%s, line %s: %s", file, line, Text.fill(problem, values));
  }
}
