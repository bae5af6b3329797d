package org.mfelab.core.internal.pde.graded;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/**
 * What a volley with noise does to the density on a mesh: it is shifted, convolved with a Gaussian
 * and then cut at the threshold. Nothing is changed until the cascade is carried out.
 */
public final class NoisyVolley {
  /** The Gaussian is cut off at so many standard deviations. */
  public static final double REACH = 7.5;

  /** A panel of the convolution is this many deviations wide, over the refinement. */
  private static final double PANEL = 8;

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
    panel = deviation * Math.min(1, PANEL / mesh.refinement());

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
    double crossing =
        new MassNearThreshold(mesh, before).within(-sure)
            + integrate(
                -REACH * deviation - shift,
                sure,
                position -> Erf.erfc(-(position + shift) / (Math.sqrt(2) * deviation)) / 2);
    averages = new double[mesh.cells()];
    boolean anySurvive = survivors.mass() > 0 && crossing < mass;
    fired = anySurvive ? Math.max(0, crossing) : Math.max(0, mass);
    if (anySurvive) {
      survivors.addMassTo(averages, 0, mass - fired);
    }
    lift = survivors.lift();
  }

  private double densityAt(double position) {
    double centre = position - shift;
    return integrate(
            centre - REACH * deviation,
            centre + REACH * deviation,
            at -> {
              double distance = (at - centre) / deviation;
              return StrictMath.exp(-distance * distance / 2);
            })
        / (Math.sqrt(2 * Math.PI) * deviation);
  }

  /** The old density times a weight that varies over no less than a deviation. */
  private double integrate(double from, double to, DoubleUnaryOperator weight) {
    double sum = 0;
    for (int cell = mesh.cellAt(from); cell < mesh.cells() && mesh.face(cell) < to; cell++) {
      double low = Math.max(from, mesh.face(cell));
      double length = Math.min(to, mesh.face(cell + 1)) - low;
      int panels = (int) Math.ceil(length / panel);
      for (int k = 0; k < panels; k++) {
        for (int point = 0; point < Projection.POINTS.length; point++) {
          double at = low + length * (k + 0.5 + Projection.POINTS[point]) / panels;
          double density = before.at(cell, (at - mesh.centre(cell)) / mesh.width(cell));
          sum += Projection.WEIGHTS[point] * length / panels * density * weight.applyAsDouble(at);
        }
      }
    }
    return sum;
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
