package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.suite.Gate;
import org.mfelab.bench.internal.suite.Ratio;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;

/**
 * The result of {@code mfe bench compare}.
 *
 * @param strict whether missing and too-noisy benchmarks fail too
 */
public record GateView(Gate gate, double threshold, boolean strict) {
  private static final int MOST_DRAWN = 40;

  /** The keys of summary.json. */
  public record Summary(boolean regression, double calibration, List<Line> comparisons) {}

  /** New over old, with its 95% interval. */
  public record Line(
      String benchmark,
      Gate.Aspect aspect,
      double ratio,
      double low,
      double high,
      Gate.Finding verdict) {}

  public Outcome outcome() {
    List<Line> lines = gate.rows().stream().map(GateView::line).toList();
    Sheet<Line> sheet =
        Sheet.of(lines)
            .text("benchmark", Line::benchmark)
            .text("aspect", line -> Text.label(line.aspect()))
            .number("ratio", 3, Line::ratio)
            .number("low", 3, Line::low)
            .number("high", 3, Line::high)
            .text("verdict", line -> Text.label(line.verdict()));
    boolean worse = gate.count(Gate.Finding.WORSE) > 0;
    boolean unsure = gate.count(Gate.Finding.TOO_NOISY) + gate.count(Gate.Finding.MISSING) > 0;
    return new Outcome(
        new Summary(worse, gate.calibration().map(Ratio::value).orElse(Double.NaN), lines),
        new Page(
            "Regression check",
            answer(),
            Section.ofTables(
                    "New against old",
                    sheet.wholeTable("comparison", "New over old, with 95% intervals"))
                .withFigures(List.of(figure(lines)))),
        List.of(new Outcome.DataFile("comparison.csv", sheet)),
        gate.flags(),
        (worse || (strict && unsure)) ? ExitStatus.CHECK_FAILED : ExitStatus.DONE);
  }

  private static Line line(Gate.Row row) {
    Function<Function<Ratio, Double>, Double> part = get -> row.ratio().map(get).orElse(Double.NaN);
    return new Line(
        row.id().label(),
        row.aspect(),
        part.apply(Ratio::value),
        part.apply(Ratio::low),
        part.apply(Ratio::high),
        row.finding());
  }

  private String answer() {
    String counts =
        Stream.of(Gate.Finding.values())
            .filter(finding -> gate.count(finding) > 0)
            .map(finding -> gate.count(finding) + " " + Text.label(finding).replace('-', ' '))
            .collect(Collectors.joining(", "));
    String machine =
        gate.calibration()
            .map(
                ratio ->
                    Text.fill(
                        "; costs are divided by the calibration's ratio, %s",
                        Text.number(ratio.value(), 3)))
            .orElse("; without the calibration benchmark on both sides, costs cannot be judged");
    return Text.fill(
        "%s beyond %s: %s.%s",
        gate.count(Gate.Finding.WORSE) > 0 ? "There is a regression" : "No regression is shown",
        Phrases.percent(threshold),
        counts,
        gate.flags().isEmpty()
            ? ""
            : " Note that " + String.join(" and ", gate.flags()) + machine + ".");
  }

  private Figure figure(List<Line> all) {
    List<Line> lines =
        all.stream()
            .filter(
                line ->
                    Double.isFinite(line.ratio())
                        && (line.aspect() == Gate.Aspect.COST || line.ratio() != 1))
            .limit(MOST_DRAWN)
            .toList();
    List<Curve> curves = new ArrayList<>();
    for (Gate.Finding finding : Gate.Finding.values()) {
      List<Integer> rows =
          IntStream.range(0, lines.size())
              .filter(i -> lines.get(i).verdict() == finding)
              .boxed()
              .toList();
      int colour =
          switch (finding) {
            case WORSE -> 4;
            case TOO_NOISY -> 2;
            case BETTER -> 3;
            default -> 1;
          };
      curves.add(
          Curve.of(
                  Text.label(finding).replace('-', ' '),
                  Curve.Style.POINTS,
                  colour,
                  rows,
                  i -> i,
                  i -> lines.get(i).ratio())
              .within(
                  Series.from(rows, i -> lines.get(i).low()),
                  Series.from(rows, i -> lines.get(i).high())));
    }
    if (!lines.isEmpty()) {
      curves.add(Curve.guide("threshold", 0, -1, 1 + threshold, lines.size(), 1 + threshold));
    }
    DoubleSummaryStatistics span = lines.stream().mapToDouble(Line::ratio).summaryStatistics();
    return new Figure(
        "comparison",
        "New over old for the first benchmarks of the table, with 95% intervals. Unchanged errors"
            + " are not drawn.",
        Axis.named(lines.stream().map(GateView::shortName).toList()),
        Axis.log("new / old")
            .between(
                Math.min(1, span.getMin()) / 1.4, Math.max(1 + threshold, span.getMax()) * 1.4),
        curves);
  }

  private static String shortName(Line line) {
    String name =
        line.benchmark()
            .replaceAll("\\w+Run\\.\\w+ | tEnd=0.3$|(engine|method|neurons|shape|dt)=", "");
    return (line.aspect() == Gate.Aspect.ERROR ? "error: " : "")
        + name.substring(Math.max(0, name.length() - 36));
  }
}
