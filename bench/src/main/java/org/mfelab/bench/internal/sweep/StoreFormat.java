package org.mfelab.bench.internal.sweep;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Course;
import org.mfelab.bench.internal.compare.LastQuarter;
import org.mfelab.bench.internal.compare.Outline;
import org.mfelab.bench.internal.compare.PdeErrors;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.particles.RunSummary;
import org.mfelab.particles.VoltageHistogram;
import org.mfelab.particles.internal.cycle.RunCycle;

/**
 * The JSON of a store's records, in format 1. The components of the types here are its keys, and
 * users' stores depend on them: add to them, but never rename or remove one.
 */
final class StoreFormat {
  private StoreFormat() {}

  record Event(double time, double size, boolean resolved) {
    static List<Event> of(List<FiringEvent> events) {
      return events.stream().map(e -> new Event(e.time(), e.size(), e.resolved())).toList();
    }

    static List<FiringEvent> restore(List<Event> events) {
      return events.stream().map(e -> new FiringEvent(e.time, e.size, e.resolved)).toList();
    }
  }

  record Summary(
      long spikes,
      int largestCascade,
      double finalMeanVoltage,
      List<Event> events,
      long eventCount,
      OptionalDouble period,
      double missedCrossingBound) {

    static Summary of(RunSummary run) {
      return new Summary(
          run.spikes(),
          run.largestCascade(),
          run.finalMeanVoltage(),
          Event.of(run.events()),
          run.eventCount(),
          run.period(),
          run.missedCrossingBound());
    }

    RunSummary restore() {
      return new RunSummary(
          spikes,
          largestCascade,
          finalMeanVoltage,
          Event.restore(events),
          eventCount,
          period,
          missedCrossingBound);
    }
  }

  record PopulationRun(
      long spikes,
      double finalMeanVoltage,
      double l1Error,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Series> eventSizes) {
    static PopulationRun of(RunRecord.OfPopulation own) {
      return new PopulationRun(
          own.spikes(),
          own.finalMeanVoltage(),
          own.l1Error(),
          Optional.of(own.eventSizes()).filter(sizes -> sizes.size() > 0));
    }

    RunRecord.OfPopulation restore() {
      return new RunRecord.OfPopulation(
          spikes, finalMeanVoltage, l1Error, eventSizes.orElse(Series.of()));
    }
  }

  /** In the slot of a run's number. Only several populations are listed. */
  record Run(
      Summary summary,
      Series clocks,
      Series l1Errors,
      double seconds,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<List<PopulationRun>> populations,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<StoredCycles.OfRun> oscillation) {
    static Run of(RunRecord run) {
      return new Run(
          Summary.of(run.summary()),
          run.clocks(),
          run.l1Errors(),
          run.seconds(),
          ifSeveral(run.populations(), PopulationRun::of),
          StoredCycles.OfRun.of(run.cycle()));
    }

    RunRecord restore() {
      RunCycle cycle = StoredCycles.OfRun.restore(oscillation);
      if (populations.isEmpty()) {
        return new RunRecord(summary.restore(), clocks, l1Errors, seconds).with(cycle);
      }
      return new RunRecord(
          summary.restore(),
          clocks,
          l1Errors,
          seconds,
          populations.get().stream().map(PopulationRun::restore).toList(),
          cycle);
    }
  }

  private static <T, S> Optional<List<S>> ifSeveral(List<T> populations, Function<T, S> stored) {
    return populations.size() > 1
        ? Optional.of(populations.stream().map(stored).toList())
        : Optional.empty();
  }

  enum PointKind {
    SAMPLE,
    BURST,
    BEFORE_EVENT,
    AFTER_EVENT;

    static PointKind of(TrajectoryPoint.Kind kind) {
      return switch (kind) {
        case SAMPLE -> SAMPLE;
        case BURST -> BURST;
        case BEFORE_EVENT -> BEFORE_EVENT;
        case AFTER_EVENT -> AFTER_EVENT;
      };
    }

    TrajectoryPoint.Kind restore() {
      return switch (this) {
        case SAMPLE -> TrajectoryPoint.Kind.SAMPLE;
        case BURST -> TrajectoryPoint.Kind.BURST;
        case BEFORE_EVENT -> TrajectoryPoint.Kind.BEFORE_EVENT;
        case AFTER_EVENT -> TrajectoryPoint.Kind.AFTER_EVENT;
      };
    }
  }

  record Point(PointKind kind, double time, double meanVoltage, double rate, double dilatedTime) {
    static Point of(TrajectoryPoint point) {
      return new Point(
          PointKind.of(point.kind()),
          point.time(),
          point.meanVoltage(),
          point.rate(),
          point.dilatedTime());
    }

    TrajectoryPoint restore() {
      return new TrajectoryPoint(kind.restore(), time, meanVoltage, rate, dilatedTime);
    }
  }

  record PopulationPde(Point last, Series eventSizes) {}

  record Line(Series times, Series means) {}

  enum Settled {
    QUIET,
    OSCILLATING,
    EVENT_FIRING;

    static Optional<Settled> of(Regime regime) {
      return Stream.of(values()).filter(stored -> stored.restore() == regime).findAny();
    }

    Regime restore() {
      return switch (this) {
        case QUIET -> Regime.QUIET;
        case OSCILLATING -> Regime.OSCILLATING;
        case EVENT_FIRING -> Regime.EVENT_FIRING;
      };
    }
  }

  /** An error that is not known at all is infinite, and so is written as null. */
  private static double orUnknown(OptionalDouble error) {
    return error.orElse(Double.POSITIVE_INFINITY);
  }

  private static Series orUnknown(Series errors) {
    return Series.generate(errors.size(), i -> orUnknown(ifKnown(errors.get(i))));
  }

  private static OptionalDouble ifKnown(double error) {
    return Double.isFinite(error) ? OptionalDouble.of(error) : OptionalDouble.empty();
  }

  record EndErrors(OptionalDouble meanVoltage, OptionalDouble rate) {
    static EndErrors of(PdeErrors.AtEnd errors) {
      return new EndErrors(ifKnown(errors.meanVoltage()), ifKnown(errors.rate()));
    }

    PdeErrors.AtEnd restore() {
      return new PdeErrors.AtEnd(orUnknown(meanVoltage), orUnknown(rate));
    }
  }

  record Errors(
      Series eventTimes,
      Series eventSizes,
      OptionalDouble period,
      EndErrors last,
      List<EndErrors> populations) {
    static Errors of(PdeErrors errors) {
      return new Errors(
          errors.eventTimes(),
          errors.eventSizes(),
          ifKnown(errors.period()),
          EndErrors.of(errors.last()),
          errors.populations().stream().map(EndErrors::of).toList());
    }

    PdeErrors restore() {
      return new PdeErrors(
          orUnknown(eventTimes),
          orUnknown(eventSizes),
          orUnknown(period),
          last.restore(),
          populations.stream().map(EndErrors::restore).toList());
    }
  }

  record Quarter(
      double lowestRate,
      double highestRate,
      double lowestMean,
      double highestMean,
      boolean calming) {
    static Quarter of(LastQuarter own) {
      return new Quarter(
          own.lowestRate(), own.highestRate(), own.lowestMean(), own.highestMean(), own.calming());
    }

    LastQuarter restore() {
      return new LastQuarter(lowestRate, highestRate, lowestMean, highestMean, calming);
    }
  }

  /** In the slot {@code pde}. The first release wrote nothing from the populations on. */
  record Pde(
      List<Event> events,
      Series clocks,
      long eventCount,
      OptionalDouble period,
      Point last,
      List<String> warnings,
      double seconds,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<List<PopulationPde>> populations,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Settled> regime,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Line> outline,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Errors> errors,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<List<Quarter>> lastQuarters,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<StoredCycles.OfPde> oscillation) {

    static Pde of(PdeRecord pde) {
      return new Pde(
          Event.of(pde.events()),
          pde.clocks(),
          pde.eventCount(),
          pde.period(),
          Point.of(pde.last()),
          pde.warnings(),
          pde.seconds(),
          ifSeveral(
              pde.populations(), own -> new PopulationPde(Point.of(own.last()), own.eventSizes())),
          Settled.of(pde.regime()),
          Optional.of(pde.outline())
              .filter(line -> !line.equals(Outline.NONE))
              .map(line -> new Line(line.times(), line.means())),
          pde.errors().map(Errors::of),
          Optional.of(pde.lastQuarters().stream().map(Quarter::of).toList())
              .filter(all -> !all.isEmpty()),
          StoredCycles.OfPde.of(pde.oscillation()));
    }

    PdeRecord restore() {
      List<FiringEvent> restored = Event.restore(events);
      return new PdeRecord(
          restored,
          clocks,
          eventCount,
          period,
          last.restore(),
          warnings,
          seconds,
          populations.isEmpty()
              ? List.of(PdeRecord.OfPopulation.of(last.restore(), restored))
              : populations.get().stream()
                  .map(own -> new PdeRecord.OfPopulation(own.last.restore(), own.eventSizes))
                  .toList(),
          regime.map(Settled::restore).orElse(Regime.UNDECIDED),
          outline.map(line -> new Outline(line.times, line.means)).orElse(Outline.NONE),
          errors.map(Errors::restore),
          lastQuarters.orElse(List.of()).stream().map(Quarter::restore).toList(),
          StoredCycles.OfPde.restore(oscillation));
    }
  }

  record BeforeEvent(double time, double low, double high, Series densities) {
    static BeforeEvent of(VoltageHistogram bins) {
      return new BeforeEvent(bins.time(), bins.low(), bins.high(), bins.densities());
    }

    VoltageHistogram restore() {
      return new VoltageHistogram(TrajectoryPoint.Kind.BEFORE_EVENT, time, low, high, densities);
    }
  }

  record Detail(Series sampleTimes, Series times, Series means, List<BeforeEvent> beforeEvents) {
    static Detail of(Course.Detail run) {
      return new Detail(
          run.sampleTimes(),
          run.times(),
          run.means(),
          run.beforeEvents().stream().map(BeforeEvent::of).toList());
    }

    Course.Detail restore() {
      return new Course.Detail(
          sampleTimes, times, means, beforeEvents.stream().map(BeforeEvent::restore).toList());
    }
  }

  /** In the slot {@code course-} and a run's number. */
  record RunCourse(Series sampledMeans, Optional<Detail> detail) {
    static RunCourse of(Course course) {
      return new RunCourse(course.sampledMeans(), course.detail().map(Detail::of));
    }

    Course restore() {
      return new Course(sampledMeans, detail.map(Detail::restore));
    }
  }
}
