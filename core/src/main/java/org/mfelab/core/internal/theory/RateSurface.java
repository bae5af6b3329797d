package org.mfelab.core.internal.theory;

import java.util.HashMap;
import java.util.Map;
import org.mfelab.core.Population;
import org.mfelab.core.internal.theory.RateCurve.Band;
import org.mfelab.core.internal.theory.RateCurve.Point;

/**
 * A population's stationary rate F against its excess input x and its added noise e, where its
 * diffusion is a·(1 + e). The passage time is a Laplace transform in both. So F rises with each,
 * and ln F is concave in the two together.
 */
final class RateSurface {
  /** Below this compressed width of a rectangle, the tangent plane's bounds are the better. */
  private static final double NARROW = 0.05;

  /** Those bounds are tried where F changes by less than this factor. */
  private static final double GENTLE = 4;

  private final Population neurons;
  private final Map<Double, RateCurve> curves = new HashMap<>();
  private int evaluations;

  /**
   * Over a rectangle, F lies within the band once {@code noiseSlope}·e is added to its line.
   *
   * @param isBlurredByNoise whether the range of e adds more to its width than that of x
   */
  record Slab(Band band, double noiseSlope, boolean isBlurredByNoise) {}

  RateSurface(Population neurons) {
    this.neurons = neurons;
  }

  /** How often Siegert's formula has been evaluated for a slab. */
  int evaluations() {
    return evaluations;
  }

  /** The diffusion over a. No state has less than 1, but a step of Newton's method may. */
  static double loudness(double noise) {
    return 1 + Math.max(0, noise);
  }

  /** The point's own excess is in units of the whole noise. */
  Point at(double excess, double noise) {
    double loudness = loudness(noise);
    return new RateCurve(neurons, loudness).at(excess / Math.sqrt(loudness));
  }

  Slab over(double low, double high, double quiet, double loud) {
    double width =
        RateCurve.compress(high)
            - RateCurve.compress(low)
            + RateCurve.compress(loud)
            - RateCurve.compress(quiet);
    if (width < NARROW) {
      return aboutTangent(low, high, quiet, loud);
    }
    Slab layered = betweenCurves(low, high, quiet, loud);
    if (layered.band().most() > GENTLE * layered.band().least()) {
      return layered;
    }
    Slab tangent = aboutTangent(low, high, quiet, loud);
    return tangent.band().halfWidth() < layered.band().halfWidth() ? tangent : layered;
  }

  /** F lies between its curves for less noise and for more, which rectangles share. */
  private Slab betweenCurves(double low, double high, double quiet, double loud) {
    double from = RateCurve.compress(quiet);
    double to = RateCurve.compress(loud);
    double cell = RateCurve.cell(to - from);
    Band under = alongCurve(Math.floor(from / cell) * cell, low, high);
    Band over = alongCurve(Math.ceil(to / cell) * cell, low, high);
    double slope = (under.slope() + over.slope()) / 2;
    double tilt = over.slope() - slope;
    double most = Math.max(tilt * low, tilt * high);
    double below = under.intercept() - under.halfWidth() - most;
    double above = over.intercept() + over.halfWidth() + most;
    double halfWidth = Math.abs(above - below) / 2;
    return new Slab(
        new Band(under.least(), over.most(), slope, (above + below) / 2, halfWidth),
        0,
        halfWidth > 2 * Math.max(under.halfWidth(), over.halfWidth()));
  }

  private Band alongCurve(double compressedNoise, double low, double high) {
    double loudness = loudness(RateCurve.expand(compressedNoise));
    RateCurve curve = curves.computeIfAbsent(loudness, key -> new RateCurve(neurons, key));
    double spread = Math.sqrt(loudness);
    evaluations -= curve.nodeCount();
    Band band = curve.over(low / spread, high / spread);
    evaluations += curve.nodeCount();
    return new Band(
        band.least(), band.most(), band.slope() / spread, band.intercept(), band.halfWidth());
  }

  /**
   * Let t be the tangent plane's rise from the centre. Then ln F rises by at most t, and by at
   * least t less its greatest shortfall at a corner. Both exponentials are held against their
   * chord.
   */
  private Slab aboutTangent(double low, double high, double quiet, double loud) {
    double excess = (low + high) / 2;
    double noise = (quiet + loud) / 2;
    Point centre = at(excess, noise);
    double byExcess = centre.logSlope() / Math.sqrt(loudness(noise));
    double byNoise = centre.noiseElasticity() / loudness(noise);
    double across = byExcess * (high - low) / 2;
    double up = byNoise * (loud - quiet) / 2;
    Point least = at(low, quiet);
    Point most = at(high, loud);
    double lowest =
        Math.min(
            Math.min(least.logRate() + across + up, most.logRate() - across - up),
            Math.min(
                at(low, loud).logRate() + across - up, at(high, quiet).logRate() - across + up));
    evaluations += 5;
    double shortfall = Math.max(0, centre.logRate() - lowest);
    double rise = across + up;
    double chord = rise > 0 ? StrictMath.sinh(rise) / rise : 1;
    double above = centre.rate() * StrictMath.cosh(rise);
    double below = centre.rate() * chord * (1 - shortfall - StrictMath.log(chord));
    double halfWidth = Math.abs(above - below) / 2;
    double halfRange = Math.abs(most.rate() - least.rate()) / 2;
    if (!(halfWidth < halfRange)) {
      Band level = new Band(least.rate(), most.rate(), 0, least.rate() + halfRange, halfRange);
      return new Slab(level, 0, up > across);
    }
    double scale = centre.rate() * chord;
    double intercept = (above + below) / 2 - scale * (byExcess * excess + byNoise * noise);
    return new Slab(
        new Band(least.rate(), most.rate(), scale * byExcess, intercept, halfWidth),
        scale * byNoise,
        up > across);
  }
}
