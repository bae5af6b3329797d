package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.internal.continuation.Equations.Node;

/** A curve that has been followed. A position on it is the length of the chords up to there. */
final class Path {
  /** Solutions that are closer than this are the same. */
  private static final double SAME = 1e-6;

  private static final double NUDGE = 1e-6;

  private final Equations equations;
  private final List<Node> nodes;
  private final double[] positions;
  private final Branch.End start;
  private final Branch.End end;

  /** A point just beside another, and the signed length of the way there. */
  record Nudge(RealVector point, double length) {}

  Path(Equations equations, List<Node> nodes, Branch.End start, Branch.End end) {
    this.equations = equations;
    this.nodes = nodes;
    this.start = start;
    this.end = end;
    positions = new double[nodes.size()];
    for (int i = 1; i < positions.length; i++) {
      positions[i] = positions[i - 1] + nodes.get(i).point().getDistance(nodes.get(i - 1).point());
    }
  }

  int size() {
    return nodes.size();
  }

  Node node(int index) {
    return nodes.get(index);
  }

  double position(int index) {
    return positions[index];
  }

  Branch.End start() {
    return start;
  }

  Branch.End end() {
    return end;
  }

  /** The points at which it ends in this way. */
  List<RealVector> ends(Branch.End way) {
    return IntStream.of(0, 1)
        .filter(side -> (side == 0 ? start : end) == way)
        .mapToObj(side -> nodes.get(side * (size() - 1)).point())
        .toList();
  }

  /** The indices of both ends, and of nodes about so far apart, or closer where the curve bends. */
  List<Integer> spaced(double spacing) {
    List<Integer> chosen = new ArrayList<>(List.of(0));
    for (int i = 1; i < size(); i++) {
      int last = chosen.get(chosen.size() - 1);
      if (i == size() - 1 || i - last >= 8 || positions[i] - positions[last] > 0.9 * spacing) {
        chosen.add(i);
      }
    }
    return chosen;
  }

  private int segment(double position) {
    int found = Arrays.binarySearch(positions, position);
    return Math.max(0, Math.min(size() - 2, found >= 0 ? found : -found - 2));
  }

  private RealVector chord(int segment) {
    return nodes.get(segment + 1).point().subtract(nodes.get(segment).point());
  }

  /** The solution at a position, corrected from Hermite's cubic through the nodes beside it. */
  Optional<RealVector> pointAt(double position) {
    int found = Arrays.binarySearch(positions, position);
    if (found >= 0) {
      return Optional.of(nodes.get(found).point());
    } else if (size() < 2 || Double.isNaN(position)) {
      return Optional.empty();
    }
    int i = segment(position);
    double length = positions[i + 1] - positions[i];
    double t = (position - positions[i]) / length;
    RealVector guess =
        nodes
            .get(i)
            .point()
            .add(chord(i).mapMultiply(t * t * (3 - 2 * t)))
            .add(nodes.get(i).tangent().mapMultiply(length * t * (1 - t) * (1 - t)))
            .add(nodes.get(i + 1).tangent().mapMultiply(length * t * t * (t - 1)));
    return equations.correct(guess, chord(i).mapDivide(length), length / 10);
  }

  Optional<Node> nodeAt(double position) {
    return pointAt(position).flatMap(point -> equations.node(point, chord(segment(position))));
  }

  /** A short way along a node's tangent, forwards unless that leaves the range. */
  Nudge nudge(Node node) {
    RealVector ahead = node.point().add(node.tangent().mapMultiply(NUDGE));
    return equations.inside(ahead).equals(ahead)
        ? new Nudge(ahead, NUDGE)
        : new Nudge(equations.inside(node.point().add(node.tangent().mapMultiply(-NUDGE))), -NUDGE);
  }

  /** The position of a solution, if it lies on this curve. */
  OptionalDouble find(RealVector point) {
    for (int i = 0; i < size(); i++) {
      if (nodes.get(i).point().getDistance(point) < SAME) {
        return OptionalDouble.of(positions[i]);
      }
    }
    for (int i = 0; i + 1 < size(); i++) {
      RealVector chord = chord(i);
      double share = shareAlong(nodes.get(i).point(), nodes.get(i + 1).point(), point);
      if (share >= 0 && share <= 1) {
        double position = positions[i] + share * chord.getNorm();
        // The two may differ along the curve, since a position is not quite a projection.
        Optional<Node> near = nodeAt(position);
        if (near.isPresent()) {
          RealVector gap = point.subtract(near.get().point());
          RealVector tangent = near.get().tangent();
          if (gap.getDistance(tangent.mapMultiply(gap.dotProduct(tangent))) < SAME) {
            return OptionalDouble.of(position);
          }
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** How far along a chord a point lies, as a share of it; NaN if it lies well to the side. */
  static double shareAlong(RealVector from, RealVector to, RealVector point) {
    RealVector chord = to.subtract(from);
    double share = point.subtract(from).dotProduct(chord) / chord.dotProduct(chord);
    double aside = from.add(chord.mapMultiply(share)).getDistance(point);
    return aside < chord.getNorm() / 20 ? share : Double.NaN;
  }

  /** Where between two positions a function is 0. The function is NaN where it fails. */
  static OptionalDouble root(UnivariateFunction function, double from, double to) {
    try {
      return OptionalDouble.of(new BrentSolver(1e-15, 1e-12, 0).solve(60, function, from, to));
    } catch (NoBracketingException | TooManyEvaluationsException failure) {
      return OptionalDouble.empty();
    }
  }
}
