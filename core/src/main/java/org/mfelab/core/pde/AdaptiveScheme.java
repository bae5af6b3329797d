package org.mfelab.core.pde;

import java.util.OptionalDouble;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.pde.refine.CostModel;
import org.mfelab.core.internal.pde.refine.GradedRefinement;
import org.mfelab.core.internal.pde.refine.Refinable;
import org.mfelab.core.internal.pde.refine.Refinement;
import org.mfelab.core.internal.pde.refine.RefinementLadder;

/**
 * A fourth-order scheme that refines itself until it meets a tolerance, and warns if it cannot. Its
 * mesh is graded toward V_F, its steps are error-controlled in dilated time, and neither the time
 * nor the size of an event is rounded to them.
 *
 * @param tolerance the error allowed, times the shortest τ, in event times; times V_F - V_R, in
 *     each first moment away from events and bursts; and times the larger of 1/τ and 10·N, in each
 *     final rate N. Past four events each grows in proportion to their number
 * @param lowestVoltage V_min, of every population; if empty, each has its own, like {@link
 *     Problem#voltageFloor}, or lower if the tolerance needs that
 */
public record AdaptiveScheme(double tolerance, OptionalDouble lowestVoltage)
    implements PdeScheme, Refinable {
  /** The tolerance of the command line. */
  public static final double STANDARD_TOLERANCE = 1e-4;

  /** Checks the parameters, and throws {@link InvalidInputException} on a bad one. */
  public AdaptiveScheme {
    Require.that(
        tolerance >= 1e-8 && tolerance <= 0.1,
        "tol",
        "is %s; give a value from 1e-8 to 0.1",
        tolerance);
    lowestVoltage.ifPresent(voltage -> Require.finite("v-min", voltage));
  }

  /** The scheme at a tolerance, on a domain of its own choice. */
  public static AdaptiveScheme of(double tolerance) {
    return new AdaptiveScheme(tolerance, OptionalDouble.empty());
  }

  @Override
  public PdeSolution solve(Problem problem, Progress progress) {
    return solveAndAssess(problem, progress).solution();
  }

  @Override
  public CircuitSolution solve(CircuitProblem problem, Progress progress) {
    return new RefinementLadder(problem, this).solve(progress).solution();
  }

  /** Solves as {@link #solve} does, and at no more cost gives the error of each main number. */
  public AssessedSolution solveAndAssess(Problem problem, Progress progress) {
    AssessedCircuitSolution assessed =
        new RefinementLadder(CircuitProblem.of(problem), this).solve(progress);
    return new AssessedSolution(
        assessed.solution().populations().get(0), assessed.network().numbers());
  }

  /** The same for a circuit, with any oscillation into which it has settled. */
  public AssessedCircuitSolution solveAndAssess(CircuitProblem problem, Progress progress) {
    return new RefinementLadder(problem, this).measuringCycle().solve(progress);
  }

  @Override
  public double estimateSeconds(Problem problem) {
    return estimateSeconds(CircuitProblem.of(problem));
  }

  @Override
  public double estimateSeconds(CircuitProblem problem) {
    return new CostModel(problem, this).seconds();
  }

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public Refinement refinement() {
    return new GradedRefinement(this);
  }
}
