package org.mfelab.core;

import java.util.List;

/** The paper's L_error: the integral over time of the distance between two first moments. */
public final class FirstMomentError {
  private FirstMomentError() {}

  /** Integrates exactly, jumps included, over the time that both trajectories cover. */
  public static double between(Trajectory first, Trajectory second) {
    Cursor one = new Cursor(first.points());
    Cursor other = new Cursor(second.points());
    double end = Math.min(first.last().time(), second.last().time());
    double area = 0;
    for (double from = 0; from < end; ) {
      double to = Math.min(one.pieceEndAfter(from), other.pieceEndAfter(from));
      area += (to - from) * meanMagnitude(one.at(from) - other.at(from), one.at(to) - other.at(to));
      from = to;
    }
    return area;
  }

  /** The mean of |f| for f linear between two values. */
  private static double meanMagnitude(double left, double right) {
    double sum = Math.abs(left) + Math.abs(right);
    return left * right >= 0 ? sum / 2 : (left * left + right * right) / (2 * sum);
  }

  /** Walks along the linear pieces of a trajectory. */
  private static final class Cursor {
    private final List<TrajectoryPoint> points;
    private int end = 1;

    Cursor(List<TrajectoryPoint> points) {
      this.points = points;
    }

    double pieceEndAfter(double time) {
      while (points.get(end).time() <= time) {
        end++;
      }
      return points.get(end).time();
    }

    double at(double time) {
      TrajectoryPoint left = points.get(end - 1);
      TrajectoryPoint right = points.get(end);
      double share = (time - left.time()) / (right.time() - left.time());
      return left.meanVoltage() + share * (right.meanVoltage() - left.meanVoltage());
    }
  }
}
