package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.mfelab.core.internal.pde.adjoint.Fluctuation;
import org.mfelab.core.prediction.FiniteNetwork;

/**
 * The mean of L_error. To first order the network's L is Gaussian about the mean field's, and a
 * jump that is late by δ adds |δ| times its height. But a shift by δ costs less than that wherever
 * L turns round within δ, and what it saves there is taken off.
 */
final class MeanDistance {
  /** The saving is averaged over so many shifts, to so many deviations on either side. */
  private static final int SHIFTS = 16;

  private static final double REACH = 4;
  private static final int POINTS_IN_A_SHIFT = 16;

  /** A jump of L, or a turn, whose height is then 0. */
  record Corner(double time, double height, boolean isMarked, Fluctuation timing) {}

  private final VoltageCurve curve;
  private final int stepsLate;
  private final double[] deviations;
  private final double[] responses;
  private final List<Corner> corners = new ArrayList<>();

  /**
   * The distance for a spread, given how the time of the jump at each time fluctuates, and by how
   * many steps the whole run is late.
   */
  MeanDistance(VoltageSpread spread, DoubleFunction<Fluctuation> jumpTiming, int stepsLate) {
    this.stepsLate = stepsLate;
    curve = spread.curve();
    deviations = new double[curve.pieces()];
    responses = new double[curve.pieces()];
    for (int k = 0; k < curve.pieces(); k++) {
      double time = curve.time(k);
      if (curve.isJump(k)) {
        corners.add(
            new Corner(
                time, Math.abs(curve.rise(k)), curve.isMarkedJump(k), jumpTiming.apply(time)));
      } else {
        deviations[k] = spread.deviation(k);
        responses[k] = spread.response(k);
      }
    }
    for (int point : curve.turns()) {
      corners.add(new Corner(curve.time(point), 0, true, spread.timing(point)));
    }
    corners.sort(Comparator.comparingDouble(Corner::time));
  }

  /** In order of time. */
  List<Corner> corners() {
    return corners;
  }

  /** C, the limit of √N_p·L_error. */
  double constant() {
    return toFirstOrder(0, 0, 1);
  }

  double in(FiniteNetwork network) {
    double noise = 1 / Math.sqrt((double) network.neurons());
    double late = stepsLate * network.timeStep();
    double distance = toFirstOrder(network.thresholdRise(), late, noise);
    double before = 0;
    for (Corner corner : corners) {
      double lag = late + network.thresholdRise() * corner.timing.thresholdResponse();
      double deviation = noise * Math.sqrt(corner.timing.scaledVariance());
      double saved = 0;
      double weights = 0;
      for (int k = 0; k < SHIFTS; k++) {
        double z = REACH * ((2.0 * k + 1) / SHIFTS - 1);
        double weight = StrictMath.exp(-z * z / 2);
        saved += weight * saving(before, corner.time, Math.abs(lag + z * deviation));
        weights += weight;
      }
      distance -= saved / weights;
      before = corner.time;
    }
    return distance;
  }

  private double toFirstOrder(double rise, double late, double noise) {
    double sum = 0;
    for (int k = 0; k < deviations.length; k++) {
      if (!curve.isJump(k)) {
        double bias = rise * responses[k] - late * curve.rise(k) / curve.duration(k);
        sum += curve.duration(k) * foldedMean(bias, noise * deviations[k]);
      }
    }
    for (Corner corner : corners) {
      Fluctuation timing = corner.timing;
      sum +=
          corner.height
              * foldedMean(
                  late + rise * timing.thresholdResponse(),
                  noise * Math.sqrt(timing.scaledVariance()));
    }
    return sum;
  }

  /** What a shift saves in the windows whose first corner is the one at a time. */
  private double saving(double cornerBefore, double time, double shift) {
    double length = Math.min(shift, time - cornerBefore);
    double sum = 0;
    // L is like a square root on both sides of an event, so the points crowd toward both ends.
    for (int k = 0; k < POINTS_IN_A_SHIFT && length > 0; k++) {
      double u = (k + 0.5) / POINTS_IN_A_SHIFT;
      double from = time - length * u * u * (3 - 2 * u);
      sum += 6 * u * (1 - u) * curve.detour(from, from + shift);
    }
    return sum * length / POINTS_IN_A_SHIFT;
  }

  /** The mean of |X|, for a Gaussian X. */
  private static double foldedMean(double mean, double deviation) {
    double ratio = Math.abs(mean) / (Math.sqrt(2) * deviation);
    if (!(ratio < 6)) {
      return Math.abs(mean);
    }
    return deviation * Math.sqrt(2 / Math.PI) * StrictMath.exp(-ratio * ratio)
        + (mean == 0 ? 0 : Math.abs(mean) * Erf.erf(ratio));
  }
}
