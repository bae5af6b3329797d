package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.BifurcationDiagram;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.internal.Text;
import org.mfelab.core.theory.Stability;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;

/** The bifurcation diagram of the whole network, and of each of a few populations. */
record BranchFigures(BifurcationDiagram diagram, Swept swept) {
  private static final int MOST_POPULATIONS = 8;

  /** Rates that differ by more than this factor get a logarithmic axis. */
  private static final double WIDE = 50;

  /** How far the axis follows a rate that runs away, and one that falls silent. */
  private static final double HEADROOM = 100;

  private static final double DEPTH = 1e-5;

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    int size = swept.circuit().size();
    figures.add(
        figure("branches", size == 1 ? "" : " of the whole network", Branch.Point::logRate));
    for (int i = 0; i < size && size > 1 && size <= MOST_POPULATIONS; i++) {
      int population = i;
      figures.add(
          figure(
              "branches-population-" + (i + 1),
              " of " + swept.circuit().population(i).name(),
              point -> point.logRates().get(population)));
    }
    return figures;
  }

  private Figure figure(String name, String whose, ToDoubleFunction<Branch.Point> logRate) {
    ToDoubleFunction<Branch.Point> rate = point -> swept.rate(logRate.applyAsDouble(point));
    List<Curve> curves = new ArrayList<>();
    for (Stability stability : Stability.values()) {
      String label = Text.label(stability);
      for (List<Branch.Point> stretch : stretches(stability)) {
        Curve.Style style = stability == Stability.STABLE ? Curve.Style.LINE : Curve.Style.DASHED;
        int colour =
            switch (stability) {
              case STABLE -> 1;
              case UNSTABLE -> 4;
              case UNDECIDED -> 7;
            };
        curves.add(Curve.of(label, style, colour, stretch, Branch.Point::at, rate));
        label = "";
      }
    }
    curves.add(marks("fold", 0, each -> each.kind() == Bifurcation.Kind.FOLD, rate));
    curves.add(
        marks(
            "Hopf point",
            2,
            each -> each.kind() == Bifurcation.Kind.HOPF && each.changesStability(),
            rate));
    curves.add(
        marks(
            "Hopf point of an unstable state",
            7,
            each -> each.kind() == Bifurcation.Kind.HOPF && !each.changesStability(),
            rate));
    curves.add(
        marks("branch point", 3, each -> each.kind() == Bifurcation.Kind.BRANCH_POINT, rate));
    return new Figure(
        name,
        Text.fill(
            "The rate%s in each stationary state. Two states meet at a fold, and an oscillating"
                + " disturbance begins to grow at a Hopf point. Only a stable state can last.",
            whose),
        swept.axis(0),
        rateAxis(swept.units().label("rate N" + whose, Dimension.RATE), rate),
        curves);
  }

  private Curve marks(
      String label,
      int colour,
      Predicate<Bifurcation> chosen,
      ToDoubleFunction<Branch.Point> rate) {
    List<Branch.Point> points =
        diagram.bifurcations().stream().filter(chosen).map(Bifurcation::point).toList();
    return Curve.of(label, Curve.Style.POINTS, colour, points, Branch.Point::at, rate);
  }

  /** The point at which stability changes is undecided, and belongs to both its sides. */
  private List<List<Branch.Point>> stretches(Stability stability) {
    List<List<Branch.Point>> stretches = new ArrayList<>();
    for (Branch branch : diagram.branches()) {
      List<Branch.Point> points = branch.points();
      int first = 0;
      for (int k = 1; k <= points.size(); k++) {
        if (k == points.size() || between(points.get(k - 1), points.get(k)) != stability) {
          if (k - first > 1) {
            stretches.add(points.subList(first, k));
          }
          first = k;
        }
      }
    }
    return stretches;
  }

  private static Stability between(Branch.Point one, Branch.Point other) {
    return (one.stability() == Stability.UNDECIDED ? other : one).stability();
  }

  private Axis rateAxis(String label, ToDoubleFunction<Branch.Point> rate) {
    DoubleSummaryStatistics all =
        diagram.branches().stream()
            .flatMap(branch -> branch.points().stream())
            .mapToDouble(rate)
            .summaryStatistics();
    DoubleSummaryStatistics marked =
        diagram.bifurcations().stream()
            .filter(Bifurcation::changesStability)
            .map(Bifurcation::point)
            .mapToDouble(rate)
            .summaryStatistics();
    boolean runsAway =
        diagram.branches().stream()
            .anyMatch(
                branch ->
                    branch.start() == Branch.End.UNBOUNDED || branch.end() == Branch.End.UNBOUNDED);
    double usual =
        Math.max(
            swept.units().rate(1 / swept.circuit().timeScale()),
            Math.max(all.getMin(), marked.getMax()));
    double top = runsAway ? Math.min(all.getMax(), HEADROOM * usual) : all.getMax();
    if (!(top > WIDE * all.getMin())) {
      return Axis.linear(label).between(0, 1.05 * top);
    }
    double bottom =
        Math.max(all.getMin(), Math.max(1e-300, Math.min(DEPTH * top, marked.getMin() / 10)));
    return Axis.log(label).between(bottom / 1.3, top * 1.3);
  }
}
