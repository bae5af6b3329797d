package org.mfelab.particles.internal.cycle;

import java.util.List;
import java.util.Optional;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.internal.cycle.Cycles;
import org.mfelab.core.internal.cycle.LateRun;
import org.mfelab.particles.CircuitRun;

/**
 * What one run shows of a cycle. Whether it is settled is left to {@link CycleTally}.
 *
 * @param parts as {@link Cycles} defines them; empty unless the verdict is a cycle
 * @param swing empty also for a cycle of events, which the rules of their period have judged
 */
public record RunCycle(Verdict verdict, List<Cycle> parts, Optional<Swing> swing) {
  public static final RunCycle UNMEASURED = without(Verdict.UNMEASURED);

  /**
   * The waves of the leading population.
   *
   * @param evidence the sum of their powers, each over that of Poisson spikes
   * @param growth of their amplitude from the first to the last, as a share of its mean
   * @param growthError its standard error, were the waves independent
   */
  public record Swing(double evidence, double growth, double growthError) {}

  public static RunCycle without(Verdict reason) {
    return new RunCycle(reason, List.of(), Optional.empty());
  }

  public static RunCycle of(Circuit circuit, CircuitRun run) {
    List<Integer> neurons = run.populations().stream().map(CircuitRun.Part::neurons).toList();
    return new CycleSearch(circuit, LateRun.of(run.trajectory()), neurons).find();
  }
}
