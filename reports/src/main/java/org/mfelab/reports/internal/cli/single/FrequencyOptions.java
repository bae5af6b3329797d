package org.mfelab.reports.internal.cli.single;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.meanfield.StationaryStates;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.StateSpectrum;
import org.mfelab.reports.internal.input.Numbers;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.view.StateSpectraView;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The frequencies at which {@code steady} predicts the spectrum. */
final class FrequencyOptions {
  private static final Pattern HERTZ = Pattern.compile("(?s)(.*?)\\s*(k?)[Hh][Zz]\\s*");

  @Option(
      names = "--frequencies",
      paramLabel = "LIST|LOW:HIGH",
      description =
          "Predict a finite network's power spectrum, and each population's transfer function, at"
              + " these frequencies (0.5,1,2) or over this range (0:5). With units they are in Hz.")
  Optional<String> frequencies = Optional.empty();

  /** Checks the option, and returns what adds the spectra, if any are wanted, to an outcome. */
  BiFunction<StationaryStates, Outcome, Outcome> spectra(Request request) {
    if (frequencies.isEmpty()) {
      return (found, outcome) -> outcome;
    }
    String text = frequencies.get();
    Units units = request.units();
    boolean isRange = text.contains(":");
    List<Double> typed =
        Stream.of(text.split(isRange ? ":" : ",", -1))
            .map(
                each ->
                    read(
                        "frequencies",
                        "a list such as 0.5,1,2 or a range such as 0:5",
                        each,
                        units))
            .toList();
    Series asked = Series.from(typed, each -> each / units.rate(1));
    if (isRange) {
      Require.that(
          typed.size() == 2 && typed.get(0) < typed.get(1),
          "frequencies",
          "is '%s'; give a range as LOW:HIGH, with LOW below HIGH",
          text);
      request
          .parameters()
          .put("frequencies", Text.exact(typed.get(0)) + ":" + Text.exact(typed.get(1)));
    } else {
      request.parameters().put("frequencies", Series.from(typed, each -> each));
    }
    BiFunction<Circuit, CircuitState, StateSpectrum> theory =
        (circuit, state) ->
            isRange
                ? StateSpectrum.between(circuit, state, asked.get(0), asked.get(1))
                : StateSpectrum.at(circuit, state, asked);
    return (found, outcome) ->
        new StateSpectraView(
                found,
                found.states().stream().map(each -> theory.apply(found.circuit(), each)).toList(),
                isRange,
                units)
            .addedTo(outcome);
  }

  /** In Hz if the model has units. */
  static double read(String option, String wanted, String text, Units units) {
    Matcher hertz = HERTZ.matcher(text);
    boolean hasUnit = hertz.matches();
    Require.that(
        !hasUnit || units == Units.PHYSICAL,
        option,
        "has '%s', but the model has bare numbers; give units everywhere or nowhere",
        text);
    double value;
    try {
      value = Numbers.real(hasUnit ? hertz.group(1) : text);
    } catch (CommandLine.TypeConversionException notANumber) {
      throw new InvalidInputException(option, Text.fill("has '%s'; give %s", text, wanted));
    }
    value *= hasUnit && !hertz.group(2).isEmpty() ? 1000 : 1;
    Require.finite(option, value);
    Require.that(value >= 0, option, "has %s; a frequency is 0 or more", value);
    return value;
  }
}
