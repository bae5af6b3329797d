package org.mfelab.bench.internal.compare;

import java.util.List;
import org.mfelab.core.Series;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.AssessedSolution;

/**
 * The estimated errors of what is kept of a PDE solution, each in the unit of its number. One that
 * is infinite is not known at all.
 *
 * @param populations in the circuit's order; one population is the network again
 */
public record PdeErrors(
    Series eventTimes, Series eventSizes, double period, AtEnd last, List<AtEnd> populations) {
  /** Those of the numbers at the end time. */
  public record AtEnd(double meanVoltage, double rate) {
    private static AtEnd of(AssessedCircuitSolution.CourseErrors course) {
      return new AtEnd(course.numbers().finalMeanVoltage(), course.numbers().finalRate());
    }
  }

  public static PdeErrors of(AssessedCircuitSolution assessed) {
    AssessedSolution.Errors network = assessed.network().numbers();
    return new PdeErrors(
        network.eventTimes(),
        network.eventSizes(),
        network.period(),
        AtEnd.of(assessed.network()),
        assessed.populations().stream().map(AtEnd::of).toList());
  }
}
