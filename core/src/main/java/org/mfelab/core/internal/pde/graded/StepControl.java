package org.mfelab.core.internal.pde.graded;

import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.ode.Interpolant;
import org.mfelab.core.internal.pde.ode.Rosenbrock;

/** Finds each step: as long as its error allows, and little longer than its window. */
final class StepControl {
  /** The mass that a step may misplace at refinement 1. It falls as the mesh's error does. */
  private static final double STEP_TOLERANCE = 27;

  /**
   * The relative error allowed in the margin from a blow-up, at refinement 1. The last cells have
   * no mass, yet decide on that.
   */
  private static final double MARGIN_TOLERANCE = 1;

  /** The same over the refinement again, for a run whose derivatives are wanted. */
  private static final double FINE_MARGIN_TOLERANCE = 0.1;

  /** A margin below this needs no more digits, since time has all but stopped. */
  private static final double LEAST_MARGIN = 0.01;

  /**
   * The relative error allowed in dt/ds. It turns on a tiny density in the last cell, and a step
   * from a poor value of it is linearised wrongly, which sets off a long rattle.
   */
  private static final double DT_OVER_DS_TOLERANCE = 0.05;

  /** In the time that noise takes to cross the finest depth. */
  private static final double FIRST_STEP = 30;

  private static final double SAFETY = 0.85;
  private static final double MOST_GROWTH = 8;
  private static final int MOST_REJECTIONS_IN_A_ROW = 200;

  private final Wiring wiring;
  private final DilatedSystem system;
  private final DilatedClock clock;
  private final Rosenbrock stepper;
  private final GradedState state;
  private final int refinement;
  private final double[] densities;
  private final double[] errors;
  private final double firstStep;

  /** The time in which the quickest population moves by its own standard deviation. */
  private final double quickestTime;

  /** A step aims this far past its window, so that a changing dt/ds seldom leaves it short. */
  private final double overshoot;

  private double marginTolerance = MARGIN_TOLERANCE;
  private double step;
  private double tried;
  private double lastSuitable;
  private long attempts;

  StepControl(
      Wiring wiring, DilatedSystem system, DilatedClock clock, GradedState state, int refinement) {
    this.wiring = wiring;
    this.system = system;
    this.clock = clock;
    this.state = state;
    this.refinement = refinement;
    stepper = new Rosenbrock(system, system.size());
    densities = new double[wiring.size()];
    errors = new double[wiring.size()];
    double first = Double.POSITIVE_INFINITY;
    double quickest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < wiring.size(); i++) {
      Population population = wiring.population(i);
      double depth = state.population(i).mesh().finestDepth();
      first = Math.min(first, depth * depth * population.timeConstant() / population.diffusion());
      quickest = Math.min(quickest, Math.sqrt(population.diffusion()) / Scales.speed(population));
    }
    firstStep = FIRST_STEP * first;
    quickestTime = quickest;
    overshoot = clock.dilates() ? 1.03 : 1 + 1e-9;
    restart();
  }

  /** The mass that a step may misplace. */
  static double tolerance(int refinement) {
    double square = (double) refinement * refinement;
    return STEP_TOLERANCE / (square * square);
  }

  void followMarginClosely() {
    marginTolerance = FINE_MARGIN_TOLERANCE / refinement;
  }

  /** Begins again with a very short step, as after a jump in the density. */
  void restart() {
    step = firstStep;
    lastSuitable = 0;
  }

  /**
   * Shortens the next step, by more on a finer mesh. A jump in an input misplaces little mass, so
   * all meshes could cross it in the same long step, and agree on a wrong rate.
   */
  void approachGently() {
    step = Math.min(step, Math.min(quickestTime, wiring.longestSpan()) / (refinement * refinement));
    lastSuitable = 0;
  }

  /** The length that the next step will try, which no time that it spans can exceed. */
  double proposed() {
    return step;
  }

  /** The states across the step that was found last. */
  Interpolant interpolant() {
    return stepper.interpolant();
  }

  /** That step's length. */
  double taken() {
    return tried;
  }

  long attempts() {
    return attempts;
  }

  /** Tries steps until one is accurate enough, and says whether any was. */
  boolean findStep(double window) {
    double longest = window < step ? overshoot * window / state.dtOverDs() : step;
    for (int attempt = 0; attempt < MOST_REJECTIONS_IN_A_ROW; attempt++) {
      attempts++;
      tried = Math.min(step, longest);
      double error = stepper.attempt(state.vector(), tried) ? relativeError() : Double.NaN;
      double factor = Math.max(0.2, Math.min(MOST_GROWTH, SAFETY / Rosenbrock.stepsFor(error)));
      if (error <= 1 && tried < step) {
        // A step that its window cut short is no reason to shorten the next.
        step = factor >= 1 ? Math.max(step, tried * factor) : tried * factor;
        lastSuitable = 0;
        return true;
      } else if (error <= 1) {
        // Toward a blow-up each step must be shorter than the last. Following that trend
        // (the predictive controller of K. Gustafsson, ACM Trans. Math. Softw. 20, 496, 1994) saves
        // rejecting every other one.
        double suitable = step / Rosenbrock.stepsFor(Math.max(error, 0.01));
        double trend = Math.max(0.3, Math.min(1, suitable / lastSuitable));
        lastSuitable = suitable;
        step *= trend * (attempt == 0 ? factor : Math.min(1, factor));
        return true;
      }
      step = tried * (error > 1 ? factor : 0.4);
    }
    return false;
  }

  private double relativeError() {
    double[] error = stepper.error();
    double[] end = stepper.end();
    double misplaced = 0;
    for (int i = 0; i < wiring.size(); i++) {
      misplaced = Math.max(misplaced, misplacedIn(i));
    }
    int elapsed = system.elapsedIndex();
    misplaced += Math.abs(error[elapsed]) / Math.max(end[elapsed], quickestTime);
    double dtOverDsError =
        clock.dtOverDsError(
            system.lastDensities(end, densities), system.lastDensities(error, errors));
    double margin = clock.margin(densities);
    for (int i = 0; i < densities.length; i++) {
      densities[i] -= errors[i];
    }
    double marginError =
        Math.abs(clock.margin(densities) - margin) / (Math.abs(margin) + LEAST_MARGIN);
    return Math.max(
        misplaced / tolerance(refinement),
        Math.max(marginError * refinement / marginTolerance, dtOverDsError / DT_OVER_DS_TOLERANCE));
  }

  private double misplacedIn(int population) {
    double[] error = stepper.error();
    Fluxes part = system.part(population);
    GradedMesh mesh = state.population(population).mesh();
    double misplaced = 0;
    for (int i = 0; i < mesh.cells(); i++) {
      misplaced += Math.abs(error[part.firstIndex() + i]) * mesh.width(i);
    }
    double variance = wiring.population(population).diffusion();
    int spikes = part.spikesIndex();
    double fired = stepper.end()[spikes] - state.vector()[spikes];
    return misplaced
        + Math.abs(error[spikes]) / Math.max(1, fired)
        + Math.abs(error[part.voltageOffsetIndex()]) / Math.sqrt(variance)
        + Math.abs(error[part.varianceOffsetIndex()])
            / (variance + Math.abs(stepper.end()[part.varianceOffsetIndex()]));
  }
}
