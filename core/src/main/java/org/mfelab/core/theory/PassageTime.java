package org.mfelab.core.theory;

import java.util.function.DoubleUnaryOperator;
import org.mfelab.core.NetworkModel;

/**
 * The mean time from reset to threshold under a steady input μ. With y = (V - μ)/√(2a), Siegert's
 * integral of erfcx equals ∫ exp(-x² + 2·y_F·x)·(1 - exp(-2·(y_F - y_R)·x))/x dx over x > 0. That
 * integrand has no cancellation, and its one large factor comes out as a logarithm.
 */
final class PassageTime {
  /** A Gaussian's tail beyond this is below rounding. */
  private static final double REACH = 9;

  private PassageTime() {}

  static double logMean(NetworkModel model, double input) {
    double scale = Math.sqrt(2 * model.diffusion());
    double top = (model.threshold() - input) / scale;
    double span = model.resetDrop() / scale;
    DoubleUnaryOperator window = x -> -StrictMath.expm1(-2 * span * x) / x;
    double peak = Math.max(0, top);
    double sum = 0;
    if (top > REACH) {
      for (int panel = 0; panel < REACH; panel++) {
        sum +=
            Quadrature.integrate(
                z -> StrictMath.exp(-z * z) * window.applyAsDouble(top + z),
                2 * panel - REACH,
                2 * panel + 2 - REACH);
      }
    } else {
      double end = top < -REACH ? REACH * REACH / (-2 * top) : peak + REACH;
      double to = 1 / (1 + 2 * span + 2 * Math.abs(top));
      for (double from = 0; from < end; from = to, to += Math.min(2 * to, 2)) {
        sum +=
            Quadrature.integrate(
                x -> StrictMath.exp(x * (2 * top - x) - peak * peak) * window.applyAsDouble(x),
                from,
                to);
      }
    }
    return peak * peak + StrictMath.log(sum);
  }
}
