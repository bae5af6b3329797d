package org.mfelab.core.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Series;

/** The roots of N·T(b·N) = 1, sought in ln N so that no rate is too small or too large. */
final class SelfConsistency {
  private static final double SCAN_STEP = 0.1;

  /** The scan covers inputs b·N from this share of the model's voltages up to its inverse. */
  private static final double SCAN_REACH = 1e-9;

  /** At b = V_F - V_R the excess tends to 0, and below this its sign is only rounding. */
  private static final double NOISE = 1e-13;

  private final NetworkModel model;

  /**
   * A stationary rate, and whether a rate held slightly above it makes the neurons fire below it.
   */
  record Root(double logRate, boolean restoring) {}

  private SelfConsistency(NetworkModel model) {
    this.model = model;
  }

  static List<Root> roots(NetworkModel model) {
    return new SelfConsistency(model).find();
  }

  private double excess(double logRate) {
    return logRate + PassageTime.logMean(model, model.coupling() * StrictMath.exp(logRate));
  }

  private List<Root> find() {
    double uncoupled = -PassageTime.logMean(model, 0);
    // Excitation can only raise the rate from its uncoupled value, and inhibition only lower it.
    double margin = 1 + 1e-9 * Math.abs(uncoupled);
    if (model.coupling() <= 0) {
      double below = uncoupled - margin;
      for (double stride = 1; excess(below) > 0; stride *= 2) {
        below -= stride;
      }
      return List.of(new Root(root(below, uncoupled + margin), true));
    }
    List<Root> roots = new ArrayList<>();
    double previous = uncoupled - margin;
    boolean negative = true;
    for (double point : scanPoints(previous, uncoupled + margin)) {
      double value = excess(point);
      if (Math.abs(value) > NOISE) {
        if ((value < 0) != negative) {
          roots.add(new Root(root(previous, point), negative));
          negative = !negative;
        }
        previous = point;
      }
    }
    return roots;
  }

  /**
   * An even grid, with each of the excess's turning points, since two roots may hide beside one.
   */
  private double[] scanPoints(double lowest, double pastUncoupled) {
    double spread = Math.sqrt(model.diffusion());
    double voltages = spread + model.resetDrop() + Math.abs(model.threshold());
    double logCoupling = StrictMath.log(model.coupling());
    double from =
        Math.max(lowest, StrictMath.log(SCAN_REACH * spread * spread / voltages) - logCoupling);
    double to = StrictMath.log(voltages / SCAN_REACH) - logCoupling;
    Series grid =
        Series.generate((int) Math.max(0, (to - from) / SCAN_STEP), i -> from + i * SCAN_STEP);
    Series values = Series.generate(grid.size(), i -> excess(grid.get(i)));
    DoubleStream turns =
        IntStream.range(1, grid.size() - 1)
            .filter(
                i -> (values.get(i) - values.get(i - 1)) * (values.get(i + 1) - values.get(i)) < 0)
            .mapToDouble(i -> turningPoint(grid.get(i), values.get(i) > values.get(i - 1)));
    return DoubleStream.concat(
            DoubleStream.concat(grid.stream(), turns),
            DoubleStream.of(pastUncoupled).filter(point -> point < to))
        .sorted()
        .toArray();
  }

  private double turningPoint(double near, boolean isPeak) {
    return new BrentOptimizer(1e-10, 1e-10)
        .optimize(
            new UnivariateObjectiveFunction(this::excess),
            isPeak ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
            new SearchInterval(near - SCAN_STEP, near + SCAN_STEP, near),
            MaxEval.unlimited())
        .getPoint();
  }

  private double root(double from, double to) {
    return new BrentSolver(2e-16, 1e-14, 0).solve(10_000, this::excess, from, to);
  }
}
