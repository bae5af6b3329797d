package org.mfelab.reports.internal.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.ParticleSettings;
import picocli.CommandLine;

/** A time step that may depend on the size of the network: {@code 1e-4}, {@code 0.01/N}. */
public record StepRule(double value, boolean perNeuron) {
  /** The paper's usual step. */
  public static final StepRule ONE_OVER_N = new StepRule(1, true);

  private static final Pattern OVER_N = Pattern.compile("(?i)([^/]*)/\\s*N(_?p)?\\s*");

  public static StepRule parse(String text) {
    Matcher overN = OVER_N.matcher(text);
    try {
      return overN.matches()
          ? new StepRule(Numbers.real(overN.group(1)), true)
          : new StepRule(Numbers.real(text), false);
    } catch (CommandLine.TypeConversionException e) {
      throw Numbers.refusal(text, "a step such as 1e-4, 1/16000, 1/N or 0.01/N");
    }
  }

  public double at(int neurons) {
    Require.count("neurons", neurons, ParticleSettings.MOST_NEURONS);
    Require.that(
        !equals(ONE_OVER_N) || neurons > 1,
        "neurons",
        "is 1, which makes the usual step 1/N as long as the membrane time constant; give a step"
            + " too, such as --dt 1e-4");
    return perNeuron ? value / neurons : value;
  }

  public String text() {
    return Text.exact(value) + (perNeuron ? "/N" : "");
  }
}
