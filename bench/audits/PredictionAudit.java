import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.mfelab.bench.internal.audit.Patience;
import org.mfelab.bench.internal.audit.RandomProblems;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.core.prediction.Predictor;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;

/**
 * Sets predictions for random models beside ensembles. After {@code mvn package}:
 *
 * <pre>
 * java --add-modules jdk.incubator.vector -cp 'reports/target/mfe/lib/*' \
 *     bench/audits/PredictionAudit.java [COUNT [NEURONS [RUNS [FIRST [NOISY]]]]]</pre>
 *
 * <p>Every other model is a circuit of two to four populations, and half of each kind have events.
 * Each gets the longest time step that its prediction does not object to, with either crossing
 * test. A number agrees if it is within the ensemble's 95% interval plus 10%. The audit exits 1 if
 * fewer than 95% of the reliable numbers agree, or fewer than 70% of the models are reliable at
 * 100,000 neurons and the default step. With 0 runs it finds only that last share. With NOISY = 1
 * the models have noise that follows the rate.
 */
public final class PredictionAudit {
  /** Models that fire more are drawn again, since their ensembles would take too long. */
  private static final double MOST_SPIKES = 6;

  /** So are those whose plain PDE takes more seconds than this. */
  private static final double PATIENCE = 3;

  private static final double EVENT_SIZE = ParticleSettings.STANDARD_EVENT_SIZE;
  private static final int FEWEST_STEPS = 500;
  private static final int MOST_STEPS = 8000;
  private static final int LARGE = 100_000;

  private enum Kind {
    EVENT_TIME_VARIANCE,
    EVENT_SIZE_VARIANCE,
    FINAL_VOLTAGE_VARIANCE,
    FINAL_SPIKES_VARIANCE,
    L_ERROR
  }

  private record Check(Kind kind, double predicted, double measured, double standardError) {
    boolean agrees() {
      return Math.abs(predicted - measured) <= 1.96 * standardError + 0.1 * measured;
    }
  }

  private record Finding(
      boolean reliableWhenLarge,
      boolean reliableButForStep,
      double errorEstimate,
      List<Check> checks) {}

  private PredictionAudit() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    int[] values = {100, 10_000, 400, 900, 0};
    for (int k = 0; k < arguments.length; k++) {
      values[k] = Integer.parseInt(arguments[k]);
    }
    List<Finding> findings =
        IntStream.range(values[3], values[3] + values[0])
            .mapToObj(number -> judge(number, values[1], values[2], values[4] > 0))
            .toList();
    List<Check> checks = findings.stream().flatMap(each -> each.checks().stream()).toList();
    for (Kind kind : Kind.values()) {
      share(
          kind + " agrees",
          checks.stream().filter(each -> each.kind() == kind).toList(),
          Check::agrees);
    }
    double agreeing = share("all numbers agree", checks, Check::agrees);
    share(
        "all of a model's numbers agree",
        findings.stream().filter(each -> !each.checks().isEmpty()).toList(),
        each -> each.checks().stream().allMatch(Check::agrees));
    share(
        "converged to 1%", findings, each -> each.errorEstimate() <= Predictor.STANDARD_PRECISION);
    share("reliable at 100,000 as dt -> 0", findings, Finding::reliableButForStep);
    double reliable = share("reliable at 100,000", findings, Finding::reliableWhenLarge);
    System.exit(agreeing < 0.95 || reliable < 0.7 ? 1 : 0);
  }

  private static <T> double share(String what, List<T> all, Predicate<T> holds) {
    long count = all.stream().filter(holds).count();
    System.out.printf("%-32s %4d of %4d%n", what, count, all.size());
    return (double) count / all.size();
  }

  private static CircuitProblem draw(int number, boolean noisy) {
    SplittableRandom random = new SplittableRandom(number);
    while (true) {
      CircuitProblem problem =
          noisy
              ? RandomProblems.noisy(random)
              : number % 2 == 0
                  ? RandomProblems.paperModel(random)
                  : RandomProblems.circuit(random);
      try {
        if (number % 2 == 0 || problem.circuit().size() > 1) {
          CircuitTrajectory run =
              AdaptiveScheme.of(1e-4).solve(problem, new Patience(PATIENCE)).trajectory();
          boolean hasEvents = !PairedEvents.comparable(run, EVENT_SIZE).isEmpty();
          if (hasEvents == (number % 4 >= 2) && run.network().last().dilatedTime() <= MOST_SPIKES) {
            return problem;
          }
        }
      } catch (SolverException | InvalidInputException | CancellationException noSolution) {
        System.out.printf("%3d is drawn again: %s%n", number, noSolution.getMessage());
      }
    }
  }

  private static Finding judge(int number, int neurons, int runs, boolean noisy) {
    CircuitProblem problem = draw(number, noisy);
    double tau = problem.circuit().timeScale();
    Predictor predictor = Predictor.of(problem, AdaptiveScheme.of(1e-4), Progress.NONE);
    Prediction large = predictor.at(new FiniteNetwork(LARGE, tau / LARGE, false));
    boolean bridge = number % 8 < 4;
    int steps = FEWEST_STEPS;
    Prediction prediction =
        predictor.at(new FiniteNetwork(neurons, problem.endTime() / steps, bridge));
    while (steps < MOST_STEPS && prediction.warnings().toString().contains("`dt`")) {
      steps *= 2;
      prediction = predictor.at(new FiniteNetwork(neurons, problem.endTime() / steps, bridge));
    }
    System.out.printf(
        "%3d: %d populations, %d events, error %.3f, %d steps, %s at 100,000 %s%n",
        number,
        problem.circuit().size(),
        large.events().size(),
        large.errorEstimate(),
        steps,
        large.reliable() ? "reliable" : "unreliable",
        large.warnings());
    List<Check> checks = List.of();
    if (prediction.reliable() && runs > 0) {
      ParticleSettings settings =
          ParticleSettings.of(neurons, problem.endTime() / steps / tau)
              .withSeed(number)
              .withCrossing(bridge ? Crossing.BRIDGE : Crossing.STEP);
      checks = measure(problem, predictor, prediction, settings, runs);
      checks.stream()
          .filter(each -> !each.agrees())
          .forEach(each -> System.out.println("     DIFFERS " + each));
    }
    return new Finding(
        large.reliable(),
        predictor.at(FiniteNetwork.of(LARGE)).reliable(),
        large.errorEstimate(),
        checks);
  }

  private static List<Check> measure(
      CircuitProblem problem,
      Predictor predictor,
      Prediction prediction,
      ParticleSettings settings,
      int runs) {
    CircuitTrajectory meanField = predictor.meanField().solution().trajectory();
    PairedEvents paired = PairedEvents.of(meanField, problem.circuit(), EVENT_SIZE);
    List<RunRecord> records = new ArrayList<>();
    new ParticleSimulator(problem, settings)
        .forEachCircuitRun(
            runs,
            Runtime.getRuntime().availableProcessors(),
            Progress.NONE,
            run -> records.add(RunRecord.of(new Timed<>(run, 0), List.of(meanField))));
    double neurons = settings.neurons();
    List<Check> checks = new ArrayList<>();
    List<Integer> events = PairedEvents.comparable(meanField, EVENT_SIZE);
    for (int k = 0; k < events.size(); k++) {
      int event = k;
      double predicted = prediction.events().get(events.get(k)).varianceTime();
      // An event of the start, or its volley, comes at a time that is certain.
      if (predicted > 0) {
        checks.add(
            variance(
                Kind.EVENT_TIME_VARIANCE,
                predicted,
                Series.from(records, run -> paired.timeOf(run, event))));
      }
      for (int i = 0; i < problem.circuit().size(); i++) {
        int population = i;
        double ofSize = prediction.events().get(events.get(k)).scaledSizeVariances().get(i).value();
        // A smaller one is not converged to 1% of itself.
        if (ofSize > 0.02) {
          Series sizes =
              Series.from(records, run -> sizeAt(run, paired.timeOf(run, event), population));
          checks.add(
              variance(
                  Kind.EVENT_SIZE_VARIANCE,
                  prediction.events().get(events.get(k)).varianceSizes().get(i),
                  sizes));
        }
      }
    }
    checks.add(
        variance(
            Kind.FINAL_VOLTAGE_VARIANCE,
            prediction.last().meanVoltageScaledVariance().value() / neurons,
            Series.from(records, run -> run.summary().finalMeanVoltage())));
    double spikes = prediction.last().varianceSpikes() * neurons * neurons;
    // Where hardly a run has a spike, its variance cannot be measured.
    if (spikes * runs > 100) {
      checks.add(
          variance(
              Kind.FINAL_SPIKES_VARIANCE,
              spikes,
              Series.from(records, run -> (double) run.summary().spikes())));
    }
    DescriptiveStatistics errors =
        new DescriptiveStatistics(Series.from(records, run -> run.l1Errors().get(0)).toArray());
    checks.add(
        new Check(
            Kind.L_ERROR,
            prediction.l1Error().mean().value(),
            errors.getMean(),
            errors.getStandardDeviation() / Math.sqrt(runs)));
    return checks;
  }

  /** The share of a population in a run's cascade at a time, or NaN if there is none. */
  private static double sizeAt(RunRecord run, double time, int population) {
    List<FiringEvent> events = run.summary().events();
    Series own = run.populations().get(population).eventSizes();
    return IntStream.range(0, events.size())
        .filter(k -> events.get(k).time() == time)
        .mapToDouble(k -> own.size() == 0 ? events.get(k).size() : own.get(k))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Its standard error follows from the sample's kurtosis. A run without the event has no part. */
  private static Check variance(Kind kind, double predicted, Series values) {
    DescriptiveStatistics sample =
        new DescriptiveStatistics(values.stream().filter(Double::isFinite).toArray());
    double relativeError = Math.sqrt((2 + sample.getKurtosis()) / (double) sample.getN());
    return new Check(kind, predicted, sample.getVariance(), relativeError * sample.getVariance());
  }
}
