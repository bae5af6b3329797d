package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;

/** A run's mean voltage L(t), as straight pieces. Piece k runs from point k to point k + 1. */
final class VoltageCurve {
  /** A jump or a turn is marked if it is at least this share of L's whole range. */
  private static final double MARKED = 0.02;

  private final List<TrajectoryPoint> points;

  /** The total variation of L up to each point. */
  private final double[] variations;

  private final double range;

  VoltageCurve(Trajectory run) {
    points = run.points();
    variations = new double[points.size()];
    for (int k = 0; k < pieces(); k++) {
      variations[k + 1] = variations[k] + Math.abs(rise(k));
    }
    var extremes = points.stream().mapToDouble(TrajectoryPoint::meanVoltage).summaryStatistics();
    range = extremes.getMax() - extremes.getMin();
  }

  int pieces() {
    return points.size() - 1;
  }

  double time(int point) {
    return points.get(point).time();
  }

  double range() {
    return range;
  }

  /** How far L travels in all. */
  double variation() {
    return variations[pieces()];
  }

  /** The same from a time on, without any jump at that time. */
  double variationAfter(double time) {
    return variation() - variationUpTo(Math.nextUp(time));
  }

  double rise(int piece) {
    return points.get(piece + 1).meanVoltage() - points.get(piece).meanVoltage();
  }

  double spikesIn(int piece) {
    return points.get(piece + 1).dilatedTime() - points.get(piece).dilatedTime();
  }

  double duration(int piece) {
    return time(piece + 1) - time(piece);
  }

  boolean isJump(int piece) {
    return duration(piece) == 0 || points.get(piece).kind() == TrajectoryPoint.Kind.BEFORE_EVENT;
  }

  boolean isMarkedJump(int piece) {
    return isJump(piece) && (Math.abs(rise(piece)) > MARKED * range || spikesIn(piece) > MARKED);
  }

  /** The last piece that begins before a time, or the first. */
  int pieceAt(double time) {
    int low = 0;
    int high = pieces();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = time(middle) < time ? middle : low;
      high = low == middle ? high : middle;
    }
    return low;
  }

  /** How much of a piece lies before a time. */
  double shareBefore(int piece, double time) {
    return time >= time(piece + 1) ? 1 : Math.max(0, (time - time(piece)) / duration(piece));
  }

  /** L, which stays as it is outside the run. */
  double at(double time) {
    int piece = pieceAt(time);
    return points.get(piece).meanVoltage() + shareBefore(piece, time) * rise(piece);
  }

  /** The spikes per neuron by a time. */
  double spikesBy(double time) {
    int piece = pieceAt(time);
    return points.get(piece).dilatedTime() + shareBefore(piece, time) * spikesIn(piece);
  }

  /** How far L travels between two times, less how far it gets. */
  double detour(double from, double to) {
    return variationUpTo(to) - variationUpTo(from) - Math.abs(at(to) - at(from));
  }

  private double variationUpTo(double time) {
    int piece = pieceAt(time);
    return variations[piece] + shareBefore(piece, time) * Math.abs(rise(piece));
  }

  /** The points at which L turns round markedly, but for the two sides of a jump. */
  List<Integer> turns() {
    List<Integer> turns = new ArrayList<>();
    int extreme = 0;
    double direction = 0;
    for (int k = 1; k < points.size(); k++) {
      double change = points.get(k).meanVoltage() - points.get(extreme).meanVoltage();
      if (change * direction > 0) {
        extreme = k;
      } else if (Math.abs(change) > MARKED * range) {
        if (extreme > 0 && !isJump(extreme) && !isJump(extreme - 1)) {
          turns.add(extreme);
        }
        direction = Math.signum(change);
        extreme = k;
      }
    }
    return turns;
  }
}
