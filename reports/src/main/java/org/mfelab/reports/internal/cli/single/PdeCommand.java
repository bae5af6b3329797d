package org.mfelab.reports.internal.cli.single;

import java.util.Optional;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.UpToStop;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.reports.internal.cli.frame.SingleCommand;
import org.mfelab.reports.internal.options.DeclaredOptions;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.options.SampleRows;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.view.PdeView;
import org.mfelab.reports.internal.view.StopView;
import org.mfelab.reports.internal.view.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfe pde}. */
@Command(
    name = "pde",
    description = "Solve the mean-field equation through its blow-ups.",
    footer = "  mfe pde --b 10 --t-end 0.3 --tol 1e-5%n")
public final class PdeCommand extends SingleCommand {
  @Mixin DeclaredOptions options = DeclaredOptions.ofModelAnd(Group.PDE);

  @Override
  protected Job prepare() {
    Request request = options.request(parameters);
    CircuitProblem problem = request.problem();
    PdeScheme scheme = request.scheme();
    SampleRows rows = new SampleRows(request);
    return new Job(
        scheme.estimateSeconds(rows.ofScheme(problem, scheme)),
        progress ->
            outcome(
                problem,
                request,
                UpToStop.solve(
                    problem,
                    0,
                    progress,
                    (part, listener) -> {
                      CircuitProblem sampled = rows.ofScheme(part, scheme);
                      rows.record(sampled);
                      return solve(sampled, scheme, request, listener).outcome();
                    })));
  }

  /** The outcome, marked if it was stopped. */
  static Outcome outcome(CircuitProblem asked, Request request, UpToStop<Outcome> run) {
    return new StopView(new Subject(asked, request.units()), run.stopped()).addTo(run.result());
  }

  static PdeView solve(
      CircuitProblem problem, PdeScheme scheme, Request request, Progress progress) {
    Subject subject = new Subject(problem, request.units());
    PdeView view;
    if (scheme instanceof AdaptiveScheme adaptive) {
      Timed<AssessedCircuitSolution> run =
          Timed.of(() -> adaptive.solveAndAssess(problem, progress));
      Timed<CircuitSolution> solution = new Timed<>(run.value().solution(), run.seconds());
      view =
          new PdeView(
              subject, scheme, solution, Optional.of(run.value()), run.value().oscillation());
    } else {
      Timed<CircuitSolution> solution = Timed.of(() -> scheme.solve(problem, progress));
      CircuitOscillation cycle =
          CircuitOscillation.ofMeanField(problem.circuit(), solution.value().trajectory());
      view = new PdeView(subject, scheme, solution, Optional.empty(), cycle);
    }
    request.recordUsed(view.solution().resolution());
    return view;
  }
}
