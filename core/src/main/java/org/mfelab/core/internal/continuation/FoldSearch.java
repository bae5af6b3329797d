package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.internal.continuation.Equations.Node;

/**
 * Finds where a real mode passes through 0 on a branch, as zeros of the rate equations'
 * determinant. The branch turns back there, unless another crosses it.
 */
final class FoldSearch {
  private static final int MOST_HALVINGS = 14;

  private final Family family;
  private final Path path;
  private final List<Crossing> found = new ArrayList<>();

  private record Sample(double position, Node node, double determinant, double slope) {
    boolean rises() {
      return node.tangent().getEntry(node.tangent().getDimension() - 1) > 0;
    }

    /** Whether the determinant's tangent reaches 0 within a signed length. */
    boolean headsForZero(double length) {
      return determinant * (determinant + slope * length) < 0;
    }
  }

  private FoldSearch(Family family, Path path) {
    this.family = family;
    this.path = path;
  }

  /** In their order along the path. */
  static List<Crossing> on(Family family, Path path) {
    FoldSearch search = new FoldSearch(family, path);
    Sample before = search.sample(0, path.node(0));
    for (int i = 1; i < path.size(); i++) {
      Sample after = search.sample(path.position(i), path.node(i));
      search.between(before, after, 0);
      before = after;
    }
    return search.found;
  }

  private Sample sample(double position, Node node) {
    double determinant = family.determinant(node.point());
    Path.Nudge nudge = path.nudge(node);
    return new Sample(
        position,
        node,
        determinant,
        (family.determinant(nudge.point()) - determinant) / nudge.length());
  }

  private void between(Sample from, Sample to, int halvings) {
    double length = to.position() - from.position();
    boolean turns = from.rises() != to.rises();
    if ((from.determinant() > 0) != (to.determinant() > 0)) {
      (turns ? fold(from, to) : Optional.of(branchPoint(from, to))).ifPresent(found::add);
    } else if (!turns
        && halvings < MOST_HALVINGS
        && (from.headsForZero(length) || to.headsForZero(-length))) {
      // Near a cusp, two folds lie within one step.
      double position = from.position() + length / 2;
      path.nodeAt(position)
          .map(node -> sample(position, node))
          .ifPresent(
              middle -> {
                between(from, middle, halvings + 1);
                between(middle, to, halvings + 1);
              });
    }
  }

  private Optional<Crossing> fold(Sample from, Sample to) {
    double position =
        Path.root(
                s -> path.pointAt(s).map(family::determinant).orElse(Double.NaN),
                from.position(),
                to.position())
            .orElse(Double.NaN);
    return path.pointAt(position)
        .map(point -> new Crossing(Bifurcation.Kind.FOLD, position, point, 0, 0));
  }

  /** Newton's method is singular there, but the tracer has crossed it in a very short step. */
  private static Crossing branchPoint(Sample from, Sample to) {
    double share = from.determinant() / (from.determinant() - to.determinant());
    return new Crossing(
        Bifurcation.Kind.BRANCH_POINT,
        from.position() + share * (to.position() - from.position()),
        from.node().point().combine(1 - share, share, to.node().point()),
        0,
        0);
  }
}
