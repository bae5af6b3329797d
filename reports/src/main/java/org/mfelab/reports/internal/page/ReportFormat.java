package org.mfelab.reports.internal.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.FormatVersion;
import org.mfelab.core.Series;

/**
 * {@code report.json}, in format 1. The components of the types here are its keys, and users'
 * folders depend on them: add to them, but never rename or remove one.
 */
public record ReportFormat(
    int formatVersion, StoredPage page, List<String> warnings, String command, String origin) {

  public static ReportFormat of(Report report) {
    return new ReportFormat(
        FormatVersion.CURRENT,
        StoredPage.of(report.page()),
        report.warnings(),
        report.command(),
        report.origin());
  }

  /**
   * The report that was stored.
   *
   * @throws IllegalArgumentException if its parts do not fit together
   */
  public Report restore() {
    return new Report(page.restore(), whole(warnings), command, origin);
  }

  private static <T> List<T> whole(List<T> stored) {
    return each(stored, item -> item);
  }

  private static <A, B> List<B> each(List<A> items, Function<A, B> change) {
    if (items.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("a list holds null");
    }
    return items.stream().map(change).toList();
  }

  record StoredPage(String title, String answer, List<StoredSection> sections) {
    static StoredPage of(Page page) {
      return new StoredPage(page.title(), page.answer(), each(page.sections(), StoredSection::of));
    }

    Page restore() {
      return new Page(title, answer, each(sections, StoredSection::restore));
    }
  }

  record StoredSection(
      String heading, List<String> notes, List<StoredTable> tables, List<StoredFigure> figures) {

    static StoredSection of(Section section) {
      return new StoredSection(
          section.heading(),
          section.notes(),
          each(section.tables(), StoredTable::of),
          each(section.figures(), StoredFigure::of));
    }

    Section restore() {
      return new Section(
          heading,
          whole(notes),
          each(tables, StoredTable::restore),
          each(figures, StoredFigure::restore));
    }
  }

  record StoredColumn(String title, boolean numeric) {}

  record StoredTable(
      String name, String caption, List<StoredColumn> columns, List<List<String>> rows) {

    static StoredTable of(Table table) {
      return new StoredTable(
          table.name(),
          table.caption(),
          each(table.columns(), column -> new StoredColumn(column.title(), column.numeric())),
          table.rows());
    }

    Table restore() {
      return new Table(
          name,
          caption,
          each(columns, column -> new Table.Column(column.title, column.numeric)),
          each(rows, ReportFormat::whole));
    }
  }

  record StoredHeatMap(String label, List<Series> columns) {}

  record StoredFigure(
      String name,
      String caption,
      StoredAxis x,
      StoredAxis y,
      List<StoredCurve> curves,
      Optional<StoredHeatMap> heatMap,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<StoredDiagram> diagram) {

    static StoredFigure of(Figure figure) {
      return new StoredFigure(
          figure.name(),
          figure.caption(),
          StoredAxis.of(figure.x()),
          StoredAxis.of(figure.y()),
          each(figure.curves(), StoredCurve::of),
          figure.heatMap().map(map -> new StoredHeatMap(map.label(), map.columns())),
          figure.diagram().map(StoredDiagram::of));
    }

    Figure restore() {
      return new Figure(
          name,
          caption,
          x.restore(),
          y.restore(),
          each(curves, StoredCurve::restore),
          heatMap.map(map -> new HeatMap(map.label, whole(map.columns))),
          diagram.map(StoredDiagram::restore));
    }
  }

  record StoredNode(String label, int colour) {}

  record StoredLink(int from, int to, double weight, double delay, List<String> labels) {}

  record StoredDiagram(boolean matrix, List<StoredNode> nodes, List<StoredLink> links) {
    static StoredDiagram of(Diagram diagram) {
      return new StoredDiagram(
          diagram.layout() == Diagram.Layout.MATRIX,
          each(diagram.nodes(), node -> new StoredNode(node.label(), node.colour())),
          each(
              diagram.links(),
              link ->
                  new StoredLink(
                      link.from(), link.to(), link.weight(), link.delay(), link.labels())));
    }

    Diagram restore() {
      return new Diagram(
          matrix ? Diagram.Layout.MATRIX : Diagram.Layout.RING,
          each(nodes, node -> new Diagram.Node(node.label, node.colour)),
          each(
              links,
              link ->
                  new Diagram.Link(
                      link.from, link.to, link.weight, link.delay, whole(link.labels))));
    }
  }

  record StoredAxis(String label, boolean logarithmic, Series limits, List<String> categories) {
    static StoredAxis of(Axis axis) {
      return new StoredAxis(axis.label(), axis.logarithmic(), axis.limits(), axis.categories());
    }

    Axis restore() {
      return new Axis(label, logarithmic, limits, whole(categories));
    }
  }

  enum StoredStyle {
    LINE(Curve.Style.LINE),
    DASHED(Curve.Style.DASHED),
    POINTS(Curve.Style.POINTS),
    LINKED_POINTS(Curve.Style.LINKED_POINTS),
    BAND(Curve.Style.BAND),
    STEPS(Curve.Style.STEPS),
    DOTS(Curve.Style.DOTS),
    CIRCLES(Curve.Style.CIRCLES),
    CELLS(Curve.Style.CELLS),
    STRIPS(Curve.Style.STRIPS),
    TILES(Curve.Style.TILES);

    private final Curve.Style drawn;

    StoredStyle(Curve.Style drawn) {
      this.drawn = drawn;
    }

    static StoredStyle of(Curve.Style style) {
      return Stream.of(values()).filter(stored -> stored.drawn == style).findAny().orElseThrow();
    }
  }

  record StoredCurve(
      String label, StoredStyle style, int colour, Series x, Series y, Series low, Series high) {

    static StoredCurve of(Curve curve) {
      return new StoredCurve(
          curve.label(),
          StoredStyle.of(curve.style()),
          curve.colour(),
          curve.x(),
          curve.y(),
          curve.low(),
          curve.high());
    }

    Curve restore() {
      return new Curve(label, style.drawn, colour, x, y, low, high);
    }
  }
}
