package org.mfelab.reports.internal.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.study.Setting;
import org.mfelab.bench.internal.study.SizeExponent;
import org.mfelab.bench.internal.study.SizeLaws;
import org.mfelab.bench.internal.study.StudyOutlooks;
import org.mfelab.bench.internal.study.StudyPredictions;
import org.mfelab.bench.internal.study.StudyResult;
import org.mfelab.bench.internal.study.StudyRow;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Stop;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.view.Phrases;
import org.mfelab.reports.internal.view.StopWords;
import org.mfelab.reports.internal.view.SweepTables;

/** The result of {@code mfe study}. */
public record StudyView(
    StudyResult result,
    SizeLaws laws,
    StudyPredictions predictions,
    StudyOutlooks outlooks,
    Sweep sweep) {
  private static final int MOST_WARNINGS = 10;

  /**
   * The keys of summary.json. {@code computed} and {@code reused} count runs. In a study without
   * any, they count mean fields, and there are no fits.
   */
  public record Summary(
      String name,
      int cells,
      long computed,
      long reused,
      long failedCells,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<List<SizeLaws.OfError>> exponents,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<List<SizeLaws.OfEvent>> eventExponents,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Long> regimes,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Long> outlooks,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<StoppedAt> stopped) {}

  /** A cell whose rate ran away, or blew up where no event is defined. */
  public record StoppedAt(int cell, double time, String reason) {
    static Stream<StoppedAt> of(StudyRow row) {
      Units units = row.cell().values().units();
      return row.stopped().stream()
          .map(StudyRow.Stopped::stop)
          .map(stop -> new StoppedAt(row.number(), stop.time(), StopWords.reason(stop, units)));
    }
  }

  public Outcome outcome() {
    List<StudyRow> rows = result.rows();
    boolean hasRuns = result.study().hasRuns();
    RegimeView regimes = new RegimeView(result, outlooks);
    Summary summary =
        new Summary(
            result.study().name(),
            rows.size(),
            result.computed(),
            result.reused(),
            result.cellsNotDone(),
            Optional.of(laws.ofError()).filter(any -> hasRuns),
            Optional.of(laws.ofEvents()).filter(any -> hasRuns),
            regimes.regimeCounts(),
            regimes.outlookCounts(),
            rows.stream().flatMap(StoppedAt::of).toList());
    StudySheets sheets = new StudySheets(result, this::state);
    OscillationColumns cycles = new OscillationColumns(result);
    PredictedView predicted = new PredictedView(result, predictions);
    return new Outcome(
        summary,
        new Page(
            summary.name(),
            answer(summary, regimes.answer()) + predicted.answer(),
            Section.ofFigures(
                "Figures", new StudyFigures(result, predicted, new RegimeCurves(outlooks)).all()),
            Section.ofTables(
                "Numbers",
                hasRuns ? cells(rows) : regimes.meanFields(this::state),
                cycles.table(),
                regimes.undecidedCells(),
                exponents(),
                eventExponents()),
            predicted.section()),
        List.of(
            new Outcome.DataFile(
                "results.csv",
                predicted.addToResults(
                    cycles.addToResults(regimes.addToResults(sheets.results())))),
            new Outcome.DataFile("costs.csv", sheets.costs()),
            new Outcome.DataFile("events.csv", predicted.addToEvents(sheets.events()))),
        Stream.of(warnings(), cycles.warnings(), predicted.warnings())
            .flatMap(List::stream)
            .toList(),
        summary.failedCells() > 0 ? ExitStatus.RUN_FAILED : ExitStatus.DONE);
  }

  private String state(StudyRow row) {
    return SweepTables.state(sweep, row.cell().comparison());
  }

  private List<String> warnings() {
    Map<String, List<Integer>> cellsByWarning = result.cellsByWarning();
    List<Integer> cut = result.cellsCutShort();
    List<String> warnings = new ArrayList<>(SweepTables.gaps(sweep, result.study().units()));
    if (!cut.isEmpty()) {
      warnings.add(
          Text.fill(
              "events.csv holds only the first %s events of %s, from cell %s on; split the study to"
                  + " get the rest",
              result.eventsPerCell(), Text.count(cut.size(), "cell"), cut.get(0)));
    }
    cellsByWarning.entrySet().stream()
        .limit(MOST_WARNINGS)
        .map(
            entry ->
                Text.fill(
                    "cell %s%s: %s",
                    entry.getValue().get(0),
                    entry.getValue().size() > 1
                        ? " and " + (entry.getValue().size() - 1) + " more"
                        : "",
                    entry.getKey()))
        .forEach(warnings::add);
    if (cellsByWarning.size() > MOST_WARNINGS) {
      warnings.add(
          Text.fill(
              "there are %s more warnings; results.csv says in which cells",
              cellsByWarning.size() - MOST_WARNINGS));
    }
    return warnings;
  }

  private String answer(Summary summary, String regimes) {
    Units units = result.study().units();
    String work =
        Text.fill(
            "%sThe study has %s%s; %s computed and %s reused.",
            regimes,
            Text.count(summary.cells(), "cell"),
            unfinished(summary),
            Text.count(summary.computed(), sweep.unit()),
            summary.reused());
    DoubleSummaryStatistics powers =
        laws.ofError().stream().mapToDouble(law -> law.fit().exponent()).summaryStatistics();
    DoubleSummaryStatistics errors =
        result.rows().stream()
            .mapToDouble(StudyRow::meanError)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (powers.getCount() == 1) {
      SizeExponent only = laws.ofError().get(0).fit();
      return Text.fill(
          "L_error goes as N_p to the power %s. %s",
          Phrases.plusMinus(only.exponent(), only.high() - only.exponent()), work);
    } else if (powers.getCount() > 1) {
      return Text.fill(
          "L_error goes as N_p to a power from %s to %s. %s",
          Text.number(powers.getMin(), 2), Text.number(powers.getMax(), 2), work);
    } else if (errors.getCount() > 1) {
      return Text.fill(
          "Mean L_error ranges from %s to %s. %s",
          Text.number(errors.getMin(), 3),
          units.text(errors.getMax(), 3, Dimension.VOLTAGE_TIME),
          work);
    }
    return errors.getCount() == 0
        ? work
        : Text.fill(
            "Mean L_error is %s. %s", units.text(errors.getMax(), 3, Dimension.VOLTAGE_TIME), work);
  }

  private static String unfinished(Summary summary) {
    long stopped = summary.stopped().size();
    long others = summary.failedCells() - stopped;
    long blownUp =
        summary.stopped().stream()
            .filter(at -> StopWords.isBlowUp(new Stop(at.time(), at.reason())))
            .count();
    long ranAway = stopped - blownUp;
    return (ranAway > 0 ? ", " + ranAway + " of them stopped for a rate without bound" : "")
        + (blownUp > 0 ? ", " + blownUp + " of them stopped at a blow-up of the rate" : "")
        + (others > 0 ? ", " + others + " of them not done" : "");
  }

  private Table cells(List<StudyRow> rows) {
    Sheet<StudyRow> sheet = Sheet.of(rows).count("cell", StudyRow::number);
    for (Setting axis : result.study().axes()) {
      sheet.text(axis.name(), row -> row.cell().label(axis));
    }
    Units units = result.study().units();
    sheet
        .number(units.label("L_error", Dimension.VOLTAGE_TIME), 3, StudyRow::meanError)
        .spread("±", 2, StudyRow::standardError)
        .spread("variance", 3, row -> row.value(all -> all.l1Error().variance()))
        .number("PDE events", row -> row.value(all -> (double) all.pdeEvents()))
        .number("runs with one", row -> row.value(StudyRow.Figures::runsWithEvent));
    if (result.study().showsRegimes()) {
      sheet.text("regime", row -> row.regime().map(Text::label).orElse(""));
    }
    return sheet.text("status", this::state).table("cells", "L_error over the runs of each cell");
  }

  private Table exponents() {
    List<SizeExponent> fits = laws.ofError().stream().map(SizeLaws.OfError::fit).toList();
    return withLaw(Sheet.of(fits).text("where", SizeExponent::where), fit -> fit)
        .table("exponents", "L_error as a prefactor times a power of N_p" + intervals(fits));
  }

  /** Of each group of cells, the first and the last event that has a fit. */
  private Table eventExponents() {
    List<SizeLaws.OfEvent> all = laws.ofEvents();
    List<SizeExponent> fits = all.stream().map(SizeLaws.OfEvent::fit).toList();
    List<SizeLaws.OfEvent> shown =
        IntStream.range(0, all.size())
            .filter(
                i ->
                    i == 0
                        || i == all.size() - 1
                        || !fits.get(i - 1).where().equals(fits.get(i + 1).where()))
            .mapToObj(all::get)
            .toList();
    Sheet<SizeLaws.OfEvent> sheet =
        Sheet.of(shown)
            .text("where", law -> law.fit().where())
            .count("event", SizeLaws.OfEvent::event)
            .count("sizes", law -> law.neurons().size());
    return withLaw(sheet, SizeLaws.OfEvent::fit)
        .table(
            "event-exponents",
            "The same fit to the root mean square error in an event's time"
                + (shown.size() < all.size() ? " (summary.json has the events between)" : "")
                + intervals(fits));
  }

  private static <T> Sheet<T> withLaw(Sheet<T> sheet, Function<T, SizeExponent> fit) {
    return sheet
        .number("exponent", 3, row -> fit.apply(row).exponent())
        .number("from", 3, row -> fit.apply(row).low())
        .number("to", 3, row -> fit.apply(row).high())
        .number("prefactor", 3, row -> fit.apply(row).prefactor());
  }

  private static String intervals(List<SizeExponent> fits) {
    return fits.stream().allMatch(each -> Double.isFinite(each.low()))
        ? ", with the exponent's 95% interval"
        : "; a 95% interval needs several runs or three sizes";
  }
}
