package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.graded.GradedRun;

/** The times of the resolved events on three meshes, and what they leave in doubt. */
final class EventTimes {
  private final List<List<FiringEvent>> levels = new ArrayList<>();
  private final MeshError meshError;
  private final double listedUntil;
  private final double endTime;

  /** The times after an event at which it makes a mean voltage jump: 0, and each delay. */
  private final Set<Double> delays = new TreeSet<>(Set.of(0.0));

  EventTimes(Wiring wiring, List<GradedRun> runs, MeshError meshError) {
    this.meshError = meshError;
    double until = Double.POSITIVE_INFINITY;
    for (GradedRun run : runs) {
      levels.add(resolved(run.trajectory()));
      until = Math.min(until, run.listedUntil());
    }
    listedUntil = until;
    endTime = runs.get(2).trajectory().last().time();
    for (Link link : wiring.delayed()) {
      delays.add(link.delay());
    }
  }

  static List<FiringEvent> resolved(Trajectory trajectory) {
    return trajectory.events().stream().filter(FiringEvent::resolved).toList();
  }

  /** The number of events on the finest mesh. */
  int count() {
    return levels.get(2).size();
  }

  /** The number on whichever mesh has most. */
  int most() {
    return Math.max(count(), Math.max(levels.get(0).size(), levels.get(1).size()));
  }

  /** On the finest mesh, or infinity if it has no such event. */
  double time(int index) {
    return timeOn(2, index);
  }

  /** Whether every mesh lists all its events up to a time. */
  boolean areListedAt(double time) {
    return time <= listedUntil;
  }

  private double timeOn(int level, int index) {
    List<FiringEvent> events = levels.get(level);
    return index < events.size() ? events.get(index).time() : Double.POSITIVE_INFINITY;
  }

  /** An event that a mesh lacks is at least as late as the end. */
  double error(int index) {
    return meshError.of(
        Math.min(listedUntil, timeOn(0, index)),
        Math.min(listedUntil, timeOn(1, index)),
        Math.min(listedUntil, timeOn(2, index)));
  }

  /** Which samples are after an event or its volley on one mesh, and before it on another. */
  BitSet straddling(List<TrajectoryPoint> samples) {
    double[] times = Series.from(samples, TrajectoryPoint::time).toArray();
    BitSet found = new BitSet();
    for (int k = 0; k < most(); k++) {
      double first = Math.min(timeOn(0, k), Math.min(timeOn(1, k), timeOn(2, k)));
      double last = Math.max(timeOn(0, k), Math.max(timeOn(1, k), timeOn(2, k)));
      for (double delay : delays) {
        found.set(firstAfter(times, first + delay), firstAfter(times, last + delay));
      }
    }
    return found;
  }

  private static int firstAfter(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** An event that may truly lie on the other side of the end, or whose volley may. */
  OptionalInt atTheEnd() {
    for (int k = count() - 1; k >= 0; k--) {
      for (double delay : delays) {
        if (Math.abs(time(k) + delay - endTime) < error(k)) {
          return OptionalInt.of(k);
        }
      }
    }
    return OptionalInt.empty();
  }
}
