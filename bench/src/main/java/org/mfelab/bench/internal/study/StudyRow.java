package org.mfelab.bench.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.Outline;
import org.mfelab.bench.internal.compare.ParticleWarnings;
import org.mfelab.bench.internal.compare.PdeErrors;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.stats.Estimate;
import org.mfelab.bench.internal.sweep.CellResult;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Population;
import org.mfelab.core.Stop;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Moments;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleSettings;

/**
 * What the tables need of a cell; the numbers are NaN unless it is done. Those of a stopped cell
 * cover a shorter time than its neighbours', so only {@link #upToStop} has them.
 */
public record StudyRow(
    int number, Study.Cell cell, Optional<Figures> figures, Optional<Stopped> stopped) {
  /** Where a cell's rate ran away, and its numbers up to there once they are computed. */
  public record Stopped(Stop stop, Optional<Figures> figures) {}

  /** How many events the mean field has by the end time. */
  public enum Events {
    NONE,
    ONE,
    REPEATED
  }

  /** One population in the mean field and in the runs. */
  public record PopulationFigures(
      TrajectoryPoint pdeLast, Optional<ComparisonSummary.PopulationComparison> runs) {}

  /** The errors of the mean field's numbers in a row. */
  public record Errors(
      double firstEventTime,
      double period,
      PdeErrors.AtEnd last,
      List<PdeErrors.AtEnd> populations) {
    static Optional<Errors> of(PdeRecord pde, double firstEventTime) {
      return pde.errors()
          .map(
              all ->
                  new Errors(
                      IntStream.range(0, pde.events().size())
                          .filter(k -> pde.events().get(k).time() == firstEventTime)
                          .mapToDouble(all.eventTimes()::get)
                          .findFirst()
                          .orElse(Double.NaN),
                      pde.period().isPresent() ? all.period() : Double.NaN,
                      all.last(),
                      all.populations()));
    }
  }

  /**
   * A finished cell without its lists of events. Without runs, the particles' numbers are NaN.
   *
   * @param pdeErrors empty where nobody estimated them
   */
  public record Figures(
      Estimate l1Error,
      Estimate seconds,
      double pdeSeconds,
      long pdeEvents,
      double pdePeriod,
      TrajectoryPoint pdeLast,
      double period,
      double finalMeanVoltage,
      double spikes,
      double runsWithEvent,
      ComparisonSummary.EventComparison firstEvent,
      double missedCrossingBound,
      List<String> pdeWarnings,
      List<String> particleWarnings,
      List<PopulationFigures> populations,
      Regime regime,
      Outline outline,
      Optional<Errors> pdeErrors,
      CircuitOscillation pdeOscillation,
      Optional<CircuitOscillation> oscillation) {

    /** For the mean field alone, whose first event is the first that its mesh resolves. */
    static Figures of(PdeRecord pde) {
      Estimate none = Estimate.of(new Moments());
      double first =
          pde.events().stream()
              .filter(FiringEvent::resolved)
              .mapToDouble(FiringEvent::time)
              .findFirst()
              .orElse(Double.NaN);
      return new Figures(
          none,
          none,
          pde.seconds(),
          resolvedEvents(pde),
          pde.period().orElse(Double.NaN),
          pde.last(),
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          withoutRuns(first),
          Double.NaN,
          pde.warnings(),
          List.of(),
          pde.populations().stream()
              .map(own -> new PopulationFigures(own.last(), Optional.empty()))
              .toList(),
          pde.regime(),
          pde.outline(),
          Errors.of(pde, first),
          pde.oscillation(),
          Optional.empty());
    }

    private static long resolvedEvents(PdeRecord pde) {
      return pde.eventCount() - pde.events().stream().filter(event -> !event.resolved()).count();
    }

    static Figures of(CellResult result, Units units) {
      ComparisonSummary summary = result.summary();
      EnsembleSummary particles = summary.particles();
      PdeRecord pde = result.pde();
      Comparison cell = result.cell();
      ComparisonSummary.EventComparison first =
          summary.events().stream().findFirst().orElse(ComparisonSummary.EventComparison.NONE);

      return new Figures(
          summary.l1Error(),
          summary.seconds(),
          pde.seconds(),
          resolvedEvents(pde),
          pde.period().orElse(Double.NaN),
          pde.last(),
          particles.period().orElse(Double.NaN),
          particles.finalMeanVoltage(),
          (double) particles.spikes(),
          summary.runsWithEvent(),
          first,
          particles.missedCrossingBound(),
          pde.warnings(),
          ParticleWarnings.of(cell, summary, units),
          IntStream.range(0, pde.populations().size())
              .mapToObj(
                  i ->
                      new PopulationFigures(
                          pde.populations().get(i).last(),
                          Optional.of(summary.populations().get(i))))
              .toList(),
          pde.regime(),
          pde.outline(),
          Errors.of(pde, first.pdeTime()),
          pde.oscillation(),
          Optional.of(result.oscillation()));
    }
  }

  /** An event of a mean field that no runs are compared with. */
  static ComparisonSummary.EventComparison withoutRuns(double time) {
    return new ComparisonSummary.EventComparison(
        time, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0, false);
  }

  /** A figure of one population; NaN also where this cell's circuit has none of that name. */
  public double value(String population, ToDoubleFunction<PopulationFigures> figure) {
    int index = indexOf(population);
    return index < 0
        ? Double.NaN
        : value(all -> figure.applyAsDouble(all.populations().get(index)));
  }

  /** Where a population stands in this cell's circuit, or -1. */
  public int indexOf(String population) {
    return cell.comparison().problem().circuit().populations().stream()
        .map(Population::name)
        .toList()
        .indexOf(population);
  }

  /** An error of the mean field; NaN where nobody estimated it. */
  public double error(ToDoubleFunction<Errors> kind) {
    return figures.flatMap(Figures::pdeErrors).map(kind::applyAsDouble).orElse(Double.NaN);
  }

  /** The same for one population's end. */
  public double error(String population, ToDoubleFunction<PdeErrors.AtEnd> kind) {
    int index = indexOf(population);
    return index < 0 ? Double.NaN : error(all -> kind.applyAsDouble(all.populations().get(index)));
  }

  public boolean hasRuns() {
    return cell.comparison().hasRuns();
  }

  /** This row, with the numbers up to its stop if it has one. */
  public StudyRow upToStop() {
    return new StudyRow(number, cell, figures.or(() -> stopped.flatMap(Stopped::figures)), stopped);
  }

  public ParticleSettings settings() {
    return cell.comparison().settings();
  }

  public double value(ToDoubleFunction<Figures> figure) {
    return figures.isPresent() ? figure.applyAsDouble(figures.get()) : Double.NaN;
  }

  public double meanError() {
    return value(all -> all.l1Error().mean());
  }

  public double standardError() {
    return value(all -> all.l1Error().standardError());
  }

  public double shareWithEvent() {
    return value(all -> all.runsWithEvent() / cell.comparison().runs());
  }

  public Optional<Regime> regime() {
    return figures.map(Figures::regime);
  }

  public Optional<Events> events() {
    return figures
        .map(Figures::pdeEvents)
        .map(count -> count == 0 ? Events.NONE : count == 1 ? Events.ONE : Events.REPEATED);
  }
}
