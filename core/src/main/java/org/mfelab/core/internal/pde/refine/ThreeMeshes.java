package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.period.Firing;
import org.mfelab.core.internal.period.Jitter;
import org.mfelab.core.internal.period.Period;
import org.mfelab.core.pde.AssessedCircuitSolution.CourseErrors;
import org.mfelab.core.pde.AssessedSolution;
import org.mfelab.core.pde.PdeSolution;

/**
 * The errors of the finest of three runs, each on finer meshes than the last. Every number is
 * judged by its own three values, so that one that converges well cannot hide one that does not.
 */
final class ThreeMeshes {
  /** A burst is far from blowing up while its push is below this many times the other drifts. */
  private static final double HARMLESS_PUSH = 10;

  /** In a population's own pace, a lower rate is lost in the tail that a free packet leaves out. */
  private static final double FAINTEST_RATE = 1e-9;

  /** The peak is seen only at a few points of each step, which may fall this share short of it. */
  private static final double PEAK_SHORTFALL = 0.005;

  private final Circuit circuit;
  private final Wiring wiring;
  private final Allowance allowance;
  private final List<GradedRun> runs;
  private final MeshError meshError;
  private final EventTimes times;

  /** For each population, its resolved events on each mesh. */
  private final List<List<List<FiringEvent>>> events = new ArrayList<>();

  private final OptionalInt eventAtTheEnd;
  private final double trajectoryError;

  /** Runs on meshes that are each half as wide as the last. */
  ThreeMeshes(Circuit circuit, GradedRun coarse, GradedRun middle, GradedRun fine) {
    this(circuit, List.of(coarse, middle, fine), MeshError.HALVING);
  }

  private ThreeMeshes(Circuit circuit, List<GradedRun> runs, MeshError meshError) {
    this.circuit = circuit;
    wiring = new Wiring(circuit);
    allowance = new Allowance(circuit);
    this.runs = runs;
    this.meshError = meshError;
    times = new EventTimes(wiring, runs, meshError);
    for (int i = 0; i < circuit.size(); i++) {
      List<List<FiringEvent>> levels = new ArrayList<>();
      for (GradedRun run : runs) {
        levels.add(EventTimes.resolved(course(run, i)));
      }
      events.add(levels);
    }
    eventAtTheEnd = times.atTheEnd();
    trajectoryError = findTrajectoryError();
  }

  private static Trajectory course(GradedRun run, int population) {
    return run.solution().populations().get(population).trajectory();
  }

  /** From the coarsest to the finest. */
  List<GradedRun> runs() {
    return runs;
  }

  GradedRun finest() {
    return runs.get(2);
  }

  MeshError meshError() {
    return meshError;
  }

  /** These without the coarsest, and with a run that is some times as fine as the finest. */
  ThreeMeshes followedBy(GradedRun finer, double ratio) {
    return new ThreeMeshes(
        circuit, List.of(runs.get(1), runs.get(2), finer), new MeshError(2, ratio));
  }

  /** These without the coarsest, and with a run that is some times as fine as the middle one. */
  ThreeMeshes around(GradedRun between, double ratio) {
    return new ThreeMeshes(
        circuit, List.of(runs.get(1), between, runs.get(2)), new MeshError(ratio, 2 / ratio));
  }

  /**
   * How many times finer the next mesh must be for its errors to be estimated at a tolerance. Where
   * they fall at the full order, the estimate comes from the change that is already known, and goes
   * as the inverse cube of that ratio.
   */
  double ratioToMeet(double tolerance) {
    ThreeMeshes foreseen = followedBy(finest(), 2);
    double error = Math.max(foreseen.trajectoryError(), foreseen.finalRateError());
    return 2 * StrictMath.cbrt(error / tolerance);
  }

  /** The least tolerance that the event times and the first moments meet, but for the walls. */
  double trajectoryError() {
    return trajectoryError;
  }

  private double findTrajectoryError() {
    double largest = 0;
    for (int k = 0; k < times.most(); k++) {
      largest = Math.max(largest, times.error(k) / allowance.eventTime(k + 1));
    }
    BitSet skipped = times.straddling(finest().trajectory().samples());
    for (int i = 0; i < circuit.size(); i++) {
      largest = Math.max(largest, momentError(i, skipped));
    }
    return largest;
  }

  private double momentError(int population, BitSet skipped) {
    List<TrajectoryPoint> coarse = course(runs.get(0), population).samples();
    List<TrajectoryPoint> middle = course(runs.get(1), population).samples();
    List<TrajectoryPoint> fine = course(finest(), population).samples();
    Series slopes = finest().evidence().get(population).firingSlopes();
    double largest = 0;
    int passed = 0;
    for (int i = 0; i < fine.size() && times.areListedAt(fine.get(i).time()); i++) {
      while (times.time(passed) < fine.get(i).time()) {
        passed++;
      }
      if (!skipped.get(i)) {
        double error =
            meshError.of(
                coarse.get(i).meanVoltage(),
                middle.get(i).meanVoltage(),
                fine.get(i).meanVoltage());
        largest =
            Math.max(largest, error / allowance.meanVoltage(population, slopes.get(i), passed));
      }
    }
    return largest;
  }

  /** The least tolerance that the final rates meet, but for the walls. */
  double finalRateError() {
    double largest = 0;
    for (int i = 0; i < circuit.size(); i++) {
      largest = Math.max(largest, rateError(i) / allowedInRate(i));
    }
    return largest;
  }

  private double allowedInRate(int population) {
    Trajectory course = course(finest(), population);
    return allowance.finalRate(course.last().rate(), course.eventCount());
  }

  private double rateError(int population) {
    return eventAtTheEnd.isPresent()
        ? Double.POSITIVE_INFINITY
        : meshError.of(runs, run -> run.evidence().get(population).finalRate());
  }

  /** A wall's push as a share of the drop, which is the least tolerance that it meets. */
  double wallError(int population) {
    return finest().evidence().get(population).wallPush()
        / circuit.population(population).resetDrop();
  }

  /** The largest of any population. */
  double wallError() {
    double largest = 0;
    for (int i = 0; i < circuit.size(); i++) {
      largest = Math.max(largest, wallError(i));
    }
    return largest;
  }

  /**
   * Whether finer meshes would have the same events. Near the critical coupling three meshes can
   * agree on every time, while an event is shrinking to nothing or a burst is growing into one.
   */
  boolean eventsAreSettled() {
    for (int i = 0; i < circuit.size(); i++) {
      if (wiring.excitesInstantly(i) && !wiring.instantLoop(i).isEmpty() && !burstsAreSettled(i)) {
        return false;
      }
    }
    for (int k = 0; k < times.count() && times.areListedAt(times.time(k)); k++) {
      boolean sure = false;
      for (int i = 0; i < circuit.size(); i++) {
        sure |= sizeError(i, k) < size(i, k) / 2;
      }
      if (!sure) {
        return false;
      }
    }
    return true;
  }

  private boolean burstsAreSettled(int from) {
    double pushPerRate = 0;
    for (int to = 0; to < circuit.size(); to++) {
      pushPerRate =
          Math.max(pushPerRate, wiring.excitation(to, from) / Scales.speed(circuit.population(to)));
    }
    double harmless = HARMLESS_PUSH / pushPerRate;
    // Whether a low peak counts as one can differ from mesh to mesh, and is of no consequence.
    if (runs.stream()
        .skip(1)
        .allMatch(run -> run.evidence().get(from).highestBurst() < harmless / 2)) {
      return true;
    }
    ToDoubleFunction<GradedRun> margin =
        run -> 1 / (harmless + run.evidence().get(from).highestBurst());
    return meshError.of(runs, margin) < margin.applyAsDouble(finest()) / 2;
  }

  private double size(int population, int event) {
    return events.get(population).get(2).get(event).size();
  }

  private double sizeError(int population, int event) {
    return meshError.of(
        events.get(population), level -> event < level.size() ? level.get(event).size() : 0);
  }

  /** A population's errors. The walls are taken to use as much of each allowance as of L's. */
  CourseErrors errors(int index) {
    Population population = circuit.population(index);
    Trajectory course = course(finest(), index);
    double wall = wallError();
    double[] sizes = new double[course.events().size()];
    for (int i = 0, k = 0; i < sizes.length; i++) {
      FiringEvent event = course.events().get(i);
      sizes[i] = wall + (event.resolved() ? sizeError(index, k++) : event.size());
    }
    double faintest = FAINTEST_RATE * Scales.rate(population);
    Series timeErrors = timeErrors();
    double period =
        Period.of(Firing.of(finest().solution().trajectory()), Jitter.NONE)
            .map(found -> found.error(timeErrors))
            .orElse(Double.NaN);
    return new CourseErrors(
        new AssessedSolution.Errors(
            timeErrors,
            Series.of(sizes),
            period + wall * circuit.timeScale(),
            wall * population.resetDrop()
                + meshError.of(runs, run -> course(run, index).last().meanVoltage())
                + (eventAtTheEnd.isPresent() ? largestJump(index) : 0),
            rateError(index) + faintest + wall * allowedInRate(index),
            faintest + peakError(run -> run.solution().populations().get(index).diagnostics())),
        meshError.of(runs, run -> course(run, index).last().dilatedTime())
            + (wall + FAINTEST_RATE) * Math.max(1, course.last().dilatedTime())
            + (eventAtTheEnd.isPresent() ? 1 : 0));
  }

  /** The whole network's errors, from those of its populations. */
  CourseErrors networkErrors(List<CourseErrors> parts) {
    AssessedSolution.Errors first = parts.get(0).numbers();
    return parts.size() == 1
        ? parts.get(0)
        : new CourseErrors(
            new AssessedSolution.Errors(
                first.eventTimes(),
                Series.generate(
                    first.eventSizes().size(),
                    k -> byShare(i -> parts.get(i).numbers().eventSizes().get(k))),
                first.period(),
                byShare(i -> parts.get(i).numbers().finalMeanVoltage()),
                byShare(i -> parts.get(i).numbers().finalRate()),
                byShare(i -> FAINTEST_RATE * Scales.rate(circuit.population(i)))
                    + peakError(run -> run.solution().diagnostics())),
            byShare(i -> parts.get(i).finalSpikesPerNeuron()));
  }

  private double byShare(IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < circuit.size(); i++) {
      sum += circuit.population(i).share() * value.applyAsDouble(i);
    }
    return sum;
  }

  private Series timeErrors() {
    List<FiringEvent> listed = finest().trajectory().events();
    double[] errors = new double[listed.size()];
    double wall = wallError();
    double inherited = 0;
    for (int i = 0, k = 0; i < errors.length; i++) {
      double allowed = allowance.eventTime(k + 1);
      // An event inherits the errors of those before it, even where they happen to cancel.
      inherited =
          Math.max(
              inherited, listed.get(i).resolved() ? times.error(k++) : trajectoryError * allowed);
      errors[i] = inherited + (listed.get(i).time() > 0 ? wall * allowed : 0);
    }
    return Series.of(errors);
  }

  private double peakError(Function<GradedRun, PdeSolution.Diagnostics> checks) {
    double peak = checks.apply(finest()).peakRate();
    return meshError.of(runs, run -> checks.apply(run).peakRate())
        + PEAK_SHORTFALL * peak
        + wallError() * allowance.finalRate(peak, 0);
  }

  /** At most, all of a population fires from V_F, or gets the kicks of everyone. */
  private double largestJump(int index) {
    double kicks = 0;
    for (Connection connection : circuit.connectionsInto(index)) {
      kicks += Math.abs(connection.coupling());
    }
    double size =
        wiring.delayed().isEmpty() && circuit.size() == 1 ? size(0, times.count() - 1) : 1;
    return size * Math.max(circuit.population(index).resetDrop(), kicks);
  }
}
