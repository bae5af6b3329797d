package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The unit square in pixels, with a wall wherever a curve passes between the centres of two. Each
 * pixel is given to the nearest of some probes that it can reach without crossing a wall.
 */
final class Raster {
  static final int SIDE = 320;

  static final int PIXELS = SIDE * SIDE;

  /** In pixels. A centre this near to a chord may lie on the other side of the true curve. */
  private static final double GRAZING = 0.1;

  private static final int NONE = -1;

  /** Bit 2p is the wall to the right of pixel p, and bit 2p + 1 the wall above it. */
  private final BitSet walls = new BitSet();

  private final BitSet grazed = new BitSet();
  private final int[] depths = new int[PIXELS];
  private final int[] owners = new int[PIXELS];

  /** The number of steps from each pixel to its probe, and the pixel to which the first leads. */
  private final int[] distances = new int[PIXELS];

  private final int[] homeward = new int[PIXELS];
  private final int[] queue = new int[PIXELS];

  /** Two pixels of different probes that touch with no wall between them. */
  record Seam(int one, int other) {}

  /** It has no probes yet. */
  Raster(List<List<RealVector>> curves) {
    for (List<RealVector> curve : curves) {
      for (int i = 1; i < curve.size(); i++) {
        build(curve.get(i - 1), curve.get(i), 0);
        build(curve.get(i - 1), curve.get(i), 1);
      }
    }
    measureDepths();
    Arrays.fill(distances, PIXELS);
  }

  static int pixel(int column, int row) {
    return row * SIDE + column;
  }

  static RealVector centre(int pixel) {
    int row = pixel / SIDE;
    return new ArrayRealVector(new double[] {(pixel % SIDE + 0.5) / SIDE, (row + 0.5) / SIDE});
  }

  /** Four pixels that surround a place closely. */
  static List<Integer> around(RealVector place) {
    return IntStream.range(0, 4)
        .mapToObj(k -> pixel(beside(place.getEntry(0), k % 2), beside(place.getEntry(1), k / 2)))
        .toList();
  }

  private static int beside(double coordinate, int side) {
    return Math.max(0, Math.min(SIDE - 1, (int) (coordinate * SIDE) + 2 * side - 1));
  }

  /** The pixels that are at most so many rows and columns from one. */
  static IntStream square(int middle, int reach) {
    return span(middle / SIDE, reach)
        .flatMap(row -> span(middle % SIDE, reach).map(column -> pixel(column, row)));
  }

  private static IntStream span(int middle, int reach) {
    return IntStream.range(Math.max(0, middle - reach), Math.min(SIDE, middle + reach + 1));
  }

  /** Whether a pixel is surely on its side of every wall, as a probe should be. */
  boolean isClear(int pixel) {
    return !grazed.get(pixel);
  }

  /** Makes a pixel a probe, which takes all those that are nearer to it than to any other. */
  void add(int probe) {
    owners[probe] = probe;
    distances[probe] = 0;
    flood(
        new int[] {probe},
        (pixel, next) -> {
          boolean isNearer = distances[pixel] + 1 < distances[next];
          if (isNearer) {
            owners[next] = probe;
            distances[next] = distances[pixel] + 1;
            homeward[next] = pixel;
          }
          return isNearer;
        });
  }

  /** Adds and returns probes, so that each pixel has one, and within reach if beside a wall. */
  List<Integer> cover(int reach) {
    List<Integer> added = new ArrayList<>();
    for (boolean isLastResort : new boolean[] {false, true}) {
      for (int pixel = 0; pixel < PIXELS; pixel++) {
        int furthest = depths[pixel] == 0 && !isLastResort ? reach : PIXELS - 1;
        if (distances[pixel] > furthest && (isLastResort || isClear(pixel))) {
          add(pixel);
          added.add(pixel);
        }
      }
    }
    return added;
  }

  /** The probe that a pixel belongs to. */
  int owner(int pixel) {
    return owners[pixel];
  }

  /** The number of pixels between this one and the nearest wall. */
  int depth(int pixel) {
    return depths[pixel];
  }

  /** The widest seam of each two probes that touch and differ. */
  List<Seam> seams(BiPredicate<Integer, Integer> differ) {
    Map<List<Integer>, Seam> seams = new LinkedHashMap<>();
    for (int pixel = 0; pixel < PIXELS; pixel++) {
      for (int way = 0; way < 4; way++) {
        int next = neighbour(pixel, way);
        if (next != NONE
            && owners[pixel] < owners[next]
            && differ.test(owners[pixel], owners[next])) {
          seams.merge(
              List.of(owners[pixel], owners[next]),
              new Seam(pixel, next),
              (one, other) -> width(other) > width(one) ? other : one);
        }
      }
    }
    return List.copyOf(seams.values());
  }

  /** The number of pixels between the two probes, by way of a seam. */
  int width(Seam seam) {
    return distances[seam.one()] + distances[seam.other()];
  }

  /** The clear pixels from one probe to the other, on a way through a seam that meets no wall. */
  List<Integer> way(Seam seam) {
    List<Integer> way = wayHome(seam.one());
    Collections.reverse(way);
    way.addAll(wayHome(seam.other()));
    return way;
  }

  private List<Integer> wayHome(int start) {
    List<Integer> way = new ArrayList<>();
    for (int pixel = start; distances[pixel] > 0; pixel = homeward[pixel]) {
      if (isClear(pixel)) {
        way.add(pixel);
      }
    }
    way.add(owners[start]);
    return way;
  }

  /** Builds the walls of a segment that stop a move along one axis. */
  private void build(RealVector from, RealVector to, int axis) {
    double start = from.getEntry(1 - axis) * SIDE - 0.5;
    double end = to.getEntry(1 - axis) * SIDE - 0.5;
    for (int line = (int) Math.ceil(Math.min(start, end)); line < Math.max(start, end); line++) {
      double share = (line - start) / (end - start);
      double across = (1 - share) * from.getEntry(axis) + share * to.getEntry(axis);
      int before = (int) Math.floor(across * SIDE - 0.5);
      if (before >= 0 && before < SIDE - 1) {
        walls.set(axis == 0 ? 2 * pixel(before, line) : 2 * pixel(line, before) + 1);
      }
      int nearest = (int) (across * SIDE);
      if (Math.abs(across * SIDE - 0.5 - nearest) < GRAZING) {
        grazed.set(axis == 0 ? pixel(nearest, line) : pixel(line, nearest));
      }
    }
  }

  /** The pixel to the right, above, to the left or below, unless a wall or the edge is between. */
  private int neighbour(int pixel, int way) {
    return switch (way) {
      case 0 -> pixel % SIDE == SIDE - 1 || walls.get(2 * pixel) ? NONE : pixel + 1;
      case 1 -> pixel >= PIXELS - SIDE || walls.get(2 * pixel + 1) ? NONE : pixel + SIDE;
      case 2 -> pixel % SIDE == 0 || walls.get(2 * (pixel - 1)) ? NONE : pixel - 1;
      default -> pixel < SIDE || walls.get(2 * (pixel - SIDE) + 1) ? NONE : pixel - SIDE;
    };
  }

  private void measureDepths() {
    Arrays.fill(depths, PIXELS);
    int[] beside =
        walls.stream()
            .flatMap(wall -> IntStream.of(wall / 2, wall / 2 + (wall % 2 == 0 ? 1 : SIDE)))
            .distinct()
            .toArray();
    Arrays.stream(beside).forEach(pixel -> depths[pixel] = 0);
    flood(
        beside,
        (pixel, next) -> {
          boolean isNew = depths[next] == PIXELS;
          depths[next] = Math.min(depths[next], depths[pixel] + 1);
          return isNew;
        });
  }

  /** One move of a flood, which says whether it has reached a new pixel. */
  private interface Move {
    boolean enters(int pixel, int next);
  }

  /** A breadth-first search. */
  private void flood(int[] sources, Move move) {
    System.arraycopy(sources, 0, queue, 0, sources.length);
    int end = sources.length;
    for (int head = 0; head < end; head++) {
      for (int way = 0; way < 4; way++) {
        int next = neighbour(queue[head], way);
        if (next != NONE && move.enters(queue[head], next)) {
          queue[end++] = next;
        }
      }
    }
  }
}
