package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.internal.continuation.Equations.Node;

/**
 * Follows a curve by steps along its tangent, each corrected at right angles to it. See E. L.
 * Allgower and K. Georg (1990), Numerical Continuation Methods, Springer.
 *
 * @param stride the longest step
 * @param isBeyond where the curve is given up as unbounded
 */
record Tracer(Equations equations, double stride, Predicate<RealVector> isBeyond) {
  /** The angle through which the tangent may turn in a step. */
  private static final double MOST_TURN = 0.12;

  private static final double LEAST_STEP = 1e-10;

  /** A longer step that changes the handedness has jumped to a curve nearby. */
  private static final double LONGEST_CROSSING = 2e-4;

  private static final int MOST_NODES = 5000;

  /** The whole curve through a solution. */
  Path through(Node seed) {
    List<Node> ahead = new ArrayList<>(List.of(seed));
    Branch.End end = walk(ahead);
    if (end == Branch.End.CLOSED) {
      return new Path(equations, ahead, end, end);
    }
    List<Node> behind = new ArrayList<>(List.of(seed.reversed()));
    Branch.End start = walk(behind);
    List<Node> nodes = new ArrayList<>();
    for (int i = behind.size() - 1; i > 0; i--) {
      nodes.add(behind.get(i).reversed());
    }
    nodes.addAll(ahead);
    return new Path(equations, nodes, start, end);
  }

  private Branch.End walk(List<Node> nodes) {
    Node first = nodes.get(0);
    Node here = first;
    for (double step = stride / 4; step > LEAST_STEP && nodes.size() < MOST_NODES; ) {
      int wall = nearestWall(here);
      double room = room(here, wall);
      if (room < LEAST_STEP) {
        return Branch.End.EDGE;
      }
      boolean lands = room < 1.1 * step;
      double length = lands ? room : step;
      Optional<Node> next =
          advance(here, length, lands ? Equations.axis(here.point(), wall) : here.tangent());
      if (next.isEmpty()) {
        step = length / 2;
        continue;
      }
      if (nodes.size() > 3 && passes(here, next.get(), first)) {
        nodes.add(first);
        return Branch.End.CLOSED;
      }
      double turn = here.tangent().getDistance(next.get().tangent());
      here = next.get();
      nodes.add(here);
      if (!lands && isBeyond.test(here.point())) {
        return Branch.End.UNBOUNDED;
      }
      step = Math.min(stride, step * Math.min(2, 0.6 * MOST_TURN / turn));
    }
    return Branch.End.LOST;
  }

  private Optional<Node> advance(Node from, double length, RealVector normal) {
    return equations
        .correct(from.point().add(from.tangent().mapMultiply(length)), normal, MOST_TURN * length)
        .flatMap(point -> equations.node(point, from.tangent()))
        .filter(next -> next.tangent().getDistance(from.tangent()) < MOST_TURN)
        .filter(next -> next.handedness() == from.handedness() || length < LONGEST_CROSSING);
  }

  private int nearestWall(Node node) {
    return IntStream.range(equations.firstParameter(node.point()), node.point().getDimension())
        .boxed()
        .min(Comparator.comparingDouble(k -> room(node, k)))
        .orElseThrow();
  }

  /** How far the tangent goes before a parameter leaves its range. */
  private static double room(Node node, int parameter) {
    double speed = node.tangent().getEntry(parameter);
    double value = node.point().getEntry(parameter);
    return speed == 0 ? Double.POSITIVE_INFINITY : ((speed > 0 ? 1 : 0) - value) / speed;
  }

  private static boolean passes(Node from, Node to, Node first) {
    double share = Path.shareAlong(from.point(), to.point(), first.point());
    return share > 0 && share <= 1 && first.tangent().getDistance(to.tangent()) < 2 * MOST_TURN;
  }
}
