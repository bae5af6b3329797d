package org.mfelab.reports.internal.page;

import java.util.regex.Pattern;

/**
 * Names of figures and tables become file names, and come back from a file that anyone can edit.
 */
final class FileNames {
  private static final Pattern SAFE = Pattern.compile("[a-z0-9][a-z0-9.-]{0,80}");

  private FileNames() {}

  static void check(String name) {
    if (!SAFE.matcher(name).matches()) {
      throw new IllegalArgumentException("'" + name + "' cannot be a file name");
    }
  }
}
