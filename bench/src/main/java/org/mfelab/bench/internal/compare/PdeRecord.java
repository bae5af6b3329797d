package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.pde.PdeSolution;

/** What is kept of a comparison's PDE solution. Stores hold it as JSON, under these names. */
public record PdeRecord(
    List<FiringEvent> events,
    long eventCount,
    OptionalDouble period,
    TrajectoryPoint last,
    List<String> warnings,
    double seconds) {

  public static PdeRecord of(Timed<PdeSolution> solution) {
    Trajectory trajectory = solution.value().trajectory();
    return new PdeRecord(
        trajectory.events(),
        trajectory.eventCount(),
        trajectory.period(),
        trajectory.last(),
        solution.value().warnings(),
        solution.seconds());
  }
}
