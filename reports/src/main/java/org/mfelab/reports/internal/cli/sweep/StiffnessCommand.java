package org.mfelab.reports.internal.cli.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ParticleWarnings;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.StepRule;
import org.mfelab.bench.internal.stiffness.Accuracy;
import org.mfelab.bench.internal.stiffness.Stiffness;
import org.mfelab.bench.internal.stiffness.StiffnessPlan;
import org.mfelab.bench.internal.stiffness.UsualRuns;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Problem;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.reports.internal.cli.frame.ProgressDisplay;
import org.mfelab.reports.internal.options.DeclaredOptions;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.view.StiffnessView;
import org.mfelab.reports.internal.view.SweepTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mfe stiffness}. */
@Command(
    name = "stiffness",
    description =
        "Measure how the particles' bias, error and cost depend on the time step, and recommend a"
            + " step for a given accuracy.",
    footer = "  mfe stiffness --b 10 --t-end 0.66 --accuracy 0.002%n")
public final class StiffnessCommand extends SweepCommand {
  private static final int USUAL_RUNS = 40;
  private static final int USUAL_MOST_RUNS = 320;
  private static final double USUAL_TOLERANCE = 1e-5;
  private static final Pattern HERTZ = Pattern.compile("(?i)(.*[\\d.])[\\s\\h*]*hz\\s*");

  @Mixin
  DeclaredOptions options =
      DeclaredOptions.ofModelAnd(Group.PARTICLES)
          .without(CellParameters.DT, CellParameters.CROSSING)
          .usually(CellParameters.RUNS, USUAL_RUNS);

  @Option(
      names = "--dt",
      paramLabel = "DT",
      split = ",",
      description = "The time steps to try (default: six steps, each a quarter of the one before).")
  List<String> steps;

  @Option(
      names = "--crossing",
      paramLabel = "TEST",
      split = ",",
      description = "The crossing tests to try: step, bridge or step,bridge (default: both).")
  List<Crossing> crossings;

  @Option(
      names = "--accuracy",
      paramLabel = "BIAS",
      description =
          "The bias allowed in an event's time or, if there is no event, in the mean rate. With"
              + " units, write 0.05ms or 0.5Hz (default: 0.005*tau-m for a time, 0.005/tau-m for a"
              + " rate).")
  Optional<String> accuracy = Optional.empty();

  @Option(
      names = "--most-runs",
      paramLabel = "RUNS",
      description =
          "While noise leaves the recommended step in doubt, the number of runs is doubled, up to"
              + " this limit (default: 320; with --runs or --slurm, no runs are added).")
  Optional<Integer> mostRuns = Optional.empty();

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description =
          "Values of N_p at which to count large cascades (default: three values if b is near its"
              + " critical value, and otherwise none).")
  List<Integer> sizes;

  @Option(
      names = "--h",
      paramLabel = "H",
      description =
          "Width of a cell of the fixed mesh, for the paper's model only (default: (V_F -"
              + " V_R)/100).")
  Optional<String> width = Optional.empty();

  @Option(
      names = "--tol",
      paramLabel = "TOL",
      description =
          "Tolerance of the mean-field solution against which the bias is measured (default:"
              + " 1e-5).")
  double tolerance = USUAL_TOLERANCE;

  @Override
  Plan plan() {
    Request request = options.request(parameters);
    CircuitProblem problem = request.problem();
    Accuracy allowed = accuracy(request, problem);
    Require.that(request.runs() >= 2, "runs", "is 1, which gives no error bars; give at least 2");
    ParticleSettings settings = request.ensemble(problem.circuit());
    List<FixedMeshScheme> fixed = fixedSchemes(request, problem);
    StiffnessPlan plan =
        new StiffnessPlan(
            problem,
            request.units(),
            AdaptiveScheme.of(tolerance),
            settings,
            request.runs(),
            steps == null
                ? UsualRuns.steps(problem)
                : askedSteps(request, problem.circuit(), settings.neurons()),
            Stream.of(Crossing.values())
                .filter(test -> crossings == null || crossings.contains(test))
                .toList(),
            sizes == null
                ? UsualRuns.sizes(problem, settings.neurons())
                : sizes.stream().distinct().sorted().toList(),
            fixed);
    Require.that(
        !plan.steps().isEmpty(), "dt", "is empty; give some steps, such as 1e-3,1e-4,1e-5");
    Require.that(!plan.crossings().isEmpty(), "crossing", "is empty; give step, bridge or both");
    plan.sizes().forEach(size -> Require.count("sizes", size, ParticleSettings.MOST_NEURONS));
    // On a cluster the added runs would all fall to the last job, which has one task's time.
    boolean fixedRuns =
        spec.commandLine().getParseResult().hasMatchedOption("--runs")
            || slurm.submit
            || slurm.gather;
    int most = mostRuns.orElse(fixedRuns ? request.runs() : USUAL_MOST_RUNS);
    Require.count("most-runs", most, Sweep.MOST_RUNS / plan.cells().size());
    if (dryRun && most > plan.runs()) {
      console()
          .say(
              "the advice may need up to "
                  + most
                  + " runs at each step in place of these "
                  + plan.runs());
    }
    parameters
        .put("dt", Series.from(plan.steps(), step -> step))
        .put("crossing", plan.crossings().stream().map(Text::label).toList())
        .put("sizes", Series.from(plan.sizes(), size -> size))
        .put("accuracy", allowed.first())
        .put(
            "h",
            fixed.isEmpty()
                ? Double.NaN
                : fixed.get(0).widthFor(problem.asPaperProblem().orElseThrow()))
        .put("tol", tolerance);
    ParticleWarnings.beforeRuns(
            plan.biasCells().stream().map(Comparison::simulator).toList(), request.units())
        .forEach(parameters::warn);
    return new Plan(
        plan.cells(),
        plan.estimatePdeSeconds(),
        (sweep, computed) -> {
          parameters.put("most-runs", most);
          Stiffness found;
          try (ProgressDisplay display = new ProgressDisplay(console(), 0)) {
            found = Stiffness.of(plan, sweep, allowed, most, longer -> addRuns(longer, display));
          }
          parameters.put("accuracy", found.advice().accuracy());
          return new StiffnessView(plan, found).outcome();
        });
  }

  private Accuracy accuracy(Request request, CircuitProblem problem) {
    if (accuracy.isEmpty()) {
      return Accuracy.usual(problem.circuit(), request.units());
    }
    Matcher rate = HERTZ.matcher(accuracy.get());
    Accuracy allowed;
    if (request.units() == Units.PLAIN) {
      allowed = Accuracy.ofEither(request.quantity("accuracy", accuracy.get(), Dimension.TIME));
    } else if (rate.matches()) {
      allowed =
          new Accuracy(Double.NaN, request.quantity("accuracy", rate.group(1), Dimension.NONE));
    } else {
      allowed =
          new Accuracy(request.quantity("accuracy", accuracy.get(), Dimension.TIME), Double.NaN);
      if (!UsualRuns.blowsUp(problem)) {
        allowed.requireRate("the mean field has no event");
      }
    }
    Require.positive("accuracy", allowed.first());
    return allowed;
  }

  private List<FixedMeshScheme> fixedSchemes(Request request, CircuitProblem problem) {
    Optional<Problem> papers = problem.asPaperProblem();
    Require.that(
        papers.isPresent() || width.isEmpty(),
        "h",
        "is for the paper's fixed meshes, which take only the paper's model; leave it out");
    Optional<Double> asked = width.map(text -> request.quantity("h", text, Dimension.VOLTAGE));
    return papers
        .map(
            each ->
                StiffnessPlan.fixedSchemes(
                    each, asked.orElse(FixedMeshScheme.standardWidth(each.model()))))
        .orElse(List.of());
  }

  private List<Double> askedSteps(Request request, Circuit circuit, int neurons) {
    List<StepRule> rules = steps.stream().map(step -> request.step("dt", step)).toList();
    // This refuses a step that is too long or too short.
    rules.forEach(rule -> rule.inTimeConstants(neurons, circuit.timeScale()));
    return rules.stream()
        .map(rule -> rule.duration(neurons, circuit.timeScale()))
        .distinct()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private void addRuns(Sweep longer, ProgressDisplay outer) {
    if (!longer.pending().isEmpty()) {
      outer.hideDuring(() -> addRuns(longer));
    }
  }

  private void addRuns(Sweep longer) {
    console()
        .say(
            "the advice needs more runs; taking " + longer.cells().get(0).runs() + " at each step");
    try (ProgressDisplay progress = new ProgressDisplay(console(), 0)) {
      longer.compute(longer.pending(), threads, progress);
    }
    SweepTables.gaps(longer, parameters.units()).stream()
        .findFirst()
        .ifPresent(
            gap -> {
              throw new SolverException(gap);
            });
  }
}
