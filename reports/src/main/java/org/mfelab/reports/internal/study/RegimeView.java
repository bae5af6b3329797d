package org.mfelab.reports.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Outlook;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.study.Setting;
import org.mfelab.bench.internal.study.StudyOutlooks;
import org.mfelab.bench.internal.study.StudyResult;
import org.mfelab.bench.internal.study.StudyRow;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.view.KnownDigits;
import org.mfelab.reports.internal.view.Phrases;

/** What a study says of its mean fields' regimes, and of the outlook where one is undecided. */
record RegimeView(StudyResult result, StudyOutlooks outlooks) {
  Sheet<StudyRow> addToResults(Sheet<StudyRow> sheet) {
    if (!result.study().showsRegimes()) {
      return sheet;
    }
    return sheet
        .text("outlook", row -> outlooks.of(row).map(own -> Text.label(own.kind())).orElse(""))
        .number("stable_rate", this::stableRate)
        .number("decay_time", row -> outlooks.value(row, Outlook::decayTime))
        .number("suggested_t_end", row -> outlooks.value(row, Outlook::endTime));
  }

  private double stableRate(StudyRow row) {
    return result.study().units().rate(outlooks.value(row, Outlook::rate));
  }

  /** The number of cells in each regime that occurs, for summary.json. */
  Map<String, Long> regimeCounts() {
    return result.study().showsRegimes() ? counts(regimes().stream()) : Map.of();
  }

  Map<String, Long> outlookCounts() {
    return counts(outlooks.cells().values().stream().map(Outlook::kind));
  }

  private static <E extends Enum<E>> Map<String, Long> counts(Stream<E> values) {
    return values
        .sorted()
        .collect(Collectors.groupingBy(Text::label, LinkedHashMap::new, Collectors.counting()));
  }

  private List<Regime> regimes() {
    return result.rows().stream().flatMap(row -> row.regime().stream()).toList();
  }

  /** Sentences for the page's answer, each with a space after it. */
  String answer() {
    List<Regime> regimes = regimes();
    boolean hasRuns = result.study().hasRuns();
    // Short runs are usual where the errors are the question.
    boolean isSilent = hasRuns && regimes.stream().allMatch(each -> each == Regime.UNDECIDED);
    if (!result.study().showsRegimes() || regimes.isEmpty() || isSilent) {
      return "";
    }
    return Text.fill(
        "By %s, the cells are: %s. %s",
        hasRuns ? "their mean field" : "the end time", Phrases.tally(regimes), undecided());
  }

  private String undecided() {
    List<String> parts = new ArrayList<>();
    for (Outlook.Kind kind : Outlook.Kind.values()) {
      long count = outlooks.cells().values().stream().filter(own -> own.kind() == kind).count();
      String has = count == 1 ? " has" : " have";
      if (count > 0 && kind == Outlook.Kind.NEAR_STABLE_STATE) {
        parts.add(count + (count == 1 ? " is" : " are") + " near a stable state" + advice());
      } else if (count > 0 && kind == Outlook.Kind.STABLE_STATE_EXISTS) {
        parts.add(count + has + " a stable state but may not reach it");
      } else if (count > 0 && kind == Outlook.Kind.NO_STABLE_STATE) {
        parts.add(count + has + " no stable state and so cannot be quiet");
      }
    }
    return parts.isEmpty() ? "" : "Of the undecided, " + String.join("; ", parts) + ". ";
  }

  private String advice() {
    return outlooks.cells().values().stream()
        .map(Outlook::endTime)
        .filter(Double::isFinite)
        .max(Double::compare)
        .map(
            end ->
                " and should be quiet with t-end = "
                    + result.study().units().text(end, 6, Dimension.TIME))
        .orElse("");
  }

  private Sheet<StudyRow> byCell(List<StudyRow> rows) {
    Sheet<StudyRow> sheet = Sheet.of(rows).count("cell", StudyRow::number);
    for (Setting axis : result.study().axes()) {
      sheet.text(axis.name(), row -> row.cell().label(axis));
    }
    return sheet;
  }

  /** The table of a study without runs. */
  Table meanFields(Function<StudyRow, String> state) {
    Sheet<StudyRow> sheet =
        byCell(result.rows())
            .text("regime", row -> row.regime().map(Text::label).orElse(""))
            .number("events", row -> row.value(all -> (double) all.pdeEvents()));
    addKnown(
        sheet,
        "first at",
        Dimension.TIME,
        all -> all.firstEvent().pdeTime(),
        StudyRow.Errors::firstEventTime);
    addKnown(
        sheet,
        "their period",
        Dimension.TIME,
        StudyRow.Figures::pdePeriod,
        StudyRow.Errors::period);
    addKnown(
        sheet, "final rate", Dimension.RATE, all -> all.pdeLast().rate(), all -> all.last().rate());
    addKnown(
        sheet,
        "final mean voltage",
        Dimension.VOLTAGE,
        all -> all.pdeLast().meanVoltage(),
        all -> all.last().meanVoltage());
    boolean hasFixedMesh =
        result.rows().stream()
            .flatMap(row -> row.figures().stream())
            .anyMatch(all -> all.pdeErrors().isEmpty());
    return sheet
        .text("status", state)
        .table(
            "cells",
            "The mean field of each cell, to the digits that its estimated errors leave"
                + (hasFixedMesh
                    ? "; a fixed mesh has no estimate, and mfe converge finds its error"
                    : ""));
  }

  /** A column that no cell has a number for is left out. */
  private void addKnown(
      Sheet<StudyRow> sheet,
      String name,
      Dimension dimension,
      ToDoubleFunction<StudyRow.Figures> figure,
      ToDoubleFunction<StudyRow.Errors> error) {
    Units units = result.study().units();
    ToDoubleFunction<StudyRow> value = row -> units.shown(row.value(figure), dimension);
    if (result.rows().stream().mapToDouble(value).anyMatch(Double::isFinite)) {
      sheet.number(
          units.label(name, dimension),
          value,
          row ->
              KnownDigits.of(value.applyAsDouble(row), units.shown(row.error(error), dimension)));
    }
  }

  Table undecidedCells() {
    Units units = result.study().units();
    return byCell(result.rows().stream().filter(row -> outlooks.of(row).isPresent()).toList())
        .text("outlook", row -> words(outlooks.of(row).orElseThrow().kind()))
        .spread(units.label("stable rate", Dimension.RATE), 4, this::stableRate)
        .spread(
            units.label("decay time", Dimension.TIME),
            3,
            row -> outlooks.value(row, Outlook::decayTime))
        .spread(
            units.label("suggested t-end", Dimension.TIME),
            6,
            row -> outlooks.value(row, Outlook::endTime))
        .table(
            "undecided", "What the stationary states say of the cells whose regime is undecided");
  }

  private static String words(Outlook.Kind kind) {
    return switch (kind) {
      case NEAR_STABLE_STATE -> "near a stable state";
      case STABLE_STATE_EXISTS -> "a stable state exists, but may not be reached";
      case NO_STABLE_STATE -> "no stable state, so it cannot be quiet";
      case UNKNOWN -> "unknown: a drive still changes, or the states are not sure";
    };
  }
}
