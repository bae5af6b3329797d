package org.mfelab.bench.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.internal.Moments;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleSettings;

/**
 * The statistics of a comparison.
 *
 * @param l1Errors L_error over the runs, against each scheme
 * @param events one for each k at which either side has a k-th event
 * @param seconds the time of a run
 */
public record ComparisonSummary(
    EnsembleSummary particles,
    List<Estimate> l1Errors,
    List<EventComparison> events,
    Estimate seconds) {

  /**
   * The k-th events of the runs beside the PDE's k-th; NaN where one side has none.
   *
   * @param missed the runs that have no k-th event, and so no part in the other figures
   */
  public record EventComparison(
      double pdeTime, double meanTime, double varianceTime, double mse, int missed) {}

  /** L_error against the first scheme. */
  public Estimate l1Error() {
    return l1Errors.get(0);
  }

  /** The PDE events that particle events are paired with. */
  public static List<FiringEvent> comparable(List<FiringEvent> events, double eventSize) {
    return events.stream().filter(event -> isComparable(event, eventSize)).toList();
  }

  /** Whether a particle run would count a PDE event. A full one may fall short of 1 by rounding. */
  public static boolean isComparable(FiringEvent event, double eventSize) {
    return event.resolved() && event.size() >= eventSize - 1e-9;
  }

  /** Adds up runs in order, in memory that does not grow with their number. */
  public static final class Builder {
    private final List<FiringEvent> pdeEvents;
    private final EnsembleSummary.Builder particles = new EnsembleSummary.Builder();
    private final List<Moments> l1Errors = new ArrayList<>();
    private final List<Moments> squaredLags;
    private final Moments seconds = new Moments();

    public Builder(List<FiringEvent> allPdeEvents, ParticleSettings settings) {
      pdeEvents = comparable(allPdeEvents, settings.eventSize());
      squaredLags = Stream.generate(Moments::new).limit(pdeEvents.size()).toList();
    }

    public void add(RunRecord run) {
      particles.add(run.summary());
      seconds.add(run.seconds());
      for (int i = 0; i < run.l1Errors().size(); i++) {
        if (i == l1Errors.size()) {
          l1Errors.add(new Moments());
        }
        l1Errors.get(i).add(run.l1Errors().get(i));
      }
      List<FiringEvent> events = run.summary().events();
      for (int k = 0; k < Math.min(events.size(), pdeEvents.size()); k++) {
        double lag = events.get(k).time() - pdeEvents.get(k).time();
        squaredLags.get(k).add(lag * lag);
      }
    }

    public ComparisonSummary build() {
      EnsembleSummary ensemble = particles.build();
      List<EventComparison> events =
          IntStream.range(0, Math.max(pdeEvents.size(), ensemble.events().size()))
              .mapToObj(k -> compare(k, ensemble))
              .toList();
      return new ComparisonSummary(
          ensemble, l1Errors.stream().map(Estimate::of).toList(), events, Estimate.of(seconds));
    }

    private EventComparison compare(int k, EnsembleSummary ensemble) {
      boolean inPde = k < pdeEvents.size();
      EnsembleSummary.EventStatistics seen =
          k < ensemble.events().size()
              ? ensemble.events().get(k)
              : new EnsembleSummary.EventStatistics(0, Double.NaN, Double.NaN, Double.NaN);
      return new EventComparison(
          inPde ? pdeEvents.get(k).time() : Double.NaN,
          seen.meanTime(),
          seen.varianceTime(),
          inPde ? squaredLags.get(k).mean() : Double.NaN,
          ensemble.runs() - seen.runs());
    }
  }
}
