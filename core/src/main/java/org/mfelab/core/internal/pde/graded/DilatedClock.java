package org.mfelab.core.internal.pde.graded;

import java.util.Arrays;
import java.util.List;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.FittedRate;
import org.mfelab.core.internal.pde.ode.SmallMatrix;

/**
 * How fast time and each population's spikes advance in the dilated time ds = √(1 + (c·N)²) dt, in
 * which the equations stay smooth up to and through a blow-up.
 *
 * <p>Noise and instant excitation carry each population's last density x over V_F, so the rates
 * solve N = X·(g + B·N), with g about a/τ over the depth of that cell's centre. They are infinite
 * just when X·B reaches a spectral radius of 1. Inhibition points inward and carries nobody over.
 * What the other inputs would add to g is of higher order than the mesh's error. The noise of kicks
 * adds to g if it is delayed, and over the same depth to B if it is not.
 */
public final class DilatedClock {
  /** Time begins to slow when firing pushes this many times faster than the other drifts. */
  private static final double ONSET = 1.5;

  /** A reported rate is held finite in the last instant before an event, by this least margin. */
  private static final double REPORTED_MARGIN = 0.01;

  private final int size;
  private final double[][] excitation;
  private final double[] outflows;
  private final double[] ownOutflows;
  private final double[] inverseDepths;
  private final double[] ownDiffusions;

  /** The diffusion that delayed kicks add, and its derivative in time. */
  private final double[] noises;

  private final double[] noiseSlopes;
  private final double[] dilations;
  private final SmallMatrix loop;
  private final double[] rates;
  private double slowing;
  private double dtOverDs;

  /** The derivatives of dt/ds by each last density. */
  final double[] dtOverDsSlopes;

  /** For each last density, the derivatives by it of every population's firing. */
  final double[][] firingSlopes;

  DilatedClock(Wiring wiring, List<GradedMesh> meshes) {
    size = wiring.size();
    excitation = new double[size][size];
    outflows = new double[size];
    inverseDepths = new double[size];
    ownDiffusions = new double[size];
    noises = new double[size];
    noiseSlopes = new double[size];
    dilations = new double[size];
    for (int to = 0; to < size; to++) {
      Population population = wiring.population(to);
      GradedMesh mesh = meshes.get(to);
      double edge = -population.diffusion() / mesh.centre(mesh.lastCell());
      double leak = population.threshold() - population.drive().at(0);
      outflows[to] = Math.max(edge / 2, edge - leak) / population.timeConstant();
      inverseDepths[to] = -1 / mesh.centre(mesh.lastCell());
      ownDiffusions[to] = population.diffusion() / population.timeConstant();
      for (int from = 0; from < size; from++) {
        double noise = wiring.instantNoise(to, from);
        excitation[to][from] = wiring.excitation(to, from) + noise * inverseDepths[to];
        double push = wiring.excitation(to, from) + noise / Scales.length(population);
        dilations[from] = Math.max(dilations[from], push / (ONSET * Scales.speed(population)));
      }
    }
    ownOutflows = outflows.clone();
    loop = new SmallMatrix(size);
    rates = new double[size];
    dtOverDsSlopes = new double[size];
    firingSlopes = new double[size][size];
  }

  /** Whether dilated time ever differs from time. */
  boolean dilates() {
    for (double dilation : dilations) {
      if (dilation > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sets the delayed noise to its value at a time within its window. A fit may undershoot, but is
   * never let take more than half of a population's own noise.
   */
  public void setNoise(List<FittedRate> fits, double elapsed) {
    for (int i = 0; i < fits.size(); i++) {
      double fitted = fits.get(i).at(elapsed);
      noises[i] = Math.max(-ownDiffusions[i] / 2, fitted);
      noiseSlopes[i] = noises[i] == fitted ? fits.get(i).slope(elapsed) : 0;
      outflows[i] = ownOutflows[i] + noises[i] * inverseDepths[i];
    }
  }

  /** The diffusion that delayed kicks add to a population. */
  public double noise(int population) {
    return noises[population];
  }

  /** Its derivative in time. */
  double noiseSlope(int population) {
    return noiseSlopes[population];
  }

  /** The change in a last density that would move the clock as a unit of time does by the noise. */
  double densityPerTime(int population, double density) {
    return noiseSlopes[population] == 0
        ? 0
        : density
            * noiseSlopes[population]
            * inverseDepths[population]
            / (outflows[population] + dot(excitation[population], rates));
  }

  /** How far some last densities are from a blow-up: 1 - b·x for one population, and 0 at one. */
  public double margin(double[] densities) {
    return factor(densities, Double.NEGATIVE_INFINITY);
  }

  private double factor(double[] densities, double leastPivot) {
    for (int to = 0; to < size; to++) {
      double[] row = loop.row(to);
      for (int from = 0; from < size; from++) {
        row[from] = -densities[to] * excitation[to][from];
      }
      row[to] += 1;
    }
    return loop.factorInOrder(leastPivot);
  }

  private void solveRates(double[] densities, double[] found) {
    for (int i = 0; i < size; i++) {
      found[i] = outflows[i] * densities[i];
    }
    loop.solve(found);
  }

  /** Finds the rates to report at some last densities. */
  void reportRates(double[] densities, double[] found) {
    factor(densities, REPORTED_MARGIN);
    solveRates(densities, found);
  }

  /**
   * Sets the clock by some last densities. Past a blow-up time runs back, which keeps it smooth.
   */
  public void set(double[] densities) {
    double margin = margin(densities);
    solveRates(densities, rates);
    slowing = dot(dilations, rates);
    dtOverDs = Math.copySign(1 / Math.sqrt(1 + slowing * slowing), margin);
  }

  /** dt/ds. */
  public double dtOverDs() {
    return dtOverDs;
  }

  /** A population's spikes per neuron in a unit of dilated time. */
  public double firing(int population) {
    return rates[population] * dtOverDs;
  }

  /** Finds the slopes, straight after {@link #set}. */
  public void differentiate() {
    for (int k = 0; k < size; k++) {
      double[] slopes = firingSlopes[k];
      Arrays.fill(slopes, 0);
      slopes[k] = outflows[k] + dot(excitation[k], rates);
      loop.solve(slopes);
      dtOverDsSlopes[k] = -dtOverDs * dtOverDs * dtOverDs * slowing * dot(dilations, slopes);
      for (int j = 0; j < size; j++) {
        slopes[j] = slopes[j] * dtOverDs + rates[j] * dtOverDsSlopes[k];
      }
    }
  }

  /** The derivative of dt/ds by a population's last density. */
  public double dtOverDsSlope(int population) {
    return dtOverDsSlopes[population];
  }

  /** The live derivatives of every population's firing by one population's last density. */
  public double[] firingSlopes(int population) {
    return firingSlopes[population];
  }

  /** The change in dt/ds, as a share of it, that errors in the last densities could make. */
  double dtOverDsError(double[] densities, double[] errors) {
    double change = 0;
    double whole = 1;
    for (int i = 0; i < size; i++) {
      change += dilations[i] * outflows[i] * Math.abs(errors[i]);
      whole += dilations[i] * outflows[i] * Math.abs(densities[i]);
    }
    return change / whole;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
