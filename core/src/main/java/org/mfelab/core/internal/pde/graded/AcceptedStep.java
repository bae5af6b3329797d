package org.mfelab.core.internal.pde.graded;

import java.util.List;
import org.mfelab.core.internal.pde.delay.FittedRate;
import org.mfelab.core.internal.pde.ode.Interpolant;
import org.mfelab.core.internal.pde.ode.Quartic;

/**
 * One step of the adaptive scheme. It may be cut short, by an event, a hand-over or an input's
 * jump.
 *
 * @param length of the whole step, in dilated time
 * @param lastTheta the θ at which it is cut, or 1
 * @param states the {@link DilatedSystem}'s vector across the whole step
 * @param elapsed the time since the step's start, which is one component of that vector
 * @param noises what {@link DilatedClock#setNoise} takes, with that time
 */
public record AcceptedStep(
    double startTime,
    double endTime,
    double length,
    double lastTheta,
    Interpolant states,
    Quartic elapsed,
    List<FittedRate> noises) {

  /** One that the next step will not overwrite. */
  public AcceptedStep copy() {
    return new AcceptedStep(
        startTime,
        endTime,
        length,
        lastTheta,
        states.copy(),
        elapsed,
        noises.stream().map(FittedRate::copy).toList());
  }
}
