package org.mfelab.reports.internal.options;

import org.mfelab.core.Problem;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.reports.internal.input.StepRule;
import org.mfelab.reports.internal.results.Parameters;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** An ensemble and how it steps. */
public final class ParticleOptions {
  @Mixin EnsembleOptions ensemble = new EnsembleOptions(1);

  @Option(
      names = "--dt",
      paramLabel = "DT",
      description = "Time step: 1e-4, 1/16000, 1/N or 0.01/N (default: 1/N).")
  StepRule step = StepRule.ONE_OVER_N;

  @Option(
      names = "--crossing",
      paramLabel = "TEST",
      description = "step, or bridge to catch crossings within a step (default: step).")
  Crossing crossing = Crossing.STEP;

  public int runs() {
    return ensemble.runs();
  }

  public StepRule step() {
    return step;
  }

  public ParticleSimulator resolve(Problem problem, Parameters parameters) {
    ParticleSimulator simulator =
        new ParticleSimulator(problem, ensemble.resolve(step, crossing, parameters));
    parameters
        .put("engine", Text.label(simulator.settings().engine()))
        .put("dt", simulator.settings().timeStep())
        .put("crossing", Text.label(crossing));
    return simulator;
  }
}
