package org.mfelab.reports.internal.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.ui.Drawable;
import org.mfelab.reports.internal.page.Diagram;

/** A diagram's links as a matrix: red excites and blue inhibits, the darker the more. */
record MatrixDrawing(Diagram diagram) implements Drawable {
  private static final double LEFT = 112;
  private static final double TOP = 48;
  private static final double MARGIN = 10;
  private static final int MOST_NAMED = 20;
  private static final int MOST_WITH_TEXT = 8;
  private static final int NUMBERED_EVERY = 10;
  private static final int EXCITING = 4;
  private static final int INHIBITING = 1;

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    int size = diagram.nodes().size();
    Rectangle2D grid =
        new Rectangle2D.Double(
            LEFT, TOP, area.getWidth() - LEFT - MARGIN, area.getHeight() - TOP - MARGIN);
    double strongest =
        diagram.links().stream().mapToDouble(link -> Math.abs(link.weight())).max().orElse(1);
    for (Diagram.Link link : diagram.links()) {
      Rectangle2D cell = cell(grid, link.from(), link.to());
      Color full = Palette.colour(link.weight() > 0 ? EXCITING : INHIBITING);
      double depth = size > MOST_WITH_TEXT ? 0.9 : 0.55;
      graphics.setColor(
          link.weight() == 0
              ? Color.LIGHT_GRAY
              : Palette.tint(full, 0.1 + depth * Math.abs(link.weight()) / strongest));
      graphics.fill(cell);
      if (size <= MOST_WITH_TEXT) {
        graphics.setColor(Color.BLACK);
        String longest =
            link.labels().stream().max(Comparator.comparing(String::length)).orElse("");
        Lettering.fitted(graphics, longest, cell.getWidth() - 4, 7, 13);
        Lettering.centred(graphics, link.labels(), cell.getCenterX(), cell.getCenterY());
      }
    }
    graphics.setColor(Color.DARK_GRAY);
    graphics.setStroke(new BasicStroke(0.5f));
    graphics.draw(grid);
    graphics.setColor(Color.BLACK);
    for (int i = 0; i < size; i++) {
      if (size <= MOST_NAMED || i == 0 || (i + 1) % NUMBERED_EVERY == 0) {
        drawHeadings(graphics, i, cell(grid, i, i));
      }
    }
    graphics.setFont(Palette.LABEL_FONT);
    Lettering.centred(graphics, List.of("from"), grid.getCenterX(), 14);
    Lettering.centred(graphics, List.of("to"), 12, grid.getCenterY());
  }

  private Rectangle2D cell(Rectangle2D grid, int column, int row) {
    double width = grid.getWidth() / diagram.nodes().size();
    double height = grid.getHeight() / diagram.nodes().size();
    return new Rectangle2D.Double(LEFT + column * width, TOP + row * height, width, height);
  }

  /** A narrow column has its node's number, and its row has that number with the name. */
  private void drawHeadings(Graphics2D graphics, int node, Rectangle2D diagonal) {
    String name = PlainText.printable(diagram.nodes().get(node).label());
    String number = Integer.toString(node + 1);
    boolean wide = diagram.nodes().size() <= MOST_WITH_TEXT;
    String row =
        Lettering.fitted(graphics, wide ? name : name + " (" + number + ")", LEFT - 32, 10, 12);
    Lettering.centred(
        graphics,
        List.of(row),
        LEFT - 6 - Lettering.width(graphics, row) / 2,
        diagonal.getCenterY());
    String column =
        Lettering.fitted(
            graphics, wide ? name : number, Math.max(18, diagonal.getWidth() - 4), 10, 12);
    Lettering.centred(graphics, List.of(column), diagonal.getCenterX(), TOP - 11);
  }
}
