package org.mfelab.bench.internal.stiffness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * The law bias = floor + C·√dt + D·dt, which theory gives for particles. A single power that is
 * fitted to both terms misplaces the floor, so advice has to hold under this law too.
 */
final class RootLaw {
  private static final int TERMS = 2;

  private final RealVector best;
  private final RealMatrix covariance;
  private final double reach;
  private final double unit;
  private final boolean hasFloor;

  /** Fits series that tend to the same floor, or to 0; there must be more points than unknowns. */
  RootLaw(List<List<PowerLaw.Point>> series, boolean hasFloor) {
    this.hasFloor = hasFloor;
    unit = series.get(0).get(0).step();
    int unknowns = TERMS * series.size() + (hasFloor ? 1 : 0);
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder biases = DoubleStream.builder();
    for (int which = 0; which < series.size(); which++) {
      for (PowerLaw.Point point : series.get(which)) {
        rows.add(terms(unknowns, which, point.step()).mapDivide(point.error()).toArray());
        biases.add(point.bias() / point.error());
      }
    }
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.setNoIntercept(true);
    fit.newSampleData(biases.build().toArray(), rows.toArray(double[][]::new));
    best = MatrixUtils.createRealVector(fit.estimateRegressionParameters());
    covariance = MatrixUtils.createRealMatrix(fit.estimateRegressionParametersVariance());
    int freedom = rows.size() - unknowns;
    reach = Math.sqrt(PowerLaw.allowedMisfit(fit.calculateResidualSumOfSquares(), freedom));
  }

  private RealVector terms(int unknowns, int which, double step) {
    double[] terms = new double[unknowns];
    terms[TERMS * which] = Math.sqrt(step / unit);
    terms[TERMS * which + 1] = step / unit;
    if (hasFloor) {
      terms[unknowns - 1] = 1;
    }
    return MatrixUtils.createRealVector(terms);
  }

  /** The upper confidence limit of the size of one series' bias. */
  double upperLimit(int which, double step) {
    RealVector terms = terms(best.getDimension(), which, step);
    return Math.abs(terms.dotProduct(best))
        + reach * Math.sqrt(terms.dotProduct(covariance.operate(terms)));
  }
}
