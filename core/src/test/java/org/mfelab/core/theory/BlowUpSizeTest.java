package org.mfelab.core.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Series;

class BlowUpSizeTest {
  /** With p = 2v on [0, 1], μ(bx) = x has the root x = (2b - 1)/b² for b from 1/2 to 1. */
  @ParameterizedTest
  @CsvSource({"-1, 0", "0.4, 0", "0.625, 0.64", "0.8, 0.9375", "1, 1", "5, 1"})
  void matchesTheClosedFormForARamp(double coupling, double size) {
    DensityCurve ramp = new DensityCurve(Series.of(0, 0.3, 1), Series.of(0, 0.6, 2));
    assertEquals(size, BlowUpSize.infimum(ramp, coupling), 1e-14);
    assertEquals(size, BlowUpSize.fragility(ramp, coupling, 1e-12), 1e-9);
  }
}
