package org.mfelab.core.internal.pde.adjoint;

import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.graded.DilatedClock;
import org.mfelab.core.internal.pde.graded.DilatedSystem;
import org.mfelab.core.internal.pde.graded.Fluxes;
import org.mfelab.core.internal.pde.graded.Offsets;
import org.mfelab.core.internal.pde.ode.BorderedBand;

/** The recorded run at one point of one step, linearised there. */
final class PathPoint {
  private final Wiring wiring;
  private final DilatedSystem system;
  private final double[] lastDensities;
  final DilatedClock clock;
  final double[] state;
  final Fluxes.Speeds[] speeds;
  final BorderedBand[] jacobians;

  /** As {@link DilatedClock#margin}. */
  double margin;

  PathPoint(Wiring wiring, DilatedSystem system) {
    this.wiring = wiring;
    this.system = system;
    clock = system.clock();
    state = new double[system.size()];
    lastDensities = new double[wiring.size()];
    speeds = new Fluxes.Speeds[wiring.size()];
    jacobians = new BorderedBand[wiring.size()];
  }

  static double timeAt(AcceptedStep step, double theta) {
    double time = step.startTime() + step.elapsed().at(theta);
    return theta == step.lastTheta()
        ? step.endTime()
        : Math.max(step.startTime(), Math.min(step.endTime(), time));
  }

  /** A component's derivative in dilated time. */
  static double slopeAt(AcceptedStep step, int component, double theta) {
    return step.states().component(component).slope(theta) / step.length();
  }

  void moveTo(AcceptedStep step, double theta) {
    step.states().evaluate(theta, state);
    clock.setNoise(step.noises(), step.elapsed().at(theta));
    margin = clock.margin(system.lastDensities(state, lastDensities));
    clock.set(lastDensities);
    clock.differentiate();
    double dtOverDs = clock.dtOverDs();
    for (int i = 0; i < speeds.length; i++) {
      Fluxes part = system.part(i);
      // The inputs are not on the tape, but S and the returned mass are their integrals.
      double leak = dtOverDs * offsets(i).voltage() / wiring.population(i).timeConstant();
      double push = slopeAt(step, part.voltageOffsetIndex(), theta) + leak;
      double returning = slopeAt(step, part.returnedIndex(), theta);
      speeds[i] = new Fluxes.Speeds(dtOverDs, push, clock.firing(i), returning, system.noise(i));
      jacobians[i] = part.linearise(state, speeds[i]);
    }
  }

  Offsets offsets(int population) {
    return system.part(population).offsets(state);
  }
}
