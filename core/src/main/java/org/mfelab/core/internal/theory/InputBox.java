package org.mfelab.core.internal.theory;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;

/**
 * A range for each of the rate equations' inputs, which is narrowed without losing a solution. Over
 * the box each rate lies in a strip about a line, so the rate equations become linear ones with an
 * uncertain right side, whose solutions have an exact hull.
 */
final class InputBox {
  /** Without dead time a rate has no bound, so inputs are sought up to this many times the rest. */
  private static final double REACH = 1e9;

  /** Up to this compressed width, one estimate of rounding serves the whole box. */
  private static final double EVEN = 0.7;

  private static final double POINT = 1e-10;

  private final RateEquations equations;
  private final int size;
  private final int populations;
  private final double[] low;
  private final double[] high;
  private final double[] rounding;
  private List<RateSurface.Slab> slabs = List.of();
  private List<RateCurve.Band> bands = List.of();

  /** What narrowing has shown. */
  enum Outcome {
    /** It holds no solution. */
    EMPTY,
    /** The equations are linear over it to rounding, so cutting it would show no more. */
    LINEAR,
    SHRUNK,
    STALLED
  }

  private InputBox(RateEquations equations, double[] low, double[] high) {
    this.equations = equations;
    this.low = low;
    this.high = high;
    size = low.length;
    populations = equations.size();
    rounding = new double[size];
  }

  /** The box of all inputs that the populations' greatest rates can make. */
  static InputBox whole(RateEquations equations) {
    int size = equations.size();
    double[] most = new double[size];
    double[] high = new double[equations.inputCount()];
    Arrays.setAll(most, j -> 1 / equations.circuit().population(j).refractoryTime());
    for (int i = 0; i < size; i++) {
      double voltages = 1 + equations.curve(i).gap() + Math.abs(equations.drive(i));
      for (int j = 0; j < size; j++) {
        voltages += Double.isFinite(most[j]) ? Math.max(0, equations.weight(i, j)) * most[j] : 0;
      }
      high[i] = Double.isFinite(most[i]) ? Double.POSITIVE_INFINITY : REACH * voltages;
    }
    for (int noise = size; noise < high.length; noise++) {
      high[noise] = high[equations.owner(noise)] * high[equations.owner(noise)];
    }
    Arrays.setAll(most, j -> Double.isFinite(most[j]) ? most[j] : equations.point(j, high).rate());
    double[] low = new double[high.length];
    Arrays.fill(low, 0, size, Double.NEGATIVE_INFINITY);
    InputBox box = new InputBox(equations, low, high);
    Arrays.setAll(box.rounding, i -> equations.rounding(i, 0, most));
    box.keepInputsOf(new double[size], most);
    return box;
  }

  Outcome narrow() {
    double before = extent();
    slabs = IntStream.range(0, populations).mapToObj(j -> equations.over(j, low, high)).toList();
    bands = slabs.stream().map(RateSurface.Slab::band).toList();
    double[] most = bands.stream().mapToDouble(RateCurve.Band::most).toArray();
    Arrays.setAll(rounding, i -> equations.rounding(i, Math.max(-low[i], high[i]), most));
    boolean even = width(widest()) < EVEN;
    keepInputsOf(bands.stream().mapToDouble(RateCurve.Band::least).toArray(), most);
    double[][] matrix =
        equations.jacobian(IntStream.range(0, size).mapToDouble(this::slope).toArray());
    double[] right = new double[size];
    Arrays.setAll(right, this::rightSide);
    if (isEmpty() || IntStream.range(0, size).anyMatch(i -> misses(i, matrix[i], right[i]))) {
      return Outcome.EMPTY;
    }
    RateEquations.factor(matrix).ifPresent(solver -> keepHull(solver, right));
    keepTwinsAlike();
    if (isEmpty()) {
      return Outcome.EMPTY;
    }
    if ((even && isLinear()) || before < POINT) {
      return Outcome.LINEAR;
    }
    return extent() < 0.8 * before ? Outcome.SHRUNK : Outcome.STALLED;
  }

  private double slope(int input) {
    return input < populations
        ? bands.get(input).slope()
        : slabs.get(equations.owner(input)).noiseSlope();
  }

  private void keepTwinsAlike() {
    for (int i = 0; i < size; i++) {
      int first = equations.twins().first(equations.owner(i));
      int twin = i < populations ? first : equations.noiseOf(first);
      keep(twin, low[i], high[i]);
      keep(i, low[twin], high[twin]);
    }
  }

  private void keepInputsOf(double[] least, double[] most) {
    for (int i = 0; i < size; i++) {
      double from = equations.drive(i);
      double to = from;
      for (int j = 0; j < populations; j++) {
        double weight = equations.weight(i, j);
        from += weight * (weight > 0 ? least[j] : most[j]);
        to += weight * (weight > 0 ? most[j] : least[j]);
      }
      keep(i, from - rounding[i], to + rounding[i]);
    }
  }

  private double rightSide(int row) {
    double sum = equations.drive(row);
    for (int j = 0; j < populations; j++) {
      sum += equations.weight(row, j) * bands.get(j).intercept();
    }
    return sum;
  }

  /** How far a row of the equations can be from its linear form. */
  private double bend(int row) {
    double sum = 0;
    for (int j = 0; j < populations; j++) {
      sum += Math.abs(equations.weight(row, j)) * bands.get(j).halfWidth();
    }
    return sum;
  }

  /** The one test that needs no inverse. */
  private boolean misses(int row, double[] coefficients, double right) {
    double centre = -right;
    double radius = bend(row) + rounding[row];
    for (int j = 0; j < size; j++) {
      centre += coefficients[j] * (high[j] + low[j]) / 2;
      radius += Math.abs(coefficients[j]) * (high[j] - low[j]) / 2;
    }
    return Math.abs(centre) > radius;
  }

  private void keepHull(DecompositionSolver solver, double[] right) {
    double[][] inverse = solver.getInverse().getData();
    for (int i = 0; i < size; i++) {
      double centre = 0;
      double radius = 0;
      double[] sensitivity = new double[populations];
      for (int k = 0; k < size; k++) {
        centre += inverse[i][k] * right[k];
        radius += Math.abs(inverse[i][k]) * rounding[k];
        for (int j = 0; j < populations; j++) {
          sensitivity[j] += inverse[i][k] * equations.weight(k, j);
        }
      }
      for (int j = 0; j < populations; j++) {
        radius += Math.abs(sensitivity[j]) * bands.get(j).halfWidth();
      }
      if (Double.isFinite(centre + radius)) {
        keep(i, centre - radius, centre + radius);
      }
    }
  }

  private void keep(int input, double from, double to) {
    low[input] = Math.max(low[input], from);
    high[input] = Math.min(high[input], to);
  }

  private boolean isEmpty() {
    return IntStream.range(0, size).anyMatch(i -> low[i] > high[i]);
  }

  private boolean isLinear() {
    return IntStream.range(0, size).allMatch(i -> bend(i) <= rounding[i]);
  }

  private double width(int input) {
    return RateCurve.compress(high[input]) - RateCurve.compress(low[input]);
  }

  private double extent() {
    return IntStream.range(0, size).mapToDouble(this::width).sum();
  }

  private int widest() {
    return greatest(IntStream.range(0, size).mapToDouble(this::width).toArray());
  }

  private static int greatest(double[] scores) {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    return best;
  }

  /**
   * After narrowing: cuts the input whose rate's bend blurs the others most. The lower is first.
   */
  List<InputBox> halves() {
    double[] blur = new double[size];
    for (int j = 0; j < populations; j++) {
      int input = slabs.get(j).isBlurredByNoise() ? equations.noiseOf(j) : j;
      for (int i = 0; i < size; i++) {
        blur[input] += Math.abs(equations.weight(i, j)) / (high[i] - low[i] + rounding[i]);
      }
      blur[input] *= width(input) < POINT / size ? 0 : bands.get(j).halfWidth();
    }
    int cut = isLinear() || blur[greatest(blur)] == 0 ? widest() : greatest(blur);
    InputBox lower = new InputBox(equations, low.clone(), high.clone());
    InputBox upper = new InputBox(equations, low.clone(), high.clone());
    lower.high[cut] = at(cut, 0.5);
    upper.low[cut] = lower.high[cut];
    return List.of(lower, upper);
  }

  /** An input at a share of the way across, on the compressed scale. */
  double at(int input, double share) {
    return RateCurve.expand(RateCurve.compress(low[input]) + share * width(input));
  }

  double[] centre() {
    return IntStream.range(0, size).mapToDouble(i -> at(i, 0.5)).toArray();
  }

  boolean touches(NewtonRoot root) {
    return IntStream.range(0, size).allMatch(i -> root.reaches(i, low[i], high[i]));
  }
}
