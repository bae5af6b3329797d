package org.mfelab.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.doubles;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InitialDensityTest {
  static Stream<InitialDensity> laws() {
    return Stream.of(
        InitialDensity.STANDARD,
        new InitialDensity.Uniform(-1, 0.5),
        new InitialDensity.Tabulated(
            new DensityCurve(Series.of(-2, -1, 0, 0.5, 0.7), Series.of(0, 3, 0, 0, 4))));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theQuantileInvertsTheMass(InitialDensity law) {
    qt().withFixedSeed(1)
        .forAll(doubles().between(1e-9, 1 - 1e-9))
        .checkAssert(mass -> assertEquals(mass, law.massBelow(law.quantile(mass)), 1e-12));
  }

  @Test
  void theDefaultModelReachesDownToMinusFour() {
    assertEquals(-4, Problem.standard(2, 1).voltageFloor());
  }
}
