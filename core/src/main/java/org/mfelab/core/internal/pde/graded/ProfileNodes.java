package org.mfelab.core.internal.pde.graded;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * The voltages at which a graded mesh's density is reported: several a cell, since it is curved.
 */
final class ProfileNodes {
  private static final int PER_CELL = 4;

  /** A Gaussian is cut off at so many standard deviations. */
  private static final double REACH = 9;

  private final GradedMesh mesh;
  private final Series voltages;

  /** Each node's weight in the trapezoidal rule. */
  private final double[] weights;

  /** The part that is being added, before it is scaled. */
  private final double[] shape;

  /** The number of nodes below V_min. */
  private final int deepNodes;

  ProfileNodes(GradedMesh mesh) {
    this(mesh, new double[0]);
  }

  private ProfileNodes(GradedMesh mesh, double[] deep) {
    this.mesh = mesh;
    deepNodes = deep.length;
    int last = PER_CELL * mesh.cells();
    double[] nodes = Arrays.copyOf(deep, deepNodes + last + 1);
    nodes[deepNodes] = mesh.lowest();
    for (int i = 1; i <= last; i++) {
      int cell = (i - 1) / PER_CELL;
      double below = mesh.width(cell) * ((cell + 1) * PER_CELL - i) / PER_CELL;
      nodes[deepNodes + i] = mesh.threshold() + (mesh.face(cell + 1) - below);
    }
    weights = new double[nodes.length];
    shape = new double[nodes.length];
    for (int i = 1; i < nodes.length; i++) {
      double gap = nodes[i] - nodes[i - 1];
      if (!(gap > 0)) {
        throw new SolverException(
            "the voltages of this model are too close together for their size; rescale them");
      }
      weights[i - 1] += gap / 2;
      weights[i] += gap / 2;
    }
    voltages = Series.of(nodes);
  }

  /** These, and more below V_min if inhibition has carried free packets there. */
  ProfileNodes reaching(List<FreePacket.Bell> bells) {
    if (bells.stream().allMatch(bell -> bell.mean() - 4 * bell.deviation() > mesh.lowest())) {
      return this;
    }
    DoubleStream.Builder deep = DoubleStream.builder().add(mesh.lowest() - mesh.width(0));
    for (FreePacket.Bell bell : bells) {
      // A power of two, so that packets of like width share their nodes.
      double width = Math.max(bell.deviation(), 1e-6 * Math.abs(bell.mean() - mesh.threshold()));
      double spacing = Math.scalb(1.0, Math.getExponent(width) - 2);
      double first = Math.floor((bell.mean() - REACH * width) / spacing);
      for (int k = 0; k <= 2 * REACH * width / spacing + 1; k++) {
        deep.add((first + k) * spacing);
      }
    }
    return new ProfileNodes(
        mesh, deep.build().filter(node -> node < mesh.lowest()).sorted().distinct().toArray());
  }

  double[] empty() {
    return new double[weights.length];
  }

  /** Adds the mesh's density, without the undershoots that a coarse mesh has beside a step. */
  void add(Parabolas density, double mass, double[] values) {
    Arrays.fill(shape, 0);
    double held = 0;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      for (int k = 0; k < PER_CELL; k++) {
        double value = density.at(cell, (double) k / PER_CELL - 0.5);
        held += set(deepNodes + PER_CELL * cell + k, value > 0 ? value : 0);
      }
    }
    addScaled(held, mass, values);
  }

  /** Adds the part of a law below the threshold, scaled to a mass. */
  void add(InitialDensity law, double mass, double[] values) {
    Arrays.fill(shape, 0);
    double held = 0;
    if (law instanceof InitialDensity.Gaussian bell && resolves(bell)) {
      for (int i = 0; i < shape.length - 1; i++) {
        double distance = (voltages.get(i) - bell.mean()) / bell.standardDeviation();
        if (Math.abs(distance) < REACH) {
          held += set(i, StrictMath.exp(-distance * distance / 2));
        }
      }
    } else {
      double below = 0;
      for (int i = 0; i < shape.length - 1 && below < 1; i++) {
        double top =
            i + 2 < shape.length ? (voltages.get(i) + voltages.get(i + 1)) / 2 : mesh.threshold();
        double upTo = Math.max(below, law.massBelow(top));
        held += set(i, (upTo - below) / weights[i]);
        below = upTo;
      }
    }
    addScaled(held, mass, values);
  }

  private boolean resolves(InitialDensity.Gaussian bell) {
    return (deepNodes > 0 && bell.mean() + REACH * bell.standardDeviation() < mesh.lowest())
        || bell.standardDeviation() * PER_CELL
            > mesh.width(mesh.cellAt(bell.mean() - mesh.threshold()));
  }

  /** Sets the shape at a node, and returns the mass that it holds there. */
  private double set(int node, double value) {
    shape[node] = value;
    return value * weights[node];
  }

  private void addScaled(double held, double mass, double[] values) {
    Rows.add(values, held > 0 ? Math.max(0, mass) / held : 0, shape, shape.length);
  }

  DensityCurve curve(double[] values) {
    return new DensityCurve(voltages, Series.of(values));
  }
}
