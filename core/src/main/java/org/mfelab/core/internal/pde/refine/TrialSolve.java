package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Progress;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.pde.graded.Effort;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.pde.AdaptiveScheme;

/**
 * Foresees the adaptive scheme's time from a bounded trial, where {@link CostModel} can only guess
 * at events and oscillations. The coarsest mesh shows the steps; three meshes, on the whole of a
 * short problem or the beginning of a long one, show how many more will follow. Work is counted and
 * not timed, so the answer does not depend on the machine's load. {@code
 * bench/audits/PdeCostFit.java} judges it.
 */
public final class TrialSolve {
  /** In cells times steps, as is all work here; about a fifth of a second. */
  private static final double MOST_WORK = 1e6;

  /** With less work on its coarsest mesh, a problem seldom takes a second. */
  private static final double CHEAP = 7e4;

  /** The coarsest mesh's work on the part that three meshes try. */
  private static final double BEGINNING = 2e5;

  private static final double SECONDS_PER_WORK = 1.2e-7;

  /** For each population, whatever its cells. */
  private static final double SECONDS_PER_STEP = 7e-6;

  private static final double SECONDS_TO_SET_UP = 0.002;

  /** Coarse meshes far from their order can foretell any number of further ones. */
  private static final int MOST_FORETOLD = 2;

  private final CircuitProblem problem;
  private final AdaptiveScheme scheme;
  private double ownSeconds = SECONDS_TO_SET_UP;
  private double work = 1;
  private final double seconds;

  /** Carries out the trial. */
  public TrialSolve(CircuitProblem problem, AdaptiveScheme scheme) {
    this.problem = problem;
    this.scheme = scheme;
    seconds = foresee();
  }

  /** What the whole solution will take on one core. */
  public double seconds() {
    return seconds;
  }

  /** The work to expect, where the three meshes that every solution has make 1. */
  public double work() {
    return work;
  }

  /** What the trial took, reckoned from its work. */
  public double ownSeconds() {
    return ownSeconds;
  }

  private double foresee() {
    try {
      Effort begun = attempt(solver(new RefinementLadder(problem, scheme), 0), MOST_WORK);
      if (begun.time() > 0) {
        Effort coarse = begun.until(problem.endTime());
        return coarse.work() < CHEAP ? usualSeconds(coarse) : secondsOfAllMeshes(coarse);
      }
    } catch (SolverException | InvalidInputException failure) {
      // The run itself will say why.
      ownSeconds += SECONDS_PER_WORK * MOST_WORK;
    }
    return scheme.estimateSeconds(problem);
  }

  /** A power law, fitted to 350 random problems that were too cheap for a closer look. */
  private static double usualSeconds(Effort coarse) {
    return (coarse.events() > 0 ? 0.33 : 0.24) * StrictMath.pow(coarse.work() / 1e5, 0.77);
  }

  private double secondsOf(Effort mesh) {
    return SECONDS_PER_WORK * mesh.work()
        + SECONDS_PER_STEP * mesh.steps() * problem.circuit().size();
  }

  private double secondsOfAllMeshes(Effort coarse) {
    double share = Math.min(1, BEGINNING / coarse.work());
    double end = share * problem.endTime();
    CircuitProblem beginning =
        new CircuitProblem(
            problem.circuit(),
            end,
            share < 1 ? Math.min(end / 20, problem.sampleInterval()) : problem.sampleInterval());
    RefinementLadder ladder = new RefinementLadder(beginning, scheme);
    List<GradedRun> runs = new ArrayList<>();
    for (int level = 0; level < 3; level++) {
      GradedSolver solver = solver(ladder, level);
      if (attempt(solver, MOST_WORK * (1 << level)).time() < end) {
        return usualSeconds(coarse);
      }
      runs.add(solver.solve(Progress.NONE));
    }
    ThreeMeshes meshes =
        new ThreeMeshes(ladder.solvedCircuit(), runs.get(0), runs.get(1), runs.get(2));
    // An error of phase grows with time. Where there are events, so does the error allowed.
    double growth = coarse.events() > 4 ? 1 : 1 / share;
    double error =
        share < 1
            ? growth * meshes.trajectoryError()
            : Math.max(meshes.trajectoryError(), meshes.finalRateError());
    double excess = error / scheme.tolerance();
    Effort first = MeshBudget.effortOf(runs.get(0));
    List<Effort> all = new ArrayList<>();
    for (GradedRun run : runs) {
      Effort mesh = MeshBudget.effortOf(run);
      double steps = coarse.steps() * mesh.steps() / first.steps();
      all.add(new Effort(mesh.cells(), steps, coarse.events(), coarse.time()));
    }
    double firstThree = all.stream().mapToDouble(this::secondsOf).sum();
    List<Effort> further = MeshBudget.expectedAfter(all.get(2), problem.circuit().size(), excess);
    OptionalDouble last = LastMesh.firstRatio(meshes, scheme.tolerance() / growth);
    if (!further.isEmpty() && last.isPresent()) {
      further = List.of(all.get(2).refined(last.getAsDouble()));
    }
    further.stream().limit(MOST_FORETOLD).forEach(all::add);
    double whole = all.stream().mapToDouble(this::secondsOf).sum();
    work = whole / firstThree;
    return whole;
  }

  private GradedSolver solver(RefinementLadder ladder, int level) {
    return ladder.solverAt(RefinementLadder.coarsest(scheme) << level).withoutPictures();
  }

  private Effort attempt(GradedSolver solver, double most) {
    Effort effort = solver.tryFor(most);
    ownSeconds += secondsOf(effort);
    return effort;
  }
}
