package org.mfelab.core.pde;

import java.util.List;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;

/**
 * How far apart two solutions of one problem are, in the sense of the adaptive scheme's tolerance:
 * the largest difference in an event's time, or in the first moment away from events.
 */
final class SolutionDistance {
  /** Errors add up from event to event, so past this many they are measured per this many. */
  private static final double FEW_EVENTS = 4;

  /**
   * Where an excited first moment is steeper than this, it is on its way into or out of a burst.
   */
  private static final double GENTLE_SLOPE = 4;

  private SolutionDistance() {}

  static List<FiringEvent> resolvedEvents(Trajectory trajectory) {
    return trajectory.events().stream().filter(FiringEvent::resolved).toList();
  }

  static double between(Trajectory one, Trajectory other, NetworkModel model) {
    List<FiringEvent> first = resolvedEvents(one);
    List<FiringEvent> second = resolvedEvents(other);
    double end = Math.min(listedUntil(one), listedUntil(other));
    double distance = 0;
    for (int k = 0; k < Math.max(first.size(), second.size()); k++) {
      // An event that one side lacks is at least as late as the end.
      double lag = Math.min(end, timeOf(first, k)) - Math.min(end, timeOf(second, k));
      distance = Math.max(distance, Math.abs(lag) / allowance(k + 1));
    }
    List<TrajectoryPoint> samples = one.samples();
    List<TrajectoryPoint> twins = other.samples();
    int passed = 0;
    for (int i = 0; i < samples.size() && samples.get(i).time() <= end; i++) {
      TrajectoryPoint sample = samples.get(i);
      TrajectoryPoint twin = twins.get(i);
      while (Math.max(timeOf(first, passed), timeOf(second, passed)) < sample.time()) {
        passed++;
      }
      if (Math.min(timeOf(first, passed), timeOf(second, passed)) > sample.time()) {
        double slope =
            Math.abs(model.coupling() - model.resetDrop()) * Math.max(sample.rate(), twin.rate());
        double steepness = model.coupling() > 0 ? Math.max(1, slope / GENTLE_SLOPE) : 1;
        double gap = Math.abs(sample.meanVoltage() - twin.meanVoltage());
        distance = Math.max(distance, gap / (steepness * allowance(passed + 1)));
      }
    }
    return distance;
  }

  private static double allowance(int events) {
    return Math.max(1, events / FEW_EVENTS);
  }

  private static double timeOf(List<FiringEvent> events, int index) {
    return index < events.size() ? events.get(index).time() : Double.POSITIVE_INFINITY;
  }

  private static double listedUntil(Trajectory trajectory) {
    List<FiringEvent> listed = trajectory.events();
    return trajectory.eventCount() > listed.size()
        ? listed.get(listed.size() - 1).time()
        : trajectory.last().time();
  }
}
