import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedSolution;
import org.mfelab.core.pde.PdeSolution;

/**
 * Counts how often the adaptive scheme misses its tolerance without a warning, on random models
 * against much finer runs. After {@code mvn package}:
 *
 * <pre>java -cp 'reports/target/mfe/lib/*' bench/audits/ToleranceAudit.java [MODELS [SEED]]</pre>
 *
 * <p>It prints the command line of each model that is not plainly fine, and exits 1 after a silent
 * miss. The promise is restated here from docs/methods.md, and shares no code with the solver.
 */
public final class ToleranceAudit {
  private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-3, 3e-4, 1e-4};

  /** The reference asks for at least this much less error than the run is allowed. */
  private static final double TIGHTENING = 16;

  /** And it has at least this many times the run's cells. */
  private static final double LEAST_CELL_RATIO = 3;

  private static final double LEAST_TOLERANCE = 1e-8;

  private ToleranceAudit() {}

  private record Case(Problem problem, String init, double tolerance) {
    String commandLine() {
      NetworkModel model = problem.model();
      return String.format(
          "mfe pde --a %s --b %s --v-reset %s --v-fire %s --init %s --t-end %s --tol %s",
          model.diffusion(),
          model.coupling(),
          model.resetVoltage(),
          model.threshold(),
          init,
          problem.endTime(),
          tolerance);
    }
  }

  private enum Verdict {
    MET,
    WARNED,
    SILENT_MISS,
    /** The reference is not good enough to tell. */
    UNDECIDED
  }

  /** Errors as shares of what the tolerance allows. */
  private record Shares(double times, double moment, double rate) {
    double largest() {
      return Math.max(times, Math.max(moment, rate));
    }
  }

  /**
   * One model's result.
   *
   * @param understatement the largest ratio of a quoted number's error to its own estimate
   */
  private record Finding(
      Case tried, Verdict verdict, Shares shares, double understatement, long events) {}

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    Locale.setDefault(Locale.ROOT);
    if (arguments.length > 2
        || !String.join(" ", arguments).matches("([1-9]\\d{0,6}( \\d{1,18})?)?")) {
      System.err.println("usage: ToleranceAudit.java [MODELS [SEED]]; the defaults are 1000 and 1");
      System.exit(2);
    }
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    SplittableRandom random =
        new SplittableRandom(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<Finding> findings = new ArrayList<>();
    try {
      List<Future<Finding>> pending = new ArrayList<>();
      for (int i = 0; i < models; i++) {
        Case next = draw(random.split());
        pending.add(pool.submit(() -> judge(next)));
      }
      for (Future<Finding> future : pending) {
        Finding finding = future.get();
        findings.add(finding);
        if (finding.verdict() != Verdict.MET) {
          System.out.printf(
              "%s %s: %s%n", finding.verdict(), finding.shares(), finding.tried().commandLine());
        }
      }
    } finally {
      pool.shutdownNow();
    }
    summarise(findings);
    System.exit(count(findings, each -> each.verdict() == Verdict.SILENT_MISS) > 0 ? 1 : 0);
  }

  private static double logUniform(SplittableRandom random, double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  /** Any unit of voltage, weak to strong noise, and a threshold on either side of rest. */
  private static Case draw(SplittableRandom random) {
    double drop = logUniform(random, 1e-4, 1e4);
    double spread = drop * logUniform(random, 0.12, 6);
    double threshold = random.nextDouble(-2 * drop - 2 * spread, 2.5 * spread);
    double strength =
        switch (random.nextInt(5)) {
          case 0 -> -logUniform(random, 0.1, 30);
          case 1 -> random.nextDouble(0, 0.7);
          case 2 -> random.nextDouble(0.7, 1.5);
          default -> logUniform(random, 1, 40);
        };
    double depth = drop * logUniform(random, 0.05, 2);
    double width = depth * logUniform(random, 0.01, 1);
    double centre = threshold - depth;
    InitialDensity start;
    String init;
    int kind = random.nextInt(4);
    if (kind == 0) {
      start = new InitialDensity.Point(centre);
      init = "point:" + centre;
    } else if (kind == 1) {
      start = new InitialDensity.Gaussian(centre, width);
      init = "gaussian:" + centre + "," + width;
    } else {
      double high = kind == 2 ? centre + width : threshold;
      start = new InitialDensity.Uniform(centre - width, high);
      init = "uniform:" + (centre - width) + "," + high;
    }
    // About the time from V_R to V_F, which excitation shortens.
    double speed = 2 * spread * spread / drop + Math.max(0, drop / 2 - threshold);
    double crossing = Math.min(1, drop / speed) / (1 + Math.sqrt(Math.max(0, strength)) * 2);
    double tolerance = TOLERANCES[random.nextInt(TOLERANCES.length)];
    return new Case(
        new Problem(
            new NetworkModel(spread * spread, strength * drop, threshold - drop, threshold),
            start,
            crossing * logUniform(random, 0.7, 10)),
        init,
        // With weak noise a reference for less would take minutes.
        spread < drop / 2 ? Math.max(1e-3, tolerance) : tolerance);
  }

  private static Finding judge(Case tried) {
    AssessedSolution assessed =
        AdaptiveScheme.of(tried.tolerance()).solveAndAssess(tried.problem(), Progress.NONE);
    PdeSolution run = assessed.solution();
    long events = run.trajectory().eventCount();
    if (!run.warnings().isEmpty()) {
      return new Finding(tried, Verdict.WARNED, new Shares(0, 0, 0), 0, events);
    }
    AssessedSolution reference = reference(tried, run.resolution().cells());
    Trajectory truth = reference.solution().trajectory();
    Shares shares = shares(tried, run.trajectory(), truth);
    // A reference that missed its own tolerance still decides, if it is good enough for this one.
    double doubt =
        Math.max(
            reference.solution().diagnostics().errorEstimate().orElseThrow() / tried.tolerance(),
            reference.errors().finalRate() / allowedInRate(tried, truth));
    Verdict verdict = Verdict.UNDECIDED;
    if (shares.largest() > 1) {
      verdict = Verdict.SILENT_MISS;
    } else if (shares.largest() + doubt <= 1) {
      verdict = Verdict.MET;
    }
    return new Finding(tried, verdict, shares, understatement(assessed, truth), events);
  }

  private static AssessedSolution reference(Case tried, int cells) {
    double tolerance = tried.tolerance() / TIGHTENING;
    while (true) {
      AssessedSolution reference =
          AdaptiveScheme.of(tolerance).solveAndAssess(tried.problem(), Progress.NONE);
      PdeSolution solution = reference.solution();
      if (solution.resolution().cells() >= LEAST_CELL_RATIO * cells
          || tolerance <= LEAST_TOLERANCE
          || !solution.warnings().isEmpty()) {
        return reference;
      }
      tolerance = Math.max(LEAST_TOLERANCE, tolerance / 4);
    }
  }

  private static double growth(long eventNumber) {
    return Math.max(1, (double) eventNumber / 4);
  }

  private static double allowedInRate(Case tried, Trajectory truth) {
    return tried.tolerance()
        * Math.max(1, 10 * truth.last().rate())
        * growth(truth.eventCount() + 1);
  }

  /** An event that a run lacks is at least as late as the end. */
  private static double timeOf(Trajectory run, int index) {
    return index < run.events().size() ? run.events().get(index).time() : run.last().time();
  }

  private static Shares shares(Case tried, Trajectory run, Trajectory truth) {
    double tolerance = tried.tolerance();
    double times = 0;
    for (int k = 0; k < Math.max(run.events().size(), truth.events().size()); k++) {
      times = Math.max(times, Math.abs(timeOf(run, k) - timeOf(truth, k)) / growth(k + 1));
    }
    NetworkModel model = tried.problem().model();
    List<TrajectoryPoint> samples = run.samples();
    List<TrajectoryPoint> exact = truth.samples();
    double moment = 0;
    for (int i = 0; i < samples.size(); i++) {
      TrajectoryPoint point = exact.get(i);
      long passed = eventsBefore(truth, point.time());
      // Between an event's two times the runs differ by its jump, which the end has to allow for.
      if (passed == eventsBefore(run, point.time()) || i == samples.size() - 1) {
        double slope = Math.abs(model.coupling() / model.resetDrop() - 1) * point.rate();
        double steepness = model.coupling() > 0 ? Math.max(1, slope / 4) : 1;
        double gap = Math.abs(samples.get(i).meanVoltage() - point.meanVoltage());
        moment = Math.max(moment, gap / (model.resetDrop() * steepness * growth(passed + 1)));
      }
    }
    double rate = Math.abs(run.last().rate() - truth.last().rate()) / allowedInRate(tried, truth);
    return new Shares(times / tolerance, moment / tolerance, rate);
  }

  private static long eventsBefore(Trajectory run, double time) {
    return run.events().stream().filter(event -> event.time() < time).count();
  }

  /** Errors below a millionth of a number do not show in its printed digits. */
  private static double understatement(AssessedSolution assessed, Trajectory truth) {
    Trajectory run = assessed.solution().trajectory();
    AssessedSolution.Errors errors = assessed.errors();
    double worst =
        Math.max(
            ratio(run.last().meanVoltage(), truth.last().meanVoltage(), errors.finalMeanVoltage()),
            ratio(run.last().rate(), truth.last().rate(), errors.finalRate()));
    for (int k = 0; k < Math.min(run.events().size(), truth.events().size()); k++) {
      FiringEvent found = run.events().get(k);
      FiringEvent exact = truth.events().get(k);
      worst = Math.max(worst, ratio(found.time(), exact.time(), errors.eventTimes().get(k)));
      worst = Math.max(worst, ratio(found.size(), exact.size(), errors.eventSizes().get(k)));
    }
    if (run.period().isPresent() && truth.eventCount() == run.eventCount()) {
      double period = truth.period().orElse(Double.POSITIVE_INFINITY);
      worst = Math.max(worst, ratio(run.period().getAsDouble(), period, errors.period()));
    }
    return worst;
  }

  private static double ratio(double found, double exact, double estimate) {
    return found == exact
        ? 0
        : Math.abs(found - exact) / Math.max(estimate, 1e-6 * Math.abs(exact));
  }

  private static long count(List<Finding> findings, Predicate<Finding> test) {
    return findings.stream().filter(test).count();
  }

  private static void summarise(List<Finding> findings) {
    System.out.printf(
        "%d models, %d with events%n", findings.size(), count(findings, each -> each.events() > 0));
    for (Verdict verdict : Verdict.values()) {
      long count = count(findings, each -> each.verdict() == verdict);
      System.out.printf("%-12s %5d  %.1f%%%n", verdict, count, 100.0 * count / findings.size());
    }
    System.out.println("without a warning:                median    99%  largest");
    spread("event times / allowed", findings, each -> each.shares().times());
    spread("first moment / allowed", findings, each -> each.shares().moment());
    spread("final rate / allowed", findings, each -> each.shares().rate());
    spread("worst quoted number / estimate", findings, Finding::understatement);
  }

  private static void spread(String name, List<Finding> findings, ToDoubleFunction<Finding> value) {
    double[] sorted =
        findings.stream().mapToDouble(value).filter(share -> share > 0).sorted().toArray();
    if (sorted.length > 0) {
      int last = sorted.length - 1;
      System.out.printf(
          "%-32s %7.2f %6.2f %8.2f%n",
          name, sorted[last / 2], sorted[last * 99 / 100], sorted[last]);
    }
  }
}
