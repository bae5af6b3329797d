package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.internal.continuation.Equations.Node;
import org.mfelab.core.internal.theory.StateModes;
import org.mfelab.core.theory.Stability;

/**
 * Finds a branch's Hopf points and its stability between them. The growing modes are counted at
 * samples, and the modes nearest to the imaginary axis are found there with their slopes. The way
 * between two samples is halved until the crossings that were located explain the two counts, and
 * no other mode's tangent reaches the axis. The second test finds a mode that crosses and returns.
 */
final class HopfSearch {
  private static final int MOST_HALVINGS = 18;

  /** Samples beyond the regular ones, on one branch. */
  private static final int MOST_EXTRA_SAMPLES = 600;

  private static final int WATCHED_MODES = 4;

  private final Family family;
  private final Path path;
  private final Census census;
  private final int mostGrowing;
  private final List<Crossing> folds;
  private final List<Crossing> crossings = new ArrayList<>();
  private final NavigableMap<Double, Stability> stabilities = new TreeMap<>();
  private final Set<Crossing> borders = new HashSet<>();
  private final Doubts doubts;
  private int extraSamples;

  /** A mode, with dλ by the position. */
  private record Moving(Complex lambda, Complex slope) {
    boolean reachesAxis(double length) {
      return lambda.getReal() * (lambda.getReal() + length * slope.getReal()) < 0;
    }
  }

  private record Sample(
      double position, Node node, Census.Verdict verdict, boolean isThorough, List<Moving> modes) {
    Stability stability() {
      return verdict.stability();
    }

    int growing() {
      return verdict.growing().orElse(Integer.MAX_VALUE);
    }
  }

  /** Runs the search, but not where more than {@code mostGrowing} modes grow. */
  HopfSearch(
      Family family, Path path, Census census, Doubts doubts, double spacing, int mostGrowing) {
    this.family = family;
    this.path = path;
    this.census = census;
    this.doubts = doubts;
    this.mostGrowing = mostGrowing;
    folds = FoldSearch.on(family, path);
    List<Sample> samples = new ArrayList<>();
    for (int i : path.spaced(spacing)) {
      boolean isCrowded =
          samples.size() % 4 != 0 && samples.get(samples.size() - 1).growing() > mostGrowing + 2;
      samples.add(
          sample(
              path.position(i), path.node(i), isCrowded ? Census.Need.NONE : Census.Need.IF_CHEAP));
    }
    stabilities.put(0.0, samples.get(0).stability());
    for (int i = 1; i < samples.size(); i++) {
      between(samples.get(i - 1), samples.get(i), 0);
    }
  }

  /** The folds and branch points too, in their order along the path. */
  List<Crossing> crossings() {
    return crossings;
  }

  boolean changesStability(Crossing crossing) {
    return borders.contains(crossing);
  }

  /** The positions at which a stretch of one stability begins. */
  NavigableMap<Double, Stability> stabilities() {
    return stabilities;
  }

  private Sample sample(double position, Node node, Census.Need need) {
    StateModes modes = family.modes(node.point());
    boolean isSaddle = family.determinant(node.point()) < 0;
    Census.Verdict verdict = census.judge(modes, isSaddle, 0, need);
    List<Moving> watched = new ArrayList<>();
    if (verdict.growing().orElse(Integer.MAX_VALUE) <= mostGrowing) {
      Path.Nudge nudge = path.nudge(node);
      StateModes beside = family.modes(nudge.point());
      for (Complex mode : modes.seen(WATCHED_MODES, Math::abs)) {
        if (mode.getImaginary() > 0) {
          Complex shift = modes.offsetOf(mode).subtract(beside.offsetOf(mode));
          watched.add(new Moving(mode, shift.divide(nudge.length())));
        }
      }
    }
    return new Sample(position, node, verdict, need == Census.Need.AT_LENGTH, watched);
  }

  private Sample counted(Sample sample) {
    return sample.verdict().growing().isPresent() || sample.isThorough()
        ? sample
        : sample(sample.position(), sample.node(), Census.Need.AT_LENGTH);
  }

  private void between(Sample from, Sample to, int halvings) {
    List<Crossing> real =
        folds.stream()
            .filter(fold -> fold.position() > from.position() && fold.position() <= to.position())
            .toList();
    boolean bordersStable =
        from.stability() == Stability.STABLE || to.stability() == Stability.STABLE;
    if (from.stability() == Stability.UNDECIDED || to.stability() == Stability.UNDECIDED) {
      leave(from, to, real, Doubt.Kind.STABILITY);
    } else if (bordersStable) {
      resolve(counted(from), counted(to), real, halvings);
    } else if (Math.max(from.growing(), to.growing()) <= mostGrowing) {
      resolve(from, to, real, halvings);
    } else if (Math.min(from.growing(), to.growing()) > 2
        || halvings > 2
        || !halve(from, to, halvings)) {
      leave(from, to, real, Doubt.Kind.FURTHER_HOPF_POINTS);
    }
  }

  private void resolve(Sample from, Sample to, List<Crossing> real, int halvings) {
    List<Crossing> found = new ArrayList<>();
    boolean isClear = Math.max(from.growing(), to.growing()) <= mostGrowing;
    isClear = isClear && follow(from, to, found) && follow(to, from, found);
    int unexplained = to.growing() - from.growing() - found.stream().mapToInt(Crossing::gain).sum();
    real.forEach(fold -> found.add(fold.gaining(unexplained)));
    found.sort(Comparator.comparingDouble(Crossing::position));
    if (isClear && real.size() <= 1 && Math.abs(unexplained) == real.size()) {
      int growing = from.growing();
      mark(from.position(), from.stability());
      for (Crossing crossing : found) {
        if (growing == 0 || growing + crossing.gain() == 0) {
          borders.add(crossing);
        }
        growing += crossing.gain();
        mark(crossing.position(), growing == 0 ? Stability.STABLE : Stability.UNSTABLE);
      }
      crossings.addAll(found);
    } else if (!halve(from, to, halvings)) {
      boolean isUnstable = from.growing() > 0 && to.growing() > 0;
      leave(from, to, found, isUnstable ? Doubt.Kind.FURTHER_HOPF_POINTS : Doubt.Kind.CROSSING);
    }
  }

  private boolean halve(Sample from, Sample to, int halvings) {
    if (halvings == MOST_HALVINGS || ++extraSamples > MOST_EXTRA_SAMPLES) {
      return false;
    }
    double position = (from.position() + to.position()) / 2;
    Optional<Sample> middle =
        path.nodeAt(position).map(node -> sample(position, node, Census.Need.IF_CHEAP));
    if (middle.isPresent()) {
      between(from, middle.get(), halvings + 1);
      between(middle.get(), to, halvings + 1);
    }
    return middle.isPresent();
  }

  /** Gives up on the way between two samples, keeping what is known of it. */
  private void leave(Sample from, Sample to, List<Crossing> known, Doubt.Kind doubt) {
    boolean isSame = from.stability() == to.stability();
    mark(from.position(), isSame ? from.stability() : Stability.UNDECIDED);
    crossings.addAll(known);
    if (!isSame && known.size() == 1 && doubt == Doubt.Kind.CROSSING) {
      borders.add(known.get(0));
    }
    doubts.add(doubt, family.place(from.node().point()), family.place(to.node().point()));
  }

  private void mark(double position, Stability stability) {
    if (stabilities.lastEntry().getValue() != stability) {
      stabilities.put(position, stability);
    }
  }

  /** Adds the crossings of one sample's modes, and says whether each that heads for one has it. */
  private boolean follow(Sample from, Sample to, List<Crossing> found) {
    double length = to.position() - from.position();
    for (Moving mode : from.modes()) {
      if (mode.reachesAxis(1.5 * length)) {
        Complex way = mode.slope().multiply(length);
        Optional<Complex> arrived =
            modeNear(to.node().point(), mode.lambda().add(way), way.abs() / 2)
                .filter(end -> (end.getReal() > 0) != (mode.lambda().getReal() > 0));
        Optional<Crossing> crossing = arrived.flatMap(end -> locate(from, mode.lambda(), to, end));
        if (crossing.isEmpty() && mode.reachesAxis(length)) {
          return false;
        }
        crossing
            .filter(one -> found.stream().noneMatch(other -> isSame(one, other)))
            .ifPresent(found::add);
      }
    }
    return true;
  }

  private static boolean isSame(Crossing one, Crossing other) {
    return Math.abs(one.angularFrequency() / other.angularFrequency() - 1) < 1e-6;
  }

  private Optional<Complex> modeNear(RealVector point, Complex guess, double distance) {
    double reach = distance + 1e-7 * guess.abs();
    return family
        .modes(point)
        .near(guess, reach)
        .filter(mode -> mode.getImaginary() > 0 && mode.subtract(guess).abs() < reach);
  }

  private Optional<Crossing> locate(Sample from, Complex first, Sample to, Complex last) {
    double length = to.position() - from.position();
    Complex way = last.subtract(first);
    DoubleFunction<Optional<Complex>> modeAt =
        s ->
            path.pointAt(s)
                .flatMap(
                    point ->
                        modeNear(
                            point,
                            first.add(way.multiply((s - from.position()) / length)),
                            way.abs() / 2));
    double position =
        Path.root(
                s -> modeAt.apply(s).map(Complex::getReal).orElse(Double.NaN),
                Math.min(from.position(), to.position()),
                Math.max(from.position(), to.position()))
            .orElse(Double.NaN);
    return modeAt
        .apply(position)
        .filter(
            mode -> Math.abs(mode.getReal()) < 1e-8 * mode.abs() + 1e-6 * Math.abs(way.getReal()))
        .map(
            mode ->
                new Crossing(
                    Bifurcation.Kind.HOPF,
                    position,
                    path.pointAt(position).orElseThrow(),
                    mode.getImaginary(),
                    way.getReal() * length > 0 ? 2 : -2));
  }
}
