package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.Progress;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.Boundary;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.PhaseDiagram;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.bifurcation.Region;
import org.mfelab.core.internal.continuation.BoundaryCurve.Seed;
import org.mfelab.core.internal.theory.Stationarity;
import org.mfelab.core.theory.Stability;

/**
 * Finds the boundaries in a plane. It follows each bifurcation on the plane's edges into it, and
 * then counts the states on a grid. Where two counts differ with no boundary between them, it
 * surveys the line from one to the other, and follows what it finds there.
 */
public final class PlaneSurvey {
  private static final LineSurvey.Effort ON_EDGES = new LineSurvey.Effort(8, 1.0 / 32, 4);
  private static final LineSurvey.Effort ON_SEAMS = new LineSurvey.Effort(1, 1.0 / 8, 4);
  private static final int MOST_SEAMS = 40;
  private static final int MOST_CURVES = 100;

  private final Family family;
  private final Census census = new Census();
  private final Doubts doubts;
  private final List<BoundaryCurve> curves = new ArrayList<>();
  private final List<Integer> grid = new ArrayList<>();
  private final Map<Integer, Region.States> counts = new HashMap<>();

  private PlaneSurvey(Family family) {
    this.family = family;
    int side = family.isSmall() ? 16 : 6;
    doubts = new Doubts(1.5 / side);
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        grid.add(
            Raster.pixel(
                (2 * column + 1) * Raster.SIDE / (2 * side),
                (2 * row + 1) * Raster.SIDE / (2 * side)));
      }
    }
  }

  /** The whole diagram, in the parameters' own values. */
  public static PhaseDiagram diagram(
      PhaseDiagram.Circuits circuits, Range x, Range y, Progress progress) {
    PlaneSurvey survey =
        new PlaneSurvey(
            Family.over(List.of(x, y), values -> circuits.at(values.get(0), values.get(1))));
    for (int side = 0; side < 2; side++) {
      survey.survey(place(0, side), place(1, side), ON_EDGES);
      survey.survey(place(side, 0), place(side, 1), ON_EDGES);
      progress.advance(0.25);
    }
    for (int pixel : survey.grid) {
      survey.statesAt(pixel);
      progress.advance(0.4 / survey.grid.size());
    }
    List<Region> regions = survey.regions(survey.closeSeams(), x, y);
    progress.advance(0.1);
    return new PhaseDiagram(
        survey.curves.stream().flatMap(curve -> curve.boundaries(x, y).stream()).toList(),
        regions,
        survey.doubts.over(List.of(x, y)));
  }

  private static RealVector place(double x, double y) {
    return new ArrayRealVector(new double[] {x, y});
  }

  private void survey(RealVector from, RealVector to, LineSurvey.Effort effort) {
    Family line = family.line(from, to);
    UnaryOperator<RealVector> placeOf =
        point -> from.add(to.subtract(from).mapMultiply(line.place(point).getEntry(0)));
    UnaryOperator<RealVector> inPlane = point -> line.levels(point).append(placeOf.apply(point));
    for (LineSurvey.Followed branch :
        new LineSurvey(line, effort, census, Progress.NONE).branches()) {
      for (Crossing crossing : branch.search().crossings()) {
        RealVector point = crossing.point();
        if (crossing.kind() == Bifurcation.Kind.FOLD) {
          follow(new Seed(Boundary.Kind.FOLD, inPlane.apply(point), true));
        } else if (crossing.kind() == Bifurcation.Kind.HOPF && line.determinant(point) > 0) {
          follow(
              Seed.hopf(
                  family,
                  line.levels(point),
                  crossing.angularFrequency(),
                  placeOf.apply(point),
                  branch.search().changesStability(crossing)));
        }
      }
      for (RealVector end : branch.path().ends(Branch.End.UNBOUNDED)) {
        follow(new Seed(Boundary.Kind.UNBOUNDED, inPlane.apply(end), true));
      }
    }
  }

  private void follow(Seed seed) {
    if (curves.stream().anyMatch(curve -> curve.takes(seed))) {
      return;
    }
    Optional<BoundaryCurve> curve =
        curves.size() < MOST_CURVES
            ? BoundaryCurve.through(family, census, seed)
            : Optional.empty();
    curve.filter(found -> found.takes(seed)).ifPresent(curves::add);
    List<RealVector> lost =
        curve
            .map(BoundaryCurve::lostEnds)
            .orElse(seed.isBoundary() ? List.of(seed.point()) : List.of());
    lost.forEach(
        point -> doubts.add(Doubt.Kind.BOUNDARY, family.place(point), family.place(point)));
  }

  private Region.States statesAt(int pixel) {
    return counts.computeIfAbsent(pixel, key -> count(Raster.centre(key)));
  }

  private Region.States count(RealVector place) {
    Stationarity.States states = family.at(place).states();
    List<Stability> all =
        states.logRates().stream()
            .map(logRates -> census.stability(family, family.point(logRates, place), 0))
            .toList();
    if (!states.complete()) {
      doubts.add(Doubt.Kind.STATES, place, place);
    }
    if (all.contains(Stability.UNDECIDED)) {
      doubts.add(Doubt.Kind.STABILITY, place, place);
    }
    return new Region.States(
        Collections.frequency(all, Stability.STABLE),
        Collections.frequency(all, Stability.UNSTABLE),
        Collections.frequency(all, Stability.UNDECIDED));
  }

  private List<List<RealVector>> walls() {
    return curves.stream()
        .flatMap(curve -> curve.pieces().stream())
        .map(piece -> piece.stream().map(family::place).toList())
        .toList();
  }

  /** Looks for the boundaries that the counts call for, and returns the raster of all. */
  private Raster closeSeams() {
    Set<Raster.Seam> tried = new HashSet<>();
    while (true) {
      Raster raster = new Raster(walls(), grid);
      List<Raster.Seam> open = raster.seams().stream().filter(this::lacksBoundary).toList();
      Optional<Raster.Seam> next = open.stream().filter(seam -> !tried.contains(seam)).findFirst();
      if (next.isEmpty() || tried.size() == MOST_SEAMS) {
        open.forEach(
            seam ->
                doubts.add(
                    Doubt.Kind.BOUNDARY, Raster.centre(seam.one()), Raster.centre(seam.other())));
        return raster;
      }
      tried.add(next.get());
      survey(Raster.centre(next.get().one()), Raster.centre(next.get().other()), ON_SEAMS);
    }
  }

  private boolean lacksBoundary(Raster.Seam seam) {
    Region.States one = statesAt(seam.one());
    Region.States other = statesAt(seam.other());
    return one.undecided() + other.undecided() == 0 && !one.equals(other);
  }

  private List<Region> regions(Raster raster, Range x, Range y) {
    Map<Region.States, List<Region.Tile>> tiles = new LinkedHashMap<>();
    Map<Region.States, Integer> areas = new HashMap<>();
    Map<Region.States, Integer> deepest = new HashMap<>();
    for (int row = 0; row < Raster.SIDE; row++) {
      for (int from = 0, to = 0; from < Raster.SIDE; from = to) {
        Region.States states = statesAt(raster.owner(Raster.pixel(from, row)));
        for (;
            to < Raster.SIDE && statesAt(raster.owner(Raster.pixel(to, row))).equals(states);
            to++) {
          deepest.merge(
              states,
              raster.owner(Raster.pixel(to, row)),
              (one, other) -> raster.depth(other) > raster.depth(one) ? other : one);
        }
        areas.merge(states, to - from, Integer::sum);
        add(
            tiles.computeIfAbsent(states, key -> new ArrayList<>()),
            new Region.Tile(pixels(x, from, to), pixels(y, row, row + 1)));
      }
    }
    List<Region> regions = new ArrayList<>();
    tiles.forEach(
        (states, own) -> {
          RealVector probe = Raster.centre(deepest.get(states));
          double share = areas.get(states) / (double) (Raster.SIDE * Raster.SIDE);
          regions.add(
              new Region(states, share, x.at(probe.getEntry(0)), y.at(probe.getEntry(1)), own));
        });
    regions.sort(Comparator.comparingDouble(Region::share).reversed());
    return regions;
  }

  private static Range pixels(Range whole, int from, int to) {
    return Doubts.part(whole, new Range(from / (double) Raster.SIDE, to / (double) Raster.SIDE));
  }

  /** Joins a tile to the last one, if it lies right on top of that. */
  private static void add(List<Region.Tile> tiles, Region.Tile tile) {
    int last = tiles.size() - 1;
    if (last >= 0
        && tiles.get(last).x().equals(tile.x())
        && tiles.get(last).y().high() == tile.y().low()) {
      tiles.set(
          last, new Region.Tile(tile.x(), new Range(tiles.get(last).y().low(), tile.y().high())));
    } else {
      tiles.add(tile);
    }
  }
}
