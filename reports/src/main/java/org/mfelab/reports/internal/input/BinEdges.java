package org.mfelab.reports.internal.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mfelab.core.Series;

/** Where each row's bin starts and ends. */
record BinEdges(Series lefts, Series rights) {
  /** Bins of given widths, each with a share of its width below the row's voltage. */
  static BinEdges around(Series places, Series widths, double shareBelow) {
    return new BinEdges(
        Series.generate(places.size(), i -> places.get(i) - shareBelow * widths.get(i)),
        Series.generate(places.size(), i -> places.get(i) + (1 - shareBelow) * widths.get(i)));
  }

  /** The n bins between n + 1 edges, which rise or fall. */
  static BinEdges between(Series edges) {
    int size = edges.size() - 1;
    return new BinEdges(
        Series.generate(size, i -> Math.min(edges.get(i), edges.get(i + 1))),
        Series.generate(size, i -> Math.max(edges.get(i), edges.get(i + 1))));
  }

  /** Bins of one width, free of the rounding in evenly spaced voltages. */
  static BinEdges even(Series places, double shareBelow) {
    int size = places.size();
    double step = (places.get(size - 1) - places.get(0)) / (size - 1);
    return around(
        Series.generate(size, i -> places.get(0) + i * step),
        Series.generate(size, i -> Math.abs(step)),
        shareBelow);
  }

  static double leastGap(Series places) {
    return IntStream.range(1, places.size()).mapToDouble(i -> gap(places, i)).min().orElseThrow();
  }

  /** Whether voltages lie on an even grid, some of whose points are missing. */
  static boolean skip(Series places) {
    double step = leastGap(places);
    return IntStream.range(1, places.size())
        .mapToDouble(i -> gap(places, i) / step)
        .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < 1e-6);
  }

  /**
   * Widths of bins that adjoin and have the given centres. The first fixes the rest, and is chosen
   * so that neighbours differ least; that is exact where most bins are as wide as the next.
   */
  static Series widthsAround(Series centres) {
    double[] widths = new double[centres.size()];
    double[] equalising = new double[centres.size() - 1];
    for (int i = 1; i < widths.length; i++) {
      widths[i] = 2 * gap(centres, i) - widths[i - 1];
      equalising[i - 1] = (i % 2 == 1 ? 1 : -1) * (widths[i] - widths[i - 1]) / 2;
    }
    Arrays.sort(equalising);
    double first =
        (equalising[equalising.length / 2] + equalising[(equalising.length - 1) / 2]) / 2;
    return Series.generate(widths.length, i -> widths[i] + (i % 2 == 0 ? first : -first));
  }

  private static double gap(Series places, int row) {
    return Math.abs(places.get(row) - places.get(row - 1));
  }

  int size() {
    return lefts.size();
  }

  double width(int row) {
    return rights.get(row) - lefts.get(row);
  }
}
