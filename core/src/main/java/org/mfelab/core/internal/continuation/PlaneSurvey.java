package org.mfelab.core.internal.continuation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.Progress;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.Boundary;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.PhaseDiagram;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.bifurcation.Region;
import org.mfelab.core.internal.continuation.BoundaryCurve.Seed;

/**
 * Finds the boundaries in a plane. It follows each bifurcation on the plane's edges into it, and
 * changes to the other mode's curve where two Hopf curves cross. Where the {@link Shading} differs
 * between neighbours with no boundary between them, it surveys a line through both, and follows
 * what it finds there.
 */
public final class PlaneSurvey {
  private static final LineSurvey.Effort ON_EDGES = new LineSurvey.Effort(8, 1.0 / 32, 4);
  private static final LineSurvey.Effort ON_SEAMS = new LineSurvey.Effort(1, 1.0 / 8, 4);
  private static final int MOST_SEAMS = 40;
  private static final int MOST_CURVES = 100;

  /** How far the line through a seam goes on to each side. Seams within that are the same. */
  private static final double OVERHANG = 3.0 / Raster.SIDE;

  private final Family family;
  private final Census census = new Census();
  private final Doubts doubts;
  private final Shading shading;
  private final List<BoundaryCurve> curves = new ArrayList<>();
  private final List<RealVector> searchedSeams = new ArrayList<>();

  private PlaneSurvey(Family family) {
    this.family = family;
    int side = family.isSmall() ? 16 : 6;
    doubts = new Doubts(1.5 / side);
    shading = new Shading(family, doubts, side);
  }

  /** The whole diagram, in the parameters' own values. */
  public static PhaseDiagram diagram(
      PhaseDiagram.Circuits circuits, Range x, Range y, Progress progress) {
    PlaneSurvey survey =
        new PlaneSurvey(
            Family.over(List.of(x, y), values -> circuits.at(values.get(0), values.get(1))));
    survey.shading.probeGrid(progress, 0.2);
    for (int side = 0; side < 2; side++) {
      survey.survey(place(0, side), place(1, side), ON_EDGES).forEach(survey.shading::probeAround);
      survey.survey(place(side, 0), place(side, 1), ON_EDGES).forEach(survey.shading::probeAround);
      progress.advance(0.2);
    }
    survey.turnCorners();
    progress.advance(0.2);
    do {
      survey.shading.divide(survey.walls());
    } while (survey.shading.findsBoundary(survey::searchSeam));
    List<Region> regions = survey.shading.regions(x, y);
    progress.advance(0.2);
    return new PhaseDiagram(
        survey.curves.stream().flatMap(curve -> curve.boundaries(x, y).stream()).toList(),
        regions,
        survey.doubts.over(List.of(x, y)));
  }

  private static RealVector place(double x, double y) {
    return new ArrayRealVector(new double[] {x, y});
  }

  /** Follows the boundaries that cross a line, and returns the places where others may do so. */
  private List<RealVector> survey(RealVector from, RealVector to, LineSurvey.Effort effort) {
    Family line = family.line(from, to);
    UnaryOperator<RealVector> placeOf =
        point -> from.add(to.subtract(from).mapMultiply(line.place(point).getEntry(0)));
    UnaryOperator<RealVector> inPlane = point -> line.levels(point).append(placeOf.apply(point));
    LineSurvey survey = new LineSurvey(line, effort, census, Progress.NONE);
    List<RealVector> unsure = new ArrayList<>();
    for (Doubt doubt : survey.doubts()) {
      if (doubt.kind() != Doubt.Kind.FURTHER_HOPF_POINTS) {
        Range stretch = doubt.where().get(0);
        unsure.add(from.add(to.subtract(from).mapMultiply(stretch.at(0.5))));
      }
    }
    for (LineSurvey.Followed branch : survey.branches()) {
      for (Crossing crossing : branch.search().crossings()) {
        RealVector point = crossing.point();
        if (crossing.kind() == Bifurcation.Kind.FOLD) {
          follow(new Seed(Boundary.Kind.FOLD, inPlane.apply(point), true));
        } else if (crossing.kind() == Bifurcation.Kind.BRANCH_POINT) {
          unsure.add(placeOf.apply(point));
        } else if (line.determinant(point) > 0) {
          follow(
              Seed.hopf(
                  family,
                  line.levels(point),
                  crossing.angularFrequency(),
                  placeOf.apply(point),
                  branch.search().changesStability(crossing)));
        }
      }
      for (RealVector end : branch.path().ends(Branch.End.UNBOUNDED)) {
        follow(new Seed(Boundary.Kind.UNBOUNDED, inPlane.apply(end), true));
      }
    }
    return unsure;
  }

  private void follow(Seed seed) {
    if (curves.stream().anyMatch(curve -> curve.takes(seed))) {
      return;
    }
    Optional<BoundaryCurve> curve =
        curves.size() < MOST_CURVES
            ? BoundaryCurve.through(family, census, seed)
            : Optional.empty();
    curve = curve.filter(found -> found.takes(seed));
    curve.ifPresent(curves::add);
    curve
        .map(BoundaryCurve::lostEnds)
        .orElse(seed.isBoundary() ? List.of(seed.point()) : List.of())
        .forEach(this::leaveLoose);
  }

  private void leaveLoose(RealVector end) {
    shading.addLooseEnd(family.place(end));
  }

  /** Where a second mode begins to grow on a Hopf curve, the boundary goes on along that mode's. */
  private void turnCorners() {
    for (int i = 0; i < curves.size(); i++) {
      BoundaryCurve curve = curves.get(i);
      for (RealVector corner : curve.newCorners()) {
        Optional<Seed> rival = curve.rivalAt(corner);
        rival.ifPresent(this::follow);
        if (rival.isEmpty() || curves.stream().noneMatch(next -> next.takesOver(rival.get()))) {
          leaveLoose(corner);
        }
        // An earlier curve may have gained a boundary, with a corner of its own.
        i = -1;
      }
    }
  }

  private List<List<RealVector>> walls() {
    return curves.stream()
        .flatMap(curve -> curve.pieces().stream())
        .map(piece -> piece.stream().map(family::place).toList())
        .toList();
  }

  /** Says whether a boundary was added near two neighbours whose states differ. */
  private boolean searchSeam(RealVector one, RealVector other) {
    if (searchedSeams.size() == MOST_SEAMS
        || searchedSeams.stream().anyMatch(seam -> seam.getDistance(one) < OVERHANG)) {
      return false;
    }
    searchedSeams.add(one);
    List<List<RealVector>> before = walls();
    RealVector overhang = other.subtract(one).unitVector().mapMultiply(OVERHANG);
    survey(inside(one.subtract(overhang)), inside(other.add(overhang)), ON_SEAMS);
    turnCorners();
    return !walls().equals(before);
  }

  private static RealVector inside(RealVector place) {
    return place.map(value -> Math.max(0, Math.min(1, value)));
  }
}
