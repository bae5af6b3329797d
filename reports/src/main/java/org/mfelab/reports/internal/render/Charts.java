package org.mfelab.reports.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.mfelab.core.Series;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.HeatMap;

/** Builds the JFreeChart of a figure. */
final class Charts {
  static final int WIDTH = 520;

  private static final int HEIGHT = 370;
  private static final int HEIGHT_PER_CATEGORY = 19;

  /** The share of a heat map's cells that may be off its scale, so that one spike cannot dim it. */
  private static final double SATURATED_SHARE = 0.002;

  /** Fewer rows of a heat map are things apart, which a viewer must not smooth into each other. */
  private static final int FEW_ROWS = 100;

  /** The lines that have no markers to tell them apart. */
  private static final Set<Curve.Style> BARE_LINES =
      Set.of(Curve.Style.LINE, Curve.Style.BAND, Curve.Style.STEPS);

  private Charts() {}

  static int height(Figure figure) {
    int categories = figure.x().categories().size();
    return categories == 0 ? HEIGHT : 120 + HEIGHT_PER_CATEGORY * categories;
  }

  static JFreeChart of(Figure figure) {
    XYPlot plot = new XYPlot();
    plot.setDomainAxis(
        Axes.of(figure.x(), figure.curves().stream().flatMapToDouble(c -> c.x().stream())));
    plot.setRangeAxis(
        Axes.of(
            figure.y(),
            figure.curves().stream()
                .flatMap(curve -> Stream.of(curve.y(), curve.low(), curve.high()))
                .flatMapToDouble(Series::stream)));
    if (!figure.x().categories().isEmpty()) {
      plot.setOrientation(PlotOrientation.HORIZONTAL);
      plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    }
    for (int i = 0; i < figure.curves().size(); i++) {
      Curve curve = figure.curves().get(i);
      plot.setDataset(i, dataset(curve, figure, plot.getRangeAxis().getLowerBound()));
      plot.setRenderer(i, renderer(curve, pattern(curve, figure.curves())));
    }
    List<Curve> regions = figure.curves().stream().filter(c -> c.style().isRegion()).toList();
    if (!regions.isEmpty()) {
      plot.getRenderer().addAnnotation(new Regions(regions), Layer.BACKGROUND);
    }
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(new Color(0xe6e6e6));
    plot.setRangeGridlinePaint(new Color(0xe6e6e6));
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setOutlinePaint(Color.DARK_GRAY);
    boolean labelled = figure.curves().stream().anyMatch(curve -> !curve.label().isEmpty());
    JFreeChart chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 0, 2, 16));
    if (labelled) {
      LegendItemCollection items = new LegendItemCollection();
      regions.forEach(region -> items.add(Regions.legendItem(region)));
      items.addAll(plot.getLegendItems());
      chart.addLegend(new Legend(() -> items));
    }
    figure.heatMap().ifPresent(map -> addHeatMap(chart, figure, map));
    return chart;
  }

  private static YIntervalSeriesCollection dataset(Curve curve, Figure figure, double bottom) {
    YIntervalSeries series = new YIntervalSeries(PlainText.printable(curve.label()), false, true);
    series.setNotify(false);
    int size = curve.x().size();
    for (int i = 0; i < size; i++) {
      double x = curve.x().get(i);
      double y = figure.y().admits(curve.y().get(i)) ? curve.y().get(i) : Double.NaN;
      if (!figure.x().admits(x)) {
        continue;
      }
      if (curve.style() == Curve.Style.STEPS && size > 1) {
        double half = (curve.x().get(1) - curve.x().get(0)) / 2;
        series.add(x - half, y, y, y);
        series.add(x + half, y, y, y);
      } else if (curve.low().size() > 0
          && Double.isFinite(curve.low().get(i) + curve.high().get(i) + y)) {
        series.add(x, y, Math.max(bottom, curve.low().get(i)), curve.high().get(i));
      } else {
        series.add(x, y, y, y);
      }
    }
    YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
    dataset.addSeries(series);
    return dataset;
  }

  /**
   * The dashes of a curve, such that no two lines in the legend differ in colour alone. The first
   * is solid, and those that ask for dashes have the first pick of them.
   */
  private static int pattern(Curve curve, List<Curve> all) {
    List<Integer> dashed = colours(all, Set.of(Curve.Style.DASHED));
    if (curve.style() == Curve.Style.DASHED) {
      return 1 + Math.max(0, dashed.indexOf(curve.colour()));
    }
    int rank =
        BARE_LINES.contains(curve.style()) ? colours(all, BARE_LINES).indexOf(curve.colour()) : 0;
    return rank <= 0 ? 0 : dashed.size() + rank;
  }

  private static List<Integer> colours(List<Curve> curves, Set<Curve.Style> styles) {
    return curves.stream()
        .filter(curve -> styles.contains(curve.style()) && !curve.label().isEmpty())
        .map(Curve::colour)
        .distinct()
        .toList();
  }

  private static Shape mark(Curve curve) {
    return switch (curve.style()) {
      case DOTS -> new Rectangle2D.Double(-0.5, -2, 1, 4);
      case CIRCLES ->
          AffineTransform.getScaleInstance(1.9, 1.9)
              .createTransformedShape(Palette.marker(curve.colour()));
      case CELLS -> new Ellipse2D.Double(-1.5, -1.5, 3, 3);
      case STRIPS -> Palette.marker(1);
      default -> Palette.marker(curve.colour());
    };
  }

  private static XYLineAndShapeRenderer renderer(Curve curve, int pattern) {
    Curve.Style style = curve.style();
    boolean circles = style == Curve.Style.CIRCLES;
    boolean marked = circles || style == Curve.Style.POINTS || style == Curve.Style.LINKED_POINTS;
    XYLineAndShapeRenderer renderer;
    if (style == Curve.Style.BAND) {
      DeviationRenderer band = new DeviationRenderer();
      band.setAlpha(0.25f);
      renderer = band;
    } else if (marked && curve.low().size() > 0) {
      XYErrorRenderer bars = new XYErrorRenderer();
      bars.setDrawXError(false);
      bars.setCapLength(6);
      renderer = bars;
    } else {
      renderer = new XYLineAndShapeRenderer();
    }
    boolean dots = style == Curve.Style.DOTS;
    renderer.setDrawSeriesLineAsPath(!marked);
    renderer.setDefaultLinesVisible(style.isLinked());
    renderer.setDefaultShapesVisible(marked || !(style.isLinked() || style == Curve.Style.TILES));
    renderer.setDrawOutlines(circles);
    renderer.setDefaultShapesFilled(!circles);
    renderer.setSeriesShape(0, mark(curve));
    Color colour = style.isRegion() ? Color.BLACK : Palette.colour(curve.colour());
    renderer.setSeriesOutlinePaint(0, colour);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(1.2f));
    renderer.setSeriesPaint(0, colour);
    renderer.setSeriesFillPaint(0, colour);
    renderer.setSeriesStroke(0, Palette.stroke(pattern));
    if (dots) {
      renderer.setLegendShape(0, new Rectangle2D.Double(-1.5, -5, 3, 10));
    }
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    renderer.setSeriesVisibleInLegend(0, !curve.label().isEmpty() && !style.isRegion());
    return renderer;
  }

  /** The cells go in as one picture; as vector shapes they would take megabytes. */
  private static void addHeatMap(JFreeChart chart, Figure figure, HeatMap map) {
    double[] sorted =
        map.columns().stream()
            .flatMapToDouble(Series::stream)
            .map(v -> Double.isFinite(v) ? v : 0)
            .sorted()
            .toArray();
    double bottom = Math.min(0, sorted[(int) ((sorted.length - 1) * SATURATED_SHARE)]);
    double top =
        Math.max(
            0.999 * bottom + 1e-300, sorted[(int) ((sorted.length - 1) * (1 - SATURATED_SHARE))]);
    Palette.HeatScale scale = new Palette.HeatScale(bottom, top);
    int rows = map.columns().get(0).size();
    int pixelsPerRow = rows < FEW_ROWS ? 1 + HEIGHT / rows : 1;
    int height = rows * pixelsPerRow;
    BufferedImage image =
        new BufferedImage(map.columns().size(), height, BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < image.getWidth(); x++) {
      for (int y = 0; y < height; y++) {
        image.setRGB(
            x, height - 1 - y, scale.getPaint(map.columns().get(x).get(y / pixelsPerRow)).getRGB());
      }
    }
    Series xs = figure.x().limits();
    Series ys = figure.y().limits();
    chart
        .getXYPlot()
        .addAnnotation(
            new XYDataImageAnnotation(
                image, xs.get(0), ys.get(0), xs.get(1) - xs.get(0), ys.get(1) - ys.get(0)));
    PaintScaleLegend legend =
        new PaintScaleLegend(
            scale, Axes.of(Axis.linear(map.label()).between(bottom, top), DoubleStream.empty()));
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setSubdivisionCount(64);
    legend.setMargin(6, 8, 48, 0);
    chart.addSubtitle(legend);
  }
}
