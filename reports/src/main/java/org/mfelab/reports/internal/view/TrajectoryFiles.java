package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.results.Outcome;

/** The files that both solvers write alike. */
final class TrajectoryFiles {
  private TrajectoryFiles() {}

  /** The samples, and both sides of each event. */
  static Outcome.DataFile trajectory(String path, List<TrajectoryPoint> points) {
    return new Outcome.DataFile(
        path,
        Sheet.of(points.stream().filter(p -> p.kind() != TrajectoryPoint.Kind.BURST).toList())
            .number("time", TrajectoryPoint::time)
            .number("mean_voltage", TrajectoryPoint::meanVoltage)
            .number("rate", TrajectoryPoint::rate)
            .number("tau", TrajectoryPoint::dilatedTime));
  }

  /** A density at one time, as {@code --init file:} reads it. */
  record Snapshot(String name, double time, Sheet<?> sheet) {}

  /** The snapshots, and an index of their times. */
  static List<Outcome.DataFile> snapshots(String folder, List<Snapshot> snapshots) {
    List<Outcome.DataFile> files = new ArrayList<>();
    snapshots.forEach(
        each ->
            files.add(
                new Outcome.DataFile(folder + "density/" + each.name() + ".csv", each.sheet())));
    files.add(
        new Outcome.DataFile(
            folder + "snapshots.csv",
            Sheet.of(snapshots)
                .text("file", each -> "density/" + each.name() + ".csv")
                .number("time", Snapshot::time)));
    return files;
  }

  static Sheet<Integer> density(Series voltages, Series densities) {
    return Sheet.indexed(voltages.size())
        .number("voltage", voltages::get)
        .number("density", densities::get);
  }
}
