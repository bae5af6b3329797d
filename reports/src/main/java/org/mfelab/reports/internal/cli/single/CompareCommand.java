package org.mfelab.reports.internal.cli.single;

import java.nio.file.Path;
import java.util.Optional;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.EnsembleTrace;
import org.mfelab.bench.internal.compare.Forecast;
import org.mfelab.bench.internal.compare.PredictionCheck;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.spectrum.SpikeMeters;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Progress;
import org.mfelab.core.UpToStop;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.CircuitEnsemble;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.reports.internal.cli.frame.SingleCommand;
import org.mfelab.reports.internal.neurons.Followed;
import org.mfelab.reports.internal.neurons.NeuronFiles;
import org.mfelab.reports.internal.neurons.NeuronsView;
import org.mfelab.reports.internal.options.DeclaredOptions;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.options.SampleRows;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.results.RunFiles;
import org.mfelab.reports.internal.view.CompareView;
import org.mfelab.reports.internal.view.ParticlesView;
import org.mfelab.reports.internal.view.PdeView;
import org.mfelab.reports.internal.view.PredictView;
import org.mfelab.reports.internal.view.PredictedView;
import org.mfelab.reports.internal.view.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mfe compare}. */
@Command(
    name = "compare",
    description =
        "Run both the mean field and the finite network, and measure how far apart they are.",
    footer = "  mfe compare --b 10 --t-end 0.66 --runs 20 --crossing bridge%n")
public final class CompareCommand extends SingleCommand {
  @Mixin DeclaredOptions options = DeclaredOptions.ofModelAnd(Group.PDE, Group.PARTICLES);
  @Mixin RecordingOptions recording = new RecordingOptions();
  @Mixin SpectrumOptions spectrum = new SpectrumOptions();

  @Option(
      names = "--predict",
      description = "Set the theory's prediction beside the runs, and say whether they agree.")
  boolean predict;

  @Mixin PredictionOptions prediction = new PredictionOptions();

  /** What is to be done beside the runs, with its shares of the time. */
  private record Plan(
      Request request,
      SpikeMeters meters,
      Optional<Forecast.Question> question,
      double pdeShare,
      double theoryShare) {}

  @Override
  protected Job prepare() {
    Request request = options.request(parameters);
    CircuitProblem problem = request.problem();
    PdeScheme scheme = request.scheme();
    SampleRows rows = new SampleRows(request);
    ParticleSimulator simulator = request.simulator(rows.ofParticles(problem));
    Comparison cell =
        new Comparison(
            rows.ofSchemeBeside(problem, scheme), scheme, simulator.settings(), request.runs());
    Followed followed = recording.followed(simulator, parameters);
    SpikeMeters meters = spectrum.meters(request, problem, followed);
    Optional<Forecast.Question> question = question(request, problem, scheme);
    double theorySeconds = question.map(asked -> asked.estimateSeconds(problem)).orElse(0.0);
    double seconds =
        cell.estimatePdeSeconds()
            + theorySeconds
            + followed.seconds()
            + ParticlesCommand.wallSeconds(simulator, cell.runs(), threads);
    Plan plan =
        new Plan(
            request,
            meters,
            question,
            cell.estimatePdeSeconds() / seconds,
            theorySeconds / seconds);
    return new Job(
        seconds,
        (progress, folder) ->
            PdeCommand.outcome(
                problem,
                request,
                UpToStop.solve(
                    problem,
                    simulator.timeStep(),
                    progress,
                    (part, listener) ->
                        compare(
                            cell.of(rows.ofParticles(part)),
                            rows.ofSchemeBeside(part, scheme),
                            plan,
                            new NeuronFiles(followed, folder),
                            folder,
                            listener))));
  }

  private Optional<Forecast.Question> question(
      Request request, CircuitProblem problem, PdeScheme scheme) {
    if (!predict) {
      warnIfGiven("it needs --predict", "--accuracy");
      return Optional.empty();
    }
    parameters.put("predict", true);
    if (!(scheme instanceof AdaptiveScheme)) {
      parameters.warn(
          "the prediction comes from the adaptive scheme, and not from the fixed mesh; use --scheme"
              + " adaptive to have its L_error judged");
    }
    return Optional.of(prediction.question(request, problem, scheme));
  }

  private Outcome compare(
      Comparison cell,
      CircuitProblem ofPde,
      Plan plan,
      NeuronFiles files,
      Path folder,
      Progress progress) {
    Request request = plan.request();
    CircuitProblem problem = cell.problem();
    PdeView meanField =
        PdeCommand.solve(ofPde, cell.schemes().get(0), request, progress.part(plan.pdeShare()));
    // Before the runs, so that none is lost if the theory refuses the problem.
    Optional<Forecast> forecast =
        plan.question().map(asked -> Forecast.of(ofPde, asked, progress.part(plan.theoryShare())));
    Progress ofRuns = progress.part(1 - plan.pdeShare() - plan.theoryShare());
    CircuitTrajectory yardstick = meanField.solution().trajectory();
    ParticleSimulator simulator = cell.simulator();
    EnsembleTrace trace = new EnsembleTrace(problem.circuit(), cell.settings());
    Timed<ComparisonSummary> summary =
        RunFiles.ofComparison(
            folder,
            runs ->
                files.during(
                    first ->
                        cell.against(
                            yardstick,
                            each ->
                                plan.meters()
                                    .forEachRun(problem, simulator, threads, ofRuns, first, each),
                            trace,
                            runs)));
    new SampleRows(request).record(problem, ofPde);
    Timed<CircuitEnsemble> ensemble = new Timed<>(trace.ensemble(), summary.seconds());
    Subject subject = new Subject(problem, request.units());
    ParticlesView particles = new ParticlesView(subject, simulator, ensemble, trace);
    Outcome outcome = new CompareView(meanField, particles, summary.value()).outcome();
    if (forecast.isPresent()) {
      outcome =
          new PredictedView(
                  new PredictView(meanField.subject(), forecast.get(), prediction.hasAccuracy()),
                  PredictionCheck.of(forecast.get().predictor(), cell, summary.value()))
              .addTo(outcome);
    }
    return new NeuronsView(files, request.units())
        .addTo(SpectrumOptions.addTo(outcome, plan.meters(), subject, simulator, true));
  }
}
