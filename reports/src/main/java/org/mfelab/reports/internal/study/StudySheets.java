package org.mfelab.reports.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.PdeErrors;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.FirstFormat;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.Value;
import org.mfelab.bench.internal.study.Study;
import org.mfelab.bench.internal.study.StudyResult;
import org.mfelab.bench.internal.study.StudyResult.EventRow;
import org.mfelab.bench.internal.study.StudyRow;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.results.Advice;
import org.mfelab.reports.internal.view.StopWords;

/** The CSV files of a study. Scripts rely on their columns: add at the end, and never rename. */
record StudySheets(StudyResult result, Function<StudyRow, String> state) {
  Sheet<StudyRow> results() {
    Units units = result.study().units();
    Sheet<StudyRow> sheet = firstParameters().text("status", state);
    Sheet<StudyRow> ofRuns = ofRuns(sheet);
    ofRuns
        .number("l1_error_mean", StudyRow::meanError)
        .number("l1_error_variance", figure(all -> all.l1Error().variance()))
        .number("l1_error_standard_error", StudyRow::standardError);
    sheet
        .number("pde_events", figure(all -> (double) all.pdeEvents()))
        .number("pde_period", figure(StudyRow.Figures::pdePeriod))
        .number("pde_final_mean_voltage", figure(all -> all.pdeLast().meanVoltage()))
        .number("pde_final_rate", figure(all -> units.rate(all.pdeLast().rate())));
    ofRuns
        .number("period", figure(StudyRow.Figures::period))
        .number("final_mean_voltage", figure(StudyRow.Figures::finalMeanVoltage))
        .number("spikes", figure(StudyRow.Figures::spikes))
        .number("runs_with_event", figure(StudyRow.Figures::runsWithEvent));
    sheet.number("first_event_pde_time", figure(all -> all.firstEvent().pdeTime()));
    ofRuns
        .number("first_event_mean_time", figure(all -> all.firstEvent().meanTime()))
        .number("first_event_variance_time", figure(all -> all.firstEvent().varianceTime()))
        .number("first_event_mse", figure(all -> all.firstEvent().mse()))
        .number("missed_crossing_bound", figure(StudyRow.Figures::missedCrossingBound));
    sheet.text("pde_warnings", sentences(StudyRow.Figures::pdeWarnings));
    ofRuns.text("particle_warnings", sentences(StudyRow.Figures::particleWarnings));
    withLaterParameters(sheet);
    if (result.study().showsRegimes()) {
      sheet.text("regime", row -> row.regime().map(Text::label).orElse(""));
    }
    result.study().parts().stream()
        .filter(Part::isPopulation)
        .forEach(part -> addResults(sheet, part));
    if (result.rows().stream().anyMatch(row -> row.stopped().isPresent())) {
      sheet
          .number(
              "stopped_time", row -> row.stopped().map(at -> at.stop().time()).orElse(Double.NaN))
          .text(
              "stopped_reason",
              row -> row.stopped().map(at -> StopWords.reason(at.stop(), units)).orElse(""));
    }
    if (result.rows().stream().anyMatch(StudySheets::isFirstEventCutOff)) {
      sheet.flag("first_event_cut_off", StudySheets::isFirstEventCutOff);
    }
    if (result.study().hasCellWithoutRuns()) {
      addErrors(sheet);
    }
    return sheet;
  }

  /** Where the columns about runs go: in a study without any, to a sheet that is never written. */
  private <T> Sheet<T> ofRuns(Sheet<T> sheet) {
    return result.study().hasRuns() ? sheet : Sheet.of(List.of());
  }

  private void addErrors(Sheet<StudyRow> sheet) {
    Units units = result.study().units();
    sheet
        .number("first_event_pde_time_error", row -> row.error(StudyRow.Errors::firstEventTime))
        .number("pde_period_error", row -> row.error(StudyRow.Errors::period))
        .number("pde_final_mean_voltage_error", row -> row.error(all -> all.last().meanVoltage()))
        .number("pde_final_rate_error", row -> units.rate(row.error(all -> all.last().rate())));
    for (Part part : result.study().parts().stream().filter(Part::isPopulation).toList()) {
      String name = part.names().get(0);
      sheet
          .number(
              part.key("pde_final_mean_voltage_error"),
              row -> row.error(name, PdeErrors.AtEnd::meanVoltage))
          .number(
              part.key("pde_final_rate_error"),
              row -> units.rate(row.error(name, PdeErrors.AtEnd::rate)));
    }
  }

  private static boolean isFirstEventCutOff(StudyRow row) {
    return row.upToStop().figures().filter(all -> all.firstEvent().cutOff()).isPresent();
  }

  private void addResults(Sheet<StudyRow> sheet, Part population) {
    Units units = result.study().units();
    BiConsumer<String, ToDoubleFunction<StudyRow.PopulationFigures>> column =
        (name, figure) ->
            sheet.number(population.key(name), row -> row.value(population.names().get(0), figure));
    BiConsumer<String, Function<ComparisonSummary.PopulationComparison, Double>> ofRuns =
        (name, figure) -> {
          if (result.study().hasRuns()) {
            column.accept(name, own -> own.runs().map(figure).orElse(Double.NaN));
          }
        };
    ofRuns.accept("l1_error_mean", runs -> runs.l1Error().mean());
    ofRuns.accept("l1_error_standard_error", runs -> runs.l1Error().standardError());
    column.accept("pde_final_mean_voltage", own -> own.pdeLast().meanVoltage());
    column.accept("pde_final_rate", own -> units.rate(own.pdeLast().rate()));
    column.accept("pde_spikes_per_neuron", own -> own.pdeLast().dilatedTime());
    ofRuns.accept("final_mean_voltage", ComparisonSummary.PopulationComparison::finalMeanVoltage);
    ofRuns.accept("spikes", runs -> (double) runs.spikes());
  }

  private static Function<StudyRow, String> sentences(
      Function<StudyRow.Figures, List<String>> warnings) {
    return row -> Advice.spelled(String.join(". ", row.figures().map(warnings).orElse(List.of())));
  }

  Sheet<StudyRow> costs() {
    Sheet<StudyRow> sheet = firstParameters();
    ofRuns(sheet)
        .number("seconds_per_run", figure(all -> all.seconds().mean()))
        .number("seconds_standard_error", figure(all -> all.seconds().standardError()));
    return withLaterParameters(sheet.number("pde_seconds", figure(StudyRow.Figures::pdeSeconds)));
  }

  Sheet<EventRow> events() {
    Sheet<EventRow> sheet =
        Sheet.of(result.events())
            .count("cell", EventRow::cell)
            .count("event", EventRow::event)
            .number("pde_time", row -> row.times().pdeTime());
    ofRuns(sheet)
        .number("mean_time", row -> row.times().meanTime())
        .number("variance_time", row -> row.times().varianceTime())
        .number("mse", row -> row.times().mse())
        .numeral("missed", ifRuns(times -> Long.toString(times.missed())))
        .numeral("split", ifRuns(times -> Long.toString(times.split())))
        .numeral("extra", ifRuns(times -> Long.toString(times.extra())))
        .text("cut_off", ifRuns(times -> Boolean.toString(times.cutOff())));
    if (result.study().hasCellWithoutRuns()) {
      sheet
          .number("pde_time_error", ifAlone(StudyResult.PdeEvent::timeError))
          .number("pde_size", ifAlone(own -> own.event().size()))
          .number("pde_size_error", ifAlone(StudyResult.PdeEvent::sizeError))
          .text(
              "resolved",
              row -> row.alone().map(own -> Boolean.toString(own.event().resolved())).orElse(""));
    }
    return sheet;
  }

  private static Function<EventRow, String> ifRuns(
      Function<ComparisonSummary.EventComparison, String> text) {
    return row -> row.alone().isPresent() ? "" : text.apply(row.times());
  }

  private static ToDoubleFunction<EventRow> ifAlone(Function<StudyResult.PdeEvent, Double> number) {
    return row -> row.alone().map(number).orElse(Double.NaN);
  }

  private static ToDoubleFunction<StudyRow> figure(ToDoubleFunction<StudyRow.Figures> figure) {
    return row -> row.value(figure);
  }

  private Sheet<StudyRow> firstParameters() {
    Sheet<StudyRow> sheet =
        Sheet.of(result.rows().stream().map(StudyRow::upToStop).toList())
            .count("cell", StudyRow::number);
    for (String name : FirstFormat.COLUMNS) {
      Parameter<?> parameter = CellParameters.named(name).orElseThrow();
      addColumn(parameter.group() == Group.PARTICLES ? ofRuns(sheet) : sheet, parameter);
      if (parameter == CellParameters.DT) {
        ofRuns(sheet)
            .text(
                "dt_rule",
                row -> row.hasRuns() ? row.cell().values().get(CellParameters.DT).text() : "");
      }
    }
    return sheet;
  }

  /** Those that the study sets, so that a file of the first release keeps its very columns. */
  private Sheet<StudyRow> withLaterParameters(Sheet<StudyRow> sheet) {
    Study study = result.study();
    CellParameters.all().stream()
        .filter(parameter -> !FirstFormat.has(parameter))
        .filter(
            parameter ->
                study.sets(parameter.name())
                    || (parameter == CellParameters.A1
                        && study.sets(CellParameters.IN_DEGREE.name())))
        .forEach(parameter -> addColumn(sheet, parameter));
    study.settings().stream()
        .filter(setting -> setting.part().equals(Optional.of(Part.NAMED)))
        .forEach(
            own ->
                addColumn(sheet, own.name(), row -> row.cell().shown(Part.NAMED, own.parameter())));
    for (Part part : study.parts()) {
      part.parameters().stream()
          .filter(parameter -> isUsual(parameter) || study.sets(part.key(parameter.name())))
          .forEach(
              parameter ->
                  addColumn(
                      sheet,
                      part.key(parameter.column()),
                      row -> row.cell().shown(part, parameter)));
    }
    return sheet;
  }

  /** Whether a part has its column even if the study does not set it. */
  private boolean isUsual(Parameter<?> parameter) {
    return parameter == CellParameters.A1
        ? result.study().comparisons().stream()
            .anyMatch(cell -> cell.problem().circuit().hasNoisyConnections())
        : parameter.meant() == parameter;
  }

  private void addColumn(Sheet<StudyRow> sheet, Parameter<?> parameter) {
    addColumn(sheet, parameter.column(), row -> row.cell().shown(parameter));
  }

  private void addColumn(Sheet<StudyRow> sheet, String name, Function<StudyRow, Value> value) {
    Function<StudyRow, String> text =
        value.andThen(each -> each.equals(Value.NONE) ? "" : each.text());
    if (result.rows().stream().map(value).anyMatch(Value.Word.class::isInstance)) {
      sheet.text(name, text);
    } else {
      sheet.numeral(name, text);
    }
  }
}
