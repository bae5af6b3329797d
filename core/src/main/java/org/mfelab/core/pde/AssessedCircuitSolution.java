package org.mfelab.core.pde;

import java.util.List;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;

/**
 * A circuit's solution by the adaptive scheme, with the error of each number that is usually
 * quoted.
 *
 * @param solution what {@link AdaptiveScheme#solve(CircuitProblem, Progress)} gives
 * @param network how far the whole network's numbers may be from the equations'
 * @param populations the same for each population
 * @param oscillation the cycle into which it has settled, if any, with its errors
 */
public record AssessedCircuitSolution(
    CircuitSolution solution,
    CourseErrors network,
    List<CourseErrors> populations,
    CircuitOscillation oscillation) {

  /** With no oscillation measured. */
  public AssessedCircuitSolution(
      CircuitSolution solution, CourseErrors network, List<CourseErrors> populations) {
    this(
        solution,
        network,
        populations,
        CircuitOscillation.without(CircuitOscillation.Verdict.UNMEASURED));
  }

  /** Copies the list. */
  public AssessedCircuitSolution {
    populations = List.copyOf(populations);
  }

  /**
   * The errors of one trajectory, from the last three meshes.
   *
   * @param numbers those of its events, its final state and its peak
   * @param finalSpikesPerNeuron that of the dilated time at the end
   */
  public record CourseErrors(AssessedSolution.Errors numbers, double finalSpikesPerNeuron) {}
}
