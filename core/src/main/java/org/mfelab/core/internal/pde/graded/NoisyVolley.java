package org.mfelab.core.internal.pde.graded;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.special.Erf;

/**
 * What a volley with noise does to the density on a mesh: it is shifted, convolved with a Gaussian
 * and then cut at the threshold. Nothing is changed until the cascade is carried out.
 */
public final class NoisyVolley {
  /** The Gaussian is cut off at so many standard deviations. */
  public static final double REACH = 7.5;

  /** In a standard deviation. Gauss's three points on each are good to 1e-10. */
  private static final int PANELS = 8;

  /** Of the Hermite series about the middle of a box, which is one standard deviation wide. */
  private static final int TERMS = 16;

  /** For each box that has been needed, its moments over the factorials. */
  private final Map<Long, double[]> boxes = new HashMap<>();

  private final GradedMesh mesh;
  private final Parabolas before;
  private final double shift;
  private final double deviation;
  private final double panel;
  private final double[] averages;
  private final double fired;
  private final double lift;

  NoisyVolley(FaceStencils stencils, Parabolas before, double shift, double variance) {
    mesh = stencils.mesh();
    this.before = before;
    this.shift = shift;
    deviation = Math.sqrt(variance);
    panel = deviation / PANELS;

    // The old cells resolve the old density, and so too the smoother new one.
    Projection survivors = new Projection(stencils);
    double mass = 0;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      survivors.add(mesh.face(cell) + shift, mesh.face(cell + 1) + shift, this::densityAt);
      mass += before.massInTop(cell, 1);
    }
    for (int k = 0; k * panel < REACH * deviation; k++) {
      double bottom = mesh.face(0) + shift - k * panel;
      survivors.add(shift + k * panel, shift + (k + 1) * panel, this::densityAt);
      survivors.add(bottom - panel, bottom, this::densityAt);
    }
    double sure = Math.max(mesh.face(0), REACH * deviation - shift);
    double[] crossed = {new MassNearThreshold(mesh, before).within(-sure)};
    forEachMass(
        -REACH * deviation - shift,
        sure,
        (at, part) ->
            crossed[0] += part * Erf.erfc(-(at + shift) / (Math.sqrt(2) * deviation)) / 2);
    double crossing = crossed[0];
    averages = new double[mesh.cells()];
    boolean anySurvive = survivors.mass() > 0 && crossing < mass;
    fired = anySurvive ? Math.max(0, crossing) : Math.max(0, mass);
    if (anySurvive) {
      survivors.addMassTo(averages, 0, mass - fired);
    }
    lift = survivors.lift();
    boxes.clear();
  }

  /**
   * By the fast Gauss transform of L. Greengard and J. Strain (1991), SIAM J. Sci. Stat. Comput.
   * 12, 79.
   */
  private double densityAt(double position) {
    double centre = (position - shift) / deviation;
    double sum = 0;
    for (long box = Math.round(centre - REACH);
        box <= Math.round(Math.min(0, centre + REACH));
        box++) {
      double[] moments = boxes.computeIfAbsent(box, this::momentsOf);
      double distance = centre - (double) box;
      double hermite = StrictMath.exp(-distance * distance / 2);
      double previous = 0;
      for (int k = 0; k < TERMS; k++) {
        sum += moments[k] * hermite;
        double next = distance * hermite - k * previous;
        previous = hermite;
        hermite = next;
      }
    }
    return sum / (Math.sqrt(2 * Math.PI) * deviation);
  }

  private double[] momentsOf(long box) {
    double middle = (double) box;
    double[] moments = new double[TERMS];
    forEachMass(
        (middle - 0.5) * deviation,
        (middle + 0.5) * deviation,
        (at, mass) -> {
          double term = mass;
          for (int k = 0; k < TERMS; k++) {
            moments[k] += term;
            term *= (at / deviation - middle) / (k + 1);
          }
        });
    return moments;
  }

  private interface MassVisitor {
    void visit(double position, double mass);
  }

  /** Visits the old density between two positions, as point masses. */
  private void forEachMass(double from, double to, MassVisitor visitor) {
    for (int cell = mesh.cellAt(from); cell < mesh.cells() && mesh.face(cell) < to; cell++) {
      double low = Math.max(from, mesh.face(cell));
      double length = Math.min(to, mesh.face(cell + 1)) - low;
      int panels = (int) Math.ceil(length / panel);
      for (int k = 0; k < panels; k++) {
        for (int point = 0; point < Projection.POINTS.length; point++) {
          double at = low + length * (k + 0.5 + Projection.POINTS[point]) / panels;
          double density = before.at(cell, (at - mesh.centre(cell)) / mesh.width(cell));
          visitor.visit(at, Projection.WEIGHTS[point] * length / panels * density);
        }
      }
    }
  }

  /** The volley's mean kick. */
  public double shift() {
    return shift;
  }

  /** The standard deviation of its kick. */
  public double deviation() {
    return deviation;
  }

  /** The mass in a cell before it. */
  public double massBefore(int cell) {
    return before.massInTop(cell, 1);
  }

  /** The share of the population that it carries over the threshold. */
  double fired() {
    return fired;
  }

  /** The survivors' average density in each cell. */
  double[] averages() {
    return averages;
  }

  /** How much the lower wall raises the mean voltage. */
  double lift() {
    return lift;
  }
}
