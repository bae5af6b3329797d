package org.mfelab.bench.internal.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.MeasuredSpectrum;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.spectrum.Segments;

/**
 * A measured spectrum, with what can be said of it.
 *
 * @param fit nothing if none was asked for, or no stable state fits
 * @param agreement the share of the values within two standard errors of the smoothed prediction
 */
public record SpectrumCheck(
    MeasuredSpectrum measured,
    Optional<SpectrumFit> fit,
    OptionalDouble agreement,
    List<String> notes,
    List<String> warnings) {
  private static final int FEW_SEGMENTS = 20;
  private static final int FEW_SPIKES = 200;

  /** A segment should last so many of the model's slowest times. */
  private static final double SHORT_SEGMENT = 2;

  /** A peak that falls to this share within two harmonics has lost a fifth of its height. */
  private static final double SHARP = 0.25;

  /** An agreement below this is more than chance, if that is so by three standard deviations. */
  private static final double USUAL_AGREEMENT = 0.9;

  /** With the prediction, if {@code predicts}. */
  public static SpectrumCheck of(
      Circuit circuit,
      ParticleSimulator simulator,
      MeasuredSpectrum measured,
      boolean predicts,
      Units units) {
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    boolean isShort = warnIfShort(circuit, measured, units, warnings);
    if (!measured.stationary()) {
      warnings.add(
          Text.fill(
              "the spectrum is not that of a stationary network: after t = %s a rate or its"
                  + " fluctuations still change, or differ between the runs; raise `t-end`, or look"
                  + " at the rates and set `transient`",
              units.text(measured.transientTime(), 3, Dimension.TIME)));
    }
    List<Integer> audible = audible(simulator.neurons(), measured);
    IntStream.range(0, circuit.size())
        .filter(i -> !audible.contains(i))
        .forEach(
            i ->
                warnings.add(
                    Text.fill(
                        "%s fires fewer than %s spikes after the transient, too few for a spectrum;"
                            + " raise `neurons`, `runs` or `t-end`",
                        circuit.size() > 1 ? circuit.population(i).name() : "the network",
                        FEW_SPIKES)));
    audible.stream()
        .flatMap(i -> sharpPeak(measured, i).stream())
        .filter(frequency -> !isShort)
        .findFirst()
        .map(frequency -> sharpPeakNote(frequency, units))
        .ifPresent(notes::add);
    Optional<SpectrumFit> fit = Optional.empty();
    if (predicts) {
      Optional<Circuit> settled = SpectrumFit.settled(circuit, measured.transientTime());
      fit = settled.flatMap(each -> SpectrumFit.of(each, simulator.neurons(), measured));
      if (fit.isEmpty()) {
        notes.add(
            settled.isEmpty()
                ? "No spectrum is predicted, since a drive changes with time."
                : "No spectrum is predicted, since no stable stationary state fits these runs.");
      }
    }
    OptionalDouble agreement =
        fit.map(each -> agreement(measured, each, audible)).orElse(OptionalDouble.empty());
    // Neighbouring frequencies are correlated, and so are populations.
    double chance = Math.sqrt(2 * 0.07 / measured.frequencies().size());
    if (!isShort && agreement.orElse(1) < USUAL_AGREEMENT - 3 * chance) {
      warnings.add(disagreement(agreement.getAsDouble(), simulator.settings().crossing()));
    } else if (!isShort && fit.isPresent()) {
      List<SpectrumFit.Part> parts = fit.get().populations();
      audible.stream()
          .flatMap(i -> missedTop(measured, i, parts.get(i).smoothed(), units).stream())
          .findFirst()
          .ifPresent(warnings::add);
    }
    return new SpectrumCheck(measured, fit, agreement, notes, warnings);
  }

  private static boolean warnIfShort(
      Circuit circuit, MeasuredSpectrum measured, Units units, List<String> warnings) {
    double span = 1 / measured.resolution();
    double slowest = Segments.slowestTime(circuit);
    if (span < SHORT_SEGMENT * slowest) {
      warnings.add(
          Text.fill(
              "the spectrum's segments of %s are too short for a model with a time scale of %s, so"
                  + " it is blurred and may hold the transient; raise `t-end` to %s or more, and"
                  + " lower any `spectrum-resolution`",
              units.text(span, 3, Dimension.TIME),
              units.text(slowest, 3, Dimension.TIME),
              units.text(100 * slowest, 2, Dimension.TIME)));
    } else if (measured.segments() < FEW_SEGMENTS) {
      warnings.add(
          Text.fill(
              "the runs are too short for the spectrum, which averages only %s, so its standard"
                  + " errors are rough; raise `t-end` or `runs` until there are %s",
              Text.count(measured.segments(), "segment"), FEW_SEGMENTS));
    }
    return measured.segments() < FEW_SEGMENTS;
  }

  private static List<Integer> audible(List<Integer> neurons, MeasuredSpectrum measured) {
    double time = (double) measured.segments() / measured.resolution() / 2;
    return IntStream.range(0, neurons.size())
        .filter(i -> measured.populations().get(i).rate() * neurons.get(i) * time >= FEW_SPIKES)
        .boxed()
        .toList();
  }

  private static Optional<Double> sharpPeak(MeasuredSpectrum measured, int population) {
    Series power = measured.populations().get(population).scaledPower();
    return Optional.of(highest(power))
        .filter(k -> k >= 2 && k + 2 < power.size())
        .filter(k -> power.get(k - 2) + power.get(k + 2) < 2 * SHARP * power.get(k))
        .map(measured.frequencies()::get);
  }

  private static String sharpPeakNote(double frequency, Units units) {
    return Text.fill(
        "The peak at a frequency of %s is as narrow as the resolution lets it be. Its area is"
            + " measured, but its height and its width depend on the resolution.",
        units.text(frequency, 3, Dimension.RATE));
  }

  private static OptionalDouble agreement(
      MeasuredSpectrum measured, SpectrumFit fit, List<Integer> audible) {
    return audible.stream()
        .filter(i -> measured.segments() > 1)
        .flatMapToDouble(
            i -> {
              MeasuredSpectrum.Part part = measured.populations().get(i);
              Series expected = fit.populations().get(i).smoothed();
              return IntStream.range(0, expected.size())
                  .mapToDouble(
                      k ->
                          Math.abs(part.scaledPower().get(k) - expected.get(k))
                                  <= 2 * part.standardError().get(k)
                              ? 1
                              : 0);
            })
        .average();
  }

  /** Near an instability only the peak fails, and it holds few of the frequencies. */
  private static Optional<String> missedTop(
      MeasuredSpectrum measured, int population, Series predicted, Units units) {
    int top = highest(predicted);
    double ratio =
        measured.populations().get(population).scaledPower().get(top) / predicted.get(top);
    double error = 1 / Math.sqrt((double) measured.segments());
    return Math.abs(Math.log(ratio)) <= Math.max(0.1, 4 * error)
        ? Optional.empty()
        : Optional.of(
            Text.fill(
                "at a frequency of %s, where the predicted spectrum is highest, the runs have %s"
                    + " times its power. The theory is for weak fluctuations and a small step,"
                    + " above all near an instability; raise `neurons` or lower `dt`",
                units.text(measured.frequencies().get(top), 3, Dimension.RATE),
                Text.number(ratio, 2)));
  }

  private static int highest(Series values) {
    return IntStream.range(0, values.size())
        .boxed()
        .max(Comparator.comparingDouble(values::get))
        .orElseThrow();
  }

  private static String disagreement(double agreement, Crossing crossing) {
    return Text.fill(
        "only %s%% of the spectrum's values are within two standard errors of the prediction, which"
            + " is for many neurons and a small step; %slower `dt` or raise `neurons`",
        Math.round(100 * agreement), crossing == Crossing.STEP ? "use `crossing` bridge, " : "");
  }
}
