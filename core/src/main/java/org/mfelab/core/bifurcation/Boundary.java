package org.mfelab.core.bifurcation;

import java.util.List;
import org.mfelab.core.Series;

/**
 * A curve in a plane of two parameters, across which the states or their stability change.
 *
 * @param points in their order along it
 */
public record Boundary(Kind kind, List<Point> points) {
  /** Copies the list. */
  public Boundary {
    points = List.copyOf(points);
  }

  /** What happens on it. */
  public enum Kind {
    /** Two states meet and vanish. */
    FOLD,
    /** A stable state becomes unstable to an oscillation. */
    HOPF,
    /** A state's rate grows without a bound in sight. */
    UNBOUNDED
  }

  /**
   * The state to which it happens, at the values x and y of the parameters.
   *
   * @param logRates each population's ln N
   * @param logRate the same for the whole network
   * @param angularFrequency Im λ of the mode that crosses, which is 0 but on a Hopf curve
   */
  public record Point(
      double x, double y, Series logRates, double logRate, double angularFrequency) {}
}
