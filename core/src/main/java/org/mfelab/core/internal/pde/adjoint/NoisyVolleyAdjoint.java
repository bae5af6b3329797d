package org.mfelab.core.internal.pde.adjoint;

import java.util.stream.DoubleStream;
import org.mfelab.core.internal.pde.graded.NoisyVolley;
import org.mfelab.core.internal.pde.ode.GaussLegendre;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * Carries one population's φ back through a volley with noise and the cascade that follows it. A
 * neuron is worth the mean over where the volley may take it, and the variance over that is noise
 * of its own.
 */
final class NoisyVolleyAdjoint {
  /** The Gaussian is cut off at so many standard deviations, and integrated in so many panels. */
  private static final double REACH = 6;

  private static final int PANELS = 24;

  private final PopulationAdjoint part;
  private final NoisyVolley volley;
  private final double depth;
  private final double distance;
  private final int count;

  /** The worth of a unit more of the volley's kick, and of half its variance. */
  final double[] kickValue;

  final double[] noiseValue;

  /** For a cascade that fires those within a depth, and moves the mesh's others by a distance. */
  NoisyVolleyAdjoint(
      PopulationAdjoint part, NoisyVolley volley, double depth, double distance, int count) {
    this.part = part;
    this.volley = volley;
    this.depth = depth;
    this.distance = distance;
    this.count = count;
    kickValue = part.offsetValues.voltage.clone();
    noiseValue = new double[part.width()];
    Rows.set(noiseValue, 2, part.offsetValues.variance, count);
  }

  void pullBack(double[] firedValue) {
    double[][] before = new double[part.mesh.cells()][];
    for (int cell = 0; cell < before.length; cell++) {
      before[cell] = meanFrom(cell, firedValue);
      Rows.set(before[cell], part.mesh.width(cell), before[cell], count);
    }
    part.lambda = before;
  }

  /** The worth of a neuron in a cell. It also adds that cell's part to the sums. */
  private double[] meanFrom(int cell, double[] firedValue) {
    double centre = part.function.node(cell) + volley.shift();
    // A neuron's place within its cell is as good as noise.
    double deviation = StrictMath.hypot(volley.deviation(), part.mesh.width(cell) / Math.sqrt(12));
    double mass = volley.massBefore(cell);
    MeshFunction.Sum sum = part.function.sum();
    // Values are taken from that at the centre, so that the variance loses no digits.
    double[] origin =
        centre > -depth
            ? firedValue.clone()
            : sum.addValue(centre + distance, 1).take(part.lambda, count);
    double[] mean = new double[origin.length];
    double[] value = new double[origin.length];
    double[] edges = edges(centre, deviation);
    for (int k = 1; k < edges.length; k++) {
      double width = edges[k] - edges[k - 1];
      for (double point : GaussLegendre.TWO_POINTS) {
        double at = (edges[k] + edges[k - 1]) / 2 + point * width;
        double z = (at - centre) / deviation;
        double chance =
            width / 2 * StrictMath.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * deviation);
        Rows.set(value, -1, origin, count);
        if (at > -depth) {
          Rows.add(value, 1, firedValue, count);
        } else {
          sum.addValue(at + distance, 1).moveTo(value, part.lambda, count);
        }
        Rows.add(mean, chance, value, count);
        Rows.addSquares(part.variance, mass * chance, value, count);
        // Stein's lemma gives the mean's first two derivatives.
        Rows.add(kickValue, mass * chance * z / deviation, value, count);
        Rows.add(noiseValue, mass * chance * (z * z - 1) / (deviation * deviation), value, count);
      }
    }
    Rows.addSquares(part.variance, -mass, mean, count);
    Rows.add(mean, 1, origin, count);
    return mean;
  }

  /** Even panels, which are also cut where the cascade begins and at the nodes. */
  private double[] edges(double centre, double deviation) {
    double low = centre - REACH * deviation;
    double high = centre + REACH * deviation;
    DoubleStream.Builder edges = DoubleStream.builder().add(-depth);
    for (int k = 0; k <= PANELS; k++) {
      edges.add(low + (high - low) * k / PANELS);
    }
    for (int k = 0; k < part.function.cells(); k++) {
      edges.add(Math.min(-depth, part.function.node(k) - distance));
    }
    return edges
        .build()
        .map(edge -> Math.max(low, Math.min(high, edge)))
        .sorted()
        .distinct()
        .toArray();
  }
}
