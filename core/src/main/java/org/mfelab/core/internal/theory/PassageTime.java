package org.mfelab.core.internal.theory;

/**
 * The mean time T from reset to threshold under a steady input m, in units of τ. With y = (V -
 * m)/√(2a), Siegert's integral of erfcx equals ∫ exp(-x² + 2·y_F·x)·(1 - exp(-2·(y_F - y_R)·x))/x
 * dx over x > 0. That integrand has no cancellation, and its one large factor comes out as a
 * logarithm. It also shows that T is a Laplace transform in m and a together, so that ln T is
 * convex.
 *
 * <p>A. J. F. Siegert (1951), On the first passage time probability problem, Phys. Rev. 81, 617.
 *
 * @param logMean ln T
 * @param decline -d ln T/dm, with m in units of √a
 * @param noiseDecline -d ln T/d ln a
 */
record PassageTime(double logMean, double decline, double noiseDecline) {
  /** A Gaussian's tail beyond this is below rounding. */
  private static final double REACH = 9;

  private static final double ROOT_TWO = Math.sqrt(2);

  /**
   * For an input that is {@code excess}·√a above the threshold, and a reset {@code gap}·√a below.
   */
  static PassageTime of(double excess, double gap) {
    double top = -excess / ROOT_TWO;
    double span = gap / ROOT_TWO;
    double peak = Math.max(0, top);
    double[] moments = new double[3];
    Quadrature.Sum windowed =
        (x, weight) -> {
          double term = -weight * StrictMath.expm1(-2 * span * x);
          moments[0] += term / x;
          moments[1] += term;
          moments[2] += term * x;
        };
    if (top > REACH) {
      for (int panel = 0; panel < REACH; panel++) {
        Quadrature.forEachNode(
            2 * panel - REACH,
            2 * panel + 2 - REACH,
            (z, weight) -> windowed.add(top + z, weight * StrictMath.exp(-z * z)));
      }
    } else {
      double end = top < -REACH ? REACH * REACH / (-2 * top) : peak + REACH;
      double to = 1 / (1 + 2 * span + 2 * Math.abs(top));
      for (double from = 0; from < end; from = to, to += Math.min(2 * to, 2)) {
        Quadrature.forEachNode(
            from,
            to,
            (x, weight) ->
                windowed.add(x, weight * StrictMath.exp(x * (2 * top - x) - peak * peak)));
      }
    }
    return new PassageTime(
        peak * peak + StrictMath.log(moments[0]),
        ROOT_TWO * moments[1] / moments[0],
        moments[2] / moments[0]);
  }
}
