package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.meanfield.StationaryStates;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.theory.FrequencyGrid;
import org.mfelab.core.theory.Stability;
import org.mfelab.core.theory.StateSpectrum;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/**
 * What {@code steady --frequencies} adds.
 *
 * @param spectra one for each state
 * @param isRange whether the frequencies were chosen within a range, and not listed
 */
public record StateSpectraView(
    StationaryStates found, List<StateSpectrum> spectra, boolean isRange, Units units) {
  private static final int MOST_DRAWN_STATES = 4;
  private static final int MOST_IN_A_LEGEND = 8;

  /** So many listed frequencies are drawn as a line. */
  private static final int MANY = 40;

  /** A population with less than this part of the highest rate would flatten the others' curves. */
  private static final double FAINT = 1e-6;

  /** The key that summary.json gains. */
  public record Summary(List<Peak> spectralPeaks) {}

  /** A population's highest peak in a state, which counts from 1. */
  public record Peak(int state, String population, double frequency, double scaledPower) {}

  private record Row(
      int state, int population, double frequency, double power, double gain, double phase) {}

  public Outcome addedTo(Outcome outcome) {
    List<Row> rows = new ArrayList<>();
    List<Peak> peaks = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (int k = 0; k < spectra.size(); k++) {
      for (int i = 0; i < found.circuit().size(); i++) {
        rows.addAll(rows(k, i));
        peak(k, i).ifPresent(peaks::add);
      }
    }
    IntStream.range(0, spectra.size())
        .boxed()
        .sorted(Comparator.comparing(k -> stability(k) != Stability.STABLE))
        .limit(MOST_DRAWN_STATES)
        .sorted()
        .forEach(k -> figures.addAll(figures(k)));
    Sheet<Row> sheet =
        labelled(rows)
            .number("frequency", Row::frequency)
            .number("scaled_power", Row::power)
            .number("gain", Row::gain)
            .number("phase", Row::phase);
    return outcome.plus(
        new Summary(peaks),
        peaks.stream()
            .max(Comparator.comparingDouble(Peak::scaledPower))
            .map(this::sentence)
            .orElse(""),
        new Section(
            "Spectrum and transfer function",
            notes(),
            List.of(isRange ? peaksTable(peaks) : valuesTable(rows)),
            figures),
        List.of(new Outcome.DataFile("spectrum.csv", sheet)),
        warnings());
  }

  private Stability stability(int state) {
    return found.states().get(state).stability();
  }

  private String name(int population) {
    return found.circuit().population(population).name();
  }

  /** Rounded, so that a frequency in Hz comes back as it was typed. */
  private double shown(double frequency) {
    return units == Units.PLAIN
        ? frequency
        : Double.parseDouble(Text.number(units.rate(frequency), 15));
  }

  private List<Row> rows(int state, int population) {
    StateSpectrum spectrum = spectra.get(state);
    StateSpectrum.Part part = spectrum.populations().get(population);
    return IntStream.range(0, spectrum.frequencies().size())
        .mapToObj(
            n ->
                new Row(
                    state,
                    population,
                    shown(spectrum.frequencies().get(n)),
                    units.rate(part.scaledPower().map(power -> power.get(n)).orElse(Double.NaN)),
                    units.rate(part.gain().get(n)),
                    part.phase().get(n)))
        .toList();
  }

  private Optional<Peak> peak(int state, int population) {
    return spectra
        .get(state)
        .populations()
        .get(population)
        .peak()
        .map(
            top ->
                new Peak(
                    state + 1,
                    name(population),
                    shown(top.frequency()),
                    units.rate(top.scaledPower())));
  }

  private String sentence(Peak peak) {
    String unit = units.suffix(Dimension.RATE);
    return Text.fill(
        "The highest peak of a finite network's spectrum%s%s is at a frequency of %s, with a scaled"
            + " power of %s.",
        found.circuit().size() > 1 ? ", that of " + peak.population() : "",
        (spectra.size() > 1 ? " in state " + peak.state() : "")
            + (found.circuit().size() > 1 ? "," : ""),
        Text.number(peak.frequency(), 4) + unit,
        Text.number(peak.scaledPower(), 4) + unit);
  }

  private Sheet<Row> labelled(List<Row> rows) {
    return Sheet.of(rows)
        .count("state", row -> row.state() + 1L)
        .text("population", row -> name(row.population()));
  }

  private String gainLabel() {
    return units == Units.PHYSICAL ? "gain (Hz/mV)" : "gain";
  }

  private Table valuesTable(List<Row> rows) {
    return labelled(rows)
        .number(units.label("frequency", Dimension.RATE), Row::frequency)
        .number(units.label("scaled power", Dimension.RATE), Row::power)
        .number(gainLabel(), Row::gain)
        .number("phase (rad)", Row::phase)
        .table("spectrum", "The predicted spectrum and the transfer function");
  }

  private Table peaksTable(List<Peak> peaks) {
    return Sheet.of(peaks)
        .count("state", Peak::state)
        .text("population", Peak::population)
        .number(units.label("frequency", Dimension.RATE), Peak::frequency)
        .number(units.label("scaled power", Dimension.RATE), Peak::scaledPower)
        .table("spectral-peaks", "Each population's highest peak within the range");
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (IntStream.range(0, spectra.size()).anyMatch(k -> stability(k) == Stability.UNSTABLE)) {
      notes.add(
          "A network does not stay in an unstable state, so such a state has a transfer function"
              + " but no spectrum.");
    }
    if (spectra.size() > MOST_DRAWN_STATES) {
      notes.add(
          Text.fill(
              "Only %s states are drawn, stable ones before others; spectrum.csv has them all.",
              MOST_DRAWN_STATES));
    }
    return notes;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (IntStream.range(0, spectra.size()).allMatch(k -> stability(k) == Stability.UNSTABLE)) {
      warnings.add(
          "no stable state was found, so no spectrum is predicted; measure one with mfe particles"
              + " --spectrum");
    }
    for (int k = 0; k < spectra.size(); k++) {
      if (stability(k) == Stability.UNDECIDED) {
        warnings.add(Text.fill("state %s is given no spectrum, since it may not be stable", k + 1));
      }
      if (!spectra.get(k).resolved()) {
        warnings.add(
            Text.fill(
                "state %s has more peaks in this range than could be followed, so some may be"
                    + " missed; give --frequencies a narrower range",
                k + 1));
      }
    }
    return warnings;
  }

  private List<Figure> figures(int state) {
    String suffix = spectra.size() > 1 ? "-state-" + (state + 1) : "";
    String where = spectra.size() > 1 ? " in state " + (state + 1) : "";
    double low = shown(spectra.get(state).frequencies().stream().min().orElseThrow());
    double high = shown(spectra.get(state).frequencies().stream().max().orElseThrow());
    String label = units.label("frequency", Dimension.RATE);
    Axis scale = FrequencyGrid.isWide(low, high) ? Axis.log(label) : Axis.linear(label);
    Axis x = isRange ? scale.between(low, high) : scale;
    List<Integer> drawn = drawn(state);
    String omitted =
        drawn.size() < found.circuit().size() ? " Nearly silent populations are left out." : "";
    List<Curve> powers = curves(state, drawn, Row::power);
    if (stability(state) == Stability.STABLE) {
      for (int i : drawn) {
        double rate = units.rate(found.states().get(state).rate(i));
        powers.add(Curve.guide("", i + 1, low, rate, high, rate));
      }
    }
    return List.of(
        new Figure(
            "spectrum" + suffix,
            "The predicted power spectrum of a large network"
                + where
                + ": a population's size times the spectral density of its rate. Independent"
                + " Poisson neurons would give the level line, which is the rate."
                + omitted,
            x,
            Axis.log(units.label("scaled power", Dimension.RATE)),
            powers),
        new Figure(
            "gain" + suffix,
            "How strongly a population's rate follows a weak sine in its drive"
                + where
                + ", with its other inputs held."
                + omitted,
            x,
            Axis.log(gainLabel()),
            curves(state, drawn, Row::gain)),
        new Figure(
            "phase" + suffix,
            "The phase of that response"
                + where
                + ". It is negative where the rate lags."
                + omitted,
            x,
            Axis.linear("phase (rad)"),
            curves(state, drawn, Row::phase)));
  }

  private List<Integer> drawn(int state) {
    Series logRates = found.states().get(state).logRates();
    double least = logRates.stream().max().orElseThrow() + Math.log(FAINT);
    return IntStream.range(0, logRates.size())
        .filter(i -> logRates.get(i) >= least)
        .boxed()
        .toList();
  }

  private List<Curve> curves(int state, List<Integer> drawn, ToDoubleFunction<Row> value) {
    int size = found.circuit().size();
    List<Curve> curves = new ArrayList<>();
    for (int i : drawn) {
      List<Row> rows =
          rows(state, i).stream().sorted(Comparator.comparingDouble(Row::frequency)).toList();
      curves.add(
          Curve.of(
              size > 1 && size <= MOST_IN_A_LEGEND ? name(i) : "",
              rows.size() >= MANY ? Curve.Style.LINE : Curve.Style.POINTS,
              i + 1,
              rows,
              Row::frequency,
              value));
    }
    return curves;
  }
}
