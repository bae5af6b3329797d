package org.mfelab.core.internal.pde.adjoint;

import org.mfelab.core.internal.pde.graded.FreeCloud;
import org.mfelab.core.internal.pde.graded.FreePacket;
import org.mfelab.core.internal.pde.graded.Offsets;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * The adjoint of a free cloud. Nobody in it fires, so φ(V(t), t) is a martingale along the flight:
 * a packet is worth the mean of φ where it lands, and the variance of φ there is all that its noise
 * adds.
 */
final class Flight {
  private final PopulationAdjoint owner;
  final FreeCloud cloud;

  /** For each packet, the worth of a unit of its mass. */
  final double[][] values;

  /** The worth of moving the whole cloud by a unit at its birth. */
  final double[] slopeAtBirth;

  /** The same for a unit more of variance. */
  final double[] bendAtBirth;

  /** The worth of a unit of time in which its packets leak and spread, but for the offsets. */
  final double[] timeValue;

  Flight(PopulationAdjoint owner, FreeCloud cloud) {
    this.owner = owner;
    this.cloud = cloud;
    values = new double[cloud.parts().size()][owner.width()];
    slopeAtBirth = new double[owner.width()];
    bendAtBirth = new double[owner.width()];
    timeValue = new double[owner.width()];
  }

  /** Values the cloud by the mesh's φ, as it is handed over. */
  void land(double time, Offsets offsets, int count) {
    for (int k = 0; k < values.length; k++) {
      FreePacket.Bell bell = cloud.parts().get(k).at(time, offsets, owner.population);
      add(k, bell, LawMoments.of(bell, owner, count), time, offsets, count);
    }
  }

  /** Adds its part of an observable that is a multiple of the mean voltage less V_R, now. */
  void observe(int index, double weight, double time, Offsets offsets) {
    int width = owner.width();
    LawMoments line =
        new LawMoments(new double[width], new double[width], new double[width], new double[width]);
    line.slope()[index] = weight;
    for (int k = 0; k < values.length; k++) {
      FreePacket.Bell bell = cloud.parts().get(k).at(time, offsets, owner.population);
      line.mean()[index] = weight * (bell.mean() - owner.population.resetVoltage());
      line.variance()[index] = Math.pow(weight * bell.deviation(), 2);
      add(k, bell, line, time, offsets, index + 1);
    }
  }

  private void add(
      int part, FreePacket.Bell bell, LawMoments moments, double time, Offsets offsets, int count) {
    FreePacket packet = cloud.parts().get(part);
    double tau = owner.population.timeConstant();
    double decay = StrictMath.exp(-Math.max(0, time - packet.birth()) / tau);
    double mass = bell.mass();
    Rows.add(values[part], 1, moments.mean(), count);
    owner.addVariance(mass, moments.variance(), count);
    Rows.add(owner.offsetValues.voltage, mass, moments.slope(), count);
    Rows.add(owner.offsetValues.variance, mass, moments.bend(), count);
    Rows.add(bendAtBirth, mass * decay * decay, moments.bend(), count);
    Rows.add(slopeAtBirth, mass * decay, moments.slope(), count);
    // Each product is constant in flight: one factor decays forward as the other does backward.
    double ownVariance = bell.deviation() * bell.deviation() - offsets.variance();
    double spreading = 2 * (owner.population.diffusion() - ownVariance);
    Rows.add(timeValue, -mass * packet.offset() * decay / tau, moments.slope(), count);
    Rows.add(timeValue, mass * spreading / tau, moments.bend(), count);
  }
}
