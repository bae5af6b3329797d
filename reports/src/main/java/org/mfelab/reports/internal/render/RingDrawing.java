package org.mfelab.reports.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.ui.Drawable;
import org.mfelab.reports.internal.page.Diagram;

/** A diagram's nodes on a ring. An arrowhead excites, a dot inhibits, and a delay is dashed. */
record RingDrawing(Diagram diagram) implements Drawable {
  private static final double RADIUS = 32;
  private static final double HEAD = 11;

  /** The angle by which a link leaves the straight line, so that a pair of them lie apart. */
  private static final double BEND = 0.4;

  private static final double LOOP_OPENING = 0.55;
  private static final double LOOP_REACH = 52;
  private static final Color INK = new Color(0x333333);

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    graphics.setFont(Palette.TICK_FONT.deriveFont(13f));
    diagram.links().forEach(link -> drawLink(graphics, link, curve(link, area)));
    diagram.links().forEach(link -> drawLabel(graphics, link, curve(link, area)));
    for (int i = 0; i < diagram.nodes().size(); i++) {
      Diagram.Node node = diagram.nodes().get(i);
      Point2D centre = centre(i, area);
      Ellipse2D disc =
          new Ellipse2D.Double(
              centre.getX() - RADIUS, centre.getY() - RADIUS, 2 * RADIUS, 2 * RADIUS);
      graphics.setColor(Palette.tint(Palette.colour(node.colour()), 0.2));
      graphics.fill(disc);
      graphics.setColor(Palette.colour(node.colour()));
      graphics.setStroke(new BasicStroke(2.5f));
      graphics.draw(disc);
      graphics.setColor(Color.BLACK);
      String label = Lettering.fitted(graphics, node.label(), 2 * RADIUS - 6, 10, 18);
      Lettering.centred(graphics, List.of(label), centre.getX(), centre.getY());
    }
  }

  /** Clockwise, and with two nodes level at the top, so that loops find room at the sides. */
  private double angle(int node) {
    return Math.PI * (2.0 * node - 1) / diagram.nodes().size() - Math.PI / 2;
  }

  private Point2D centre(int node, Rectangle2D area) {
    // An odd ring reaches further down than up, and so does its lowest loop.
    double lift = diagram.nodes().size() % 2 == 0 ? 0 : 30;
    return new Point2D.Double(
        area.getCenterX() + 100 * Math.cos(angle(node)),
        area.getCenterY() - lift + 108 * Math.sin(angle(node)));
  }

  private static Point2D moved(Point2D point, double angle, double distance) {
    return new Point2D.Double(
        point.getX() + distance * Math.cos(angle), point.getY() + distance * Math.sin(angle));
  }

  /** From the source's rim to where the head begins. */
  private CubicCurve2D curve(Diagram.Link link, Rectangle2D area) {
    Point2D from = centre(link.from(), area);
    Point2D to = centre(link.to(), area);
    boolean loop = link.from() == link.to();
    double direction = Math.atan2(to.getY() - from.getY(), to.getX() - from.getX());
    double leaves = loop ? angle(link.from()) - LOOP_OPENING : direction - BEND;
    double arrives = loop ? angle(link.to()) + LOOP_OPENING : direction + Math.PI + BEND;
    double reach = RADIUS + (loop ? LOOP_REACH : (from.distance(to) - 2 * RADIUS) / 3);
    CubicCurve2D curve = new CubicCurve2D.Double();
    curve.setCurve(
        moved(from, leaves, RADIUS),
        moved(from, leaves, reach),
        moved(to, arrives, reach + HEAD / 2),
        moved(to, arrives, RADIUS + HEAD + 1));
    return curve;
  }

  private static void drawLink(Graphics2D graphics, Diagram.Link link, CubicCurve2D curve) {
    float[] dashes = link.delay() > 0 ? new float[] {6, 4} : null;
    graphics.setColor(INK);
    graphics.setStroke(
        new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    graphics.draw(curve);
    Path2D head = new Path2D.Double();
    if (link.weight() > 0) {
      head.moveTo(0, -0.45 * HEAD);
      head.lineTo(HEAD, 0);
      head.lineTo(0, 0.45 * HEAD);
      head.closePath();
    } else if (link.weight() == 0) {
      Ellipse2D rim = new Ellipse2D.Double(0, -HEAD / 2, HEAD, HEAD);
      head.append(new BasicStroke(1.6f).createStrokedShape(rim), false);
    } else {
      head.append(new Ellipse2D.Double(0, -HEAD / 2, HEAD, HEAD), false);
    }
    AffineTransform place = AffineTransform.getTranslateInstance(curve.getX2(), curve.getY2());
    place.rotate(curve.getX2() - curve.getCtrlX2(), curve.getY2() - curve.getCtrlY2());
    graphics.fill(place.createTransformedShape(head));
  }

  /** Beside the middle of a link, on the side to which it bulges. */
  private static void drawLabel(Graphics2D graphics, Diagram.Link link, CubicCurve2D curve) {
    CubicCurve2D half = new CubicCurve2D.Double();
    curve.subdivide(half, null);
    double outward =
        Math.atan2(half.getY2() - half.getCtrlY2(), half.getX2() - half.getCtrlX2()) - Math.PI / 2;
    double width =
        link.labels().stream().mapToDouble(line -> Lettering.width(graphics, line)).max().orElse(0);
    double height = link.labels().size() * Lettering.leading(graphics);
    double clearance =
        3 + Math.abs(Math.cos(outward)) * width / 2 + Math.abs(Math.sin(outward)) * height / 2;
    Point2D centre = moved(half.getP2(), outward, clearance);
    graphics.setColor(Color.BLACK);
    Lettering.centred(graphics, link.labels(), centre.getX(), centre.getY());
  }
}
