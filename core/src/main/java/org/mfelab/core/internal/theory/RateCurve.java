package org.mfelab.core.internal.theory;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.mfelab.core.Population;

/** A population's stationary rate F = 1/(r + τ·T), against its excess input x = (m - V_F)/√a. */
public final class RateCurve {
  private static final int CELLS_PER_BAND = 4;
  private static final double WIDEST_CELL = 0x1p-2;
  private static final double NARROWEST_CELL = 0x1p-36;

  private final Population neurons;
  private final double gap;
  private final Map<Double, Point> nodes = new HashMap<>();

  /**
   * F rises with x, and {@code logSlope}, which is F'/F, falls.
   *
   * @param noiseElasticity ∂ ln F/∂ ln a at a fixed m
   */
  record Point(
      double excess,
      double gap,
      double logRate,
      double rate,
      double logSlope,
      double noiseElasticity) {}

  /**
   * Over an interval, F lies from {@code least} to {@code most}, and within a strip about a line.
   */
  record Band(double least, double most, double slope, double intercept, double halfWidth) {}

  RateCurve(Population neurons) {
    this(neurons, 1);
  }

  /** With a multiple of the population's own a. */
  RateCurve(Population neurons, double loudness) {
    this.neurons = neurons;
    gap = neurons.resetDrop() / Math.sqrt(neurons.diffusion() * loudness);
  }

  /** The logarithm of the rate under the mean input m, with a diffusion in place of a. */
  public static double logRate(Population neurons, double input, double diffusion) {
    double excess = (input - neurons.threshold()) / Math.sqrt(diffusion);
    return new RateCurve(neurons, diffusion / neurons.diffusion()).at(excess).logRate();
  }

  int nodeCount() {
    return nodes.size();
  }

  /** (V_F - V_R)/√a. */
  double gap() {
    return gap;
  }

  Point at(double excess) {
    PassageTime passage = PassageTime.of(excess, gap);
    double logFree = StrictMath.log(neurons.timeConstant()) + passage.logMean();
    double logHeld = StrictMath.log(neurons.refractoryTime());
    double logRate =
        -Math.max(logFree, logHeld)
            - StrictMath.log1p(StrictMath.exp(-Math.abs(logFree - logHeld)));
    double freeShare = 1 / (1 + StrictMath.exp(logHeld - logFree));
    return new Point(
        excess,
        gap,
        logRate,
        StrictMath.exp(logRate),
        passage.decline() * freeShare,
        passage.noiseDecline() * freeShare);
  }

  /** A scale on which F bends about evenly: linear near the threshold, and logarithmic far off. */
  static double compress(double excess) {
    return FastMath.asinh(excess);
  }

  static double expand(double compressed) {
    return FastMath.sinh(compressed);
  }

  /** The spacing of the binary grid for an interval of this compressed width. */
  static double cell(double width) {
    double wanted = Math.scalb(1.0, Math.getExponent(width / CELLS_PER_BAND));
    return Math.max(NARROWEST_CELL, Math.min(WIDEST_CELL, wanted));
  }

  /** Encloses F, from nodes on a binary grid, which neighbouring intervals share. */
  Band over(double low, double high) {
    double from = compress(low);
    double to = compress(high);
    double cell = cell(to - from);
    long firstIndex = (long) Math.floor(from / cell);
    long lastIndex = Math.max(firstIndex + 1, (long) Math.ceil(to / cell));
    Point first = node(firstIndex * cell);
    Point last = node(lastIndex * cell);
    double slope = chord(first, last);
    double below = Double.POSITIVE_INFINITY;
    double above = Double.NEGATIVE_INFINITY;
    Point left = first;
    for (long index = firstIndex + 1; index <= lastIndex; index++) {
      Point right = node(index * cell);
      double bulge = bulge(left, right);
      double atLeft = left.rate() - slope * left.excess();
      double atRight = right.rate() - slope * right.excess();
      below = Math.min(below, Math.min(atLeft, atRight) - bulge);
      above = Math.max(above, Math.max(atLeft, atRight) + bulge);
      left = right;
    }
    return new Band(first.rate(), last.rate(), slope, (above + below) / 2, (above - below) / 2);
  }

  private Point node(double compressed) {
    return nodes.computeIfAbsent(compressed, key -> at(expand(key)));
  }

  private static double chord(Point left, Point right) {
    return (right.rate() - left.rate()) / (right.excess() - left.excess());
  }

  /** How far F can be from its chord, since F' is a rising factor times a falling one. */
  private double bulge(Point left, Point right) {
    double chord = chord(left, right);
    double steeper = right.rate() * left.logSlope() - chord;
    double flatter = chord - left.rate() * right.logSlope();
    double width = right.excess() - left.excess();
    return steeper > 0 && flatter > 0
        ? Math.min(width / (1 / steeper + 1 / flatter), bulgeOfAsymptote(left, right))
        : 0;
  }

  /**
   * Without dead time, τ·gap·F = z + (1 - gap²/12)/z + O(1/z³) at z = x + gap/2. Only this is sharp
   * enough where b is near V_F - V_R, and the two sides of the rate equation run parallel.
   */
  private double bulgeOfAsymptote(Point left, Point right) {
    double near = left.excess() + gap / 2;
    double far = right.excess() + gap / 2;
    double square = gap * gap + 4;
    if (neurons.refractoryTime() > 0 || near < 3 * Math.sqrt(square)) {
      return Double.POSITIVE_INFINITY;
    }
    double bend = Math.abs(1 - gap * gap / 12) * (1 / near - 1 / far);
    double remainder = square * square / (near * near * near);
    return (bend + 2 * remainder) / (neurons.timeConstant() * gap);
  }
}
