package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.stiffness.CascadeOdds;
import org.mfelab.bench.internal.stiffness.StepSeries;
import org.mfelab.bench.internal.stiffness.Stiffness;
import org.mfelab.bench.internal.stiffness.StiffnessPlan;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;

/** The pictures of a stiffness study. */
record StiffnessFigures(StiffnessPlan plan, Stiffness found, Labels labels) {
  private static final int CURVE_POINTS = 60;

  List<Figure> ofBias() {
    return List.of(bias(true), stepBias(), bias(false), errors(), costs());
  }

  List<Figure> ofCascades() {
    return new Subject(plan.problem(), labels.units()).canCascade()
        ? List.of(chances(), largestCascades())
        : List.of();
  }

  private Axis step() {
    return labels.logAxis("time step dt", Dimension.TIME);
  }

  private Curve curve(
      StepSeries series,
      Curve.Style style,
      ToDoubleFunction<StepSeries.Point> value,
      ToDoubleFunction<StepSeries.Point> error) {
    return Curve.of(
            series.method(), style, colour(series), series.points(), StepSeries.Point::dt, value)
        .plusMinus(Series.from(series.points(), error));
  }

  private int colour(StepSeries series) {
    return 1 + List.of("step", "bridge", "paper", "implicit").indexOf(series.method());
  }

  private static Curve law(
      String label, Curve.Style style, int colour, StepSeries along, DoubleUnaryOperator bias) {
    double coarse = along.points().get(0).dt();
    double fine = along.points().get(along.points().size() - 1).dt();
    Series steps =
        Series.generate(
            CURVE_POINTS + 1, i -> fine * Math.pow(coarse / fine, (double) i / CURVE_POINTS));
    return Curve.of(label, style, colour, steps, Series.of(steps.stream().map(bias).toArray()));
  }

  private double floor() {
    return found.advice().floor();
  }

  private Figure bias(boolean particles) {
    List<Curve> curves = new ArrayList<>();
    for (StepSeries series : found.series()) {
      if (series.isParticles() == particles) {
        curves.add(
            curve(
                series,
                Curve.Style.POINTS,
                StepSeries.Point::bias,
                StepSeries.Point::standardError));
        series
            .lawWithOrder()
            .ifPresent(
                fit -> curves.add(law("", Curve.Style.LINE, colour(series), series, fit::at)));
      }
    }
    if (particles) {
      StepSeries first = found.series().get(0);
      curves.add(
          law(
              "predicted √dt law",
              Curve.Style.DASHED,
              0,
              first,
              dt -> floor() + found.predictedStepBias(dt)));
      curves.add(law("floor", Curve.Style.DASHED, 7, first, dt -> floor()));
    }
    return new Figure(
        particles ? "bias" : "pde-bias",
        Text.fill(
            "%s bias in %s and its fitted laws%s",
            particles ? "The particles'" : "The fixed meshes'",
            found.observable().name(),
            Phrases.standardErrors(curves)),
        step(),
        labels.axis("bias", found.observable().dimension()),
        curves);
  }

  private Figure stepBias() {
    List<Curve> curves = new ArrayList<>();
    found.series().stream()
        .filter(StepSeries::isParticles)
        .forEach(
            series ->
                curves.add(
                    curve(
                        series,
                        Curve.Style.POINTS,
                        point -> Math.abs(point.bias() - floor()),
                        StepSeries.Point::standardError)));
    curves.add(
        law(
            "predicted √dt law",
            Curve.Style.DASHED,
            0,
            found.series().get(0),
            dt -> Math.abs(found.predictedStepBias(dt))));
    DoubleSummaryStatistics span =
        curves.stream().flatMapToDouble(c -> c.y().stream()).filter(y -> y > 0).summaryStatistics();
    return new Figure(
        "step-bias",
        "The step's share of the bias, with the finite-size floor taken out."
            + (found.observable().problem().circuit().hasNoisyConnections()
                ? " The predicted law takes the noise at the run's mean rates, so it is rough where"
                    + " the rates vary."
                : ""),
        step(),
        labels
            .logAxis("|bias − floor|", found.observable().dimension())
            .between(span.getMin() / 2, span.getMax() * 2),
        curves);
  }

  private Figure errors() {
    return new Figure(
        "l1-error",
        "The L1 error of the first moment against the converged solution.",
        step(),
        labels.logAxis("L1 error", Dimension.VOLTAGE_TIME),
        found.series().stream()
            .map(
                s ->
                    curve(
                        s,
                        Curve.Style.LINKED_POINTS,
                        StepSeries.Point::l1Error,
                        StepSeries.Point::l1StandardError))
            .toList());
  }

  private Figure costs() {
    return new Figure(
        "cost",
        "The time of one run on one core.",
        step(),
        Axis.log("seconds a run"),
        found.series().stream()
            .map(
                s ->
                    curve(
                        s,
                        Curve.Style.LINKED_POINTS,
                        StepSeries.Point::seconds,
                        StepSeries.Point::secondsStandardError))
            .toList());
  }

  private List<Curve> bySize(BiFunction<Integer, List<CascadeOdds>, Curve> draw) {
    return IntStream.range(0, plan.sizes().size())
        .mapToObj(
            i ->
                draw.apply(
                    i + 1,
                    found.cascades().stream()
                        .filter(odds -> odds.neurons() == plan.sizes().get(i))
                        .toList()))
        .toList();
  }

  private Figure chances() {
    return new Figure(
        "cascade-chance",
        Text.fill(
            "The chance of a cascade of at least %s of %s, with 95%% intervals.",
            Phrases.percent(plan.settings().eventSize()),
            plan.problem().circuit().size() == 1 ? "the neurons" : "some population"),
        step(),
        Axis.linear("share of the runs").between(-0.03, 1.03),
        bySize(
            (colour, odds) ->
                Curve.of(
                        "N_p = " + odds.get(0).neurons(),
                        Curve.Style.LINKED_POINTS,
                        colour,
                        odds,
                        CascadeOdds::dt,
                        CascadeOdds::chance)
                    .within(
                        Series.from(odds, CascadeOdds::low),
                        Series.from(odds, CascadeOdds::high))));
  }

  private Figure largestCascades() {
    Figure figure =
        ParticleFigures.largestCascades(
            bySize(
                (colour, odds) ->
                    ParticleFigures.largestCascade(
                        "N_p = " + odds.get(0).neurons(),
                        colour,
                        odds.get(odds.size() - 1).largestCascades())));
    return figure.renamed(
        figure.name(), "The distribution of a run's largest cascade, at the finest step.");
  }
}
