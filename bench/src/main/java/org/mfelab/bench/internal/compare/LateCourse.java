package org.mfelab.bench.internal.compare;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mfelab.core.Population;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;

/** The second half of one population's course, in which there is no event. */
record LateCourse(Population population, List<TrajectoryPoint> points) {
  /**
   * At rest the mean voltage moves by less than this share of V_F - V_R, and the rate of itself.
   */
  private static final double STILL_VOLTAGE = 1e-3;

  private static final double STILL_RATE = 1e-2;

  /** A rate that counts as none, in spikes in a membrane time constant. */
  private static final double NO_RATE = 1e-2;

  /** A movement this much smaller than that of rest may be the solver's own, and may grow. */
  private static final double SOLVERS_NOISE = 0.1;

  /** The change of the swing, from the third quarter to the fourth, that a cycle is allowed. */
  private static final double STEADY_SWING = 0.01;

  /** Nothing moves far in a small part of τ, whatever is to come. */
  static final double LEAST_TIME_CONSTANTS = 4;

  private static final int LEAST_CYCLES = 3;
  private static final int LEAST_POINTS_IN_A_CYCLE = 8;
  static final int LEAST_POINTS = LEAST_CYCLES * LEAST_POINTS_IN_A_CYCLE;

  static LateCourse of(Population population, Trajectory whole) {
    double half = whole.last().time() / 2;
    return new LateCourse(
        population, whole.points().stream().filter(point -> point.time() > half).toList());
  }

  /**
   * Whether it is still in the last quarter, and not on its way out of a state that is unstable.
   */
  boolean rests() {
    double span = points.get(points.size() - 1).time();
    if (span < LEAST_TIME_CONSTANTS * population.timeConstant() || points.size() < LEAST_POINTS) {
      return false;
    }
    double late = unrest(quarter(true));
    return late <= SOLVERS_NOISE || (late <= 1 && late <= unrest(quarter(false)));
  }

  Optional<LastQuarter> lastQuarter() {
    List<TrajectoryPoint> late = quarter(true);
    DoubleSummaryStatistics rates =
        late.stream().mapToDouble(TrajectoryPoint::rate).summaryStatistics();
    if (points.size() < LEAST_POINTS || !Double.isFinite(rates.getSum())) {
      return Optional.empty();
    }
    DoubleSummaryStatistics means =
        late.stream().mapToDouble(TrajectoryPoint::meanVoltage).summaryStatistics();
    boolean calming = unrest(late) <= Math.max(SOLVERS_NOISE, unrest(quarter(false)));
    return Optional.of(
        new LastQuarter(rates.getMin(), rates.getMax(), means.getMin(), means.getMax(), calming));
  }

  /** The most that a mean voltage at rest moves. */
  static double stillVoltage(Population population) {
    return STILL_VOLTAGE * population.resetDrop();
  }

  /** The most that a rate at rest moves. */
  static double stillRate(Population population, double rate) {
    return STILL_RATE * (rate + NO_RATE / population.timeConstant());
  }

  /** The movement, as a multiple of the most that counts as rest. */
  private double unrest(List<TrajectoryPoint> window) {
    double rate = window.stream().mapToDouble(TrajectoryPoint::rate).average().orElse(0);
    return Math.max(
        swing(window, TrajectoryPoint::meanVoltage) / stillVoltage(population),
        swing(window, TrajectoryPoint::rate) / stillRate(population, rate));
  }

  /** By the mean voltage, whose peaks, unlike the rate's, are broad enough for the samples. */
  boolean cycles() {
    List<TrajectoryPoint> early = quarter(false);
    List<TrajectoryPoint> late = quarter(true);
    int rises = rises();
    double ratio =
        swing(late, TrajectoryPoint::meanVoltage) / swing(early, TrajectoryPoint::meanVoltage);
    return rises > LEAST_CYCLES
        && points.size() >= rises * LEAST_POINTS_IN_A_CYCLE
        && Math.abs(ratio - 1) <= STEADY_SWING;
  }

  /** How often the mean voltage goes from the lowest third of its range to the highest. */
  private int rises() {
    DoubleSummaryStatistics range =
        points.stream().mapToDouble(TrajectoryPoint::meanVoltage).summaryStatistics();
    double third = (range.getMax() - range.getMin()) / 3;
    int rises = 0;
    boolean low = false;
    for (TrajectoryPoint point : points) {
      if (low && point.meanVoltage() > range.getMax() - third) {
        rises++;
        low = false;
      }
      low |= point.meanVoltage() < range.getMin() + third;
    }
    return rises;
  }

  private List<TrajectoryPoint> quarter(boolean last) {
    double border = 0.75 * points.get(points.size() - 1).time();
    return points.stream().filter(point -> (point.time() > border) == last).toList();
  }

  private static double swing(
      List<TrajectoryPoint> window, ToDoubleFunction<TrajectoryPoint> value) {
    DoubleSummaryStatistics range = window.stream().mapToDouble(value).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
