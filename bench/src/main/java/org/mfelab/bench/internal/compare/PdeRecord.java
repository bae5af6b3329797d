package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.period.Firing;
import org.mfelab.core.internal.period.Jitter;
import org.mfelab.core.internal.period.Period;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.particles.internal.burst.Burst;

/**
 * What is kept of a comparison's PDE solution.
 *
 * @param clocks τ just after each event
 * @param populations in the circuit's order; one population is the network again
 * @param errors empty on a fixed mesh, and where an earlier release stored the record
 * @param lastQuarters one for each population where they can help with an undecided regime
 */
public record PdeRecord(
    List<FiringEvent> events,
    Series clocks,
    long eventCount,
    OptionalDouble period,
    TrajectoryPoint last,
    List<String> warnings,
    double seconds,
    List<OfPopulation> populations,
    Regime regime,
    Outline outline,
    Optional<PdeErrors> errors,
    List<LastQuarter> lastQuarters,
    CircuitOscillation oscillation) {
  /** With only what earlier releases kept. */
  public PdeRecord(
      List<FiringEvent> events,
      Series clocks,
      long eventCount,
      OptionalDouble period,
      TrajectoryPoint last,
      List<String> warnings,
      double seconds,
      List<OfPopulation> populations,
      Regime regime,
      Outline outline) {
    this(
        events,
        clocks,
        eventCount,
        period,
        last,
        warnings,
        seconds,
        populations,
        regime,
        outline,
        Optional.empty(),
        List.of(),
        CircuitOscillation.without(CircuitOscillation.Verdict.UNMEASURED));
  }

  /** One population's end, and its own size in each of the network's events. */
  public record OfPopulation(TrajectoryPoint last, Series eventSizes) {
    public static OfPopulation of(TrajectoryPoint last, List<FiringEvent> events) {
      return new OfPopulation(last, Series.from(events, FiringEvent::size));
    }
  }

  public static PdeRecord of(
      Circuit circuit,
      Timed<CircuitSolution> solution,
      Optional<AssessedCircuitSolution> assessed) {
    CircuitTrajectory course = solution.value().trajectory();
    Trajectory network = course.network();
    Regime regime = Regime.of(circuit, course);
    return new PdeRecord(
        network.events(),
        Burst.clocks(network),
        network.eventCount(),
        network.period(),
        network.last(),
        solution.value().warnings(),
        solution.seconds(),
        course.populations().stream()
            .map(own -> OfPopulation.of(own.trajectory().last(), own.trajectory().events()))
            .toList(),
        regime,
        Outline.of(network),
        assessed.map(PdeErrors::of),
        regime == Regime.UNDECIDED ? LastQuarter.of(circuit, course) : List.of(),
        assessed
            .map(AssessedCircuitSolution::oscillation)
            .orElseGet(() -> CircuitOscillation.ofMeanField(circuit, course)));
  }

  /** Whether the network's events alone, without each population's sizes, give the period. */
  boolean networkShowsPeriod() {
    List<Series> sizes = List.of(Series.from(events, FiringEvent::size));
    return period.isPresent()
        && period.equals(
            Period.lengthOf(Firing.of(events, eventCount, sizes, last.time()), Jitter.NONE));
  }

  /** With the period found from its events, since a stored one may follow another definition. */
  public PdeRecord withPeriodOfEvents() {
    List<Series> sizes = populations.stream().map(OfPopulation::eventSizes).toList();
    Firing firing = Firing.of(events, eventCount, sizes, last.time());
    return new PdeRecord(
        events,
        clocks,
        eventCount,
        Period.lengthOf(firing, Jitter.NONE),
        last,
        warnings,
        seconds,
        populations,
        regime == Regime.EVENT_FIRING ? Regime.ofLateEvents(firing) : regime,
        outline,
        errors,
        lastQuarters,
        oscillation);
  }
}
