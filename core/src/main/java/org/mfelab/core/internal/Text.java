package org.mfelab.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;

/** Numbers for people to read, the same in every locale and on every JDK. */
public final class Text {
  private static final int MESSAGE_DIGITS = 6;

  private Text() {}

  /** Fills the {@code %s} marks of a template, writing doubles with up to six digits. */
  public static String fill(String template, Object... values) {
    Object[] shown =
        Arrays.stream(values)
            .map(value -> value instanceof Double number ? number(number) : value)
            .toArray();
    return String.format(Locale.ROOT, template, shown);
  }

  /** A number with up to six significant digits. */
  public static String number(double value) {
    return number(value, MESSAGE_DIGITS);
  }

  /** A number rounded to significant digits, without trailing zeros: 0.25, 16000, 6.25e-8. */
  public static String number(double value, int digits) {
    return number(value, new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static String number(double value, MathContext precision) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(precision).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** An upper limit, rounded so that typing it back in stays within the limit. */
  public static String atMost(double limit) {
    return number(limit * (1 + 1e-13), new MathContext(MESSAGE_DIGITS, RoundingMode.FLOOR));
  }

  /** The nearest number below with so many significant digits. */
  public static double roundedDown(double value, int digits) {
    return Double.parseDouble(
        number(value * (1 + 1e-13), new MathContext(digits, RoundingMode.FLOOR)));
  }

  /** Text that reads back as exactly this number. */
  public static String exact(double value) {
    // Double.toString changed its digits in JDK 19, and stored keys must not.
    for (int digits = 15; digits < 17; digits++) {
      String text = number(value, digits);
      if (Double.parseDouble(text) == value) {
        return text;
      }
    }
    return number(value, 17);
  }

  /** A count with its noun: "1 run", "20 runs". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A duration in the unit that suits it. */
  public static String duration(double seconds) {
    if (seconds < 1) {
      return number(seconds * 1000, 2) + " ms";
    } else if (seconds < 100) {
      return number(seconds, 2) + " s";
    } else if (seconds < 6000) {
      return number(seconds / 60, 2) + " min";
    }
    return seconds < 2 * 86_400
        ? number(seconds / 3600, 2) + " hours"
        : number(seconds / 86_400, 2) + " days";
  }

  /** The name of an enum constant as users type it: {@code known-difference}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
