package org.mfelab.core;

import java.util.List;
import java.util.Optional;
import org.mfelab.core.internal.cycle.MeanFieldCycle;

/**
 * Whether a circuit has settled into a cycle in the second half of its run, and into which.
 *
 * @param verdict what was found
 * @param network of all neurons together; empty unless the verdict is {@link Verdict#CYCLE}
 * @param populations in the circuit's order; empty likewise
 */
public record CircuitOscillation(
    Verdict verdict, Optional<Oscillation> network, List<Oscillation> populations) {

  /** Why there is a cycle, or none. */
  public enum Verdict {
    /** The rates repeat. */
    CYCLE,
    /** The rates do not rise and fall again and again, or no more than noise makes them. */
    NONE,
    /** They do, but the swings grow, fade, differ from each other, or are too few to judge. */
    UNSETTLED,
    /** They do, but the samples or the meshes are too coarse to measure them. */
    UNRESOLVED,
    /** Nobody has looked. */
    UNMEASURED
  }

  /** Copies the list. */
  public CircuitOscillation {
    populations = List.copyOf(populations);
  }

  /** No cycle, for the given reason. */
  public static CircuitOscillation without(Verdict reason) {
    return new CircuitOscillation(reason, Optional.empty(), List.of());
  }

  /**
   * That of one solution of the mean field, by any scheme. Its errors are NaN, since one mesh
   * cannot show them; {@code AdaptiveScheme.solveAndAssess} gives them.
   */
  public static CircuitOscillation ofMeanField(Circuit circuit, CircuitTrajectory course) {
    return MeanFieldCycle.of(circuit, course).withoutErrors();
  }

  /** That of the population at an index, if there is a cycle. */
  public Optional<Oscillation> population(int index) {
    return network.map(any -> populations.get(index));
  }
}
