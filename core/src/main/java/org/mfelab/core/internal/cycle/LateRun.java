package org.mfelab.core.internal.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.TrajectoryBuilder;
import org.mfelab.core.internal.period.Firing;
import org.mfelab.core.internal.period.Period;

/**
 * The stretch of a run of either solver in which a cycle is looked for.
 *
 * @param parts as {@link Cycles} defines them
 * @param until the end, or the time from which the run has only its samples, which could alias
 */
public record LateRun(CircuitTrajectory course, List<Trajectory> parts, double until) {
  /** It takes three numbers to see whether they converge. */
  public static final int FEWEST_CYCLES = 3;

  public static LateRun of(CircuitTrajectory course) {
    List<Trajectory> parts = new ArrayList<>();
    course.populations().forEach(own -> parts.add(own.trajectory()));
    if (parts.size() > 1) {
      parts.add(course.network());
    }
    Trajectory network = course.network();
    return new LateRun(
        course, parts, Math.min(network.last().time(), TrajectoryBuilder.detailedUntil(network)));
  }

  /** The first half is left to the transient. */
  public double from() {
    return until / 2;
  }

  public boolean hasEvents() {
    return firesAtOnce(parts.size() - 1, from());
  }

  /** Whether some of a part's neurons fire in an event after a time. */
  public boolean firesAtOnce(int part, double after) {
    return parts.get(part).events().stream()
        .anyMatch(event -> event.time() > after && event.size() > 0);
  }

  /**
   * The times that part the late cycles of events, or the last three if those are fewer. It is
   * empty unless the events have a period, and so many cycles.
   */
  public Series eventBorders() {
    if (course.network().period().isEmpty()) {
      return Series.of();
    }
    double period = course.network().period().getAsDouble();
    double[] beats = Period.beats(Firing.of(course)).stream().filter(t -> t <= until).toArray();
    int last = beats.length - 1;
    int pattern =
        IntStream.rangeClosed(1, last)
            .boxed()
            .min(Comparator.comparingDouble(k -> Math.abs(beats[last] - beats[last - k] - period)))
            .orElse(1);
    int late = (int) Series.of(beats).stream().filter(time -> time >= from()).count();
    int cycles = Math.max(FEWEST_CYCLES, (late - 1) / pattern);
    return last < cycles * pattern
        ? Series.of()
        : Series.generate(cycles + 1, k -> beats[last - (cycles - k) * pattern]);
  }

  /** Whether the samples after {@link #until}, if there are any, still swing as those before. */
  public boolean goesOn(int part) {
    double end = course.network().last().time();
    return until == end
        || swing(part, end - (until - from()), end) >= swing(part, from(), until) / 2;
  }

  private double swing(int part, double start, double end) {
    DoubleSummaryStatistics range =
        parts.get(part).samples().stream()
            .filter(point -> point.time() >= start && point.time() <= end)
            .mapToDouble(TrajectoryPoint::meanVoltage)
            .summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
