package org.mfelab.core.internal.continuation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.mfelab.core.bifurcation.Region;

/**
 * The pixels through which curves that were not followed may run: those around each place where one
 * shows itself, and on the lines between such places that are near each other.
 */
final class LostCurves {
  /** In pixels, to each side. */
  private static final int MARGIN = 2;

  private final Map<Integer, Region.States> sightings = new HashMap<>();

  /** What holds wherever either of two counts does. Any further state is undecided. */
  static Region.States common(Region.States one, Region.States other) {
    int stable = Math.min(one.stable(), other.stable());
    int unstable = Math.min(one.unstable(), other.unstable());
    return new Region.States(
        stable, unstable, Math.max(total(one), total(other)) - stable - unstable);
  }

  static int total(Region.States states) {
    return states.stable() + states.unstable() + states.undecided();
  }

  /** A pixel beside a lost curve, with what holds on both sides of that. */
  void add(int pixel, Region.States known) {
    sightings.merge(pixel, known, LostCurves::common);
  }

  /** Each pixel in doubt with what holds there, if places so many pixels apart are near. */
  Map<Integer, Region.States> pixels(double near) {
    Map<Region.States, BitSet> lines = new HashMap<>();
    for (int one : sightings.keySet()) {
      for (int other : sightings.keySet()) {
        int across = other % Raster.SIDE - one % Raster.SIDE;
        int up = other / Raster.SIDE - one / Raster.SIDE;
        int steps = Math.max(1, Math.max(Math.abs(across), Math.abs(up)));
        if (one <= other && steps <= near) {
          Region.States known = common(sightings.get(one), sightings.get(other));
          BitSet line = lines.computeIfAbsent(known, key -> new BitSet());
          for (int step = 0; step <= steps; step++) {
            line.set(one + Raster.pixel(across * step / steps, up * step / steps));
          }
        }
      }
    }
    Map<Integer, Region.States> pixels = new HashMap<>();
    lines.forEach(
        (known, line) ->
            line.stream()
                .flatMap(pixel -> Raster.square(pixel, MARGIN))
                .forEach(pixel -> pixels.merge(pixel, known, LostCurves::common)));
    return pixels;
  }
}
