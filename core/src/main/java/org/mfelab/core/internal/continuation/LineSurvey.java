package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.Circuit;
import org.mfelab.core.Progress;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.BifurcationDiagram;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.internal.theory.Stationarity;

/**
 * Finds the branches along one parameter. It finds all the states at some values, and follows the
 * branch through each that lies on none so far.
 */
public final class LineSurvey {
  /** Beyond this many spikes in a time constant, rounding hides which way a branch turns. */
  private static final double LOG_HIGHEST = StrictMath.log(1e7);

  /** How far to each side of a branch point the other branch is looked for. */
  private static final double BESIDE = 1e-3;

  private static final int MOST_BRANCHES = 100;

  private final Family family;
  private final Effort effort;
  private final Census census;
  private final Equations equations;
  private final Doubts doubts;
  private final List<Followed> branches = new ArrayList<>();

  /**
   * How closely a line is examined.
   *
   * @param gaps the number of intervals between the values at which all states are found
   * @param stride the longest step along a branch
   * @param mostGrowing Hopf points are not sought where more modes than this grow
   */
  record Effort(int gaps, double stride, int mostGrowing) {}

  record Followed(Path path, HopfSearch search) {}

  LineSurvey(Family family, Effort effort, Census census, Progress progress) {
    this.family = family;
    this.effort = effort;
    this.census = census;
    equations = Equations.ofStates(family);
    doubts = new Doubts(1.5 / effort.gaps());
    List<RealVector> seeds = new ArrayList<>();
    for (int k = 0; k <= effort.gaps(); k++) {
      // Off the round values, at which a model is often degenerate.
      double shift = k == 0 || k == effort.gaps() ? 0 : 0.0618034;
      seeds.addAll(statesAt((k - shift) / effort.gaps()));
      progress.advance(0.3 / (effort.gaps() + 1));
    }
    double highest = seeds.stream().mapToDouble(family::logActivity).max().orElse(0);
    double ceiling = Math.max(Family.LOG_CEILING, highest + 2);
    Tracer tracer =
        new Tracer(equations, effort.stride(), point -> family.logActivity(point) > ceiling);
    int regular = seeds.size();
    for (int i = 0; i < seeds.size(); i++) {
      RealVector seed = seeds.get(i);
      if (branches.stream().allMatch(branch -> branch.path().find(seed).isEmpty())) {
        seeds.addAll(follow(tracer, seed));
      }
      progress.advance(i < regular ? 0.7 / regular : 0);
    }
  }

  /** The whole diagram, in the parameter's own values. */
  public static BifurcationDiagram diagram(
      DoubleFunction<Circuit> circuits, Range range, Progress progress) {
    Family family = Family.over(List.of(range), values -> circuits.apply(values.get(0)));
    LineSurvey survey =
        new LineSurvey(
            family, new Effort(family.isSmall() ? 40 : 8, 1.0 / 64, 6), new Census(), progress);
    List<Branch> branches = new ArrayList<>();
    List<Bifurcation> bifurcations = new ArrayList<>();
    for (Followed followed : survey.branches) {
      BranchPoints points = new BranchPoints(family, range, followed.path(), followed.search());
      bifurcations.addAll(points.bifurcations(branches.size()));
      branches.add(points.branch());
    }
    bifurcations.sort(Comparator.comparingDouble(each -> each.point().at()));
    return new BifurcationDiagram(branches, bifurcations, survey.doubts.over(List.of(range)));
  }

  List<Followed> branches() {
    return branches;
  }

  /** In shares of the line. */
  List<Doubt> doubts() {
    return doubts.over(List.of(new Range(0, 1)));
  }

  private List<RealVector> statesAt(double value) {
    RealVector place = new ArrayRealVector(1, value);
    Stationarity.States states = family.at(place).states();
    if (!states.complete()) {
      doubts.add(Doubt.Kind.STATES, place, place);
    }
    List<RealVector> points =
        states.logRates().stream()
            .map(logRates -> family.point(logRates, place))
            .filter(point -> family.logActivity(point) < LOG_HIGHEST)
            .sorted(Comparator.comparingDouble(family::logActivity))
            .toList();
    if (points.size() < states.logRates().size()) {
      doubts.add(Doubt.Kind.BRANCH, place, place);
    }
    return points;
  }

  /** Adds the branch through a state, and returns the states beside its branch points. */
  private List<RealVector> follow(Tracer tracer, RealVector seed) {
    Optional<Path> found =
        branches.size() < MOST_BRANCHES
            ? equations.start(seed).map(tracer::through)
            : Optional.empty();
    for (RealVector lost : found.map(path -> path.ends(Branch.End.LOST)).orElse(List.of(seed))) {
      doubts.add(Doubt.Kind.BRANCH, family.place(lost), family.place(lost));
    }
    if (found.isEmpty()) {
      return List.of();
    }
    HopfSearch search =
        new HopfSearch(family, found.get(), census, doubts, effort.stride(), effort.mostGrowing());
    branches.add(new Followed(found.get(), search));
    return search.crossings().stream()
        .filter(crossing -> crossing.kind() == Bifurcation.Kind.BRANCH_POINT)
        .map(crossing -> family.place(crossing.point()).getEntry(0))
        .flatMap(value -> Stream.of(value - BESIDE, value + BESIDE))
        .filter(value -> value > 0 && value < 1)
        .flatMap(value -> statesAt(value).stream())
        .toList();
  }
}
