package org.mfelab.core.internal.continuation;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.theory.Stability;

/** Lists a branch's states, so closely that straight lines between them give the rates. */
record BranchPoints(Family family, Range range, Path path, HopfSearch search) {
  /** The relative error of a rate that is interpolated at the middle of a step. */
  private static final double TOLERANCE = 5e-4;

  /** With fewer spikes than this in a time constant, a rate's logarithm is interpolated. */
  private static final double QUIET = 5e-5;

  private static final int MOST_HALVINGS = 6;

  List<Bifurcation> bifurcations(int branch) {
    return search.crossings().stream()
        .map(
            crossing ->
                new Bifurcation(
                    crossing.kind(),
                    branch,
                    point(crossing),
                    crossing.angularFrequency(),
                    search.changesStability(crossing)))
        .toList();
  }

  Branch branch() {
    NavigableMap<Double, Branch.Point> points = new TreeMap<>();
    for (int i = 0; i < path.size(); i++) {
      points.put(path.position(i), point(path.position(i), path.node(i).point()));
    }
    search.crossings().forEach(crossing -> points.put(crossing.position(), point(crossing)));
    List<Double> positions = List.copyOf(points.keySet());
    for (int i = 1; i < positions.size(); i++) {
      fill(points, positions.get(i - 1), positions.get(i), 0);
    }
    return new Branch(List.copyOf(points.values()), path.start(), path.end());
  }

  private void fill(
      NavigableMap<Double, Branch.Point> points, double from, double to, int halvings) {
    double position = (from + to) / 2;
    Optional<RealVector> found = path.pointAt(position);
    if (found.isEmpty()) {
      return;
    }
    Branch.Point middle = point(position, found.get());
    Branch.Point before = points.get(from);
    Branch.Point after = points.get(to);
    double error = error(before, middle, after, family.at(found.get()).circuit().timeScale());
    Stability stability = middle.stability();
    if (error > TOLERANCE || (stability != before.stability() && stability != after.stability())) {
      points.put(position, middle);
    }
    // Halving a step quarters its error, except beside a fold.
    if (error > 2 * TOLERANCE && halvings < MOST_HALVINGS) {
      fill(points, from, position, halvings + 1);
      fill(points, position, to, halvings + 1);
    }
  }

  private double error(Branch.Point before, Branch.Point middle, Branch.Point after, double tau) {
    double share = (middle.at() - before.at()) / (after.at() - before.at());
    double worst = 0;
    for (int i = 0; i < family.size(); i++) {
      double log = middle.logRates().get(i);
      double error =
          middle.rate(i) * tau > QUIET
              ? ((1 - share) * before.rate(i) + share * after.rate(i)) / middle.rate(i) - 1
              : ((1 - share) * before.logRates().get(i) + share * after.logRates().get(i) - log)
                  / (log + StrictMath.log(tau));
      worst = Math.max(worst, Math.abs(error));
    }
    return worst;
  }

  private Branch.Point point(Crossing crossing) {
    return search.changesStability(crossing)
        ? point(crossing.point(), Stability.UNDECIDED)
        : point(crossing.position(), crossing.point());
  }

  private Branch.Point point(double position, RealVector point) {
    return point(point, search.stabilities().floorEntry(position).getValue());
  }

  private Branch.Point point(RealVector point, Stability stability) {
    return new Branch.Point(
        range.at(family.place(point).getEntry(0)),
        family.logRates(point),
        family.logRate(point),
        stability);
  }
}
