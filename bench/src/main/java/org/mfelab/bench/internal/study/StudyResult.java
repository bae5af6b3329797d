package org.mfelab.bench.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.sweep.CellResult;
import org.mfelab.bench.internal.sweep.StoppedCell;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.FiringEvent;
import org.mfelab.particles.internal.burst.RunListener;

/**
 * All that is read off a study's runs.
 *
 * @param events the first {@link #eventsPerCell} of each cell
 * @param cellsCutShort the numbers of the cells that have more
 * @param computed the runs that this command made, beside those that it {@code reused}; mean
 *     fields, if no cell has runs
 */
public record StudyResult(
    Study study,
    List<StudyRow> rows,
    List<EventRow> events,
    int eventsPerCell,
    List<Integer> cellsCutShort,
    long computed,
    long reused) {
  private static final int MOST_EVENT_ROWS = 2_000_000;

  /**
   * The k-th event of a cell; both count from 1.
   *
   * @param alone for a cell without runs
   */
  public record EventRow(
      int cell, int event, ComparisonSummary.EventComparison times, Optional<PdeEvent> alone) {}

  /** An event of the mean field with its errors, which are NaN on a fixed mesh. */
  public record PdeEvent(FiringEvent event, double timeError, double sizeError) {}

  /** What is read of a cell that is done. */
  private record Reading(StudyRow.Figures figures, int events, IntFunction<EventRow> event) {
    static Reading of(Sweep sweep, Comparison cell, int number, RunListener listener, Units units) {
      if (!cell.hasRuns()) {
        PdeRecord pde = sweep.pde(cell);
        return new Reading(
            StudyRow.Figures.of(pde), pde.events().size(), k -> alone(pde, number, k));
      }
      CellResult result = sweep.result(cell, listener);
      List<ComparisonSummary.EventComparison> times = result.summary().events();
      return new Reading(
          StudyRow.Figures.of(result, units),
          times.size(),
          k -> new EventRow(number, k + 1, times.get(k), Optional.empty()));
    }

    private static EventRow alone(PdeRecord pde, int number, int k) {
      FiringEvent event = pde.events().get(k);
      double timeError = pde.errors().map(all -> all.eventTimes().get(k)).orElse(Double.NaN);
      double sizeError = pde.errors().map(all -> all.eventSizes().get(k)).orElse(Double.NaN);
      return new EventRow(
          number,
          k + 1,
          StudyRow.withoutRuns(event.time()),
          Optional.of(new PdeEvent(event, timeError, sizeError)));
    }
  }

  /** Reads each stored run once, and tells the listener for its cell's number. */
  public static StudyResult of(
      Study study, Sweep sweep, long computed, IntFunction<RunListener> listeners) {
    int eventsPerCell = MOST_EVENT_ROWS / study.cells().size();
    List<StudyRow> rows = new ArrayList<>();
    List<EventRow> events = new ArrayList<>();
    List<Integer> cut = new ArrayList<>();
    for (Study.Cell cell : study.cells()) {
      int number = rows.size() + 1;
      RunListener listener = listeners.apply(number);
      Optional<StoppedCell> stopped = sweep.stopped(cell.comparison());
      Sweep source = stopped.map(StoppedCell::shortened).orElse(sweep);
      Optional<Reading> reading =
          Optional.of(stopped.map(StoppedCell::cell).orElse(cell.comparison()))
              .filter(source::isDone)
              .map(done -> Reading.of(source, done, number, listener, study.units()));
      Optional<StudyRow.Figures> figures = reading.map(Reading::figures);
      rows.add(
          new StudyRow(
              number,
              cell,
              figures.filter(any -> stopped.isEmpty()),
              stopped.map(part -> new StudyRow.Stopped(part.stop(), figures))));
      int count = reading.map(Reading::events).orElse(0);
      IntStream.range(0, Math.min(count, eventsPerCell))
          .forEach(k -> events.add(reading.orElseThrow().event().apply(k)));
      if (count > eventsPerCell) {
        cut.add(number);
      }
    }
    long reused = sweep.runs() - sweep.count(sweep.pending()) - computed;
    return new StudyResult(study, rows, events, eventsPerCell, cut, computed, reused);
  }

  /**
   * The rows with runs in groups that differ along some axes alone, by their place on the others.
   */
  public Map<String, List<StudyRow>> along(List<Setting> axes) {
    return byPlace(
        rows.stream().filter(StudyRow::hasRuns),
        study.axes().stream().filter(axis -> !axes.contains(axis)).toList());
  }

  /** All rows, without regard to the particles' axes, on which no mean field depends. */
  public Map<String, List<StudyRow>> meanFieldsAlong(List<Setting> axes) {
    return byPlace(
        rows.stream(),
        study.axes().stream()
            .filter(axis -> !axes.contains(axis) && axis.parameter().group() != Group.PARTICLES)
            .toList());
  }

  private static Map<String, List<StudyRow>> byPlace(Stream<StudyRow> rows, List<Setting> on) {
    return rows.collect(
        Collectors.groupingBy(
            row -> row.cell().place(on), LinkedHashMap::new, Collectors.toList()));
  }

  public long cellsNotDone() {
    return rows.stream().filter(row -> row.figures().isEmpty()).count();
  }

  /** Each warning of either solver, with the numbers of the cells that gave it. */
  public Map<String, List<Integer>> cellsByWarning() {
    Map<String, List<Integer>> cells = new LinkedHashMap<>();
    for (StudyRow row : rows) {
      row.upToStop().figures().stream()
          .flatMap(
              all -> Stream.concat(all.pdeWarnings().stream(), all.particleWarnings().stream()))
          .forEach(
              warning ->
                  cells.computeIfAbsent(warning, key -> new ArrayList<>()).add(row.number()));
    }
    return cells;
  }
}
