package org.mfelab.core.internal.prediction;

import org.mfelab.core.internal.Text;

/** How the warnings of a prediction write times and rates. */
public enum Wording {
  /** Bare numbers, in the problem's own units. */
  PLAIN("", "", 1),

  /** For a problem whose times are in ms. */
  MILLISECONDS(" ms", " Hz", 1000);

  private final String timeUnit;
  private final String rateUnit;
  private final double rateFactor;

  Wording(String timeUnit, String rateUnit, double rateFactor) {
    this.timeUnit = timeUnit;
    this.rateUnit = rateUnit;
    this.rateFactor = rateFactor;
  }

  String time(double time, int digits) {
    return Text.number(time, digits) + timeUnit;
  }

  String rate(double rate, int digits) {
    return Text.number(rateFactor * rate, digits) + rateUnit;
  }
}
