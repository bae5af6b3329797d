package org.mfelab.reports.internal.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Outlook;
import org.mfelab.bench.internal.study.StudyOutlooks;
import org.mfelab.bench.internal.study.StudyRow;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.view.StopWords;

/** Sorts a study's cells into the regions of a map. Every cell is in one, finished or not. */
record RegimeCurves(StudyOutlooks outlooks) {
  private enum Region {
    QUIET("quiet", 1),
    OSCILLATING("oscillating", 2),
    EVENT_FIRING("event-firing", 3),
    NEAR_REST("undecided, near a stable state", 6),
    RESTLESS("undecided, cannot be quiet", 5),
    UNDECIDED("undecided", 7),
    NO_EVENT("mean field: no event", 1),
    ONE_EVENT("one event", 2),
    REPEATED_EVENTS("repeated events", 3),
    STOPPED("stopped: the rate ran away", 4),
    BLOWN_UP("stopped: the rate blew up", 4),
    NOT_DONE("not done", 0);

    private final String label;
    private final int colour;

    Region(String label, int colour) {
      this.label = label;
      this.colour = colour;
    }
  }

  /** Cells at one place share their mean field, so the one that got furthest speaks for all. */
  List<Curve> overPlane(
      List<StudyRow> rows, ToDoubleFunction<StudyRow> x, ToDoubleFunction<StudyRow> y) {
    return curves(furthest(rows, x, y), this::byRegime, Curve.Style.CELLS, x, y);
  }

  /** The same along one axis, with a number of each cell over the strip of its regime. */
  List<Curve> overLine(
      List<StudyRow> rows, ToDoubleFunction<StudyRow> x, ToDoubleFunction<StudyRow> y) {
    return curves(furthest(rows, x, x), this::byRegime, Curve.Style.STRIPS, x, y);
  }

  private List<StudyRow> furthest(
      List<StudyRow> rows, ToDoubleFunction<StudyRow> x, ToDoubleFunction<StudyRow> y) {
    return List.copyOf(
        rows.stream()
            .collect(
                Collectors.toMap(
                    row -> List.of(x.applyAsDouble(row), y.applyAsDouble(row)),
                    row -> row,
                    BinaryOperator.minBy(Comparator.comparing(this::byRegime)),
                    LinkedHashMap::new))
            .values());
  }

  /** The share of the runs with an event, over strips unless the cells at some x disagree. */
  static List<Curve> alongLine(List<StudyRow> rows, ToDoubleFunction<StudyRow> x) {
    boolean agree =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    x::applyAsDouble,
                    Collectors.mapping(RegimeCurves::byEvents, Collectors.toSet())))
            .values()
            .stream()
            .allMatch(regions -> regions.size() == 1);
    Curve.Style style = agree ? Curve.Style.STRIPS : Curve.Style.POINTS;
    return curves(rows, RegimeCurves::byEvents, style, x, StudyRow::shareWithEvent);
  }

  private static List<Curve> curves(
      List<StudyRow> rows,
      Function<StudyRow, Region> regionOf,
      Curve.Style style,
      ToDoubleFunction<StudyRow> x,
      ToDoubleFunction<StudyRow> y) {
    return Stream.of(Region.values())
        .map(
            region ->
                Curve.of(
                    region.label,
                    style,
                    region.colour,
                    rows.stream().filter(row -> regionOf.apply(row) == region).toList(),
                    x,
                    y))
        .toList();
  }

  private Region byRegime(StudyRow row) {
    return row.regime()
        .map(
            regime ->
                switch (regime) {
                  case QUIET -> Region.QUIET;
                  case OSCILLATING -> Region.OSCILLATING;
                  case EVENT_FIRING -> Region.EVENT_FIRING;
                  case UNDECIDED -> byOutlook(row);
                })
        .orElse(unfinished(row));
  }

  private Region byOutlook(StudyRow row) {
    return switch (outlooks.of(row).map(Outlook::kind).orElse(Outlook.Kind.UNKNOWN)) {
      case NEAR_STABLE_STATE -> Region.NEAR_REST;
      case NO_STABLE_STATE -> Region.RESTLESS;
      case STABLE_STATE_EXISTS, UNKNOWN -> Region.UNDECIDED;
    };
  }

  private static Region byEvents(StudyRow row) {
    return row.events()
        .map(
            events ->
                switch (events) {
                  case NONE -> Region.NO_EVENT;
                  case ONE -> Region.ONE_EVENT;
                  case REPEATED -> Region.REPEATED_EVENTS;
                })
        .orElse(unfinished(row));
  }

  private static Region unfinished(StudyRow row) {
    return row.stopped()
        .map(at -> StopWords.isBlowUp(at.stop()) ? Region.BLOWN_UP : Region.STOPPED)
        .orElse(Region.NOT_DONE);
  }
}
