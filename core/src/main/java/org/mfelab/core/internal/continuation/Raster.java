package org.mfelab.core.internal.continuation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The unit square in pixels, with a wall wherever a curve passes between the centres of two. Each
 * pixel is given to the nearest of some probes that it can reach without crossing a wall.
 */
final class Raster {
  static final int SIDE = 320;

  private static final int PIXELS = SIDE * SIDE;

  /**
   * Pixels this far from any wall are surely on their side of it, and cannot leak through a gap.
   */
  private static final int INNER = 2;

  private static final int NONE = -1;

  /** Bit 2p is the wall to the right of pixel p, and bit 2p + 1 the wall above it. */
  private final BitSet walls = new BitSet();

  private final int[] depths = new int[PIXELS];
  private final int[] owners = new int[PIXELS];
  private final int[] queue = new int[PIXELS];

  /** The probes of two inner pixels that touch with no wall between them. */
  record Seam(int one, int other) {}

  /** Takes these pixels as probes, and one more in each part that has none of them. */
  Raster(List<List<RealVector>> curves, List<Integer> probes) {
    for (List<RealVector> curve : curves) {
      for (int i = 1; i < curve.size(); i++) {
        build(curve.get(i - 1), curve.get(i), 0);
        build(curve.get(i - 1), curve.get(i), 1);
      }
    }
    int[] byDepth = measureDepths();
    Arrays.fill(owners, NONE);
    int[] inner =
        probes.stream().mapToInt(pixel -> pixel).filter(pixel -> depths[pixel] >= INNER).toArray();
    Arrays.stream(inner).forEach(pixel -> owners[pixel] = pixel);
    for (int least : new int[] {INNER, 0}) {
      spread(IntStream.range(0, PIXELS).filter(pixel -> owners[pixel] != NONE).toArray(), least);
      for (int i = byDepth.length - 1; i >= 0; i--) {
        int pixel = byDepth[i];
        if (owners[pixel] == NONE && depths[pixel] >= least) {
          owners[pixel] = pixel;
          spread(new int[] {pixel}, least);
        }
      }
    }
  }

  static int pixel(int column, int row) {
    return row * SIDE + column;
  }

  static RealVector centre(int pixel) {
    int row = pixel / SIDE;
    return new ArrayRealVector(new double[] {(pixel % SIDE + 0.5) / SIDE, (row + 0.5) / SIDE});
  }

  /** The probe that a pixel belongs to. */
  int owner(int pixel) {
    return owners[pixel];
  }

  /** The number of pixels between this one and the nearest wall. */
  int depth(int pixel) {
    return depths[pixel];
  }

  List<Seam> seams() {
    Set<Seam> seams = new LinkedHashSet<>();
    for (int pixel = 0; pixel < PIXELS; pixel++) {
      for (int way = 0; way < 2; way++) {
        int next = neighbour(pixel, way);
        if (next != NONE
            && owners[next] != owners[pixel]
            && Math.min(depths[pixel], depths[next]) >= INNER) {
          seams.add(
              new Seam(
                  Math.min(owners[pixel], owners[next]), Math.max(owners[pixel], owners[next])));
        }
      }
    }
    return List.copyOf(seams);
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

  /** Returns the pixels by their rising depth; none if there is no wall. */
  private int[] measureDepths() {
    Arrays.fill(depths, PIXELS);
    int[] beside =
        walls.stream()
            .flatMap(wall -> IntStream.of(wall / 2, wall / 2 + (wall % 2 == 0 ? 1 : SIDE)))
            .distinct()
            .toArray();
    Arrays.stream(beside).forEach(pixel -> depths[pixel] = 0);
    int reached =
        flood(
            beside,
            (pixel, next) -> {
              boolean isNew = depths[next] == PIXELS;
              depths[next] = Math.min(depths[next], depths[pixel] + 1);
              return isNew;
            });
    return Arrays.copyOf(queue, reached);
  }

  private void spread(int[] sources, int leastDepth) {
    flood(
        sources,
        (pixel, next) -> {
          boolean isNew = owners[next] == NONE && depths[next] >= leastDepth;
          if (isNew) {
            owners[next] = owners[pixel];
          }
          return isNew;
        });
  }

  /** One move of a flood, which says whether it has reached a new pixel. */
  private interface Move {
    boolean enters(int pixel, int next);
  }

  /** A breadth-first search, which leaves the pixels that it reached in the queue. */
  private int flood(int[] sources, Move move) {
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
    return end;
  }
}
