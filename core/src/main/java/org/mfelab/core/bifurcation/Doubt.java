package org.mfelab.core.bifurcation;

import java.util.List;

/**
 * A place where a diagram may lack something.
 *
 * @param where a range for each of the diagram's parameters
 */
public record Doubt(Kind kind, List<Range> where) {
  /** Copies the list. */
  public Doubt {
    where = List.copyOf(where);
  }

  /** What may be lacking. */
  public enum Kind {
    /** The search could not rule out further states. */
    STATES,
    /** A branch could not be followed. */
    BRANCH,
    /** A state's stability is undecided. */
    STABILITY,
    /** A mode crosses the imaginary axis, or may do so, at a point that was not found. */
    CROSSING,
    /** A state is surely unstable, with too many modes to look for its further Hopf points. */
    FURTHER_HOPF_POINTS,
    /** A curve in a plane has a loose end, or the states change where no curve was found. */
    BOUNDARY
  }
}
