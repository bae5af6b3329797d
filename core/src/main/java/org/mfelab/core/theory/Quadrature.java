package org.mfelab.core.theory;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre quadrature of a function that is smooth on the scale of its interval. */
final class Quadrature {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20);

  private Quadrature() {}

  static double integrate(DoubleUnaryOperator function, double from, double to) {
    double half = (to - from) / 2;
    return half * RULE.integrate(x -> function.applyAsDouble(from + half * (1 + x)));
  }
}
