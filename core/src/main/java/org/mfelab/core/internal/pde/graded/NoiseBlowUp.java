package org.mfelab.core.internal.pde.graded;

import java.util.regex.Pattern;
import org.mfelab.core.RunawayException;
import org.mfelab.core.internal.Text;

/** The rate has blown up in a model with undelayed noise, for which no event is defined. */
public final class NoiseBlowUp extends RunawayException {
  static final String ADVICE =
      "no event is defined for noise without a delay; give each connection that has `a1` or"
          + " `in-degree` a small `delay`, and each population a small `refractory` time";

  private static final Pattern TIME = Pattern.compile("the rate blows up at t = [^,]+");

  private static final long serialVersionUID = 1L;

  NoiseBlowUp(double time) {
    super(Text.fill("the rate blows up at t = %s, and %s", Text.number(time, 3), ADVICE), time);
  }

  /** One whose time is known to within an error, and which stops a run that much before it. */
  public NoiseBlowUp(double time, double error) {
    super(
        Text.fill(
            "the rate blows up at t = %s ± %s, and %s",
            Text.number(time, digits(time, error)), Text.number(error, 1), ADVICE),
        time - error);
  }

  /** Whether a message is one of these. Of a stored stop only the message is left. */
  public static boolean isToldIn(String message) {
    return TIME.matcher(message).find();
  }

  /** The message with a suffix such as " ms" after the blow-up's time, if it gives one. */
  public static String withUnit(String message, String suffix) {
    return TIME.matcher(message).replaceFirst(time -> time.group() + suffix);
  }

  private static int digits(double time, double error) {
    return (int) Math.min(12, 2 + Math.ceil(Math.log10(time / error)));
  }
}
