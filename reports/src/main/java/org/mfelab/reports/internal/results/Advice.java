package org.mfelab.reports.internal.results;

import java.util.regex.Pattern;

/** Respells the advice in a library's message, which backquotes names, for the command line. */
public final class Advice {
  private static final Pattern PARAMETER = Pattern.compile("(?<= )`([a-z][a-z0-9-]*)`");

  private Advice() {}

  /** The message with each parameter as its option, and each class as its command. */
  public static String spelled(String message) {
    return PARAMETER
        .matcher(message)
        .replaceAll("--$1")
        .replace("`Stiffness`", "mfe stiffness")
        .replace("`Convergence`", "mfe converge")
        .replace("`CriticalCoupling`", "mfe critical");
  }
}
