package org.mfelab.reports.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;

/** The pictures of a study: error along its numeric axes, and the regimes along b. */
record StudyFigures(List<StudyRow> rows, List<String> axes) {
  private static final int MOST_CURVES = 7;

  /** The rows in groups that differ along one axis alone. */
  Map<String, List<StudyRow>> along(String axis) {
    List<String> others = axes.stream().filter(other -> !other.equals(axis)).toList();
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.place(others), LinkedHashMap::new, Collectors.toList()));
  }

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    if (axes.contains("neurons")) {
      figures.add(errors("neurons", Axis.log("neurons N_p"), row -> row.settings().neurons()));
    }
    if (axes.contains("dt")) {
      figures.add(errors("dt", Axis.log("time step dt"), row -> row.settings().timeStep()));
    }
    if (axes.contains("b")) {
      figures.add(regimes());
      figures.add(errors("b", Axis.linear("coupling b"), StudyFigures::coupling));
    }
    if (figures.isEmpty()) {
      figures.add(
          new Figure(
              "error-by-cell",
              "Mean L_error of each cell, with standard errors.",
              Axis.linear("cell"),
              Axis.log("mean L_error"),
              curve("", Curve.Style.POINTS, 1, rows, StudyRow::number)));
    }
    return figures;
  }

  private static double coupling(StudyRow row) {
    return row.problem().model().coupling();
  }

  private static Curve curve(
      String label,
      Curve.Style style,
      int colour,
      List<StudyRow> group,
      ToDoubleFunction<StudyRow> x) {
    List<StudyRow> sorted = group.stream().sorted(Comparator.comparingDouble(x)).toList();
    return Curve.of(label, style, colour, sorted, x, StudyRow::meanError)
        .plusMinus(Series.from(sorted, StudyRow::standardError));
  }

  private Figure errors(String axis, Axis scale, ToDoubleFunction<StudyRow> x) {
    Map<String, List<StudyRow>> groups = along(axis);
    List<Curve> curves = new ArrayList<>();
    groups.entrySet().stream()
        .limit(MOST_CURVES)
        .forEach(
            group ->
                curves.add(
                    curve(
                        group.getKey(),
                        Curve.Style.LINKED_POINTS,
                        curves.size() + 1,
                        group.getValue(),
                        x)));
    if (axis.equals("neurons")) {
      Curve first = curves.get(0);
      double small = first.x().get(0);
      double large = first.x().get(first.x().size() - 1);
      curves.add(
          Curve.guide(
              "slope −1/2",
              0,
              small,
              0.7 * first.y().get(0),
              large,
              0.7 * first.y().get(0) * Math.sqrt(small / large)));
    }
    return new Figure(
        "error-by-" + axis,
        Text.fill(
            "Mean L_error against %s, with standard errors%s.",
            axis,
            groups.size() > MOST_CURVES
                ? "; the first " + MOST_CURVES + " of " + groups.size() + " series"
                : ""),
        scale,
        Axis.log("mean L_error"),
        curves);
  }

  /**
   * Each cell at its b and the share of its runs with an event, marked by what the mean field does.
   */
  private Figure regimes() {
    List<String> names = List.of("mean field: no event", "one event", "repeated events");
    return new Figure(
        "regimes",
        "The map of regimes: for each cell, what the mean field does by the end time, and how many"
            + " of its runs have an event.",
        Axis.linear("coupling b"),
        Axis.linear("share of the runs with an event").between(-0.05, 1.05),
        IntStream.range(0, names.size())
            .mapToObj(
                regime ->
                    Curve.of(
                        names.get(regime),
                        Curve.Style.POINTS,
                        regime + 1,
                        rows.stream()
                            .filter(
                                row ->
                                    row.value(all -> (double) Math.min(2, all.pdeEvents()))
                                        == regime)
                            .toList(),
                        StudyFigures::coupling,
                        StudyRow::shareWithEvent))
            .toList());
  }
}
