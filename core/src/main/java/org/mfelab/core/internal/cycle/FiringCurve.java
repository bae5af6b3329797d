package org.mfelab.core.internal.cycle;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.pde.ode.Bisection;

/**
 * The firing between a trajectory's points. The mean field knows both its spikes and their rate at
 * each point, so its spikes follow Hermite's cubic and its rate that cubic's slope.
 */
public final class FiringCurve {
  /** Over a gap below this share of the time, rounding blurs the mean rate. */
  private static final double SHORTEST_GAP = 1e-6;

  /** A rate that bends by more than this share of itself, as at a blow-up, is no parabola. */
  private static final double MOST_BEND = 0.25;

  private final List<TrajectoryPoint> points;

  private FiringCurve(List<TrajectoryPoint> points) {
    this.points = points;
  }

  public static FiringCurve of(List<TrajectoryPoint> points) {
    return new FiringCurve(points);
  }

  /** With only its even or its odd points, but with its ends and both sides of every jump. */
  FiringCurve thinned(int parity) {
    int last = points.size() - 1;
    return new FiringCurve(
        IntStream.rangeClosed(0, last)
            .filter(i -> i % 2 == parity || i == 0 || i == last || isJump(i - 1) || isJump(i))
            .mapToObj(points::get)
            .toList());
  }

  private boolean isJump(int gap) {
    return width(gap) == 0 || points.get(gap).kind() == TrajectoryPoint.Kind.BEFORE_EVENT;
  }

  /** The gap that holds a time; at a jump, the one before it. */
  private int gapAt(double time) {
    int low = 0;
    int high = points.size() - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (points.get(middle).time() < time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The number of points between two times. */
  public int pointsBetween(double from, double to) {
    return gapAt(to) - gapAt(from);
  }

  private double width(int gap) {
    return points.get(gap + 1).time() - points.get(gap).time();
  }

  private double fired(int gap) {
    return points.get(gap + 1).dilatedTime() - points.get(gap).dilatedTime();
  }

  private double rate(int point) {
    return points.get(point).rate();
  }

  private double theta(int gap, double time) {
    return width(gap) > 0 ? (time - points.get(gap).time()) / width(gap) : 0;
  }

  /** The spikes per neuron before a time, by a straight line between the points. */
  public double countedBy(double time) {
    int gap = gapAt(time);
    return points.get(gap).dilatedTime() + theta(gap, time) * fired(gap);
  }

  /** The same by the cubic. */
  double spikesBy(double time) {
    int gap = gapAt(time);
    double theta = theta(gap, time);
    double shape = (rate(gap + 1) - rate(gap)) / 2 + bend(gap) * (1 - 2 * theta);
    return countedBy(time) + (isSmooth(gap) ? width(gap) * theta * (theta - 1) * shape : 0);
  }

  /** How far a gap's mean rate lies above the mean of its ends. */
  private double excess(int gap) {
    return fired(gap) / width(gap) - (rate(gap) + rate(gap + 1)) / 2;
  }

  private boolean isSmooth(int gap) {
    return width(gap) > SHORTEST_GAP * points.get(gap).time()
        && Math.abs(excess(gap)) <= MOST_BEND * fired(gap) / width(gap);
  }

  private double bend(int gap) {
    return isSmooth(gap) ? excess(gap) : 0;
  }

  private double rateIn(int gap, double theta) {
    return Math.max(
        0, rate(gap) + theta * (rate(gap + 1) - rate(gap) + 6 * bend(gap) * (1 - theta)));
  }

  /** The rates between two times, among which are the least and the greatest. */
  DoubleSummaryStatistics rates(double from, double to) {
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    for (int gap = gapAt(from), last = gapAt(to); gap <= last; gap++) {
      double start = Math.max(0, theta(gap, from));
      double end = gap == last ? theta(gap, to) : 1;
      double vertex = 0.5 + (rate(gap + 1) - rate(gap)) / (12 * bend(gap));
      rates.accept(rateIn(gap, end));
      if (vertex > start && vertex < end) {
        rates.accept(rateIn(gap, vertex));
      }
    }
    return rates;
  }

  /** The mean distance of the rate from straight lines, which is large if the points alias it. */
  double roughness(double from, double to) {
    return IntStream.rangeClosed(gapAt(from), gapAt(to))
            .filter(gap -> width(gap) > 0)
            .mapToDouble(gap -> Math.abs(excess(gap)) * width(gap))
            .sum()
        / (to - from);
  }

  /** The times at which the rate rises through a level, having been below a lower one. */
  Series rises(double from, double to, double lower, double level) {
    DoubleStream.Builder times = DoubleStream.builder();
    boolean wasLow = false;
    // From the start, so that a rise just after `from` is not overlooked.
    for (int gap = 0, last = gapAt(to); gap <= last; gap++) {
      wasLow |= rate(gap) < lower;
      if (wasLow && rate(gap + 1) >= level) {
        int here = gap;
        double theta = Bisection.first(part -> rateIn(here, part) >= level, 0, 1);
        times.add(points.get(gap).time() + theta * width(gap));
        wasLow = false;
      }
    }
    return Series.of(times.build().filter(time -> time >= from).toArray());
  }
}
