package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.Intervals;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/**
 * The intervals between recorded spikes.
 *
 * @param from the time before which spikes were left out
 */
public record IntervalsView(Subject subject, List<Intervals> populations, double from) {
  /** The key that summary.json gains. */
  public record Summary(List<Entry> intervals) {}

  /** One population's intervals. A number is NaN where the run is too short for it. */
  public record Entry(
      String population,
      double transientTime,
      long count,
      double mean,
      double meanError,
      double cv,
      double cvError,
      boolean stationary) {}

  private record Bin(Intervals of, int index) {}

  /** The outcome as it is, if no spikes were recorded. */
  public Outcome addTo(Outcome outcome) {
    if (populations.isEmpty()) {
      return outcome;
    }
    List<Entry> entries = populations.stream().map(this::entry).toList();
    List<Bin> bins =
        populations.stream()
            .flatMap(of -> IntStream.range(0, of.counts().size()).mapToObj(k -> new Bin(of, k)))
            .toList();
    Sheet<Bin> sheet =
        Sheet.of(bins)
            .text("population", bin -> bin.of().population())
            .number("low", bin -> bin.of().edges().get(bin.index()))
            .number("high", bin -> bin.of().edges().get(bin.index() + 1))
            .count("count", bin -> Math.round(bin.of().counts().get(bin.index())))
            .number("density", bin -> bin.of().densities().get(bin.index()));
    return outcome.plus(
        new Summary(entries),
        "",
        new Section(
            "Intervals between spikes", notes(), List.of(table(entries)), List.of(figure())),
        List.of(new Outcome.DataFile("intervals.csv", sheet)),
        List.of());
  }

  private Entry entry(Intervals of) {
    return new Entry(
        of.population(),
        from,
        of.count(),
        moment(of, Intervals.Moments::mean),
        moment(of, Intervals.Moments::meanError),
        moment(of, Intervals.Moments::cv),
        moment(of, Intervals.Moments::cvError),
        of.stationary());
  }

  private static double moment(Intervals of, ToDoubleFunction<Intervals.Moments> part) {
    return of.moments().map(part::applyAsDouble).orElse(Double.NaN);
  }

  private Table table(List<Entry> entries) {
    return Sheet.of(entries)
        .text("population", Entry::population)
        .count("intervals", Entry::count)
        .number(subject.units().label("mean", Dimension.TIME), 4, Entry::mean)
        .spread("error of the mean", 2, Entry::meanError)
        .number("CV", 4, Entry::cv)
        .spread("error of the CV", 2, Entry::cvError)
        .table(
            "intervals",
            "The recorded neurons' intervals after t = "
                + subject.labels().given(from, Dimension.TIME));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Intervals each : populations) {
      String whose = subject.size() > 1 ? " of " + each.population() : "";
      if (each.moments().isEmpty()) {
        notes.add(
            Text.fill(
                "The run is too short for the mean and the CV of the intervals%s: it would miss the"
                    + " long ones, or has fewer than ten. Raise --t-end.",
                whose));
      } else if (!each.stationary()) {
        notes.add(
            Text.fill(
                "The rate%s changes during this time, so the mean and the CV mix unlike intervals."
                    + " Raise --transient or --t-end.",
                whose));
      }
    }
    return notes;
  }

  private Figure figure() {
    List<Curve> curves = new ArrayList<>();
    for (Intervals each : populations) {
      Series edges = each.edges();
      int bins = each.densities().size();
      // Both ends of each bin, and the ground on either side.
      curves.add(
          Curve.of(
              subject.size() > 1 && subject.isFew() ? each.population() : "",
              Curve.Style.LINE,
              Subject.colour(subject.circuit().indexOf(each.population())),
              Series.generate(bins == 0 ? 0 : 2 * bins + 2, k -> edges.get(k / 2)),
              Series.generate(
                  bins == 0 ? 0 : 2 * bins + 2,
                  k -> k == 0 || k > 2 * bins ? 0 : each.densities().get((k - 1) / 2))));
    }
    return new Figure(
        "intervals",
        "The intervals between a neuron's spikes. A long one is less often seen whole within the"
            + " run, and counts for that much more.",
        subject.labels().axis("interval", Dimension.TIME),
        Axis.linear(
            subject.units().symbol(Dimension.TIME).isEmpty()
                ? "probability density"
                : "probability density (1/ms)"),
        curves);
  }
}
