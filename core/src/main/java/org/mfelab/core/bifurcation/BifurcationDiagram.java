package org.mfelab.core.bifurcation;

import java.util.List;
import java.util.function.DoubleFunction;
import org.mfelab.core.Circuit;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.continuation.LineSurvey;

/**
 * The stationary states of a circuit along one parameter. Branches are found from all the states at
 * 41 values, or at 9 for more than four populations, so a closed one that fits between two of those
 * is missed.
 *
 * @param bifurcations by the parameter's rising value
 */
public record BifurcationDiagram(
    List<Branch> branches, List<Bifurcation> bifurcations, List<Doubt> doubts) {
  /** Copies the lists. */
  public BifurcationDiagram {
    branches = List.copyOf(branches);
    bifurcations = List.copyOf(bifurcations);
    doubts = List.copyOf(doubts);
  }

  /**
   * Follows every branch over a range.
   *
   * @param circuits the circuit at each value, which must depend smoothly on it; it is not asked
   *     about values outside the range
   * @throws org.mfelab.core.InvalidInputException if the range is a point, a drive changes with
   *     time, or the number of populations changes
   */
  public static BifurcationDiagram of(DoubleFunction<Circuit> circuits, Range range) {
    return of(circuits, range, Progress.NONE);
  }

  /** The same, telling of its progress. */
  public static BifurcationDiagram of(
      DoubleFunction<Circuit> circuits, Range range, Progress progress) {
    return LineSurvey.diagram(circuits, range, progress);
  }
}
