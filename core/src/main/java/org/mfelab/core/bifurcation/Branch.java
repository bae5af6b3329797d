package org.mfelab.core.bifurcation;

import java.util.List;
import org.mfelab.core.Series;
import org.mfelab.core.theory.Stability;

/**
 * A curve of stationary states.
 *
 * @param points in their order along it, so the parameter turns back at a fold
 * @param start why there is nothing before the first point
 * @param end why there is nothing after the last
 */
public record Branch(List<Point> points, End start, End end) {
  /** Copies the list. */
  public Branch {
    points = List.copyOf(points);
  }

  /** Why a curve ends. */
  public enum End {
    /** It leaves the range of a parameter. */
    EDGE,
    /** It is a loop, whose last point is its first. */
    CLOSED,
    /** A rate grows without a bound in sight. */
    UNBOUNDED,
    /** It could not be followed further, of which a {@link Doubt} tells. */
    LOST
  }

  /**
   * One stationary state.
   *
   * @param at the parameter's value
   * @param logRates each population's ln N
   * @param logRate the same for the whole network, whose rate is weighted by share
   * @param stability which is undecided at the very point where it changes
   */
  public record Point(double at, Series logRates, double logRate, Stability stability) {
    /** The firing rate of the whole network. */
    public double rate() {
      return StrictMath.exp(logRate);
    }

    /** The firing rate of the population at an index. */
    public double rate(int population) {
      return StrictMath.exp(logRates.get(population));
    }
  }
}
