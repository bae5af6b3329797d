package org.mfelab.bench.internal.spectrum;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.IntervalMeter;
import org.mfelab.particles.Intervals;
import org.mfelab.particles.MeasuredSpectrum;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.Recording;
import org.mfelab.particles.SpectrumMeter;
import org.mfelab.particles.SpectrumSettings;

/** Runs an ensemble, with its spectrum if that is wanted, and the intervals of recorded spikes. */
public final class SpikeMeters {
  /** The share of a run that the intervals leave out, unless a transient is given. */
  private static final double USUAL_TRANSIENT = 0.2;

  private final double endTime;
  private final int runs;
  private final double intervalsFrom;
  private final Optional<SpectrumMeter> spectrumMeter;
  private final IntervalMeter intervalMeter;
  private Optional<MeasuredSpectrum> spectrum = Optional.empty();
  private List<Intervals> intervals = List.of();

  /** Refuses now what cannot be measured. */
  public SpikeMeters(
      CircuitProblem problem,
      ParticleSimulator simulator,
      int runs,
      SpectrumSettings settings,
      boolean wantsSpectrum,
      int spikeNeurons) {
    this.runs = runs;
    endTime = problem.endTime();
    intervalsFrom = settings.transientTime().orElse(USUAL_TRANSIENT * endTime);
    intervalMeter = new IntervalMeter(simulator, spikeNeurons, intervalsFrom);
    spectrumMeter =
        wantsSpectrum
            ? Optional.of(new SpectrumMeter(simulator, runs, settings))
            : Optional.empty();
  }

  /** Of the planned problem, or of its part before a stop, in which nothing is measured. */
  public void forEachRun(
      CircuitProblem problem,
      ParticleSimulator simulator,
      int threads,
      Progress progress,
      Recording first,
      Consumer<CircuitRun> observer) {
    if (problem.endTime() < endTime) {
      simulator.forEachCircuitRun(runs, threads, progress, first, observer);
      return;
    }
    Recording tapped =
        first.withSpikes(
            first.spikeNeurons(),
            (neuron, time) -> {
              first.spikes().fired(neuron, time);
              intervalMeter.fired(neuron, time);
            });
    if (spectrumMeter.isPresent()) {
      spectrum = Optional.of(spectrumMeter.get().measure(threads, progress, tapped, observer));
    } else {
      simulator.forEachCircuitRun(runs, threads, progress, tapped, observer);
    }
    intervals = intervalMeter.intervals();
  }

  public boolean wantsSpectrum() {
    return spectrumMeter.isPresent();
  }

  /** Nothing if none was wanted, or if the runs stopped early. */
  public Optional<MeasuredSpectrum> spectrum() {
    return spectrum;
  }

  public List<Intervals> intervals() {
    return intervals;
  }

  /** The time before which the intervals leave all spikes out. */
  public double intervalsFrom() {
    return intervalsFrom;
  }
}
