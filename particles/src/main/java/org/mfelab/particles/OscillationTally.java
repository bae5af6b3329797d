package org.mfelab.particles;

import java.util.function.Consumer;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.particles.internal.cycle.CycleTally;
import org.mfelab.particles.internal.cycle.RunCycle;

/**
 * Finds the oscillation of an ensemble. Runs drift apart in phase, so each is measured on its own.
 * Hand it to {@link ParticleSimulator#forEachCircuitRun}, and then ask for its result.
 */
public final class OscillationTally implements Consumer<CircuitRun> {
  private final Circuit circuit;
  private final CycleTally tally = new CycleTally();

  /** An empty tally for runs of this circuit. */
  public OscillationTally(Circuit circuit) {
    this.circuit = circuit;
  }

  @Override
  public void accept(CircuitRun run) {
    tally.add(RunCycle.of(circuit, run));
  }

  /** The means over the runs so far, with their standard errors. */
  public CircuitOscillation result() {
    return tally.result();
  }
}
