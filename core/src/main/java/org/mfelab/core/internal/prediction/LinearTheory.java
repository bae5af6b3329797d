package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.record.Breakdown;
import org.mfelab.core.internal.pde.refine.RefinementLadder;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.prediction.Estimate;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;

/**
 * The linear theory on ever finer meshes, until its numbers have settled. They are of second order,
 * and are extrapolated from the last two meshes by Richardson's rule.
 */
public final class LinearTheory {
  /** A smaller event does not have to be found on every mesh, nor its variances to settle. */
  static final double LEAST_EVENT = 0.01;

  /** Each is one more observable or several, so the cost goes as their square. */
  private static final int MOST_EVENTS = 2000;

  private static final int FINEST_LEVEL = 5;

  /** A finer mesh costs about so many times more, and is left out if that comes to 20 seconds. */
  private static final double GROWTH = 7;

  private static final double MOST_WORK = 4e9;

  /** The error of a lower scaled variance of a share or a count is measured against this. */
  static final double SMALL_VARIANCE = 0.02;

  /** A larger error makes a prediction unreliable. */
  private static final double MOST_ERROR = 0.1;

  private static final int LEAST_SAMPLES = 1000;

  private final Circuit asked;
  private final Circuit solved;
  private final double precision;
  private final AssessedCircuitSolution meanField;
  private final List<FiringEvent> events;
  private final List<MeshTheory> levels = new ArrayList<>();

  /** Those of the levels up to the one on which the constant C had settled. */
  private final List<MeshTheory.Spread> spreads = new ArrayList<>();

  private final double error;
  private final Reliability reliability;
  private final StepPhase phase;

  public LinearTheory(
      CircuitProblem given,
      AdaptiveScheme scheme,
      double precision,
      Wording wording,
      Progress progress) {
    this.precision = precision;
    asked = given.circuit();
    RefinementLadder ladder = new RefinementLadder(given, scheme);
    meanField = ladder.solve(progress.part(0.3));
    Trajectory network = meanField.solution().trajectory().network();
    events = network.events();
    Require.that(
        network.eventCount() <= MOST_EVENTS,
        "t-end",
        "is %s, by which the mean field has %s events; lower it, since a prediction can follow %s",
        given.endTime(),
        network.eventCount(),
        MOST_EVENTS);
    solved = ladder.solvedCircuit();
    double end = given.endTime();
    CircuitProblem problem =
        new CircuitProblem(solved, end, Math.min(given.sampleInterval(), end / LEAST_SAMPLES));
    int level = 0;
    for (; needsLevel(level, ladder.tieWarning().isPresent()); level++) {
      double weight = 0.7 * StrictMath.pow(GROWTH, level) / (1 + GROWTH);
      try {
        levels.add(
            new MeshTheory(
                ladder,
                problem,
                events,
                level,
                needsSpread(),
                level < 2 ? progress.part(weight) : progress.extra(weight)));
        finest().spread().ifPresent(spreads::add);
      } catch (Breakdown breakdown) {
        if (level >= FINEST_LEVEL - 1) {
          throw breakdown;
        }
        levels.clear();
        spreads.clear();
      }
    }
    error = Math.max(errorOfVariances(), relative(constant(), 0));
    phase = new StepPhase(solved, finest());
    reliability =
        new Reliability(
            ladder,
            problem,
            events,
            finest(),
            finestSpread(),
            MeshTheory.COARSEST << (level - 2),
            phase,
            wording);
  }

  private boolean needsLevel(int level, boolean isTied) {
    if (levels.size() < 2) {
      return true;
    }
    // Leaving the spread out saves about what the finer mesh adds.
    double work = finest().work() * (finest().spread().isPresent() ? 1 : GROWTH);
    return !isTied
        && level <= FINEST_LEVEL
        && (needsSpread() || (work <= MOST_WORK && errorOfVariances() > precision));
  }

  private boolean needsSpread() {
    return spreads.size() < 2
        || (spreads.size() == levels.size()
            && GROWTH * finest().work() <= MOST_WORK
            && !(relative(constant(), 0) <= precision));
  }

  private MeshTheory finest() {
    return levels.get(levels.size() - 1);
  }

  private MeshTheory.Spread finestSpread() {
    return spreads.get(spreads.size() - 1);
  }

  public AssessedCircuitSolution meanField() {
    return meanField;
  }

  /**
   * The error is half the last change on two meshes. On more it is the change in the extrapolated
   * value, if that is less, but at least a sixth of the last change, as the order is not exact.
   */
  private Estimate estimate(ToDoubleFunction<MeshTheory> number) {
    int last = levels.size() - 1;
    double fine = number.applyAsDouble(levels.get(last));
    double middle = number.applyAsDouble(levels.get(last - 1));
    double change = fine - middle;
    if (Double.isNaN(change)) {
      return new Estimate(fine, Math.abs(fine));
    }
    double uncertainty = Math.abs(change) / 2;
    if (last > 1) {
      double drift = (4 * change - (middle - number.applyAsDouble(levels.get(last - 2)))) / 3;
      uncertainty =
          Math.abs(drift) < uncertainty ? Math.max(Math.abs(drift), uncertainty / 3) : uncertainty;
    }
    return new Estimate(fine + change / 3, uncertainty);
  }

  private Estimate positive(ToDoubleFunction<MeshTheory> number) {
    Estimate found = estimate(number);
    return new Estimate(Math.max(0, found.value()), found.error());
  }

  /** The interpolation in time has no even order, so this is not extrapolated. */
  private Estimate ofSpread(ToDoubleFunction<MeshTheory.Spread> number) {
    double fine = number.applyAsDouble(finestSpread());
    return new Estimate(
        fine, Math.abs(fine - number.applyAsDouble(spreads.get(spreads.size() - 2))) / 2);
  }

  private Estimate timeVariance(int event) {
    return positive(level -> level.eventTime(event).scaledVariance());
  }

  private Estimate sizeVariance(int event, int population) {
    return positive(level -> level.eventSize(event, population).scaledVariance());
  }

  private Estimate meanVoltageVariance(int population) {
    return positive(level -> level.finalMeanVoltage(population).scaledVariance());
  }

  private Estimate spikesVariance(int population) {
    return positive(level -> level.finalSpikes(population).scaledVariance());
  }

  private Estimate constant() {
    return ofSpread(level -> level.distance().constant());
  }

  private double errorOfVariances() {
    double largest = 0;
    for (int i = -1; i < solved.size(); i++) {
      double length = Scales.length(solved.population(Math.max(0, i)));
      largest = Math.max(largest, relative(meanVoltageVariance(i), 1e-4 * length * length));
      largest = Math.max(largest, relative(spikesVariance(i), SMALL_VARIANCE));
    }
    for (int k = 0; k < events.size(); k++) {
      if (events.get(k).resolved() && events.get(k).size() >= LEAST_EVENT) {
        largest = Math.max(largest, relative(timeVariance(k), 0));
        for (int i = 0; i < solved.size(); i++) {
          largest = Math.max(largest, relative(sizeVariance(k, i), SMALL_VARIANCE));
        }
      }
    }
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  private static double relative(Estimate estimate, double floor) {
    return estimate.error() == 0 ? 0 : estimate.error() / Math.max(floor, estimate.value());
  }

  public Prediction predict(FiniteNetwork network) {
    List<String> warnings = new ArrayList<>(reliability.objections(network));
    boolean reliable = warnings.isEmpty() && error <= MOST_ERROR;
    // Where the theory fails, its own digits are of no interest.
    if (warnings.isEmpty() && error > precision) {
      warnings.add(
          Text.fill(
              "the predicted variances have not settled on the finest mesh that can be afforded,"
                  + " and may be off by %s; lower `t-end`",
              error < 1 ? Text.number(100 * error, 2) + "%" : "any amount"));
    }
    meanField.solution().warnings().stream()
        .filter(each -> !warnings.contains(each))
        .forEach(warnings::add);
    List<Prediction.Final> populations = new ArrayList<>();
    for (int i = 0; i < asked.size(); i++) {
      populations.add(
          finalOf(meanField.solution().populations().get(i).trajectory(), solvedIndex(i), network));
    }
    return new Prediction(
        network,
        IntStream.range(0, events.size()).mapToObj(k -> event(k, network)).toList(),
        finalOf(meanField.solution().trajectory().network(), -1, network),
        populations,
        new Prediction.L1Error(constant(), meanDistance(network)),
        spread(network),
        error,
        reliable,
        warnings);
  }

  /** Whether nothing is amiss but that the run ends where its state is far from linear. */
  public boolean doubtsOnlyTheEnd(FiniteNetwork network) {
    return error <= precision
        && meanField.solution().warnings().isEmpty()
        && reliability.doubtsOnlyTheEnd(network);
  }

  /** The index of the last event whose time has a prediction. */
  public OptionalInt lastEvent() {
    return IntStream.range(0, events.size())
        .filter(k -> events.get(k).resolved() && !Double.isNaN(timeVariance(k).value()))
        .max();
  }

  /** The r.m.s. error in that event's time, or L_error if there is none. */
  public double headlineError(FiniteNetwork network) {
    OptionalInt last = lastEvent();
    return last.isPresent()
        ? Math.sqrt(event(last.getAsInt(), network).mse())
        : meanDistance(network).value();
  }

  private Estimate meanDistance(FiniteNetwork network) {
    return ofSpread(level -> level.distance().in(network));
  }

  private int solvedIndex(int askedIndex) {
    return solved.indexOf(asked.population(askedIndex).name());
  }

  private Prediction.Event event(int index, FiniteNetwork network) {
    Estimate variance = timeVariance(index);
    Estimate response = estimate(level -> level.eventTime(index).thresholdResponse());
    return new Prediction.Event(
        events.get(index).time(),
        variance,
        variance.value() / (double) network.neurons(),
        network.thresholdRise() * response.value() + finest().stepsLate() * network.timeStep(),
        network.thresholdRise() * response.error(),
        IntStream.range(0, asked.size())
            .mapToObj(i -> sizeVariance(index, solvedIndex(i)))
            .toList(),
        Series.generate(asked.size(), i -> sizeVarianceIn(network, index, solvedIndex(i))));
  }

  private double sizeVarianceIn(FiniteNetwork network, int event, int population) {
    return sizeVariance(event, population).value() / (double) network.neurons()
        + phase.eventSizeVariance(event, population, network.timeStep());
  }

  private Prediction.Final finalOf(Trajectory course, int population, FiniteNetwork network) {
    Estimate spikes = spikesVariance(population);
    return new Prediction.Final(
        course.last().meanVoltage(),
        course.last().dilatedTime(),
        meanVoltageVariance(population),
        spikes,
        spikes.value() / (double) network.neurons()
            + phase.spikesVariance(population, network.timeStep()));
  }

  private Prediction.Spread spread(FiniteNetwork network) {
    List<TrajectoryPoint> samples = meanField.solution().trajectory().network().samples();
    double root = Math.sqrt((double) network.neurons());
    return new Prediction.Spread(
        Series.from(samples, TrajectoryPoint::time),
        Series.from(samples, TrajectoryPoint::meanVoltage),
        Series.from(samples, sample -> deviationAt(sample.time()) / root));
  }

  /** The adjoint gives the two ends themselves. */
  private double deviationAt(double time) {
    if (time == 0) {
      return Math.sqrt(finest().initialMeanVoltage().scaledVariance());
    }
    return time < meanField.solution().trajectory().network().last().time()
        ? finestSpread().voltage().deviationAt(time)
        : Math.sqrt(meanVoltageVariance(-1).value());
  }
}
