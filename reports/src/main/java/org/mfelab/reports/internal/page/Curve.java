package org.mfelab.reports.internal.page;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.mfelab.core.Series;

/**
 * One series of a figure. Two points at the same x make a jump, and NaN makes a gap.
 *
 * @param label its entry in the legend, or empty for none
 * @param colour its place in the palette, where 0 is black; markers differ with it too
 * @param low the lower ends of a band or of error bars, or empty
 */
public record Curve(
    String label, Style style, int colour, Series x, Series y, Series low, Series high) {

  /** How a curve is drawn. */
  public enum Style {
    LINE,
    DASHED,
    /** Markers, with error bars if there are bounds. */
    POINTS,
    LINKED_POINTS,
    /** A line inside a shaded band. */
    BAND,
    /** A histogram's outline, through the middles of its bins. */
    STEPS,
    /** Tiny marks, for a raster. */
    DOTS,
    /** Open markers, large enough to hold a filled one. */
    CIRCLES,
    /** A region: each point fills the rectangle that reaches halfway to its neighbours. */
    CELLS,
    /** Markers, each in a region of the plot's whole height. A point without y has only that. */
    STRIPS,
    /** A region made of rectangles, each given by two opposite corners in turn. */
    TILES;

    /** Whether a line joins the points. */
    public boolean isLinked() {
      return switch (this) {
        case LINE, DASHED, LINKED_POINTS, BAND, STEPS -> true;
        case POINTS, DOTS, CIRCLES, CELLS, STRIPS, TILES -> false;
      };
    }

    public boolean isRegion() {
      return this == CELLS || this == STRIPS || this == TILES;
    }
  }

  public Curve {
    Objects.requireNonNull(label, "label");
    Objects.requireNonNull(style, "style");
    if (y.size() != x.size()
        || low.size() != high.size()
        || (low.size() != 0 && low.size() != x.size())) {
      throw new IllegalArgumentException("the columns of '" + label + "' differ in length");
    }
  }

  public static Curve of(String label, Style style, int colour, Series x, Series y) {
    return new Curve(label, style, colour, x, y, Series.of(), Series.of());
  }

  public static <T> Curve of(
      String label,
      Style style,
      int colour,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    return of(label, style, colour, Series.from(items, x), Series.from(items, y));
  }

  /** A dashed straight line from one point to another. */
  public static Curve guide(String label, int colour, double x0, double y0, double x1, double y1) {
    return of(label, Style.DASHED, colour, Series.of(x0, x1), Series.of(y0, y1));
  }

  /** The same points under another label and colour. */
  public Curve as(String newLabel, int newColour) {
    return new Curve(newLabel, style, newColour, x, y, low, high);
  }

  public Curve within(Series lower, Series upper) {
    return new Curve(label, style, colour, x, y, lower, upper);
  }

  public Curve plusMinus(Series errors) {
    return within(
        Series.generate(y.size(), i -> y.get(i) - errors.get(i)),
        Series.generate(y.size(), i -> y.get(i) + errors.get(i)));
  }

  /** The curve through the points with the given indices. */
  Curve select(int[] indices) {
    UnaryOperator<Series> pick =
        all -> all.size() == 0 ? all : Series.generate(indices.length, i -> all.get(indices[i]));
    return new Curve(
        label, style, colour, pick.apply(x), pick.apply(y), pick.apply(low), pick.apply(high));
  }
}
