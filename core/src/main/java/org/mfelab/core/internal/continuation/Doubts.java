package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.Range;

/** Gathers doubts about boxes of the unit interval or square, and joins those that touch. */
final class Doubts {
  private final List<Doubt> all = new ArrayList<>();

  /** Boxes that are no further apart than this are joined. */
  private final double gap;

  Doubts(double gap) {
    this.gap = gap;
  }

  void add(Doubt.Kind kind, RealVector one, RealVector other) {
    List<Range> box =
        IntStream.range(0, one.getDimension())
            .mapToObj(
                k ->
                    hull(
                        new Range(one.getEntry(k), one.getEntry(k)),
                        new Range(other.getEntry(k), other.getEntry(k))))
            .toList();
    for (int i = 0; i < all.size(); i++) {
      List<Range> known = all.get(i).where();
      List<Range> grown = box;
      if (all.get(i).kind() == kind
          && IntStream.range(0, box.size()).allMatch(k -> touch(known.get(k), grown.get(k)))) {
        box =
            IntStream.range(0, box.size()).mapToObj(k -> hull(known.get(k), grown.get(k))).toList();
        all.remove(i);
        i = -1;
      }
    }
    all.add(new Doubt(kind, box));
  }

  private boolean touch(Range one, Range other) {
    return one.low() <= other.high() + gap && other.low() <= one.high() + gap;
  }

  private static Range hull(Range one, Range other) {
    return new Range(Math.min(one.low(), other.low()), Math.max(one.high(), other.high()));
  }

  /** In the parameters' own values. */
  List<Doubt> over(List<Range> ranges) {
    return all.stream()
        .sorted(
            Comparator.comparing(Doubt::kind)
                .thenComparingDouble(doubt -> doubt.where().get(0).low()))
        .map(
            doubt ->
                new Doubt(
                    doubt.kind(),
                    IntStream.range(0, ranges.size())
                        .mapToObj(k -> part(ranges.get(k), doubt.where().get(k)))
                        .toList()))
        .toList();
  }

  /** The part of a range between two shares of it. */
  static Range part(Range whole, Range shares) {
    return new Range(whole.at(shares.low()), whole.at(shares.high()));
  }
}
