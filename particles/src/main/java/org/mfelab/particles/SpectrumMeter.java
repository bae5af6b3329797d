package org.mfelab.particles;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.internal.spectrum.PopulationTally;
import org.mfelab.particles.internal.spectrum.Segments;
import org.mfelab.particles.internal.spectrum.SpikeSignal;

/**
 * Simulates an ensemble and measures the power spectrum of each run, from all its spikes. It
 * changes no bit of a run, and its memory does not grow with their number. Thread-safe.
 */
public final class SpectrumMeter {
  /** The chance with which one test of one transient may fail a stationary ensemble. */
  private static final double RISK = 1e-3;

  private final ParticleSimulator simulator;
  private final int runs;
  private final Segments segments;
  private final List<Integer> firstKept;

  /**
   * Plans the measurement of runs 0 to {@code runs - 1}.
   *
   * @throws org.mfelab.core.InvalidInputException if they are too short for the settings
   */
  public SpectrumMeter(ParticleSimulator simulator, int runs, SpectrumSettings settings) {
    Require.count("runs", runs, ParticleSimulator.MOST_RUNS);
    this.simulator = simulator;
    this.runs = runs;
    segments =
        Segments.of(
            simulator.discretisation(),
            runs,
            settings.transientTime(),
            settings.resolution(),
            settings.highestFrequency());
    firstKept = segments.firstKept(settings.transientTime());
  }

  /** Simulates the runs on all cores. */
  public MeasuredSpectrum measure() {
    return measure(
        Runtime.getRuntime().availableProcessors(), Progress.NONE, Recording.NONE, run -> {});
  }

  /** The same with a recording and an observer, as in {@link ParticleSimulator}. */
  public MeasuredSpectrum measure(
      int threads, Progress progress, Recording first, Consumer<CircuitRun> observer) {
    List<Integer> neurons = simulator.neurons();
    List<PopulationTally> tallies =
        IntStream.range(0, neurons.size())
            .mapToObj(i -> new PopulationTally(segments, firstKept, runs, i, neurons.get(i)))
            .toList();
    simulator.forEachCountedRun(
        runs,
        threads,
        progress,
        first,
        () -> new SpikeSignal(segments, neurons.size()),
        (run, signal) -> {
          tallies.forEach(tally -> tally.add(signal));
          observer.accept(run);
        });
    double risk = RISK / tallies.size();
    Optional<Integer> settled =
        firstKept.stream()
            .filter(from -> tallies.stream().allMatch(each -> each.isStationaryFrom(from, risk)))
            .findFirst();
    int from = settled.orElse(firstKept.get(firstKept.size() - 1));
    return new MeasuredSpectrum(
        Series.generate(segments.frequencies(), segments::frequency),
        1 / segments.span(),
        segments.start(from),
        settled.isPresent(),
        tallies.get(0).from(from).segments(),
        tallies.stream()
            .map(
                each ->
                    new MeasuredSpectrum.Part(
                        each.rateFrom(from),
                        each.from(from).powers(),
                        each.from(from).standardErrors()))
            .toList());
  }
}
