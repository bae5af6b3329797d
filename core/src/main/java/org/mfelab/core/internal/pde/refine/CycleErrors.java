package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.Oscillation;
import org.mfelab.core.internal.cycle.Cycles;
import org.mfelab.core.internal.cycle.MeanFieldCycle;
import org.mfelab.core.internal.pde.graded.GradedRun;

/** The finest mesh's cycle, with errors that also cover the mesh, the walls and any tie. */
final class CycleErrors {
  /** Periods that differ by more than this share belong to different cycles. */
  private static final double SAME_CYCLE = 0.2;

  /** A wall's push moves a rate by so many times as much, as the tolerance allows it to. */
  private static final double PER_WALL_ERROR = 10;

  private final Circuit circuit;
  private final MeanFieldCycle fine;

  private CycleErrors(Circuit circuit, GradedRun finest) {
    this.circuit = circuit;
    fine = MeanFieldCycle.of(circuit, finest.solution().trajectory());
  }

  static CircuitOscillation of(Circuit circuit, ThreeMeshes meshes, Optional<Tie> tie) {
    return new CycleErrors(circuit, meshes.finest()).assess(meshes, tie);
  }

  private CircuitOscillation assess(ThreeMeshes meshes, Optional<Tie> tie) {
    if (fine.verdict() != Verdict.CYCLE) {
      return CircuitOscillation.without(fine.verdict());
    }
    List<Oscillation> middle = sameCycle(meshes.runs().get(1));
    if (middle.isEmpty()) {
      return CircuitOscillation.without(Verdict.UNRESOLVED);
    }
    List<Oscillation> coarse = sameCycle(meshes.runs().get(0));
    List<Oscillation> shown = tie.map(found -> sameCycle(found.shown())).orElse(List.of());
    List<List<Oscillation>> rivals =
        tie.stream().flatMap(found -> found.rivals().stream()).map(this::sameCycle).toList();
    List<Oscillation> parts = new ArrayList<>();
    for (Oscillation own : fine.parts()) {
      int part = parts.size();
      Cycle errors =
          Cycles.each(
              figure -> {
                double value = figure.applyAsDouble(own.cycle());
                double before = value(middle, part, figure);
                double error =
                    figure.applyAsDouble(own.errors())
                        + PER_WALL_ERROR * meshes.wallError() * value
                        + (coarse.isEmpty()
                            ? 2 * Math.abs(value - before)
                            : meshes.meshError().of(value(coarse, part, figure), before, value));
                return error
                    + rivals.stream()
                        .mapToDouble(
                            rival ->
                                Math.abs(value(rival, part, figure) - value(shown, part, figure)))
                        .max()
                        .orElse(0);
              });
      parts.add(new Oscillation(own.cycle(), errors));
    }
    return Cycles.ofParts(parts);
  }

  /** NaN where a run lacks the cycle. */
  private static double value(List<Oscillation> parts, int part, ToDoubleFunction<Cycle> figure) {
    return parts.isEmpty() ? Double.NaN : figure.applyAsDouble(parts.get(part).cycle());
  }

  /** Another run's parts, settled or not; empty unless it has the finest one's cycle. */
  private List<Oscillation> sameCycle(GradedRun run) {
    List<Oscillation> parts = MeanFieldCycle.of(circuit, run.solution().trajectory()).parts();
    double ratio = value(parts, 0, Cycle::period) / value(fine.parts(), 0, Cycle::period);
    return Math.abs(ratio - 1) <= SAME_CYCLE ? parts : List.of();
  }
}
