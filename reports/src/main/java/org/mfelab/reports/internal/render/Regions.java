package org.mfelab.reports.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.mfelab.core.Series;
import org.mfelab.reports.internal.page.Curve;

/**
 * Fills the plane around the points of some curves, out to halfway to the next point on each axis.
 * Each colour has a hatching of its own, for print in black and white.
 */
final class Regions extends AbstractXYAnnotation {
  private static final long serialVersionUID = 1L;
  private static final double HATCH_SPACING = 9;
  private static final Stroke THIN = new BasicStroke(0.7f);

  private final transient List<Curve> curves;

  Regions(List<Curve> curves) {
    this.curves = curves;
  }

  static LegendItem legendItem(Curve curve) {
    Rectangle2D box = new Rectangle2D.Double(-11, -6.5, 22, 13);
    Path2D swatch = hatching(curve.colour(), box);
    swatch.append(box, false);
    return new LegendItem(
        PlainText.printable(curve.label()),
        null,
        null,
        null,
        swatch,
        fill(curve),
        THIN,
        ink(curve));
  }

  private static Color fill(Curve curve) {
    return Palette.tint(ink(curve), curve.colour() == 0 ? 0 : 0.3);
  }

  private static Color ink(Curve curve) {
    return Palette.colour(curve.colour());
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis xAxis,
      ValueAxis yAxis,
      int rendererIndex,
      PlotRenderingInfo info) {
    DoubleUnaryOperator across = x -> xAxis.valueToJava2D(x, area, RectangleEdge.BOTTOM);
    DoubleUnaryOperator down = y -> yAxis.valueToJava2D(y, area, RectangleEdge.LEFT);
    Grid columns = new Grid(places(Curve::x, across), area.getMinX(), area.getMaxX());
    Grid rows = new Grid(places(Curve::y, down), area.getMinY(), area.getMaxY());
    graphics.setStroke(THIN);
    for (Curve curve : curves) {
      if (curve.style() == Curve.Style.TILES) {
        drawTiles(graphics, curve, across, down);
        continue;
      }
      boolean strips = curve.style() == Curve.Style.STRIPS;
      Path2D cells = new Path2D.Double();
      Path2D hatching = new Path2D.Double();
      for (int i = 0; i < curve.x().size(); i++) {
        double x = across.applyAsDouble(curve.x().get(i));
        double y = down.applyAsDouble(curve.y().get(i));
        if (Double.isFinite(x) && (strips || Double.isFinite(y))) {
          Rectangle2D cell = new Rectangle2D.Double();
          cell.setFrameFromDiagonal(
              columns.before(x),
              strips ? area.getMinY() : rows.before(y),
              columns.after(x),
              strips ? area.getMaxY() : rows.after(y));
          cells.append(cell, false);
          hatching.append(hatching(curve.colour(), cell), false);
        }
      }
      Area region = new Area(cells);
      graphics.setColor(fill(curve));
      graphics.fill(region);
      graphics.setColor(ink(curve));
      graphics.draw(hatching);
      graphics.setColor(Color.DARK_GRAY);
      graphics.draw(region);
    }
  }

  /** They get no outline, since their edges are steps and a smooth curve is drawn over those. */
  private static void drawTiles(
      Graphics2D graphics, Curve curve, DoubleUnaryOperator across, DoubleUnaryOperator down) {
    Path2D tiles = new Path2D.Double();
    for (int i = 0; i + 1 < curve.x().size(); i += 2) {
      Rectangle2D tile = new Rectangle2D.Double();
      tile.setFrameFromDiagonal(
          across.applyAsDouble(curve.x().get(i)),
          down.applyAsDouble(curve.y().get(i)),
          across.applyAsDouble(curve.x().get(i + 1)),
          down.applyAsDouble(curve.y().get(i + 1)));
      tiles.append(tile, false);
    }
    Area region = new Area(tiles);
    graphics.setColor(fill(curve));
    graphics.fill(region);
    Shape whole = graphics.getClip();
    graphics.clip(region);
    graphics.setColor(Palette.tint(ink(curve), 0.7));
    graphics.draw(hatching(curve.colour(), region.getBounds2D()));
    graphics.setClip(whole);
  }

  private NavigableSet<Double> places(Function<Curve, Series> column, DoubleUnaryOperator place) {
    return curves.stream()
        .flatMapToDouble(curve -> column.apply(curve).stream())
        .map(place)
        .filter(Double::isFinite)
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The places of the points along one side of the plot, which runs from start to end. */
  private record Grid(NavigableSet<Double> places, double start, double end) {
    double before(double place) {
      return halfway(place, Optional.ofNullable(places.lower(place)), start);
    }

    double after(double place) {
      return halfway(place, Optional.ofNullable(places.higher(place)), end);
    }

    /** Rounded to a binary fraction, so that cells meet exactly and merge into one region. */
    private static double halfway(double place, Optional<Double> neighbour, double edge) {
      return Math.rint(64 * neighbour.map(other -> (place + other) / 2).orElse(edge)) / 64;
    }
  }

  private static Path2D hatching(int colour, Rectangle2D box) {
    Path2D lines = new Path2D.Double();
    if (colour == 2 || colour == 4) {
      hatch(lines, box, -1);
    }
    if (colour == 3 || colour == 4) {
      hatch(lines, box, 1);
    }
    if (colour > 4) {
      hatch(lines, box, 0);
    }
    return lines;
  }

  /** Adds the parts of the lines y = slope·x + c within a box. They go on in the next box. */
  private static void hatch(Path2D lines, Rectangle2D box, int slope) {
    double left = box.getMinX();
    double right = box.getMaxX();
    double lowest = box.getMinY() - Math.max(slope * left, slope * right);
    double highest = box.getMaxY() - Math.min(slope * left, slope * right);
    for (int k = (int) Math.ceil(lowest / HATCH_SPACING); k * HATCH_SPACING < highest; k++) {
      double c = k * HATCH_SPACING;
      double atTop = slope * (box.getMinY() - c);
      double atBottom = slope * (box.getMaxY() - c);
      double from = slope == 0 ? left : Math.max(left, Math.min(atTop, atBottom));
      double to = slope == 0 ? right : Math.min(right, Math.max(atTop, atBottom));
      lines.append(new Line2D.Double(from, slope * from + c, to, slope * to + c), false);
    }
  }
}
