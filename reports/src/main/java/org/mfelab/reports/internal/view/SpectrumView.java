package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mfelab.bench.internal.spectrum.SpectrumCheck;
import org.mfelab.bench.internal.spectrum.SpectrumFit;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.MeasuredSpectrum;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.results.Outcome;

/**
 * What {@code --spectrum} adds.
 *
 * @param predicts whether the command has the mean field, and so columns for a prediction
 */
public record SpectrumView(Subject subject, SpectrumCheck check, boolean predicts) {
  private static final String HEADING = "Power spectrum";

  /** The window's smoothing is drawn where it changes the prediction by this share. */
  private static final double VISIBLE = 0.05;

  /** The key that summary.json gains. */
  public record Summary(Optional<Measurement> spectrum) {}

  /** How the spectrum was measured, and how it compares. */
  public record Measurement(
      double transientTime,
      double resolution,
      long segments,
      boolean stationary,
      List<Double> rates,
      Optional<Integer> state,
      OptionalDouble withinTwoErrors) {}

  /** For runs that stopped early. */
  public static Outcome missingFrom(Outcome outcome) {
    return outcome.plus(
        new Summary(Optional.empty()),
        "",
        Section.ofTables(HEADING),
        List.of(),
        List.of("no spectrum is measured, since a rate that grows without bound has none"));
  }

  public Outcome addTo(Outcome outcome) {
    MeasuredSpectrum measured = check.measured();
    List<String> notes = new ArrayList<>(List.of(method()));
    notes.addAll(check.notes());
    List<Figure> figures =
        subject.indices().stream()
            .filter(i -> measured.populations().get(i).rate() > 0)
            .limit(Subject.FEW)
            .map(this::figure)
            .toList();
    if (!subject.isFew()) {
      notes.add("Only the first populations are drawn; spectrum.csv has them all.");
    }
    return outcome.plus(
        new Summary(
            Optional.of(
                new Measurement(
                    measured.transientTime(),
                    subject.units().rate(measured.resolution()),
                    measured.segments(),
                    measured.stationary(),
                    measured.populations().stream()
                        .map(part -> subject.units().rate(part.rate()))
                        .toList(),
                    check.fit().map(SpectrumFit::state),
                    check.agreement()))),
        check.agreement().stream()
            .mapToObj(
                share ->
                    Text.fill(
                        "The spectrum is within two standard errors of its prediction at %s%% of"
                            + " the frequencies; chance alone gives about 94%%.",
                        Math.round(100 * share)))
            .findAny()
            .orElse(""),
        new Section(HEADING, notes, List.of(), figures),
        List.of(new Outcome.DataFile("spectrum.csv", sheet())),
        check.warnings());
  }

  private String method() {
    MeasuredSpectrum measured = check.measured();
    return Text.fill(
        "The spectrum leaves out the first %s of each run as its transient. It is the mean over %s"
            + " of length %s, so its frequencies are %s apart.",
        subject.units().text(measured.transientTime(), 3, Dimension.TIME),
        Text.count(measured.segments(), "overlapping segment"),
        subject.units().text(1 / measured.resolution(), 3, Dimension.TIME),
        subject.units().text(measured.resolution(), 3, Dimension.RATE));
  }

  private Series shown(Series values) {
    return Series.generate(values.size(), k -> subject.units().rate(values.get(k)));
  }

  private Sheet<Integer> sheet() {
    Series frequencies = shown(check.measured().frequencies());
    int size = frequencies.size();
    Sheet<Integer> sheet =
        Sheet.indexed(size * subject.size())
            .text("population", row -> subject.name(row / size))
            .number("frequency", row -> frequencies.get(row % size));
    List<MeasuredSpectrum.Part> parts = check.measured().populations();
    column(sheet, "scaled_power", parts, MeasuredSpectrum.Part::scaledPower);
    column(sheet, "standard_error", parts, MeasuredSpectrum.Part::standardError);
    if (predicts) {
      List<SpectrumFit.Part> predicted =
          check.fit().map(SpectrumFit::populations).orElse(List.of());
      column(sheet, "predicted", predicted, SpectrumFit.Part::exact);
      column(sheet, "predicted_smoothed", predicted, SpectrumFit.Part::smoothed);
    }
    return sheet;
  }

  private <T> void column(
      Sheet<Integer> sheet, String name, List<T> parts, Function<T, Series> values) {
    int size = check.measured().frequencies().size();
    sheet.number(
        name,
        row ->
            parts.isEmpty()
                ? Double.NaN
                : subject.units().rate(values.apply(parts.get(row / size)).get(row % size)));
  }

  private Figure figure(int population) {
    MeasuredSpectrum.Part part = check.measured().populations().get(population);
    Series x = shown(check.measured().frequencies());
    Series power = shown(part.scaledPower());
    Series errors = shown(part.standardError());
    double top = x.get(x.size() - 1);
    double rate = subject.units().rate(part.rate());
    boolean hasErrors = check.measured().segments() > 1;
    Curve line =
        Curve.of(
            "measured",
            hasErrors ? Curve.Style.BAND : Curve.Style.LINE,
            Subject.colour(population),
            x,
            power);
    List<Curve> curves = new ArrayList<>();
    // A logarithmic axis has no place for a band that reaches 0.
    curves.add(
        hasErrors
            ? line.within(
                Series.generate(
                    x.size(), k -> Math.max(power.get(k) / 10, power.get(k) - errors.get(k))),
                Series.generate(x.size(), k -> power.get(k) + errors.get(k)))
            : line);
    check.fit().ifPresent(fit -> curves.addAll(predicted(fit.populations().get(population), x)));
    curves.add(Curve.guide("mean rate", 7, 0, rate, top, rate));
    return new Figure(
        subject.size() > 1 ? "spectrum-population-" + (population + 1) : "spectrum",
        Text.fill(
            "The power spectrum of %s rate, times its number of neurons%s. Independent Poisson"
                + " neurons would give the mean rate at every frequency.",
            subject.size() > 1 ? subject.name(population) + "'s" : "the network's",
            hasErrors ? ", with a band of one standard error" : ""),
        Axis.linear(subject.units().label("frequency", Dimension.RATE)).between(0, top),
        subject.labels().logAxis("scaled power", Dimension.RATE),
        curves);
  }

  private List<Curve> predicted(SpectrumFit.Part part, Series x) {
    Curve exact = Curve.of("predicted", Curve.Style.LINE, 0, x, shown(part.exact()));
    boolean differs =
        Series.generate(x.size(), k -> part.smoothed().get(k) / part.exact().get(k)).stream()
            .anyMatch(ratio -> Math.abs(ratio - 1) > VISIBLE);
    return differs
        ? List.of(
            exact,
            Curve.of("predicted, smoothed", Curve.Style.DASHED, 0, x, shown(part.smoothed())))
        : List.of(exact);
  }
}
