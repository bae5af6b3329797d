package org.mfelab.bench.internal.parameter;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.UserPath;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.internal.Text;

/**
 * Where a value was typed.
 *
 * @param file empty for the command line
 * @param line from 1; 0 for the file as a whole
 */
public record Origin(Optional<Path> file, int line) {
  public static final Origin COMMAND_LINE = new Origin(Optional.empty(), 0);

  private static final Pattern QUOTED_PARAMETER = Pattern.compile("(?<= )`([a-z][a-z0-9-]*)`");

  public static Origin at(Path file, int line) {
    return new Origin(Optional.of(file), line);
  }

  /** A path that was typed here; in a file it starts from that file's folder. */
  public Path resolve(String path) {
    Path typed = UserPath.of(path);
    return file.map(own -> own.resolveSibling(typed)).orElse(typed);
  }

  /** " (ei.toml, line 3)", to follow a name; nothing for the command line. */
  String mention() {
    return file.map(path -> Text.fill(" (%s%s)", path, line == 0 ? "" : ", line " + line))
        .orElse("");
  }

  /** The fault with this place in its message. The command line needs none. */
  public RuntimeException refusal(InvalidInputException fault) {
    return refusal("", fault);
  }

  /** The same, after some words that say more of the place. */
  public RuntimeException refusal(String context, InvalidInputException fault) {
    if (file.isEmpty()) {
      return fault;
    }
    String message = context + QUOTED_PARAMETER.matcher(fault.getMessage()).replaceAll("$1");
    return line == 0
        ? new BadInputException("%s: %s", file.get(), message)
        : BadInputException.at(file.get(), line, "%s", message);
  }
}
