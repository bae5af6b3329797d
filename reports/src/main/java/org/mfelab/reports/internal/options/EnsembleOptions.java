package org.mfelab.reports.internal.options;

import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.reports.internal.input.StepRule;
import org.mfelab.reports.internal.results.Parameters;
import picocli.CommandLine.Option;

/** An ensemble, apart from how it steps. */
public final class EnsembleOptions {
  @Option(names = "--neurons", paramLabel = "N", description = "N_p (default: 16000).")
  int neurons = 16_000;

  @Option(
      names = "--runs",
      paramLabel = "RUNS",
      description = "Independent runs (default: ${DEFAULT-VALUE}).")
  int runs;

  @Option(names = "--seed", paramLabel = "SEED", description = "Any whole number (default: 1).")
  long seed = 1;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "auto, reference, dense or lazy (default: auto).")
  Engine engine = Engine.AUTO;

  @Option(
      names = "--event-size",
      paramLabel = "SHARE",
      description = "Share of the neurons that makes a cascade an event (default: 0.1).")
  double eventSize = ParticleSettings.STANDARD_EVENT_SIZE;

  public EnsembleOptions(int usualRuns) {
    runs = usualRuns;
  }

  public int runs() {
    Require.count("runs", runs, ParticleSimulator.MOST_RUNS);
    return runs;
  }

  public ParticleSettings resolve(StepRule step, Crossing crossing, Parameters parameters) {
    parameters
        .put("neurons", neurons)
        .put("runs", runs())
        .put("seed", seed)
        .put("engine", Text.label(engine))
        .put("event-size", eventSize);
    return new ParticleSettings(neurons, step.at(neurons), seed, engine, crossing, eventSize);
  }
}
