package org.mfelab.bench.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;

/**
 * The JSON in the slot {@code means}: a mean field's mean voltages in full, against which later
 * runs are measured. The components are its keys: add to them, but never rename or remove one.
 *
 * @param courses the network's, and then each population's if there are several
 */
record StoredMeans(List<Course> courses) {
  /** About a megabyte. A longer solution is solved again when runs need it. */
  private static final int MOST_POINTS = 30_000;

  /**
   * One course.
   *
   * @param kinds a letter for each point
   */
  record Course(String kinds, Series times, Series means) {
    static Course of(Trajectory course) {
      List<TrajectoryPoint> points = course.points();
      return new Course(
          points.stream().map(point -> letter(point.kind())).collect(Collectors.joining()),
          Series.from(points, TrajectoryPoint::time),
          Series.from(points, TrajectoryPoint::meanVoltage));
    }

    Trajectory restore(PdeRecord pde) {
      Map<String, TrajectoryPoint.Kind> byLetter =
          Stream.of(TrajectoryPoint.Kind.values())
              .collect(Collectors.toMap(StoredMeans::letter, kind -> kind));
      List<TrajectoryPoint> points = new ArrayList<>();
      for (int i = 0; i < times.size(); i++) {
        TrajectoryPoint.Kind kind = byLetter.get(kinds.substring(i, i + 1));
        points.add(new TrajectoryPoint(kind, times.get(i), means.get(i), Double.NaN, Double.NaN));
      }
      return new Trajectory(points, pde.events(), pde.eventCount(), pde.period());
    }
  }

  private static String letter(TrajectoryPoint.Kind kind) {
    return switch (kind) {
      case SAMPLE -> "s";
      case BURST -> "b";
      case BEFORE_EVENT -> "<";
      case AFTER_EVENT -> ">";
    };
  }

  /** Empty if the solution is too long to keep. */
  static Optional<StoredMeans> of(CircuitTrajectory solution) {
    List<Trajectory> all = new ArrayList<>(List.of(solution.network()));
    if (solution.populations().size() > 1) {
      solution.populations().forEach(own -> all.add(own.trajectory()));
    }
    return all.stream().mapToLong(course -> course.points().size()).sum() > MOST_POINTS
        ? Optional.empty()
        : Optional.of(new StoredMeans(all.stream().map(Course::of).toList()));
  }

  /** Without rates and refractory shares, and with the network's events for each population. */
  CircuitTrajectory restore(PdeRecord pde) {
    List<Trajectory> all = courses.stream().map(course -> course.restore(pde)).toList();
    return new CircuitTrajectory(
        all.get(0),
        all.stream()
            .skip(all.size() > 1 ? 1 : 0)
            .map(own -> new CircuitTrajectory.Course(own, Series.of()))
            .toList());
  }
}
