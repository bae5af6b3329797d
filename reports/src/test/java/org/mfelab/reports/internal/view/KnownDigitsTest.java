package org.mfelab.reports.internal.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownDigitsTest {
  @ParameterizedTest
  @CsvSource({
    "0.738636, 1.7e-3, 0.74",
    "0.023191, 2e-6, 0.02319",
    "-1.29127, 6e-5, -1.291",
    "0.99999999, 3e-5, 1.0000",
    "0.99999999, 0, 1.00000",
    "0.123456789, 0, 0.123457",
    "431.7, 2, 4.3e2",
    "-6.29089e-8, 2e-12, -6.291e-8",
    "6.94, 0.72, 6.9 ± 0.8",
    "3e-20, 1.5e-9, 0 ± 2e-9",
    "0, 1.5e-9, 0 ± 2e-9",
    "0, 0, 0",
    "5, Infinity, unknown",
    "0.0752, NaN, 0.0752"
  })
  void writesWhatTheErrorLeaves(double value, double error, String text) {
    assertEquals(text, KnownDigits.of(value, error));
  }

  @ParameterizedTest
  @CsvSource({"1.001487, 1.001712, 1.00148 and 1.00172", "1.234e-6, 1.551e-6, 1.23e-6 and 1.56e-6"})
  void roundsABracketOutward(double low, double high, String text) {
    assertEquals(text, KnownDigits.ends(low, high));
  }
}
