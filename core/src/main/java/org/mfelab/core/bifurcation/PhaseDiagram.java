package org.mfelab.core.bifurcation;

import java.util.List;
import org.mfelab.core.Circuit;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.continuation.PlaneSurvey;

/**
 * The stationary states of a circuit over a plane of two parameters. The states are counted on both
 * sides of every boundary, and on a grid of 16 by 16, or of 6 by 6 for more than four populations.
 * An island that holds none of those points is missed.
 *
 * @param regions by their falling area
 */
public record PhaseDiagram(List<Boundary> boundaries, List<Region> regions, List<Doubt> doubts) {
  /** Copies the lists. */
  public PhaseDiagram {
    boundaries = List.copyOf(boundaries);
    regions = List.copyOf(regions);
    doubts = List.copyOf(doubts);
  }

  /** A circuit that depends smoothly on two parameters. */
  @FunctionalInterface
  public interface Circuits {
    /** The circuit at these values, which lie in their ranges. */
    Circuit at(double x, double y);
  }

  /**
   * Finds the boundaries and the regions between them.
   *
   * @throws org.mfelab.core.InvalidInputException if a range is a point, a drive changes with time,
   *     or the number of populations changes
   */
  public static PhaseDiagram of(Circuits circuits, Range x, Range y) {
    return of(circuits, x, y, Progress.NONE);
  }

  /** The same, telling of its progress. */
  public static PhaseDiagram of(Circuits circuits, Range x, Range y, Progress progress) {
    return PlaneSurvey.diagram(circuits, x, y, progress);
  }
}
