package org.mfelab.reports.internal.input;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Series;

/** Mass spread evenly between two voltages. */
record Bin(double left, double right, double mass) {
  /** A jump becomes a ramp over at most this share of the bins beside it. */
  private static final double RAMP = 1e-6;

  private record Node(double voltage, double density) {}

  /**
   * The least width, a power of two, that leaves room for ramps at a voltage, and a density in
   * range.
   */
  static double narrowest(double voltage) {
    return Math.max(64 * Math.ulp(voltage), 0x1p-260);
  }

  double width() {
    return right - left;
  }

  /**
   * The curve of mass 1 over rising bins that adjoin. Each ramp is centred on its edge, so it moves
   * the mean only by the square of its width.
   */
  static DensityCurve curve(List<Bin> all) {
    double total = all.stream().mapToDouble(Bin::mass).sum();
    int from = (int) all.stream().takeWhile(bin -> bin.mass == 0).count();
    int to = all.size();
    while (all.get(to - 1).mass == 0) {
      to--;
    }
    List<Node> nodes = new ArrayList<>();
    for (int i = from; i < to; i++) {
      Bin bin = all.get(i);
      double density = bin.mass / total / bin.width();
      nodes.add(new Node(i == from ? bin.left : bin.left + ramp(all.get(i - 1), bin), density));
      nodes.add(new Node(i == to - 1 ? bin.right : bin.right - ramp(bin, all.get(i + 1)), density));
    }
    return new DensityCurve(Series.from(nodes, Node::voltage), Series.from(nodes, Node::density));
  }

  /** A power of two, so that both ends of the ramp are exact. */
  private static double ramp(Bin below, Bin above) {
    double wanted = RAMP * Math.min(below.width(), above.width());
    return Math.max(2 * Math.ulp(above.left), Math.scalb(1.0, Math.getExponent(wanted)));
  }
}
