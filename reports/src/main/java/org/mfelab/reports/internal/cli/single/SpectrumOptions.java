package org.mfelab.reports.internal.cli.single;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mfelab.bench.internal.spectrum.SpectrumCheck;
import org.mfelab.bench.internal.spectrum.SpikeMeters;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.SpectrumSettings;
import org.mfelab.reports.internal.neurons.Followed;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.view.IntervalsView;
import org.mfelab.reports.internal.view.SpectrumView;
import org.mfelab.reports.internal.view.Subject;
import picocli.CommandLine.Option;

/** The options that ask for the runs' power spectrum. */
final class SpectrumOptions {
  @Option(
      names = "--spectrum",
      order = 93,
      description = "Measure the power spectrum of each population's rate, after the transient.")
  boolean spectrum;

  @Option(
      names = "--spectrum-resolution",
      order = 94,
      paramLabel = "FREQUENCY",
      description =
          "Roughly the spacing of the spectrum's frequencies (default: finer for more data).")
  Optional<String> resolution = Optional.empty();

  @Option(
      names = "--spectrum-highest",
      order = 95,
      paramLabel = "FREQUENCY",
      description = "The spectrum's highest frequency (default: from tau-m, rates and delays).")
  Optional<String> highest = Optional.empty();

  @Option(
      names = "--transient",
      order = 96,
      paramLabel = "TIME",
      description =
          "Leave this much of each run's start out of the spectrum and the recorded intervals"
              + " (default: found from the runs, and a fifth of the run for the intervals).")
  Optional<String> transientTime = Optional.empty();

  SpikeMeters meters(Request request, CircuitProblem problem, Followed followed) {
    Require.that(
        spectrum || (resolution.isEmpty() && highest.isEmpty()),
        resolution.isPresent() ? "spectrum-resolution" : "spectrum-highest",
        "needs `spectrum`");
    Require.that(
        spectrum || followed.spikes() > 0 || transientTime.isEmpty(),
        "transient",
        "needs `spectrum` or `record-spikes`");
    if (spectrum) {
      request.parameters().put("spectrum", true);
    }
    OptionalDouble dropped =
        transientTime.stream()
            .mapToDouble(text -> request.quantity("transient", text, Dimension.TIME))
            .findAny();
    dropped.ifPresent(time -> request.parameters().put("transient", time));
    SpectrumSettings settings =
        new SpectrumSettings(
            dropped,
            frequency(request, "spectrum-resolution", resolution),
            frequency(request, "spectrum-highest", highest));
    return new SpikeMeters(
        problem, followed.simulator(), request.runs(), settings, spectrum, followed.spikes());
  }

  private static OptionalDouble frequency(Request request, String option, Optional<String> text) {
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    double typed =
        FrequencyOptions.read(option, "a frequency such as 2", text.get(), request.units());
    request.parameters().put(option, typed);
    return OptionalDouble.of(typed / request.units().rate(1));
  }

  /** The outcome with what was measured, and with the predicted spectrum if {@code predicts}. */
  static Outcome addTo(
      Outcome outcome,
      SpikeMeters meters,
      Subject subject,
      ParticleSimulator simulator,
      boolean predicts) {
    Optional<SpectrumCheck> check =
        meters
            .spectrum()
            .map(
                measured ->
                    SpectrumCheck.of(
                        subject.problem().circuit(),
                        simulator,
                        measured,
                        predicts,
                        subject.units()));
    Outcome withSpectrum =
        check
            .map(each -> new SpectrumView(subject, each, predicts).addTo(outcome))
            .orElseGet(() -> meters.wantsSpectrum() ? SpectrumView.missingFrom(outcome) : outcome);
    return new IntervalsView(subject, meters.intervals(), meters.intervalsFrom())
        .addTo(withSpectrum);
  }
}
