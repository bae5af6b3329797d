package org.mfelab.core.internal.pde.graded;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.ode.GaussLegendre;

/**
 * The part of a population that is off the mesh, in clouds of {@link FreePacket}s. Each method
 * takes the time and the {@link Offsets}, which are all that the packets' motion depends on.
 */
final class FreeMass {
  private final Population population;
  private final List<FreeCloud> clouds = new ArrayList<>();

  FreeMass(Population population) {
    this.population = population;
  }

  /** Adds a Gaussian, which may be a point. */
  FreeCloud add(FreePacket.Bell bell, double time, Offsets offsets) {
    return add(FreeCloud.of(packet(bell, time, offsets)));
  }

  /** Adds a mesh's density, of which hardly any lies above a front. */
  FreeCloud add(Parabolas density, GradedMesh mesh, double front, double time, Offsets offsets) {
    // Gauss-Legendre's two points keep each parabola's mass and mean, and nearly its variance.
    List<FreePacket> points = new ArrayList<>();
    for (int cell = 0; cell < mesh.cells(); cell++) {
      for (double place : GaussLegendre.TWO_POINTS) {
        double voltage = mesh.threshold() + mesh.centre(cell) + place * mesh.width(cell);
        double mass = density.at(cell, place) * mesh.width(cell) / 2;
        points.add(packet(new FreePacket.Bell(mass, voltage, 0), time, offsets));
      }
    }
    return add(FreeCloud.of(packet(new FreePacket.Bell(0, front, 0), time, offsets), points));
  }

  private FreeCloud add(FreeCloud cloud) {
    clouds.add(cloud);
    return cloud;
  }

  private FreePacket packet(FreePacket.Bell bell, double time, Offsets offsets) {
    double offset = bell.mean() - population.drive().at(0) - offsets.voltage();
    return new FreePacket(
        bell.mass(), time, offset, bell.deviation() * bell.deviation() - offsets.variance());
  }

  /** This mass added to another, in the order in which it came. */
  double plus(double mass) {
    double sum = mass;
    for (FreeCloud cloud : clouds) {
      sum += cloud.mass();
    }
    return sum;
  }

  /** Its first moment about a voltage added to another, in the order in which it came. */
  double plusMoment(double moment, double about, double time, Offsets offsets) {
    double sum = moment;
    for (FreeCloud cloud : clouds) {
      for (FreePacket packet : cloud.outline()) {
        sum += packet.mass() * (packet.meanAt(time, offsets, population) - about);
      }
    }
    return sum;
  }

  /** A few Gaussians for each cloud, with its mass, mean and variance. */
  List<FreePacket.Bell> outline(double time, Offsets offsets) {
    List<FreePacket.Bell> bells = new ArrayList<>();
    for (FreeCloud cloud : clouds) {
      for (FreePacket packet : cloud.outline()) {
        bells.add(packet.at(time, offsets, population));
      }
    }
    return bells;
  }

  /** Whether any cloud reaches a voltage. */
  boolean reaches(double voltage, double time, Offsets offsets) {
    for (FreeCloud cloud : clouds) {
      if (cloud.front().at(time, offsets, population).reaches(voltage)) {
        return true;
      }
    }
    return false;
  }

  /** Removes the clouds that reach a voltage, and returns them, the youngest first. */
  List<FreeCloud> takeReaching(double voltage, double time, Offsets offsets) {
    List<FreeCloud> taken = new ArrayList<>(0);
    for (int i = clouds.size() - 1; i >= 0; i--) {
      if (clouds.get(i).front().at(time, offsets, population).reaches(voltage)) {
        taken.add(clouds.remove(i));
      }
    }
    return taken;
  }
}
