package org.mfelab.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.integers;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeGridTest {
  @ParameterizedTest
  @CsvSource({
    "0.3, 0.1, 3, 0.1",
    "0.11, 0.1, 2, 0.01",
    "0.05, 0.1, 1, 0.05",
    "0.7, 0.1, 7, 0.1",
    "20, 6.25e-9, 3200000000, 6.25e-9",
    "40, 6.25e-9, 6400000000, 6.25e-9"
  })
  void endsExactly(double endTime, double step, long steps, double lastLength) {
    TimeGrid grid = new TimeGrid(endTime, step, "dt");
    assertEquals(steps, grid.steps());
    assertEquals(endTime, grid.time(steps));
    assertEquals(lastLength, grid.lengthOf(steps), 1e-15);
  }

  @Test
  void aWholeNumberOfDecimalStepsNeverGetsASliver() {
    qt().withFixedSeed(1)
        .forAll(
            integers().between(1, 9999),
            integers().between(1, 1_000_000),
            integers().between(1, 10))
        .checkAssert(
            (digits, steps, scale) -> {
              BigDecimal step = BigDecimal.valueOf(digits, scale);
              double endTime = step.multiply(BigDecimal.valueOf(steps)).doubleValue();
              assertEquals((long) steps, new TimeGrid(endTime, step.doubleValue(), "dt").steps());
            });
  }
}
