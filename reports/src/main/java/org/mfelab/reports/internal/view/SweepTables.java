package org.mfelab.reports.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.sweep.Batch;
import org.mfelab.bench.internal.sweep.DryRun;
import org.mfelab.bench.internal.sweep.StoppedCell;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.bench.internal.sweep.SweepCosts;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.render.PlainText;

/** Views of a sweep that is not finished: its cost and its gaps. */
public final class SweepTables {
  private static final int GAPS_NAMED = 10;

  private SweepTables() {}

  /** A view as JSON and as text. */
  public record Overview(Record summary, String text) {}

  /** An axis of a study, with each cell's place on it as it was typed. */
  public record AxisLabels(String name, List<String> labels) {}

  /** An axis takes the place of a usual column that says the same. */
  static Sheet<Integer> cells(Sweep sweep, List<AxisLabels> axes) {
    List<Comparison> cells = sweep.cells();
    Sheet<Integer> sheet = Sheet.indexed(cells.size()).count("cell", i -> i + 1L);
    axes.forEach(axis -> sheet.text(axis.name(), axis.labels()::get));
    List<String> shown = axes.stream().map(AxisLabels::name).toList();
    if (Stream.of("model", "b", "delay", "a1", "in-degree").noneMatch(shown::contains)) {
      sheet.text("model", i -> model(cells.get(i)));
    }
    if (!sweep.isOfMeanFieldsAlone()) {
      addParticles(sheet, cells, shown);
    }
    if (!shown.contains("scheme")) {
      sheet.text("scheme", i -> cells.get(i).schemes().get(0).name());
    }
    if (sweep.isOfMeanFieldsAlone()) {
      return sheet.flag("stored", i -> sweep.isDone(cells.get(i)));
    } else if (!shown.contains("runs")) {
      sheet.count("runs", i -> cells.get(i).runs());
    }
    return sheet.count("stored", i -> sweep.storedRuns(cells.get(i)));
  }

  private static void addParticles(
      Sheet<Integer> sheet, List<Comparison> cells, List<String> shown) {
    Function<Function<Comparison, String>, Function<Integer, String>> ifRuns =
        text -> i -> cells.get(i).hasRuns() ? text.apply(cells.get(i)) : "";
    if (!shown.contains("neurons")) {
      sheet.numeral("neurons", ifRuns.apply(cell -> Integer.toString(cell.settings().neurons())));
    }
    if (!shown.contains("dt")) {
      sheet.numeral(
          "dt",
          ifRuns.apply(
              cell ->
                  Text.number(
                      cell.settings().timeStep() * cell.problem().circuit().timeScale(), 3)));
    }
    if (!shown.contains("engine")) {
      sheet.text("engine", ifRuns.apply(cell -> Text.label(cell.settings().engine())));
    }
    if (!shown.contains("crossing")) {
      sheet.text("crossing", ifRuns.apply(cell -> Text.label(cell.settings().crossing())));
    }
  }

  private static String model(Comparison cell) {
    Circuit circuit = cell.problem().circuit();
    if (circuit.size() > 1 || circuit.connections().isEmpty()) {
      return Text.count(circuit.size(), "population");
    }
    Connection kicks = circuit.connections().get(0);
    return Text.fill(
            kicks.delay() == 0 ? "b = %s" : "b = %s, delay = %s", kicks.coupling(), kicks.delay())
        + (kicks.isNoisy() ? ", a1 = " + Text.number(kicks.diffusionCoupling(), 4) : "");
  }

  public static Overview dryRun(Sweep sweep, List<AxisLabels> axes, int threads) {
    List<Comparison> cells = sweep.cells();
    List<Batch> pending = sweep.pending();
    SweepCosts costs = SweepCosts.toPlan(sweep, pending);
    DryRun summary = DryRun.of(sweep, costs);
    Sheet<Integer> sheet =
        cells(sweep, axes).text("time", i -> Text.duration(costs.seconds(cells.get(i))));
    String caption = "The cells, with rough times on one core";
    Table table =
        sweep.isOfMeanFieldsAlone()
            ? sheet.wholeTable("cells", caption)
            : sheet
                .text(
                    "memory",
                    i -> cells.get(i).hasRuns() ? (cells.get(i).runBytes() >> 20) + " MB" : "")
                .wholeTable("cells", caption + " and the memory of a run");
    return new Overview(
        summary,
        Text.fill(
            "%s with %s to compute and %s stored: roughly %s on %s.\n\n%s",
            Text.count(cells.size(), "cell"),
            Text.count(summary.pending(), sweep.unit()),
            summary.reused(),
            Text.duration(costs.wallSeconds(pending, threads)),
            Text.count(threads, "thread"),
            PlainText.of(table)));
  }

  /** "done", "stopped", "failed" or "incomplete". */
  public static String state(Sweep sweep, Comparison cell) {
    if (sweep.isDone(cell)) {
      return "done";
    } else if (sweep.stopped(cell).isPresent()) {
      return "stopped";
    }
    return sweep.failure(cell).isPresent() ? "failed" : "incomplete";
  }

  private static String gap(Sweep sweep, Comparison cell, Units units) {
    Optional<StoppedCell> stopped = sweep.stopped(cell);
    if (stopped.isEmpty()) {
      return sweep
          .failure(cell)
          .map(why -> "failed: " + why)
          .orElse("is incomplete; run the same command again");
    }
    return "was stopped: "
        + StopWords.reason(stopped.get().stop(), units)
        + (stopped.get().isDone()
            ? ""
            : ". Its results up to there are missing; the same command without --slurm computes"
                + " them");
  }

  /** A line for each of the first cells that are not done, saying why. */
  public static List<String> gaps(Sweep sweep, Units units) {
    List<Comparison> cells = sweep.cells();
    List<String> gaps =
        IntStream.range(0, cells.size())
            .filter(i -> !sweep.isDone(cells.get(i)))
            .mapToObj(
                i ->
                    Text.fill(
                        "cell %s (%s%s) %s",
                        i + 1,
                        model(cells.get(i)),
                        cells.get(i).hasRuns()
                            ? ", N_p = " + cells.get(i).settings().neurons()
                            : "",
                        gap(sweep, cells.get(i), units)))
            .toList();
    return gaps.size() <= GAPS_NAMED
        ? gaps
        : Stream.concat(
                gaps.stream().limit(GAPS_NAMED),
                Stream.of(
                    Text.fill(
                        "%s more cells are not done; see --status", gaps.size() - GAPS_NAMED)))
            .toList();
  }
}
