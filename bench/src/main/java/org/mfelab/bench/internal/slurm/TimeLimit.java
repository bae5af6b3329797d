package org.mfelab.bench.internal.slurm;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time limit as Slurm enforces it: in whole minutes, rounded up. */
public record TimeLimit(long minutes) {
  private static final Pattern FORM =
      Pattern.compile("(?:(\\d{1,5})-)?(\\d{1,6}(?::\\d{1,2}){0,2})");

  public static boolean isWellFormed(String text) {
    return FORM.matcher(text).matches();
  }

  /** Empty for no limit, which Slurm writes as zero or as a word. */
  public static Optional<TimeLimit> parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    String[] fields = form.group(2).split(":", -1);
    boolean hasDays = form.group(1) != null;
    long seconds = hasDays ? 86_400 * Long.parseLong(form.group(1)) : 0;
    long unit = hasDays || fields.length == 3 ? 3600 : 60;
    for (String field : fields) {
      seconds += unit * Long.parseLong(field);
      unit /= 60;
    }
    return seconds == 0 ? Optional.empty() : Optional.of(new TimeLimit((seconds + 59) / 60));
  }

  public double seconds() {
    return 60.0 * minutes;
  }
}
