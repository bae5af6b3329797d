package org.mfelab.core.internal.pde.graded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.Inputs;
import org.mfelab.core.internal.pde.delay.SpikeHistory;
import org.mfelab.core.internal.pde.graded.Fluxes.Speeds;
import org.mfelab.core.internal.pde.ode.Quartic;
import org.mfelab.core.internal.pde.ode.SmallMatrix;
import org.mfelab.core.internal.pde.ode.StiffSystem;

/**
 * A circuit's equations on one dilated clock. A state is each population's part, as {@link Fluxes}
 * lays it out, and then the time since the step's start.
 *
 * <p>Populations feel each other only through their last densities. So a solve is a band for each,
 * and one small matrix for those.
 */
public final class DilatedSystem implements StiffSystem {
  private final int count;
  private final double[][] couplings;
  private final double[][] noiseCouplings;
  private final boolean[] hasDeadTime;
  private final Fluxes[] parts;
  private final DilatedClock clock;
  private final Inputs inputs;
  private final SmallMatrix schurComplement;
  private final double[] densities;
  private final double[] firing;

  /** The inputs at the linearised state, and their changes in a unit of dilated time. */
  private final double[] drifts;

  private final double[] returning;
  private final double[] driftSlopes;
  private final double[] returningSlopes;

  /** See {@link DilatedClock#densityPerTime}. A solve's unknowns are the densities plus that. */
  private final double[] densitiesPerTime;

  private final double[] noises;
  private final double[] noiseSlopes;
  private double inverseGammaStep;

  DilatedSystem(Wiring wiring, List<FaceStencils> stencils, DilatedClock clock, Inputs inputs) {
    this.clock = clock;
    this.inputs = inputs;
    count = wiring.size();
    couplings = new double[count][count];
    noiseCouplings = new double[count][count];
    hasDeadTime = new boolean[count];
    parts = new Fluxes[count];
    for (int i = 0; i < count; i++) {
      Population population = wiring.population(i);
      int offset = i == 0 ? 0 : parts[i - 1].endIndex();
      parts[i] =
          new Fluxes(population, stencils.get(i), wiring.floor(i), offset, wiring.isNoisy(i));
      hasDeadTime[i] = population.refractoryTime() > 0;
      for (int from = 0; from < count; from++) {
        couplings[i][from] = wiring.instant(i, from);
        noiseCouplings[i][from] = wiring.instantNoise(i, from);
      }
    }
    schurComplement = new SmallMatrix(count);
    densities = new double[count];
    firing = new double[count];
    drifts = new double[count];
    returning = new double[count];
    driftSlopes = new double[count];
    returningSlopes = new double[count];
    densitiesPerTime = new double[count];
    noises = new double[count];
    noiseSlopes = new double[count];
  }

  public DilatedClock clock() {
    return clock;
  }

  public Fluxes part(int population) {
    return parts[population];
  }

  int elapsedIndex() {
    return parts[count - 1].endIndex();
  }

  public int size() {
    return elapsedIndex() + 1;
  }

  /** Each population's spikes across a step. */
  public SpikeHistory.Stretch spikesIn(AcceptedStep step) {
    List<Quartic> spikes = new ArrayList<>();
    for (Fluxes part : parts) {
      spikes.add(step.states().component(part.spikesIndex()));
    }
    return new SpikeHistory.Stretch(step.startTime(), step.elapsed(), step.lastTheta(), spikes);
  }

  /** Copies each population's last density out of a state, and returns the copy. */
  public double[] lastDensities(double[] state, double[] copy) {
    for (int i = 0; i < count; i++) {
      copy[i] = state[parts[i].lastCellIndex()];
    }
    return copy;
  }

  private void setNoise(double elapsed) {
    clock.setNoise(inputs.noises(), elapsed);
  }

  /** Sets the clock's noise for a time within the present window. */
  void setNoiseAt(double time) {
    setNoise(time - inputs.start());
  }

  /** A population's noise in a unit of dilated time, as the clock stands. */
  public double noise(int index) {
    double noise = clock.dtOverDs() * clock.noise(index);
    for (int from = 0; from < count; from++) {
      noise += noiseCouplings[index][from] * clock.firing(from);
    }
    return noise;
  }

  private void setClock(double[] state) {
    setNoise(state[elapsedIndex()]);
    clock.set(lastDensities(state, densities));
    for (int i = 0; i < count; i++) {
      firing[i] = clock.firing(i);
    }
  }

  /** A population's speeds, from the clock's and from what its inputs add. */
  private Speeds speeds(
      int index, double dtOverDs, double[] fired, double pushed, double returned, double noise) {
    return new Speeds(
        dtOverDs,
        DilatedClock.dot(couplings[index], fired) + pushed,
        fired[index],
        hasDeadTime[index] ? returned : fired[index],
        DilatedClock.dot(noiseCouplings[index], fired) + noise);
  }

  /** The change in them that follows from changes in the clock's speeds and in the time. */
  private Speeds change(int index, double dtOverDs, double[] fired, double time) {
    return speeds(
        index,
        dtOverDs,
        fired,
        drifts[index] * dtOverDs + driftSlopes[index] * time,
        returning[index] * dtOverDs + returningSlopes[index] * time,
        noises[index] * dtOverDs + noiseSlopes[index] * time);
  }

  @Override
  public void slope(double[] state, double[] slope) {
    setClock(state);
    double dtOverDs = clock.dtOverDs();
    double elapsed = state[elapsedIndex()];
    for (int i = 0; i < count; i++) {
      double pushed = dtOverDs * inputs.drift(i, elapsed);
      double returned = dtOverDs * inputs.returning(i, elapsed);
      parts[i].slope(
          state, speeds(i, dtOverDs, firing, pushed, returned, dtOverDs * clock.noise(i)), slope);
    }
    slope[elapsedIndex()] = dtOverDs;
  }

  @Override
  public boolean linearise(double[] state, double newInverseGammaStep) {
    inverseGammaStep = newInverseGammaStep;
    setClock(state);
    clock.differentiate();
    double dtOverDs = clock.dtOverDs();
    double elapsed = state[elapsedIndex()];
    boolean damped = true;
    for (int i = 0; i < count; i++) {
      drifts[i] = inputs.drift(i, elapsed);
      returning[i] = inputs.returning(i, elapsed);
      driftSlopes[i] = dtOverDs * inputs.driftSlope(i, elapsed);
      returningSlopes[i] = dtOverDs * inputs.returningSlope(i, elapsed);
      noises[i] = clock.noise(i);
      noiseSlopes[i] = dtOverDs * clock.noiseSlope(i);
      densitiesPerTime[i] = clock.densityPerTime(i, densities[i]);
      parts[i].linearise(
          state,
          speeds(
              i,
              dtOverDs,
              firing,
              dtOverDs * drifts[i],
              dtOverDs * returning[i],
              dtOverDs * noises[i]));
      parts[i].factor(inverseGammaStep);
      damped &= parts[i].isDamped();
      double[] row = schurComplement.row(i);
      for (int k = 0; k < count; k++) {
        double dtOverDsSlope = clock.dtOverDsSlopes[k];
        row[k] =
            parts[i].lastDensityLoss(
                    change(
                        i, dtOverDsSlope, clock.firingSlopes[k], dtOverDsSlope / inverseGammaStep))
                - densitiesPerTime[i] * dtOverDsSlope / inverseGammaStep;
      }
      row[i] += 1;
    }
    return schurComplement.factor() && damped;
  }

  @Override
  public void solve(double[] vector) {
    double time = vector[elapsedIndex()] / inverseGammaStep;
    Arrays.fill(firing, 0);
    for (int i = 0; i < count; i++) {
      densities[i] =
          parts[i].beginSolve(vector)
              - parts[i].lastDensityLoss(change(i, 0, firing, time))
              + densitiesPerTime[i] * time;
    }
    schurComplement.solve(densities);
    double dtOverDs = DilatedClock.dot(clock.dtOverDsSlopes, densities);
    time += dtOverDs / inverseGammaStep;
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < count; j++) {
        firing[j] += clock.firingSlopes[k][j] * densities[k];
      }
    }
    for (int i = 0; i < count; i++) {
      parts[i].finishSolve(
          vector, densities[i] - densitiesPerTime[i] * time, change(i, dtOverDs, firing, time));
    }
    vector[elapsedIndex()] = time;
  }
}
