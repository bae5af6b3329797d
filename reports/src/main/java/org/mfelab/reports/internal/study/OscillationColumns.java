package org.mfelab.reports.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.study.Setting;
import org.mfelab.bench.internal.study.StudyResult;
import org.mfelab.bench.internal.study.StudyRow;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.Oscillation;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.view.OscillationView;

/** The oscillations of a study that shows its regimes. */
record OscillationColumns(StudyResult result) {
  private record Figure(String name, ToDoubleFunction<Cycle> of, Dimension dimension) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("period", Cycle::period, Dimension.TIME),
          new Figure("mean_rate", Cycle::meanRate, Dimension.RATE),
          new Figure("lowest_rate", Cycle::lowestRate, Dimension.RATE),
          new Figure("highest_rate", Cycle::highestRate, Dimension.RATE));

  private enum Solver {
    MEAN_FIELD("pde_oscillation", "_error"),
    PARTICLES("oscillation", "_standard_error");

    private final String column;
    private final String error;

    Solver(String column, String error) {
      this.column = column;
      this.error = error;
    }

    Optional<CircuitOscillation> of(StudyRow row) {
      return this == MEAN_FIELD
          ? row.figures().map(StudyRow.Figures::pdeOscillation)
          : row.figures().flatMap(StudyRow.Figures::oscillation);
    }
  }

  private List<Solver> solvers() {
    return Stream.of(Solver.values())
        .filter(solver -> result.study().showsRegimes())
        .filter(solver -> solver == Solver.MEAN_FIELD || result.study().hasRuns())
        .toList();
  }

  Sheet<StudyRow> addToResults(Sheet<StudyRow> sheet) {
    for (Solver solver : solvers()) {
      sheet.text(
          solver.column, row -> solver.of(row).map(own -> Text.label(own.verdict())).orElse(""));
      add(sheet, solver, name -> name, row -> solver.of(row).flatMap(CircuitOscillation::network));
      for (Part part : result.study().parts().stream().filter(Part::isPopulation).toList()) {
        add(sheet, solver, part::key, row -> ofPopulation(row, solver, part.names().get(0)));
      }
    }
    return sheet;
  }

  private static Optional<Oscillation> ofPopulation(StudyRow row, Solver solver, String name) {
    int index = row.indexOf(name);
    return solver.of(row).filter(any -> index >= 0).flatMap(own -> own.population(index));
  }

  private void add(
      Sheet<StudyRow> sheet,
      Solver solver,
      UnaryOperator<String> key,
      Function<StudyRow, Optional<Oscillation>> found) {
    for (Figure figure : FIGURES) {
      String name = solver.column + "_" + figure.name;
      sheet
          .number(key.apply(name), row -> shown(figure, found.apply(row).map(Oscillation::cycle)))
          .number(
              key.apply(name + solver.error),
              row -> shown(figure, found.apply(row).map(Oscillation::errors)));
    }
  }

  private double shown(Figure figure, Optional<Cycle> cycle) {
    return result
        .study()
        .units()
        .shown(cycle.map(figure.of::applyAsDouble).orElse(Double.NaN), figure.dimension);
  }

  private record Line(StudyRow row, Solver solver, Oscillation found) {}

  /** The whole network's, in the cells that have one without events. */
  Table table() {
    List<Line> lines =
        result.rows().stream()
            .flatMap(row -> solvers().stream().flatMap(solver -> line(row, solver).stream()))
            .toList();
    Sheet<Line> sheet = Sheet.of(lines).count("cell", line -> line.row.number());
    for (Setting axis : result.study().axes()) {
      sheet.text(axis.name(), line -> line.row.cell().label(axis));
    }
    if (result.study().hasRuns()) {
      sheet.text("solver", line -> Text.label(line.solver).replace('-', ' '));
    }
    Units units = result.study().units();
    for (Figure figure : FIGURES) {
      sheet.numeral(
          units.label(figure.name.replace('_', ' '), figure.dimension),
          line ->
              OscillationView.digits(
                  line.found, figure.of, units, line.solver == Solver.PARTICLES));
    }
    return sheet.table("oscillations", "The oscillations without events");
  }

  private static Optional<Line> line(StudyRow row, Solver solver) {
    return solver
        .of(row)
        .flatMap(CircuitOscillation::network)
        .filter(found -> Double.isFinite(found.cycle().highestRate()))
        .map(found -> new Line(row, solver, found));
  }

  List<String> warnings() {
    Stream<String> coarse =
        solvers().stream()
            .flatMap(
                solver ->
                    warning(
                        result.rows().stream().filter(row -> has(row, solver, Verdict.UNRESOLVED)),
                        OscillationView.tooCoarse(solver == Solver.PARTICLES)));
    Stream<StudyRow> older =
        result.rows().stream()
            .filter(row -> row.regime().equals(Optional.of(Regime.OSCILLATING)))
            .filter(row -> solvers().stream().anyMatch(one -> has(row, one, Verdict.UNMEASURED)));
    return Stream.concat(
            coarse,
            warning(
                older,
                "it oscillates, but was stored by a release that did not measure oscillations; to"
                    + " get their numbers, run the study in a new folder with --out"))
        .toList();
  }

  private static boolean has(StudyRow row, Solver solver, Verdict verdict) {
    return solver.of(row).filter(own -> own.verdict() == verdict).isPresent();
  }

  private static Stream<String> warning(Stream<StudyRow> rows, String text) {
    List<StudyRow> cells = rows.toList();
    String more = cells.size() > 1 ? " and " + (cells.size() - 1) + " more" : "";
    return cells.stream().limit(1).map(row -> Text.fill("cell %s%s: %s", row.number(), more, text));
  }
}
