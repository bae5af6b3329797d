package org.mfelab.core.internal.pde.adjoint;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.internal.pde.graded.FreePacket;
import org.mfelab.core.internal.pde.ode.GaussLegendre;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * Moments of φ(V), for a voltage V of a given law. Each is a row.
 *
 * @param slope the mean of φ', which is the derivative of the mean by the law's own mean
 * @param bend half the mean of φ'', which is that by a Gaussian law's variance; 0 for other laws
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copies would cost.
record LawMoments(double[] mean, double[] variance, double[] slope, double[] bend) {
  /** A Gaussian is cut off at so many standard deviations, and integrated in so many panels. */
  private static final double REACH = 6;

  private static final int GAUSSIAN_PANELS = 12;
  private static final int PANELS = 200;

  /** For a packet's part below the threshold. */
  static LawMoments of(FreePacket.Bell bell, PopulationAdjoint of, int count) {
    double centre = bell.mean() - of.population.threshold();
    double deviation = bell.deviation();
    double[] edges =
        edges(
            of.function,
            centre - REACH * deviation,
            Math.min(0, centre + REACH * deviation),
            GAUSSIAN_PANELS);
    DoubleBinaryOperator mass =
        (at, width) -> width * StrictMath.exp(-Math.pow((at - centre) / deviation, 2) / 2);
    return integrate(edges, mass, centre, deviation, of, count);
  }

  /** For a start that is no packet. */
  static LawMoments of(InitialDensity start, PopulationAdjoint of, int count) {
    double threshold = of.population.threshold();
    double high = Math.min(0, start.quantile(1 - 1e-9) - threshold);
    double[] edges = edges(of.function, start.quantile(1e-9) - threshold, high, PANELS);
    DoubleBinaryOperator mass =
        (at, width) ->
            start.massBelow(threshold + at + width / 5)
                - start.massBelow(threshold + at - width / 5);
    return integrate(edges, mass, high, 0, of, count);
  }

  /** Even panels, which are also cut at the nodes. There are none if the range is empty. */
  private static double[] edges(MeshFunction function, double low, double high, int panels) {
    DoubleStream.Builder edges = DoubleStream.builder();
    for (int k = 0; k <= panels && high - low > 1e-9 * Math.abs(low); k++) {
      edges.add(low + (high - low) * k / panels);
    }
    for (int k = function.nodeAbove(low); k < function.cells() && function.node(k) < high; k++) {
      edges.add(function.node(k));
    }
    return edges.build().sorted().toArray();
  }

  private static LawMoments integrate(
      double[] edges,
      DoubleBinaryOperator massAt,
      double centre,
      double deviation,
      PopulationAdjoint of,
      int count) {
    MeshFunction.Sum value = of.function.sum();
    MeshFunction.Sum slope = of.function.sum();
    MeshFunction.Sum bend = of.function.sum();
    // Values are taken from that at the centre, so that the variance loses no digits.
    double[] origin = value.addValue(centre, 1).take(of.lambda, count);
    double[] mean = new double[origin.length];
    double[] variance = new double[origin.length];
    double[] values = new double[origin.length];
    double total = 0;
    for (int k = 1; k < edges.length; k++) {
      double width = edges[k] - edges[k - 1];
      for (double point : GaussLegendre.TWO_POINTS) {
        double at = (edges[k] + edges[k - 1]) / 2 + point * width;
        double mass = massAt.applyAsDouble(at, width);
        Rows.set(values, -1, origin, count);
        value.addValue(at, 1).moveTo(values, of.lambda, count);
        Rows.add(mean, mass, values, count);
        Rows.addSquares(variance, mass, values, count);
        slope.addSlope(at, mass);
        // Stein's lemma: the mean of φ'' is that of φ'·(V - centre)/variance.
        bend.addSlope(at, deviation > 0 ? mass * (at - centre) / (2 * deviation * deviation) : 0);
        total += mass;
      }
    }
    if (!(total > 0)) {
      total = 1;
      slope.addSlope(centre, 1);
    }
    LawMoments moments =
        new LawMoments(mean, variance, slope.take(of.lambda, count), bend.take(of.lambda, count));
    for (int j = 0; j < count; j++) {
      double offset = mean[j] / total;
      mean[j] = origin[j] + offset;
      variance[j] = Math.max(0, variance[j] / total - offset * offset);
      moments.slope[j] /= total;
      moments.bend[j] /= total;
    }
    return moments;
  }
}
