package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Series;
import org.mfelab.core.bifurcation.Boundary;
import org.mfelab.core.bifurcation.PhaseDiagram;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.bifurcation.Region;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/** The result of {@code mfe steady} along two parameters. */
public record PlaneView(PhaseDiagram diagram, Swept swept) {
  /** The palette's colours for regions, after those that have a meaning of their own. */
  private static final List<Integer> SPARE_COLOURS = List.of(3, 5, 2, 6, 1, 4);

  private static final int GREY = 7;

  /** The keys of summary.json. */
  public record Summary(
      List<Swept.Along> along,
      List<Followed> boundaries,
      List<Counted> regions,
      List<Swept.Unsure> doubts,
      List<SteadyView.Named> populations) {}

  /** A boundary by its ends, each with a value for both parameters. */
  public record Followed(String kind, List<Double> start, List<Double> end) {}

  /** A region's states, its part of the plane, and a point in it. */
  public record Counted(int stable, int unstable, int undecided, double share, List<Double> at) {}

  private record Row(int curve, Boundary.Kind kind, Boundary.Point point) {}

  public Outcome outcome() {
    Page page =
        new Page(
            "Stationary states over "
                + swept.keys().get(0).name()
                + " and "
                + swept.keys().get(1).name(),
            answer(),
            Section.ofTables("Phase diagram", regionsTable())
                .withFigures(List.of(plane(), frequencies()))
                .withNotes(
                    List.of(
                        "The states were counted on a grid and along both sides of every boundary."
                            + " An island that holds none of those points would be missed, and"
                            + " narrower ranges would show it.")));
    return new Outcome(
        new Summary(
            swept.along(),
            diagram.boundaries().stream().map(PlaneView::shown).toList(),
            diagram.regions().stream().map(PlaneView::shown).toList(),
            Swept.unsure(diagram.doubts()),
            swept.populations()),
        page,
        List.of(new Outcome.DataFile("boundaries.csv", boundariesSheet())),
        swept.warnings(diagram.doubts()));
  }

  private static Followed shown(Boundary boundary) {
    Boundary.Point start = boundary.points().get(0);
    Boundary.Point end = boundary.points().get(boundary.points().size() - 1);
    return new Followed(
        Text.label(boundary.kind()), List.of(start.x(), start.y()), List.of(end.x(), end.y()));
  }

  private static Counted shown(Region region) {
    Region.States states = region.states();
    return new Counted(
        states.stable(),
        states.unstable(),
        states.undecided(),
        region.share(),
        List.of(region.x(), region.y()));
  }

  private Sheet<Row> boundariesSheet() {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < diagram.boundaries().size(); k++) {
      Boundary boundary = diagram.boundaries().get(k);
      for (Boundary.Point point : boundary.points()) {
        rows.add(new Row(k + 1, boundary.kind(), point));
      }
    }
    Sheet<Row> sheet =
        Sheet.of(rows)
            .count("curve", Row::curve)
            .text("kind", row -> Text.label(row.kind()))
            .number(swept.keys().get(0).name(), row -> row.point().x())
            .number(swept.keys().get(1).name(), row -> row.point().y());
    return swept
        .withRates(sheet, row -> row.point().logRate(), row -> row.point().logRates())
        .number(
            "angular_frequency",
            row -> swept.units().shown(row.point().angularFrequency(), Dimension.GROWTH));
  }

  private Table regionsTable() {
    return Sheet.of(diagram.regions())
        .text("region", region -> name(region.states()))
        .number("share", 3, Region::share)
        .number(swept.label(0), 5, Region::x)
        .number(swept.label(1), 5, Region::y)
        .table("regions", "The regions, each with its share of the plane and a point in it");
  }

  /** "1 stable and 2 unstable states". */
  private static String name(Region.States states) {
    int[] counts = {states.stable(), states.unstable(), states.undecided()};
    List<String> kinds = List.of("stable", "unstable", "undecided");
    List<Integer> present =
        IntStream.range(0, counts.length).filter(k -> counts[k] > 0).boxed().toList();
    if (present.isEmpty()) {
      return "no stationary state";
    }
    return present.stream()
            .map(k -> counts[k] + " " + kinds.get(k))
            .collect(Collectors.joining(" and "))
        + (counts[present.get(present.size() - 1)] == 1 ? " state" : " states");
  }

  private static String name(Boundary.Kind kind) {
    return switch (kind) {
      case FOLD -> "fold";
      case HOPF -> "Hopf";
      case UNBOUNDED -> "infinite rate";
    };
  }

  private String answer() {
    List<Region> regions = diagram.regions();
    String shares =
        regions.size() == 1
            ? name(regions.get(0).states()) + " wherever it was examined"
            : regions.stream()
                .map(
                    region ->
                        Text.fill(
                            "%s in %s%% of the plane",
                            name(region.states()), Text.number(100 * region.share(), 3)))
                .collect(Collectors.joining("; "));
    DoubleSummaryStatistics onset =
        diagram.boundaries().stream()
            .filter(boundary -> boundary.kind() == Boundary.Kind.HOPF)
            .flatMap(boundary -> boundary.points().stream())
            .mapToDouble(point -> point.angularFrequency() / (2 * Math.PI))
            .summaryStatistics();
    return Text.fill(
        "For %s, the network has %s.%s%s",
        swept.whole(),
        shares,
        onset.getCount() == 0
            ? ""
            : Text.fill(
                " Oscillations set in at frequencies from %s to %s.",
                swept.units().text(onset.getMin(), 3, Dimension.RATE),
                swept.units().text(onset.getMax(), 3, Dimension.RATE)),
        swept.caveat(diagram.doubts()));
  }

  private Figure plane() {
    List<Curve> curves = new ArrayList<>();
    List<Integer> spare = new ArrayList<>(SPARE_COLOURS);
    diagram.regions().forEach(region -> usualColour(region.states()).ifPresent(spare::remove));
    for (Region region : diagram.regions()) {
      int colour =
          usualColour(region.states()).orElseGet(() -> spare.isEmpty() ? GREY : spare.remove(0));
      curves.add(
          Curve.of(
              name(region.states()),
              Curve.Style.TILES,
              colour,
              corners(region, Region.Tile::x),
              corners(region, Region.Tile::y)));
    }
    for (Boundary.Kind kind : Boundary.Kind.values()) {
      curves.addAll(lines(kind, name(kind), Boundary.Point::y));
    }
    return new Figure(
        "phase-diagram",
        "The stationary states in each part of the plane. Across a Hopf curve a stable state"
            + " becomes unstable to an oscillation, and across a fold two states meet and vanish.",
        swept.axis(0),
        swept.axis(1),
        curves);
  }

  /** The commonest regions and the undecided ones look the same in every diagram. */
  private static Optional<Integer> usualColour(Region.States states) {
    if (states.undecided() > 0) {
      return Optional.of(GREY);
    }
    return Optional.ofNullable(
        Map.of(
                new Region.States(0, 0, 0),
                0,
                new Region.States(1, 0, 0),
                1,
                new Region.States(0, 1, 0),
                2)
            .get(states));
  }

  private static Series corners(Region region, Function<Region.Tile, Range> side) {
    return Series.of(
        region.tiles().stream()
            .map(side)
            .flatMapToDouble(range -> DoubleStream.of(range.low(), range.high()))
            .toArray());
  }

  private List<Curve> lines(Boundary.Kind kind, String label, ToDoubleFunction<Boundary.Point> y) {
    List<Curve> lines = new ArrayList<>();
    for (Boundary boundary : diagram.boundaries()) {
      if (boundary.kind() == kind) {
        lines.add(
            Curve.of(
                lines.isEmpty() ? label : "",
                kind == Boundary.Kind.UNBOUNDED ? Curve.Style.DASHED : Curve.Style.LINE,
                kind == Boundary.Kind.HOPF ? 4 : 0,
                boundary.points(),
                Boundary.Point::x,
                y));
      }
    }
    return lines;
  }

  private Figure frequencies() {
    Units units = swept.units();
    return new Figure(
        "onset-frequency",
        "The frequency of the oscillation that sets in along the Hopf curves.",
        swept.axis(0),
        Axis.log(units.label("frequency", Dimension.RATE)),
        lines(
            Boundary.Kind.HOPF, "", point -> units.rate(point.angularFrequency() / (2 * Math.PI))));
  }
}
