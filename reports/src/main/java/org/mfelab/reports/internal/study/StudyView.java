package org.mfelab.reports.internal.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.CellResult;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.view.Phrases;
import org.mfelab.reports.internal.view.SweepTables;

/** The result of {@code mfe study}. */
public record StudyView(Study study, Sweep sweep, long computed, int mostEventRows) {
  private static final int MOST_EVENT_ROWS = 2_000_000;
  private static final int MOST_WARNINGS = 10;

  public StudyView(Study study, Sweep sweep, long computed) {
    this(study, sweep, computed, MOST_EVENT_ROWS);
  }

  /** The keys of summary.json. {@code computed} and {@code reused} count runs. */
  public record Summary(
      String name,
      int cells,
      long computed,
      long reused,
      long failedCells,
      List<SizeExponent> exponents) {}

  public Outcome outcome() {
    List<StudyRow> rows = new ArrayList<>();
    List<StudySheets.EventRow> events = new ArrayList<>();
    Map<String, List<Integer>> cellsByWarning = new LinkedHashMap<>();
    List<Integer> cut = new ArrayList<>();
    for (Study.Cell cell : study.cells()) {
      int number = rows.size() + 1;
      Optional<CellResult> result =
          Optional.of(cell.comparison()).filter(sweep::isDone).map(sweep::result);
      rows.add(
          new StudyRow(
              number,
              cell,
              SweepTables.state(sweep, cell.comparison()),
              result.map(StudyRow.Figures::of)));
      if (result.isPresent()) {
        List<ComparisonSummary.EventComparison> times = result.get().summary().events();
        int mostRows = mostEventRows / study.cells().size();
        IntStream.range(0, Math.min(times.size(), mostRows))
            .forEach(k -> events.add(new StudySheets.EventRow(number, k + 1, times.get(k))));
        if (times.size() > mostRows) {
          cut.add(number);
        }
        StudyRow.Figures found = rows.get(number - 1).figures().orElseThrow();
        Stream.concat(found.pdeWarnings().stream(), found.particleWarnings().stream())
            .forEach(
                warning ->
                    cellsByWarning.computeIfAbsent(warning, key -> new ArrayList<>()).add(number));
      }
    }
    StudyFigures figures = new StudyFigures(rows, study.axes());
    List<SizeExponent> exponents =
        figures.along("neurons").entrySet().stream()
            .flatMap(group -> SizeExponent.fit(group.getKey(), group.getValue()).stream())
            .toList();
    Summary summary =
        new Summary(
            study.name(),
            rows.size(),
            computed,
            sweep.runs() - Batch.runsIn(sweep.pending()) - computed,
            rows.stream().filter(row -> row.figures().isEmpty()).count(),
            exponents);
    return new Outcome(
        summary,
        new Page(
            study.name(),
            answer(summary, rows),
            Section.ofFigures("Figures", figures.all()),
            Section.ofTables("Numbers", cells(rows), exponents(exponents))),
        List.of(
            new Outcome.DataFile("results.csv", StudySheets.results(rows)),
            new Outcome.DataFile("costs.csv", StudySheets.costs(rows)),
            new Outcome.DataFile("events.csv", StudySheets.events(events))),
        warnings(cellsByWarning, cut),
        summary.failedCells() > 0 ? ExitStatus.RUN_FAILED : ExitStatus.DONE);
  }

  private List<String> warnings(Map<String, List<Integer>> cellsByWarning, List<Integer> cut) {
    List<String> warnings = new ArrayList<>(SweepTables.gaps(sweep));
    if (!cut.isEmpty()) {
      warnings.add(
          Text.fill(
              "events.csv holds only the first %s events of %s, from cell %s on; split the study to"
                  + " get the rest",
              mostEventRows / study.cells().size(), Text.count(cut.size(), "cell"), cut.get(0)));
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

  private String answer(Summary summary, List<StudyRow> rows) {
    String work =
        Text.fill(
            "The study has %s%s; %s computed and %s reused.",
            Text.count(summary.cells(), "cell"),
            summary.failedCells() > 0 ? ", " + summary.failedCells() + " of them not done" : "",
            Text.count(computed, "run"),
            summary.reused());
    DoubleSummaryStatistics powers =
        summary.exponents().stream().mapToDouble(SizeExponent::exponent).summaryStatistics();
    DoubleSummaryStatistics errors =
        rows.stream().mapToDouble(StudyRow::meanError).filter(Double::isFinite).summaryStatistics();
    if (powers.getCount() == 1) {
      SizeExponent only = summary.exponents().get(0);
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
          Text.number(errors.getMin(), 3), Text.number(errors.getMax(), 3), work);
    }
    return errors.getCount() == 0
        ? work
        : Text.fill("Mean L_error is %s. %s", Text.number(errors.getMax(), 3), work);
  }

  private Table cells(List<StudyRow> rows) {
    Sheet<StudyRow> sheet = Sheet.of(rows).count("cell", StudyRow::number);
    study
        .axes()
        .forEach(axis -> sheet.text(axis, row -> row.cell().position().getOrDefault(axis, "")));
    return sheet
        .number("L_error", 3, StudyRow::meanError)
        .number("±", 2, StudyRow::standardError)
        .number("variance", 3, row -> row.value(all -> all.l1Error().variance()))
        .number("PDE events", row -> row.value(all -> (double) all.pdeEvents()))
        .number("runs with one", row -> row.value(StudyRow.Figures::runsWithEvent))
        .text("status", StudyRow::state)
        .table("cells", "L_error over the runs of each cell");
  }

  private static Table exponents(List<SizeExponent> exponents) {
    return Sheet.of(exponents)
        .text("where", SizeExponent::where)
        .number("exponent", 3, SizeExponent::exponent)
        .number("from", 3, SizeExponent::low)
        .number("to", 3, SizeExponent::high)
        .table("exponents", "The exponent of L_error against N_p, with its 95% interval");
  }
}
