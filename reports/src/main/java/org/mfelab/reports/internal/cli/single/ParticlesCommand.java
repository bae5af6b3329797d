package org.mfelab.reports.internal.cli.single;

import org.mfelab.bench.internal.compare.EnsembleTrace;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.io.Machine;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.spectrum.SpikeMeters;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.UpToStop;
import org.mfelab.particles.CircuitEnsemble;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.burst.RunListener;
import org.mfelab.reports.internal.cli.frame.SingleCommand;
import org.mfelab.reports.internal.neurons.Followed;
import org.mfelab.reports.internal.neurons.NeuronFiles;
import org.mfelab.reports.internal.neurons.NeuronsView;
import org.mfelab.reports.internal.options.DeclaredOptions;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.options.SampleRows;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.results.RunFiles;
import org.mfelab.reports.internal.view.ParticlesView;
import org.mfelab.reports.internal.view.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfe particles}. */
@Command(
    name = "particles",
    description = "Simulate the finite network, in one or more independent runs.",
    footer = "  mfe particles --b 10 --t-end 0.3 --dt 1/1.6e7 --runs 10%n")
public final class ParticlesCommand extends SingleCommand {
  @Mixin DeclaredOptions options = DeclaredOptions.ofModelAnd(Group.PARTICLES);
  @Mixin RecordingOptions recording = new RecordingOptions();
  @Mixin SpectrumOptions spectrum = new SpectrumOptions();

  @Override
  protected Job prepare() {
    Request request = options.request(parameters);
    CircuitProblem problem = request.problem();
    ParticleSimulator simulator = request.simulator(new SampleRows(request).ofParticles(problem));
    int runs = request.runs();
    Followed followed = recording.followed(simulator, parameters);
    SpikeMeters meters = spectrum.meters(request, problem, followed);
    return new Job(
        wallSeconds(simulator, runs, threads) + followed.seconds(),
        (progress, folder) ->
            PdeCommand.outcome(
                problem,
                request,
                UpToStop.solve(
                    problem,
                    simulator.timeStep(),
                    progress,
                    (part, listener) ->
                        RunFiles.ofEnsemble(
                            folder,
                            each ->
                                simulate(
                                    part,
                                    request,
                                    new NeuronFiles(followed, folder),
                                    meters,
                                    each,
                                    simulator.settings(),
                                    listener)))));
  }

  private Outcome simulate(
      CircuitProblem asked,
      Request request,
      NeuronFiles files,
      SpikeMeters meters,
      RunListener runs,
      ParticleSettings settings,
      Progress progress) {
    SampleRows rows = new SampleRows(request);
    CircuitProblem problem = rows.ofParticles(asked);
    rows.record(problem);
    ParticleSimulator simulator = new ParticleSimulator(problem, settings);
    EnsembleTrace trace = new EnsembleTrace(problem.circuit(), settings, runs);
    Timed<CircuitEnsemble> ensemble =
        files.during(
            first -> {
              meters.forEachRun(problem, simulator, threads, progress, first, trace);
              trace.finish();
              return trace.ensemble();
            });
    Subject subject = new Subject(problem, request.units());
    Outcome outcome = new ParticlesView(subject, simulator, ensemble, trace).outcome();
    return new NeuronsView(files, request.units())
        .addTo(SpectrumOptions.addTo(outcome, meters, subject, simulator, false));
  }

  /** Refuses a run that cannot fit in the heap. */
  static double wallSeconds(ParticleSimulator simulator, int runs, int threads) {
    int atOnce = simulator.runsThatFit(Math.min(runs, Math.min(threads, Machine.cores())));
    return simulator.estimateSeconds() * runs / atOnce;
  }
}
