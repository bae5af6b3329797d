package org.mfelab.core.internal.pde.graded;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Series;

/**
 * Puts a density on the mesh. Cell averages alone lose where in a cell a step or a spike lies, an
 * error of low order that varies at random from mesh to mesh, so that three meshes may agree on it.
 * Each cell therefore trades mass with its neighbours until its first two moments are right too.
 */
final class Projection {
  /** Gauss-Legendre's three points, as offsets from the middle of a unit interval. */
  static final double[] POINTS = {-Math.sqrt(0.15), 0, Math.sqrt(0.15)};

  static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  /** A Gaussian is integrated in so many half standard deviations on either side of its mean. */
  private static final int GAUSSIAN_PANELS = 18;

  /** The grid to which many packets are thinned, and the nodes that share one packet. */
  private static final int NODES_PER_DEVIATION = 8;

  private static final int STENCIL = 10;

  private final FaceStencils stencils;
  private final GradedMesh mesh;
  private final double[] masses;
  private final double[] firstMoments;
  private final double[] secondMoments;
  private double lift;

  Projection(FaceStencils stencils) {
    this.stencils = stencils;
    mesh = stencils.mesh();
    masses = new double[mesh.cells()];
    firstMoments = new double[mesh.cells()];
    secondMoments = new double[mesh.cells()];
  }

  /** The projection of a law's part below the threshold. */
  static Projection of(FaceStencils stencils, InitialDensity law) {
    Projection projection = new Projection(stencils);
    double threshold = stencils.mesh().threshold();
    if (law instanceof InitialDensity.Gaussian gaussian) {
      projection.addGaussian(gaussian.mean() - threshold, gaussian.standardDeviation(), 1);
    } else if (law instanceof InitialDensity.Uniform uniform) {
      projection.add(uniform.low() - threshold, uniform.high() - threshold, position -> 1);
    } else if (law instanceof InitialDensity.Tabulated table) {
      Series rows = table.curve().voltages();
      for (int i = 1; i < rows.size(); i++) {
        projection.add(
            rows.get(i - 1) - threshold,
            rows.get(i) - threshold,
            position -> table.curve().densityAt(threshold + position));
      }
    }
    if (projection.mass() == 0) {
      // A point, or a law within rounding of one.
      double position = Math.min(0, law.quantile(0.5) - threshold);
      projection.addPoint(stencils.mesh().cellAt(position), position, 1);
    }
    return projection;
  }

  /** The projection of packets that are all equally wide. */
  static Projection of(FaceStencils stencils, List<FreePacket.Bell> bells) {
    if (bells.size() == 1) {
      return of(stencils, bells.get(0).law());
    }
    Projection projection = new Projection(stencils);
    GradedMesh mesh = stencils.mesh();
    for (FreePacket.Bell bell : thinned(bells)) {
      double position = bell.mean() - mesh.threshold();
      if (bell.deviation() > mesh.finestDepth()) {
        projection.addGaussian(position, bell.deviation(), bell.mass());
      } else {
        projection.addPoint(mesh.cellAt(position), Math.min(0, position), bell.mass());
      }
    }
    return projection;
  }

  /**
   * Fewer packets with the same sum, to 1e-9 of their peaks. A Gaussian is a smooth function of its
   * mean, so Lagrange's interpolation shares each one's mass among those on an even grid.
   */
  private static List<FreePacket.Bell> thinned(List<FreePacket.Bell> bells) {
    DoubleSummaryStatistics means =
        bells.stream().mapToDouble(FreePacket.Bell::mean).summaryStatistics();
    double deviation = bells.get(0).deviation();
    double spacing = deviation / NODES_PER_DEVIATION;
    double nodes = (means.getMax() - means.getMin()) / spacing + STENCIL + 1;
    if (!(nodes < bells.size())) {
      return bells;
    }
    int below = STENCIL / 2 - 1;
    double[] shares = new double[(int) nodes];
    for (FreePacket.Bell bell : bells) {
      double place = (bell.mean() - means.getMin()) / spacing;
      int first = (int) place;
      double within = place - first + below;
      for (int k = 0; k < STENCIL; k++) {
        double share = bell.mass();
        for (int other = 0; other < STENCIL; other++) {
          share *= other == k ? 1 : (within - other) / (k - other);
        }
        shares[first + k] += share;
      }
    }
    return IntStream.range(0, shares.length)
        .mapToObj(
            k -> new FreePacket.Bell(shares[k], means.getMin() + (k - below) * spacing, deviation))
        .toList();
  }

  private void addGaussian(double mean, double deviation, double height) {
    DoubleUnaryOperator bell =
        position -> {
          double distance = (position - mean) / deviation;
          return height * StrictMath.exp(-distance * distance / 2);
        };
    for (int panel = -GAUSSIAN_PANELS; panel < GAUSSIAN_PANELS; panel++) {
      add(mean + panel * deviation / 2, mean + (panel + 1) * deviation / 2, bell);
    }
  }

  /** Adds a smooth piece. What lies above V_F is left out, and what lies below V_min moves up. */
  void add(double from, double to, DoubleUnaryOperator density) {
    double low = from;
    for (int cell = mesh.cellAt(from); low < Math.min(0, to); cell++) {
      double high = Math.min(to, mesh.face(cell + 1));
      for (int k = 0; k < POINTS.length; k++) {
        double position = (low + high) / 2 + POINTS[k] * (high - low);
        addPoint(cell, position, WEIGHTS[k] * (high - low) * density.applyAsDouble(position));
      }
      low = high;
    }
  }

  private void addPoint(int cell, double position, double mass) {
    double offset = position - mesh.centre(cell);
    lift += position < mesh.face(0) ? -mass * offset : 0;
    masses[cell] += mass;
    firstMoments[cell] += mass * offset;
    secondMoments[cell] += mass * offset * offset;
  }

  /** How much the first moment gains because what lay below V_min has moved up. */
  double lift() {
    return lift;
  }

  double mass() {
    double sum = 0;
    for (double mass : masses) {
      sum += mass;
    }
    return sum;
  }

  /** Adds a multiple of what was collected to the cell averages that begin at an offset. */
  void addTo(double[] densities, int offset, double factor) {
    double[] averages = new double[masses.length];
    for (int cell = 0; cell < masses.length; cell++) {
      averages[cell] = masses[cell] / mesh.width(cell);
      densities[offset + cell] += factor * averages[cell];
    }
    Parabolas implied = new Parabolas(stencils, averages);
    for (int cell = 1; cell < stencils.firstNarrowFace() - 1; cell++) {
      double first = factor * (firstMoments[cell] - implied.firstMoment(cell));
      double second = factor * (secondMoments[cell] - implied.secondMoment(cell));
      double below = mesh.centre(cell) - mesh.centre(cell - 1);
      double above = mesh.centre(cell + 1) - mesh.centre(cell);
      double down = (second - first * above) / (below * (below + above));
      double up = (second + first * below) / (above * (below + above));
      densities[offset + cell - 1] += down / mesh.width(cell - 1);
      densities[offset + cell] -= (down + up) / mesh.width(cell);
      densities[offset + cell + 1] += up / mesh.width(cell + 1);
    }
  }

  /** Adds what was collected, scaled to a mass. */
  void addMassTo(double[] densities, int offset, double mass) {
    addTo(densities, offset, mass / mass());
  }
}
