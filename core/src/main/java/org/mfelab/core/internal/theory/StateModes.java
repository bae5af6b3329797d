package org.mfelab.core.internal.theory;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.Series;

/** Counts and finds the modes of one stationary state near the imaginary axis. */
public final class StateModes {
  /** The step of the difference for Δ', in slowest rates. */
  private static final double FINENESS = 1e-4;

  /** In slowest rates, how far left of the axis a mode of low frequency is still sought. */
  private static final double DEPTH = 15;

  private final Characteristic function;
  private final ModeSolver solver;
  private final Series rates;
  private List<LineScan.Hint> hints = List.of();

  StateModes(Characteristic function, Series rates) {
    this.rates = rates;
    this.function = function;
    solver = new ModeSolver(function);
  }

  /** One over the longest of the time constants, dead times and delays. */
  public double slowRate() {
    return function.slowRate();
  }

  /** The highest of the populations' rates, in spikes per shortest time constant. */
  public double highestRate() {
    return rates.stream().max().orElseThrow() * function.shortestTimeConstant();
  }

  /** How often Δ has been evaluated. */
  public int evaluations() {
    return function.evaluations();
  }

  /**
   * The number of modes, with their conjugates, that grow faster than a positive rate. Nothing if
   * that takes more evaluations of Δ than the budget.
   */
  public OptionalInt countBeyond(double growth, int budget) {
    if (function.hasNoLoop()) {
      return OptionalInt.of(0);
    }
    LineScan scan = new LineScan(function, growth, budget);
    hints = scan.hints();
    return scan.count();
  }

  /** Up to so many of the modes that the last count came upon, by a rank of their growth. */
  public List<Complex> seen(int most, DoubleUnaryOperator rank) {
    return hints.stream()
        .sorted(Comparator.comparingDouble(hint -> rank.applyAsDouble(hint.growth())))
        .limit(most)
        .map(hint -> near(hint.lambda(), hint.distance()))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * The modes found, one by one, beside the first multiples of each population's rate. Neurons that
   * fire fast are regular and resonate there, far above where a count would reach.
   */
  public Stream<Complex> nearFiringRates() {
    return DoubleStream.of(1, 2, 3)
        .flatMap(
            multiple ->
                rates.stream()
                    .filter(rate -> rate > slowRate())
                    .map(rate -> 2 * Math.PI * multiple * rate))
        .boxed()
        .mapMulti(
            (frequency, found) -> {
              for (double distance : new double[] {slowRate(), frequency / 100}) {
                near(new Complex(slowRate(), frequency), distance).ifPresent(found);
              }
            });
  }

  /** The mode about that far from a guess, with Im λ ≥ 0. */
  public Optional<Complex> near(Complex guess, double distance) {
    double depth = DEPTH * slowRate() + Math.min(guess.abs() / 20, DEPTH * DEPTH * slowRate());
    return solver.near(guess, distance, 0, Math.min(0, guess.getReal()) - depth);
  }

  /** Δ/Δ', which is smooth, and beside a mode is the way from that mode to λ. */
  public Complex offsetOf(Complex lambda) {
    double step = FINENESS * slowRate();
    Complex ratio =
        function.at(lambda, 0).log().subtract(function.at(lambda.add(step), 0).log()).exp();
    return ratio.multiply(step).divide(Complex.ONE.subtract(ratio));
  }
}
