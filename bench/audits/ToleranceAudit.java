import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.audit.Patience;
import org.mfelab.bench.internal.audit.RandomProblems;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Connection;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Progress;
import org.mfelab.core.SolverException;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.pde.graded.NoiseBlowUp;
import org.mfelab.core.internal.pde.refine.RefinementLadder;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.AssessedSolution;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.PdeSolution;

/**
 * Counts how often the adaptive scheme misses its tolerance without a warning, on random models
 * against much finer runs. After {@code mvn package}:
 *
 * <pre>
 * java -cp 'reports/target/mfe/lib/*' bench/audits/ToleranceAudit.java paper|circuits|noisy [COUNT [SEED]]
 * </pre>
 *
 * <p>It prints each model that is not plainly fine, and exits 1 after a silent miss or a failure.
 * The promise is restated here from docs/methods.md, and shares no code with the solver.
 */
public final class ToleranceAudit {
  private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-4, 1e-4, 1e-5};

  /** The reference's walls are those of a tolerance this many times lower. */
  private static final double TIGHTENING = 16;

  /** It has this many times the run's cells, or twice as many if the run was costly. */
  private static final double CELL_RATIO = 4;

  /** In cells times steps. */
  private static final double COSTLY = 1e6;

  /** The reference's own error is taken to be at most this share of its distance from the run. */
  private static final double DOUBT = 1.0 / 3;

  /** Half of the circuits are of the kinds that are hardest for the scheme. */
  private static final List<Function<SplittableRandom, CircuitProblem>> CIRCUITS =
      List.of(
          RandomProblems::circuit,
          RandomProblems::stronglyInhibited,
          RandomProblems::circuit,
          RandomProblems::twins,
          RandomProblems::circuit,
          RandomProblems::echoes);

  /** In seconds of CPU time. A few circuits in a hundred would take minutes. */
  private static final double PATIENCE = 8;

  private ToleranceAudit() {}

  private record Case(CircuitProblem problem, double tolerance) {}

  private enum Verdict {
    MET,
    /** It said that populations tie. */
    TIED,
    WARNED,
    SILENT_MISS,
    /** The run stopped, and said that a rate has no bound. */
    UNBOUNDED,
    /** Undelayed noise made it stop at a blow-up, whose time is right. */
    BLEW_UP,
    /** It stopped for another reason. */
    FAILED,
    /** It was given up, after {@link #PATIENCE}. */
    SLOW,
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
    if (!String.join(" ", arguments)
        .matches("(paper|circuits|noisy)( [1-9]\\d{0,6}( \\d{1,18})?)?")) {
      System.err.println("usage: ToleranceAudit.java paper|circuits|noisy [COUNT [SEED]]");
      System.exit(2);
    }
    int models = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1000;
    SplittableRandom random =
        new SplittableRandom(arguments.length > 2 ? Long.parseLong(arguments[2]) : 1);
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<Function<SplittableRandom, CircuitProblem>> kinds =
        arguments[0].equals("noisy") ? List.of(RandomProblems::noisy) : CIRCUITS;
    List<Finding> findings = new ArrayList<>();
    try {
      List<Future<Finding>> pending = new ArrayList<>();
      for (int i = 0; i < models; i++) {
        SplittableRandom own = random.split();
        CircuitProblem problem =
            arguments[0].equals("paper")
                ? RandomProblems.paperModel(own)
                : kinds.get(i % kinds.size()).apply(own);
        Case next = new Case(problem, TOLERANCES[own.nextInt(TOLERANCES.length)]);
        int number = i + 1;
        pending.add(pool.submit(() -> report(number, judge(next))));
      }
      for (Future<Finding> future : pending) {
        findings.add(future.get());
      }
    } finally {
      pool.shutdownNow();
    }
    summarise(findings);
    List<Verdict> faults = List.of(Verdict.SILENT_MISS, Verdict.FAILED);
    System.exit(count(findings, each -> faults.contains(each.verdict())) > 0 ? 1 : 0);
  }

  private static Finding report(int number, Finding finding) {
    if (finding.verdict() != Verdict.MET) {
      System.out.printf(
          "%d %s %s: %s%n", number, finding.verdict(), finding.shares(), finding.tried());
    }
    return finding;
  }

  private static Finding judge(Case tried) {
    try {
      return compare(tried, solve(tried, tried.tolerance()));
    } catch (CancellationException e) {
      return new Finding(tried, Verdict.SLOW, new Shares(0, 0, 0), 0, 0);
    } catch (NoiseBlowUp stop) {
      return judgeStop(tried, stop.time());
    } catch (SolverException e) {
      Verdict verdict = e.getMessage().contains("bound") ? Verdict.UNBOUNDED : Verdict.FAILED;
      return new Finding(tried, verdict, new Shares(0, 0, 0), 0, 0);
    }
  }

  /** A stop is meant to come one tolerance before the blow-up, so it may be two before it. */
  private static Finding judgeStop(Case tried, double time) {
    double early = tried.problem().endTime() - time;
    try {
      solve(tried, tried.tolerance() / 256);
    } catch (NoiseBlowUp truth) {
      early = truth.time() - time;
    } catch (CancellationException e) {
      return new Finding(tried, Verdict.UNDECIDED, new Shares(0, 0, 0), 0, 0);
    }
    double share =
        Math.abs(early) / (2 * tried.tolerance() * tried.problem().circuit().timeScale());
    return new Finding(
        tried, share <= 1 ? Verdict.BLEW_UP : Verdict.SILENT_MISS, new Shares(share, 0, 0), 0, 0);
  }

  private static AssessedCircuitSolution solve(Case tried, double tolerance) {
    return AdaptiveScheme.of(tolerance).solveAndAssess(tried.problem(), new Patience(PATIENCE));
  }

  private static Finding compare(Case tried, AssessedCircuitSolution assessed) {
    CircuitSolution run = assessed.solution();
    long events = run.trajectory().network().eventCount();
    if (!run.warnings().isEmpty()) {
      Verdict verdict = run.warnings().get(0).contains(" tie: ") ? Verdict.TIED : Verdict.WARNED;
      return new Finding(tried, verdict, new Shares(0, 0, 0), 0, events);
    }
    CircuitTrajectory truth = reference(tried, run.resolution());
    double moment = 0;
    double rate = 0;
    double understatement = 0;
    for (int i = 0; i < run.populations().size(); i++) {
      Trajectory found = run.populations().get(i).trajectory();
      Trajectory exact = truth.populations().get(i).trajectory();
      double allowed = allowedInRate(tried, exact);
      moment = Math.max(moment, momentShare(tried, i, found, truth));
      rate = Math.max(rate, Math.abs(found.last().rate() - exact.last().rate()) / allowed);
      understatement =
          Math.max(understatement, understatement(assessed.populations().get(i), found, exact));
    }
    Shares shares =
        new Shares(timeShare(tried, run.trajectory().network(), truth.network()), moment, rate);
    Verdict verdict = shares.largest() * (1 + DOUBT) <= 1 ? Verdict.MET : Verdict.UNDECIDED;
    return new Finding(
        tried,
        shares.largest() > 1 ? Verdict.SILENT_MISS : verdict,
        shares,
        understatement,
        events);
  }

  /** One run on much finer meshes. The random populations are in the order of their names. */
  private static CircuitTrajectory reference(Case tried, PdeSolution.Resolution used) {
    AdaptiveScheme tighter = AdaptiveScheme.of(tried.tolerance() / TIGHTENING);
    RefinementLadder ladder = new RefinementLadder(tried.problem(), tighter);
    double coarseCells = ladder.solveCoarsest(Progress.NONE).solution().resolution().cells();
    double ratio = (double) used.cells() * used.steps() > COSTLY ? 2 : CELL_RATIO;
    double refinement = RefinementLadder.coarsest(tighter) * ratio * used.cells() / coarseCells;
    return ladder
        .solverAt((int) Math.ceil(refinement))
        .withoutPictures()
        .solve(new Patience(4 * PATIENCE))
        .solution()
        .trajectory();
  }

  private static double growth(long eventNumber) {
    return Math.max(1, (double) eventNumber / 4);
  }

  private static double allowedInRate(Case tried, Trajectory truth) {
    return tried.tolerance()
        * Math.max(1 / tried.problem().circuit().timeScale(), 10 * truth.last().rate())
        * growth(truth.eventCount() + 1);
  }

  /** An event that a run lacks is at least as late as the end. */
  private static double timeOf(Trajectory run, int index) {
    return index < run.events().size() ? run.events().get(index).time() : run.last().time();
  }

  private static double timeShare(Case tried, Trajectory run, Trajectory truth) {
    double times = 0;
    for (int k = 0; k < Math.max(run.events().size(), truth.events().size()); k++) {
      times = Math.max(times, Math.abs(timeOf(run, k) - timeOf(truth, k)) / growth(k + 1));
    }
    return times / (tried.tolerance() * tried.problem().circuit().timeScale());
  }

  private static double momentShare(
      Case tried, int index, Trajectory run, CircuitTrajectory truth) {
    Circuit circuit = tried.problem().circuit();
    CircuitTrajectory.Course course = truth.populations().get(index);
    Trajectory exact = course.trajectory();
    boolean excited =
        circuit.connections().stream().anyMatch(each -> each.coupling() > 0 || each.isNoisy());
    double drop = circuit.population(index).resetDrop();
    List<Connection> inputs = circuit.connectionsInto(index);
    List<TrajectoryPoint> samples = run.samples();
    double largest = 0;
    for (int i = 0, k = 0; i < exact.points().size(); i++) {
      TrajectoryPoint point = exact.points().get(i);
      if (point.kind() != TrajectoryPoint.Kind.SAMPLE) {
        continue;
      }
      double gap = Math.abs(samples.get(k++).meanVoltage() - point.meanVoltage());
      // Between a jump's two times the runs differ by it, which only the end has to allow for.
      boolean comparable = eventsBefore(exact, point.time()) == eventsBefore(run, point.time());
      double slope = -drop * point.rate();
      for (Connection input : inputs) {
        double sent = point.time() - input.delay();
        Trajectory source = truth.populations().get(circuit.indexOf(input.from())).trajectory();
        slope += (1 - course.refractoryShare().get(i)) * input.coupling() * rateAt(source, sent);
        comparable &= eventsBefore(exact, sent) == eventsBefore(run, sent);
      }
      double allowed = Math.max(drop, excited ? Math.abs(slope) * circuit.timeScale() / 4 : 0);
      if (comparable || k == samples.size()) {
        largest =
            Math.max(largest, gap / (allowed * growth(eventsBefore(exact, point.time()) + 1)));
      }
    }
    return largest / tried.tolerance();
  }

  /** The rate at the last point up to a time. */
  private static double rateAt(Trajectory run, double time) {
    int low = -1;
    int high = run.points().size();
    while (high - low > 1) {
      int middle = (low + high) / 2;
      low = run.points().get(middle).time() <= time ? middle : low;
      high = low == middle ? high : middle;
    }
    return low < 0 ? 0 : run.points().get(low).rate();
  }

  private static long eventsBefore(Trajectory run, double time) {
    return run.events().stream().filter(event -> event.time() < time).count();
  }

  /** Errors below a millionth of a number do not show in its printed digits. */
  private static double understatement(
      AssessedCircuitSolution.CourseErrors estimates, Trajectory run, Trajectory truth) {
    AssessedSolution.Errors errors = estimates.numbers();
    double worst =
        Math.max(
            ratio(run.last().meanVoltage(), truth.last().meanVoltage(), errors.finalMeanVoltage()),
            ratio(run.last().rate(), truth.last().rate(), errors.finalRate()));
    double spikes = truth.last().dilatedTime();
    worst =
        Math.max(worst, ratio(run.last().dilatedTime(), spikes, estimates.finalSpikesPerNeuron()));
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
