package org.mfelab.reports.internal.study;

import static org.mfelab.bench.internal.parameter.CellParameters.B;
import static org.mfelab.bench.internal.parameter.CellParameters.NEURONS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Outline;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.study.Setting;
import org.mfelab.bench.internal.study.Study;
import org.mfelab.bench.internal.study.StudyResult;
import org.mfelab.bench.internal.study.StudyRow;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.view.Phrases;

/** The pictures of a study: its regimes, its mean fields, and the error along its numeric axes. */
record StudyFigures(StudyResult result, PredictedView predicted, RegimeCurves regions) {
  /** As many as the palette tells apart. */
  private static final int CURVES_IN_A_PANEL = 7;

  /** Each of these has two curves. */
  private static final int PREDICTED_IN_A_PANEL = 4;

  private static final int MOST_PANELS = 24;

  /** The mean fields are drawn for a study that has no more of them than this. */
  private static final int MOST_MEAN_FIELDS = CURVES_IN_A_PANEL;

  List<Figure> all() {
    Study study = result.study();
    List<Figure> figures = new ArrayList<>();
    if (!study.hasRuns()) {
      return ofMeanFieldsAlone();
    } else if (study.showsRegimes()) {
      figures.addAll(regimeMaps());
    }
    if (figures.isEmpty()) {
      study.axis(B).ifPresent(axis -> figures.add(events(axis)));
    }
    if (study.showsRegimes()) {
      figures.addAll(meanFields());
    }
    List<Setting> axes = study.numericAxes();
    axes.forEach(axis -> figures.addAll(errors(axis)));
    if (axes.isEmpty()) {
      List<Curve> cells =
          List.of(errorCurve("", Curve.Style.POINTS, 1, result.rows(), StudyRow::number));
      figures.add(
          new Figure(
              "error-by-cell",
              "Mean L_error of each cell" + Phrases.standardErrors(cells),
              Axis.linear("cell"),
              errorAxis(),
              cells));
    }
    return figures;
  }

  /** The map, and the mean field's numbers along the model's first numeric axis, or any other. */
  private List<Figure> ofMeanFieldsAlone() {
    List<Figure> figures = new ArrayList<>(regimeMaps());
    List<Setting> axes = result.study().numericAxes();
    Optional<Setting> first =
        Stream.concat(axes.stream().filter(Setting::isOfTheModel), axes.stream()).findFirst();
    if (first.isPresent()) {
      Setting axis = first.get();
      figures.addAll(figures.isEmpty() ? regimeStrips(axis) : along(axis, Plotted.RATE));
      figures.addAll(along(axis, Plotted.FIRST_EVENT));
      figures.addAll(along(axis, Plotted.PERIOD));
    }
    figures.addAll(meanFields());
    return figures;
  }

  /** A number of the mean field that is drawn along an axis. */
  private enum Plotted {
    RATE("rate", "rate", "The final rate of the quiet cells", Dimension.RATE),
    EVENTS("events", "events by the end time", "The number of events", Dimension.NONE),
    FIRST_EVENT(
        "first-event", "time of the first event", "The time of the first event", Dimension.TIME),
    PERIOD("period", "period", "The period of the events", Dimension.TIME);

    private final String stem;
    private final String label;
    private final String caption;
    private final Dimension dimension;

    Plotted(String stem, String label, String caption, Dimension dimension) {
      this.stem = stem;
      this.label = label;
      this.caption = caption;
      this.dimension = dimension;
    }

    double of(StudyRow.Figures cell) {
      return switch (this) {
        case RATE -> cell.regime() == Regime.QUIET ? cell.pdeLast().rate() : Double.NaN;
        case EVENTS -> (double) cell.pdeEvents();
        case FIRST_EVENT -> cell.firstEvent().pdeTime();
        case PERIOD -> cell.pdePeriod();
      };
    }
  }

  private ToDoubleFunction<StudyRow> height(Plotted number) {
    return row -> result.study().units().shown(row.value(number::of), number.dimension);
  }

  private Axis heightAxis(Plotted number) {
    return Axis.linear(result.study().units().label(number.label, number.dimension));
  }

  private List<Figure> regimeStrips(Setting axis) {
    boolean hasRates =
        result.rows().stream().mapToDouble(height(Plotted.RATE)).anyMatch(Double::isFinite);
    Plotted marked = hasRates ? Plotted.RATE : Plotted.EVENTS;
    return panels(
        List.copyOf(result.meanFieldsAlong(List.of(axis)).entrySet()),
        panel ->
            new Figure(
                "regimes",
                "What the mean field has settled into by the end time"
                    + (panel.getKey().isEmpty() ? ". " : ", at " + panel.getKey() + ". ")
                    + "Each border is drawn halfway between two cells. "
                    + marked.caption
                    + " is marked.",
                scale(axis),
                heightAxis(marked),
                regions.overLine(panel.getValue(), place(axis), height(marked))));
  }

  private List<Figure> along(Setting axis, Plotted number) {
    ToDoubleFunction<StudyRow> height = height(number);
    List<Map.Entry<String, List<StudyRow>>> series =
        result.meanFieldsAlong(List.of(axis)).entrySet().stream()
            .filter(
                group -> group.getValue().stream().mapToDouble(height).anyMatch(Double::isFinite))
            .toList();
    return panels(
        split(series, CURVES_IN_A_PANEL),
        panel -> {
          List<Curve> curves = new ArrayList<>();
          for (Map.Entry<String, List<StudyRow>> group : panel) {
            List<StudyRow> sorted =
                group.getValue().stream().sorted(Comparator.comparingDouble(place(axis))).toList();
            curves.add(
                Curve.of(
                    group.getKey(),
                    Curve.Style.LINKED_POINTS,
                    curves.size() + 1,
                    sorted,
                    place(axis),
                    height));
          }
          return new Figure(
              number.stem + "-by-" + stem(axis),
              number.caption + ", against " + axis.name() + ".",
              scale(axis),
              heightAxis(number),
              curves);
        });
  }

  /** Into as few parts as can be, of even sizes. */
  private static <T> List<List<T>> split(List<T> all, int most) {
    int count = (all.size() + most - 1) / most;
    return IntStream.range(0, count)
        .mapToObj(i -> all.subList(i * all.size() / count, (i + 1) * all.size() / count))
        .toList();
  }

  private Axis errorAxis() {
    return Axis.log(result.study().units().label("mean L_error", Dimension.VOLTAGE_TIME));
  }

  private Axis scale(Setting axis) {
    String name =
        switch (axis.name()) {
          case "neurons" -> "neurons N_p";
          case "dt" -> "time step dt";
          case "b" -> "coupling b";
          default -> axis.name();
        };
    String label = result.study().units().label(name, axis.parameter().type().dimension());
    DoubleSummaryStatistics span =
        result.rows().stream()
            .mapToDouble(place(axis))
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean isResolution =
        axis.parameter().group() == Group.PARTICLES || axis.parameter().group() == Group.PDE;
    return span.getMin() > 0 && (isResolution || span.getMax() >= 30 * span.getMin())
        ? Axis.log(label)
        : Axis.linear(label);
  }

  private static ToDoubleFunction<StudyRow> place(Setting axis) {
    return row -> row.cell().position(axis);
  }

  /** A population's name may hold anything, so it is numbered in a file's name. */
  private String stem(Setting axis) {
    return axis.parameter().name()
        + (axis.part().isPresent() ? "-axis" + (result.study().axes().indexOf(axis) + 1) : "");
  }

  /** A figure for each of some things, told apart by number if there are several. */
  private static <T> List<Figure> panels(List<T> contents, Function<T, Figure> panel) {
    int drawn = Math.min(contents.size(), MOST_PANELS);
    List<Figure> figures = new ArrayList<>();
    for (T content : contents.subList(0, drawn)) {
      Figure figure = panel.apply(content);
      int number = figures.size() + 1;
      figures.add(
          drawn == 1
              ? figure
              : figure.renamed(
                  figure.name() + (number == 1 ? "" : "-" + number),
                  Text.fill(
                      "%s Panel %s of %s%s.",
                      figure.caption(),
                      number,
                      contents.size(),
                      drawn < contents.size()
                          ? "; the first " + drawn + " are drawn, and results.csv has all"
                          : "")));
    }
    return figures;
  }

  private static Curve errorCurve(
      String label,
      Curve.Style style,
      int colour,
      List<StudyRow> group,
      ToDoubleFunction<StudyRow> x) {
    List<StudyRow> sorted = group.stream().sorted(Comparator.comparingDouble(x)).toList();
    return Curve.of(label, style, colour, sorted, x, StudyRow::meanError)
        .plusMinus(Series.from(sorted, StudyRow::standardError));
  }

  private List<Figure> errors(Setting axis) {
    List<Map.Entry<String, List<StudyRow>>> series =
        List.copyOf(result.along(List.of(axis)).entrySet());
    boolean predicts = !predicted.predictions().cells().isEmpty();
    int most = predicts ? PREDICTED_IN_A_PANEL : CURVES_IN_A_PANEL;

    Axis scale = scale(axis);
    return panels(
        split(series, most),
        panel -> {
          List<Curve> curves = new ArrayList<>();
          panel.forEach(
              group ->
                  curves.add(
                      errorCurve(
                          group.getKey(),
                          predicts ? Curve.Style.POINTS : Curve.Style.LINKED_POINTS,
                          curves.size() + 1,
                          group.getValue(),
                          place(axis))));
          if (predicts) {
            curves.addAll(predicted.curves(panel, place(axis)));
          } else if (axis.parameter() == NEURONS) {
            curves.add(rootLaw(curves.get(0)));
          }
          return new Figure(
              "error-by-" + stem(axis),
              "Mean L_error against "
                  + axis.name()
                  + Phrases.standardErrors(curves)
                  + (predicts ? predicted.caption(panel) : ""),
              scale,
              errorAxis(),
              curves);
        });
  }

  private static Curve rootLaw(Curve beside) {
    double small = beside.x().get(0);
    double large = beside.x().get(beside.x().size() - 1);
    double height = 0.7 * beside.y().get(0);
    return Curve.guide("slope −1/2", 0, small, height, large, height * Math.sqrt(small / large));
  }

  /** Over the model's first two numeric axes, with a panel for each place on its others. */
  private List<Figure> regimeMaps() {
    List<Setting> plane =
        result.study().numericAxes().stream().filter(Setting::isOfTheModel).limit(2).toList();
    if (plane.size() < 2) {
      return List.of();
    }
    return panels(
        List.copyOf(result.meanFieldsAlong(plane).entrySet()),
        panel ->
            new Figure(
                "regime-map",
                "What the mean field has settled into by the end time"
                    + (panel.getKey().isEmpty() ? "." : ", at " + panel.getKey() + ".")
                    + " Only the dots were computed; each border is drawn halfway between them.",
                scale(plane.get(0)),
                scale(plane.get(1)),
                regions.overPlane(panel.getValue(), place(plane.get(0)), place(plane.get(1)))));
  }

  private List<Figure> meanFields() {
    Map<String, List<StudyRow>> fields = result.meanFieldsAlong(List.of());
    if (fields.size() > MOST_MEAN_FIELDS) {
      return List.of();
    }
    List<Curve> curves = new ArrayList<>();
    fields.forEach(
        (place, rows) -> {
          Outline outline =
              rows.get(0).figures().map(StudyRow.Figures::outline).orElse(Outline.NONE);
          curves.add(
              Curve.of(
                  place, Curve.Style.LINE, curves.size() + 1, outline.times(), outline.means()));
        });
    long lacking = curves.stream().filter(curve -> curve.x().size() == 0).count();
    Units units = result.study().units();
    return List.of(
        new Figure(
            "mean-fields",
            "The mean field's mean voltage."
                + (lacking == 0
                    ? ""
                    : " The store has no course for "
                        + lacking
                        + " of them; mfe pde draws any one."),
            Axis.linear(units.label("time t", Dimension.TIME)),
            Axis.linear(units.label("mean voltage", Dimension.VOLTAGE)),
            curves));
  }

  /**
   * Each cell at its b and the share of its runs with an event, marked by the mean field's events.
   */
  private Figure events(Setting coupling) {
    List<Curve> curves =
        RegimeCurves.alongLine(
            result.rows().stream().filter(StudyRow::hasRuns).toList(), place(coupling));
    return new Figure(
        "regimes",
        "The map of regimes: for each cell, what the mean field does by the end time, and how many"
            + " of its runs have an event."
            + (curves.get(0).style().isRegion()
                ? " Each border is drawn halfway between two couplings that were computed."
                : ""),
        scale(coupling),
        Axis.linear("share of the runs with an event").between(-0.05, 1.05),
        curves);
  }
}
