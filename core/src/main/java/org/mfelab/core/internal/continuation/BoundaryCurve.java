package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Boundary;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.theory.Stability;

/**
 * A curve of folds, of Hopf points or of one very high rate in a plane. A Hopf curve's points have
 * the logarithm of the angular frequency between the levels and the parameters. Such a curve is a
 * boundary only where no other mode grows.
 */
final class BoundaryCurve {
  private static final double STRIDE = 1.0 / 80;

  /** The spacing of the tests for other growing modes, and how closely a change is located. */
  private static final double SPACING = 1.0 / 25;

  private static final double CORNER = 2e-5;

  /**
   * As a share of a Hopf curve's frequency, the growth that sets other modes apart from its own.
   */
  private static final double MARGIN = 1e-6;

  /** The e-foldings of the frequency that count as a unit of length. */
  private static final double FREQUENCY_UNIT = 4;

  /** In slowest rates. A Hopf curve ends on a fold as its frequency falls to 0. */
  private static final double SLOWEST = 1e-2;

  /** In units of 1/τ. */
  private static final double FASTEST = 1e6;

  /** Curves of slightly different high rates stand for the same boundary. */
  private static final double SAME_RUNAWAY = 3e-3;

  private final Family family;
  private final Census census;
  private final Boundary.Kind kind;
  private final Path path;
  private final NavigableMap<Double, Boolean> isBoundary = new TreeMap<>();
  private final Set<Double> knownCorners = new HashSet<>();

  /** A state on such a curve, from which it can be followed. */
  record Seed(Boundary.Kind kind, RealVector point, boolean isBoundary) {
    static Seed hopf(
        Family family,
        RealVector levels,
        double angularFrequency,
        RealVector place,
        boolean isBoundary) {
      double log = StrictMath.log(angularFrequency * family.timeUnit());
      return new Seed(
          Boundary.Kind.HOPF, levels.append(log / FREQUENCY_UNIT).append(place), isBoundary);
    }
  }

  private BoundaryCurve(Family family, Census census, Boundary.Kind kind, Path path) {
    this.family = family;
    this.census = census;
    this.kind = kind;
    this.path = path;
    path.spaced(SPACING).forEach(i -> test(path.position(i)));
  }

  static Optional<BoundaryCurve> through(Family family, Census census, Seed seed) {
    double activity = family.logActivity(seed.point());
    Equations equations =
        new Equations(
            family,
            point ->
                switch (seed.kind()) {
                  case FOLD -> new ArrayRealVector(1, family.determinant(point));
                  case UNBOUNDED -> new ArrayRealVector(1, family.logActivity(point) - activity);
                  case HOPF -> offsetFromMode(family, point);
                });
    double ceiling = Math.max(Family.LOG_CEILING, activity + 1);
    Predicate<RealVector> isBeyond =
        point ->
            family.logActivity(point) > ceiling
                || (seed.kind() == Boundary.Kind.HOPF && !isWorkable(family, point));
    return equations
        .start(seed.point())
        .map(new Tracer(equations, STRIDE, isBeyond)::through)
        .map(path -> new BoundaryCurve(family, census, seed.kind(), path));
  }

  private static double angularFrequency(Family family, RealVector point) {
    return StrictMath.exp(FREQUENCY_UNIT * point.getEntry(family.size())) / family.timeUnit();
  }

  private static boolean isWorkable(Family family, RealVector point) {
    double frequency = angularFrequency(family, point);
    return frequency > SLOWEST * family.modes(point).slowRate()
        && frequency * family.timeUnit() < FASTEST;
  }

  private static RealVector offsetFromMode(Family family, RealVector point) {
    double frequency = angularFrequency(family, point);
    Complex offset = family.modes(point).offsetOf(new Complex(0, frequency)).divide(frequency);
    return new ArrayRealVector(new double[] {offset.getReal(), offset.getImaginary()});
  }

  /** Whether a seed lies on this curve. One that is on a boundary is then among the tests. */
  boolean takes(Seed seed) {
    if (seed.kind() != kind) {
      return false;
    } else if (kind == Boundary.Kind.UNBOUNDED) {
      RealVector place = family.place(seed.point());
      return IntStream.range(0, path.size())
          .anyMatch(
              i ->
                  family.place(path.node(i).point()).getDistance(place)
                      < STRIDE / 2 + SAME_RUNAWAY);
    }
    OptionalDouble position = path.find(seed.point());
    if (position.isPresent() && seed.isBoundary()) {
      test(position.getAsDouble());
    }
    return position.isPresent();
  }

  private void test(double position) {
    isBoundary.computeIfAbsent(
        position,
        s ->
            kind != Boundary.Kind.HOPF
                || path.pointAt(s).filter(this::isOtherwiseStable).isPresent());
  }

  private boolean isOtherwiseStable(RealVector point) {
    return census.stability(family, point, MARGIN * angularFrequency(family, point))
        == Stability.STABLE;
  }

  /** The ends at which a boundary could not be followed further. */
  List<RealVector> lostEnds() {
    return path.ends(Branch.End.LOST).stream()
        .filter(point -> kind != Boundary.Kind.HOPF || isOtherwiseStable(point))
        .toList();
  }

  /**
   * The points just past the ends of its boundaries, where another oscillating mode may have begun
   * to grow. Each is returned only once. An end at which a real mode does so lies on a fold.
   */
  List<RealVector> newCorners() {
    locateCorners();
    List<RealVector> corners = new ArrayList<>();
    for (double from : isBoundary.headMap(isBoundary.lastKey()).keySet()) {
      double to = isBoundary.higherKey(from);
      double past = isBoundary.get(from) ? to : from;
      if (!isBoundary.get(from).equals(isBoundary.get(to)) && knownCorners.add(past)) {
        path.pointAt(past)
            .or(() -> path.pointAt(past == to ? from : to))
            .filter(point -> family.determinant(point) > 0)
            .ifPresent(corners::add);
      }
    }
    return corners;
  }

  /** A state on the Hopf curve of the other mode at a corner. */
  Optional<Seed> rivalAt(RealVector corner) {
    Equations equations = new Equations(family, point -> offsetFromMode(family, point));
    return census
        .growingMode(family.modes(corner), MARGIN * angularFrequency(family, corner))
        .filter(mode -> mode.getImaginary() > 0)
        .map(
            mode ->
                Seed.hopf(
                    family,
                    family.levels(corner),
                    mode.getImaginary(),
                    family.place(corner),
                    false))
        .flatMap(guess -> equations.start(guess.point(), STRIDE))
        .map(node -> new Seed(Boundary.Kind.HOPF, node.point(), false));
  }

  /** Whether this curve passes through a corner, and is a boundary on one side of it. */
  boolean takesOver(Seed corner) {
    OptionalDouble found =
        kind == corner.kind() ? path.find(corner.point()) : OptionalDouble.empty();
    if (found.isEmpty()) {
      return false;
    }
    // Curves that cross at a small angle place their corner only roughly.
    for (double reach = 8 * CORNER; reach < SPACING; reach *= 8) {
      double from = Math.max(0, found.getAsDouble() - reach);
      double to = Math.min(path.position(path.size() - 1), found.getAsDouble() + reach);
      Map<Double, Boolean> near = isBoundary.subMap(from, true, to, true);
      if (!near.containsValue(true)) {
        test(from);
        test(to);
      }
      if (near.containsValue(true)) {
        return true;
      }
    }
    return false;
  }

  private void locateCorners() {
    for (Double from = isBoundary.firstKey(); isBoundary.higherKey(from) != null; ) {
      double to = isBoundary.higherKey(from);
      if (to - from > CORNER && !isBoundary.get(from).equals(isBoundary.get(to))) {
        test((from + to) / 2);
      } else {
        from = to;
      }
    }
  }

  /** The parts that are boundaries, each as its points in order. */
  List<List<RealVector>> pieces() {
    locateCorners();
    List<List<RealVector>> pieces = new ArrayList<>();
    List<Double> run = new ArrayList<>();
    for (Map.Entry<Double, Boolean> tested : isBoundary.entrySet()) {
      if (tested.getValue()) {
        run.add(tested.getKey());
      }
      if (!tested.getValue() || tested.getKey().equals(isBoundary.lastKey())) {
        if (run.size() > 1) {
          pieces.add(piece(run.get(0), run.get(run.size() - 1)));
        }
        run.clear();
      }
    }
    return pieces;
  }

  private List<RealVector> piece(double from, double to) {
    DoubleStream inner =
        IntStream.range(0, path.size()).mapToDouble(path::position).filter(s -> s > from && s < to);
    return DoubleStream.concat(DoubleStream.of(from, to), inner)
        .sorted()
        .mapToObj(path::pointAt)
        .flatMap(Optional::stream)
        .toList();
  }

  /** In the parameters' own values. */
  List<Boundary> boundaries(Range x, Range y) {
    return pieces().stream()
        .map(piece -> new Boundary(kind, piece.stream().map(point -> shown(point, x, y)).toList()))
        .toList();
  }

  private Boundary.Point shown(RealVector point, Range x, Range y) {
    RealVector place = family.place(point);
    return new Boundary.Point(
        x.at(place.getEntry(0)),
        y.at(place.getEntry(1)),
        family.logRates(point),
        family.logRate(point),
        kind == Boundary.Kind.HOPF ? angularFrequency(family, point) : 0);
  }
}
