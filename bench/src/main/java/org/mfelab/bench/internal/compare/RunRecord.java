package org.mfelab.bench.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.FirstMomentError;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.internal.period.Firing;
import org.mfelab.core.internal.period.Jitter;
import org.mfelab.core.internal.period.Period;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.ParticleRun;
import org.mfelab.particles.RunSummary;
import org.mfelab.particles.internal.burst.Burst;
import org.mfelab.particles.internal.cycle.RunCycle;

/**
 * What is kept of one run of a comparison.
 *
 * @param clocks τ just after each event
 * @param l1Errors L_error against each of the comparison's schemes
 * @param populations in the circuit's order; one population is the network again
 */
public record RunRecord(
    RunSummary summary,
    Series clocks,
    Series l1Errors,
    double seconds,
    List<OfPopulation> populations,
    RunCycle cycle) {

  /** With no cycle measured. */
  public RunRecord(
      RunSummary summary,
      Series clocks,
      Series l1Errors,
      double seconds,
      List<OfPopulation> populations) {
    this(summary, clocks, l1Errors, seconds, populations, RunCycle.UNMEASURED);
  }

  public RunRecord with(RunCycle measured) {
    return new RunRecord(summary, clocks, l1Errors, seconds, populations, measured);
  }

  /**
   * One population's figures; its L_error is against the first scheme.
   *
   * @param eventSizes its own size in each event; empty if it is alone, or was stored without them
   */
  public record OfPopulation(
      long spikes, double finalMeanVoltage, double l1Error, Series eventSizes) {}

  /** Of a circuit of one population. */
  public RunRecord(RunSummary summary, Series clocks, Series l1Errors, double seconds) {
    this(
        summary,
        clocks,
        l1Errors,
        seconds,
        List.of(
            new OfPopulation(
                summary.spikes(),
                summary.finalMeanVoltage(),
                l1Errors.stream().findFirst().orElse(Double.NaN),
                Series.of())));
  }

  public static RunRecord of(Timed<CircuitRun> run, List<CircuitTrajectory> meanFields) {
    ParticleRun network = run.value().network();
    Series errors =
        Series.from(
            meanFields,
            meanField -> FirstMomentError.between(meanField.network(), network.trajectory()));
    Series clocks = Burst.clocks(network.trajectory());
    List<CircuitRun.Part> parts = run.value().populations();
    if (parts.size() == 1) {
      return new RunRecord(network.summary(), clocks, errors, run.seconds());
    }
    List<OfPopulation> populations = new ArrayList<>();
    for (CircuitRun.Part part : parts) {
      Trajectory meanField = meanFields.get(0).populations().get(populations.size()).trajectory();
      RunSummary own = part.run().summary();
      populations.add(
          new OfPopulation(
              own.spikes(),
              own.finalMeanVoltage(),
              FirstMomentError.between(meanField, part.run().trajectory()),
              Series.from(own.events(), FiringEvent::size)));
    }
    return new RunRecord(
        network.summary(), clocks, errors, run.seconds(), List.copyOf(populations));
  }

  /**
   * With the period found from its events, since a stored one may follow another definition. A
   * circuit's run that was stored without its populations' sizes has one only if the mean field
   * shows that they are not needed: two populations that take turns would halve it.
   */
  public RunRecord withPeriodOfEvents(Comparison cell, PdeRecord meanField) {
    List<FiringEvent> events = summary.events();
    List<Series> sizes = populations.stream().map(OfPopulation::eventSizes).toList();
    boolean hasSizes = sizes.get(0).size() > 0;
    boolean isKnown = hasSizes || sizes.size() == 1 || meanField.networkShowsPeriod();
    Firing firing =
        Firing.of(
            events,
            summary.eventCount(),
            hasSizes ? sizes : List.of(Series.from(events, FiringEvent::size)),
            cell.problem().endTime());
    Jitter jitter =
        Jitter.of(cell.problem().circuit(), cell.settings().neurons(), cell.settings().timeStep());
    RunSummary found =
        new RunSummary(
            summary.spikes(),
            summary.largestCascade(),
            summary.finalMeanVoltage(),
            events,
            summary.eventCount(),
            isKnown ? Period.lengthOf(firing, jitter) : OptionalDouble.empty(),
            summary.missedCrossingBound());
    return new RunRecord(found, clocks, l1Errors, seconds, populations, cycle);
  }

  List<Burst> events() {
    return Burst.each(summary.events(), clocks);
  }
}
