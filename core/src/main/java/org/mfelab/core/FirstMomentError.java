package org.mfelab.core;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mfelab.core.internal.TrajectoryBuilder;

/** The paper's L_error: the integral over time of the distance between two first moments. */
public final class FirstMomentError {
  private FirstMomentError() {}

  /**
   * Integrates exactly, jumps included, over the time that both trajectories cover. Where a very
   * long run has only its samples left, lines between them would smooth the distance away, so there
   * it is averaged over the samples themselves.
   */
  public static double between(Trajectory first, Trajectory second) {
    Cursor one = new Cursor(first.points());
    Cursor other = new Cursor(second.points());
    double end = Math.min(first.last().time(), second.last().time());
    double detailed =
        Math.min(TrajectoryBuilder.detailedUntil(first), TrajectoryBuilder.detailedUntil(second));
    double[] samples = detailed < end ? sampleTimes(first, second, detailed, end) : new double[0];
    double exactEnd = samples.length > 0 ? detailed : end;
    double area = 0;
    double from = 0;
    while (from < exactEnd) {
      double to = Math.min(exactEnd, Math.min(one.pieceEndAfter(from), other.pieceEndAfter(from)));
      area += (to - from) * meanMagnitude(one.at(from) - other.at(from), one.at(to) - other.at(to));
      from = to;
    }
    for (int i = 0; i < samples.length; i++) {
      double to = i + 1 < samples.length ? (samples[i] + samples[i + 1]) / 2 : end;
      area += (to - from) * Math.abs(one.reach(samples[i]) - other.reach(samples[i]));
      from = to;
    }
    return area;
  }

  /** Those of the trajectory with fewer, since the other has one at or near each of them. */
  private static double[] sampleTimes(Trajectory first, Trajectory second, double from, double to) {
    return Stream.of(first.samples(), second.samples())
        .min(Comparator.comparingInt(List::size))
        .orElseThrow()
        .stream()
        .mapToDouble(TrajectoryPoint::time)
        .filter(time -> time > from && time <= to)
        .toArray();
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

    /** Moves on to a later time, and gives the value there. */
    double reach(double time) {
      while (points.get(end).time() < time) {
        end++;
      }
      return at(time);
    }

    double at(double time) {
      TrajectoryPoint left = points.get(end - 1);
      TrajectoryPoint right = points.get(end);
      double share = (time - left.time()) / (right.time() - left.time());
      return left.meanVoltage() + share * (right.meanVoltage() - left.meanVoltage());
    }
  }
}
