package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.pde.adjoint.AdjointSweep;
import org.mfelab.core.internal.pde.adjoint.Fluctuation;
import org.mfelab.core.internal.pde.adjoint.Observable;
import org.mfelab.core.internal.pde.adjoint.Tape;
import org.mfelab.core.internal.pde.refine.RefinementLadder;

/**
 * What lies on both sides of the end time, where a run that is early or late will be.
 *
 * @param curve the mean voltage, up to a little after the end
 * @param jumps the marked jumps near the end whose times fluctuate
 */
record Ending(VoltageCurve curve, List<Ending.Jump> jumps) {
  /** The stretch that is looked at, as a share of the end time on either side of it. */
  private static final double NEAR = 0.2;

  /** A jump that fires this share, or moves a population by this share of its drop, is marked. */
  private static final double MARKED = 0.02;

  /** What lies beyond the end may take so many times the steps of the run itself. */
  private static final long PATIENCE = 3;

  private static final double ADJOINT_TOLERANCE = 0.02;

  record Jump(double time, Fluctuation timing) {}

  /**
   * Empty if the mean field cannot be followed further, as when its rate runs away or nearly so.
   */
  static Optional<Ending> of(
      RefinementLadder ladder, CircuitProblem problem, int refinement, long usualSteps) {
    double end = problem.endTime();
    CircuitProblem longer =
        new CircuitProblem(problem.circuit(), (1 + NEAR) * end, problem.sampleInterval());
    try {
      Tape tape =
          MeshTheory.tapeOf(ladder, longer, refinement, PATIENCE * Math.max(usualSteps, 500));
      List<Tape.Instant> all = tape.instants();
      List<Tape.Instant> near =
          all.stream()
              .filter(
                  each ->
                      each.time() > (1 - NEAR) * end
                          && each.strength() > MARKED
                          && each.root() >= 0)
              .toList();
      List<Observable> roots =
          near.stream().<Observable>map(each -> rootOf(each, all)).distinct().toList();
      List<Jump> jumps = new ArrayList<>();
      if (!roots.isEmpty()) {
        List<Fluctuation> timings =
            AdjointSweep.of(tape, roots, ADJOINT_TOLERANCE, Progress.NONE).fluctuations();
        near.forEach(
            each ->
                jumps.add(new Jump(each.time(), timings.get(roots.indexOf(rootOf(each, all))))));
      }
      return Optional.of(new Ending(new VoltageCurve(tape.run().trajectory()), jumps));
    } catch (SolverException failure) {
      return Optional.empty();
    }
  }

  private static Observable rootOf(Tape.Instant instant, List<Tape.Instant> all) {
    return Observable.BlowUpTime.of(all, instant.root());
  }
}
