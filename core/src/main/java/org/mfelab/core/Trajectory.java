package org.mfelab.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The course of one run of either solver. It is linear between points, and jumps where two points
 * share a time.
 *
 * @param points in order of time, from 0 to the end
 * @param events the first {@link #MOST_EVENTS} events
 * @param eventCount the number of all events
 * @param period the time after which the circuit's events repeat in size and spacing, once they
 *     have settled; empty where nothing repeats. Small echoes do not count, and a double event is
 *     one
 */
public record Trajectory(
    List<TrajectoryPoint> points,
    List<FiringEvent> events,
    long eventCount,
    OptionalDouble period) {
  /** Later events are counted but not listed, and their jumps are seen only through the samples. */
  public static final int MOST_EVENTS = 10_000;

  /** Copies the lists. */
  public Trajectory {
    points = List.copyOf(points);
    events = List.copyOf(events);
  }

  /** The point at the end time. */
  public TrajectoryPoint last() {
    return points.get(points.size() - 1);
  }

  /** The points on the regular grid. */
  public List<TrajectoryPoint> samples() {
    List<TrajectoryPoint> samples = new ArrayList<>(points.size());
    for (TrajectoryPoint point : points) {
      if (point.kind() == TrajectoryPoint.Kind.SAMPLE) {
        samples.add(point);
      }
    }
    return Collections.unmodifiableList(samples);
  }
}
