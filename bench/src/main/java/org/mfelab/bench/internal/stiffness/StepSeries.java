package org.mfelab.bench.internal.stiffness;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One method's bias, error and cost at each step.
 *
 * @param method a crossing test or a fixed-mesh scheme
 * @param expectedOrder what theory says, used where the data cannot tell
 */
public record StepSeries(
    String method,
    boolean isParticles,
    double expectedOrder,
    List<Point> points,
    Optional<PowerLaw> law) {

  /**
   * The measurements at one step; these are its keys in summary.json.
   *
   * @param bias NaN if a PDE scheme lacks the event
   * @param standardError for a PDE scheme, the rounding to a step and the yardstick's error
   * @param seconds the time of one run
   * @param seed with which {@code mfe compare} repeats these runs
   */
  public record Point(
      double dt,
      double bias,
      double standardError,
      double seconds,
      double secondsStandardError,
      double l1Error,
      double l1StandardError,
      OptionalLong seed) {}

  /** A step, with the time of one run there. */
  public record Advice(double dt, double seconds, boolean extrapolated) {}

  List<PowerLaw.Point> fitPoints() {
    return points.stream()
        .filter(point -> Double.isFinite(point.bias) && point.standardError > 0)
        .map(point -> new PowerLaw.Point(point.dt, point.bias, point.standardError))
        .toList();
  }

  StepSeries withLaw(Optional<PowerLaw> fitted) {
    return new StepSeries(method, isParticles, expectedOrder, points, fitted);
  }

  /** The largest step, up to those tried, at which floor and step bias together stay in bounds. */
  public Optional<Advice> stepFor(double accuracy) {
    return law.filter(fit -> Math.abs(fit.floor()) < accuracy)
        .map(
            fit -> {
              double order = fit.hasOrder() ? fit.order() : expectedOrder;
              double coefficient = Math.abs(PowerLaw.coefficient(fitPoints(), order, fit.floor()));
              double largest =
                  fitPoints().stream().mapToDouble(PowerLaw.Point::step).max().orElseThrow();
              double step =
                  Math.min(
                      largest,
                      Math.pow((accuracy - Math.abs(fit.floor())) / coefficient, 1 / order));
              return new Advice(step, secondsAt(step), step < points.get(points.size() - 1).dt);
            });
  }

  /** Along a straight line, in logarithms, between the two nearest steps; they fall in order. */
  private double secondsAt(double step) {
    int fine = 1;
    while (fine < points.size() - 1 && points.get(fine).dt > step) {
      fine++;
    }
    Point left = points.get(fine - 1);
    Point right = points.get(fine);
    double exponent = Math.log(right.seconds / left.seconds) / Math.log(left.dt / right.dt);
    return right.seconds * Math.pow(right.dt / step, Math.max(0, Math.min(1, exponent)));
  }
}
