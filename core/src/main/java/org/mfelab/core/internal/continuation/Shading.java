package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.Progress;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.bifurcation.Region;
import org.mfelab.core.internal.theory.Stationarity;
import org.mfelab.core.theory.Stability;

/**
 * Labels a plane by counting its states at probes: on a grid, along both sides of each boundary,
 * and between any two probes that differ with no boundary between them. A pixel takes the label of
 * its nearest probe, and is undecided where such a difference remains or a curve was lost.
 */
final class Shading {
  /** In pixels, how closely the edge of undecided stability is sought. Such counts are slow. */
  private static final int ROUGH = 4;

  private final Family family;
  private final Doubts doubts;
  private final int side;
  private final Census census = new Census();
  private final Map<Integer, Region.States> counts = new LinkedHashMap<>();
  private final LostCurves lost = new LostCurves();
  private Raster raster = new Raster(List.of());

  /** The counts that may still be spent between probes that differ. */
  private int spare;

  /** With a grid of so many probes to a side. */
  Shading(Family family, Doubts doubts, int side) {
    this.family = family;
    this.doubts = doubts;
    this.side = side;
    spare = 2 * side * side;
  }

  /** Counts on the grid, which is this share of all the work. */
  void probeGrid(Progress progress, double share) {
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        statesAt(
            Raster.pixel(
                (2 * column + 1) * Raster.SIDE / (2 * side),
                (2 * row + 1) * Raster.SIDE / (2 * side)));
        progress.advance(share / (side * side));
      }
    }
  }

  /** Counts on all sides of a place where a boundary may be missing. */
  void probeAround(RealVector place) {
    Raster.around(place).forEach(this::statesAt);
  }

  /** Takes note of a place beyond which a boundary could not be followed. */
  void addLooseEnd(RealVector place) {
    doubts.add(Doubt.Kind.BOUNDARY, place, place);
    for (int pixel : Raster.around(place)) {
      lost.add(pixel, new Region.States(0, 0, LostCurves.total(statesAt(pixel))));
    }
  }

  /** Starts afresh with these boundaries, and counts along both sides of each. */
  void divide(List<List<RealVector>> walls) {
    raster = new Raster(walls);
    counts.keySet().stream().filter(raster::isClear).forEach(raster::add);
    raster.cover(Raster.SIDE / (2 * side)).forEach(this::statesAt);
  }

  /**
   * Narrows each difference that no boundary explains to two neighbours, and has it searched.
   *
   * @param search says whether it has found a boundary between two places
   * @return whether one was found, so that the plane must be divided again
   */
  boolean findsBoundary(BiPredicate<RealVector, RealVector> search) {
    for (int before = -1; before != spare; ) {
      before = spare;
      for (List<Integer> way : openSeams().stream().map(raster::way).toList()) {
        boolean isDecided = isDecided(way.get(0), way.get(way.size() - 1));
        List<Integer> gap = narrowed(way, isDecided ? 2 : ROUGH);
        int one = gap.get(0);
        int other = gap.get(gap.size() - 1);
        if (isDecided(one, other) && search.test(Raster.centre(one), Raster.centre(other))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The widest first. */
  private List<Raster.Seam> openSeams() {
    return raster.seams((one, other) -> !statesAt(one).equals(statesAt(other))).stream()
        .sorted(Comparator.comparingInt(raster::width).reversed())
        .toList();
  }

  private boolean isDecided(int probe, int other) {
    return statesAt(probe).undecided() + statesAt(other).undecided() == 0;
  }

  /** Halves a way whose ends differ, down to so many pixels. */
  private List<Integer> narrowed(List<Integer> whole, int pixels) {
    List<Integer> way = whole;
    while (way.size() > pixels && spare > 0) {
      int middle = way.size() / 2;
      spare--;
      raster.add(way.get(middle));
      way =
          statesAt(way.get(middle)).equals(statesAt(way.get(0)))
              ? way.subList(middle, way.size())
              : way.subList(0, middle + 1);
    }
    return way;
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
    return new Region.States(
        Collections.frequency(all, Stability.STABLE),
        Collections.frequency(all, Stability.UNSTABLE),
        Collections.frequency(all, Stability.UNDECIDED));
  }

  /** Each pixel's label. Every undecided pixel is added to the doubts. */
  private List<Region.States> labels() {
    Map<Integer, Region.States> doubted = new HashMap<>();
    Set<Integer> besideLost = new HashSet<>();
    for (Raster.Seam seam : openSeams()) {
      int one = raster.owner(seam.one());
      int other = raster.owner(seam.other());
      Region.States known = LostCurves.common(statesAt(one), statesAt(other));
      for (int probe : List.of(one, other)) {
        if (raster.width(seam) > 0) {
          doubted.merge(probe, known, LostCurves::common);
        }
        if (isDecided(one, other)) {
          besideLost.add(probe);
          lost.add(probe, known);
        }
      }
    }
    Map<Integer, Region.States> crossed = lost.pixels(1.5 * Raster.SIDE / side);
    List<Region.States> labels = new ArrayList<>();
    for (int pixel = 0; pixel < Raster.PIXELS; pixel++) {
      int probe = raster.owner(pixel);
      Region.States own = doubted.getOrDefault(probe, statesAt(probe));
      Region.States label =
          counts.getOrDefault(pixel, LostCurves.common(own, crossed.getOrDefault(pixel, own)));
      if (label.undecided() > 0) {
        boolean isLost = besideLost.contains(probe) || crossed.containsKey(pixel);
        RealVector place = Raster.centre(pixel);
        doubts.add(isLost ? Doubt.Kind.BOUNDARY : Doubt.Kind.STABILITY, place, place);
      }
      labels.add(label);
    }
    return labels;
  }

  /** In the parameters' own values, by their falling area. */
  List<Region> regions(Range x, Range y) {
    List<Region.States> labels = labels();
    Map<Region.States, List<Region.Tile>> tiles = new LinkedHashMap<>();
    Map<Region.States, Integer> examples = new HashMap<>();
    Comparator<Integer> byMerit =
        Comparator.<Integer, Boolean>comparing(counts::containsKey).thenComparingInt(raster::depth);
    for (int row = 0; row < Raster.SIDE; row++) {
      for (int from = 0, to = 0; from < Raster.SIDE; from = to) {
        Region.States states = labels.get(Raster.pixel(from, row));
        for (; to < Raster.SIDE && labels.get(Raster.pixel(to, row)).equals(states); to++) {
          examples.merge(
              states,
              Raster.pixel(to, row),
              (one, other) -> byMerit.compare(other, one) > 0 ? other : one);
        }
        add(
            tiles.computeIfAbsent(states, key -> new ArrayList<>()),
            new Region.Tile(pixels(x, from, to), pixels(y, row, row + 1)));
      }
    }
    List<Region> regions = new ArrayList<>();
    tiles.forEach(
        (states, own) -> {
          RealVector place = Raster.centre(examples.get(states));
          double share = Collections.frequency(labels, states) / (double) Raster.PIXELS;
          regions.add(
              new Region(states, share, x.at(place.getEntry(0)), y.at(place.getEntry(1)), own));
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
