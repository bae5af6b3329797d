package org.mfelab.core.internal.pde.adjoint;

import java.util.Arrays;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * The few numbers through which the populations' adjoints act on each other, as rows. In the exact
 * adjoint each spike's surplus is 0, which is the condition at V_F, and so is the time's.
 */
final class Balance {
  /** What a population receives, in the order of its values. */
  enum Input {
    KICK(0),
    RETURN(1),
    NOISE(2);

    static final int COUNT = 3;

    private final int place;

    Input(int place) {
      this.place = place;
    }

    /** Its index among the values of all populations. */
    int of(int population) {
      return COUNT * population + place;
    }
  }

  private final Wiring wiring;

  /**
   * For each population the worth of a unit kick, G; of mass at V_R, R; and of a unit of noise, Q =
   * ∫p·∂²φ/∂v² dv.
   */
  final double[][] values;

  /** For each population, φ in the last cell. */
  final double[][] atThreshold;

  /** What a spike is worth to the observable itself and through lags, K. */
  final double[][] later;

  /** What leak and noise are worth in a unit of time by φ, less D, the same by the bookkeeping. */
  final double[] timeSurplus;

  /** What a spike is worth, less what its neuron was worth at V_F. */
  final double[][] spikeSurplus;

  Balance(Wiring wiring, int width) {
    this.wiring = wiring;
    values = new double[Input.COUNT * wiring.size()][width];
    atThreshold = new double[wiring.size()][width];
    later = new double[wiring.size()][width];
    timeSurplus = new double[width];
    spikeSurplus = new double[wiring.size()][width];
  }

  double[] kickValue(int population) {
    return values[Input.KICK.of(population)];
  }

  double[] resetValue(int population) {
    return values[Input.RETURN.of(population)];
  }

  double[] noiseValue(int population) {
    return values[Input.NOISE.of(population)];
  }

  /** Finds each spike's surplus from the other rows. */
  void findSpikeSurplus(int count) {
    for (int from = 0; from < wiring.size(); from++) {
      double[] surplus = spikeSurplus[from];
      System.arraycopy(later[from], 0, surplus, 0, count);
      Rows.add(surplus, -1, atThreshold[from], count);
      if (wiring.population(from).refractoryTime() == 0) {
        Rows.add(surplus, 1, resetValue(from), count);
      }
      for (int to = 0; to < wiring.size(); to++) {
        if (wiring.instant(to, from) != 0) {
          Rows.add(surplus, wiring.instant(to, from), kickValue(to), count);
        }
        if (wiring.instantNoise(to, from) != 0) {
          Rows.add(surplus, wiring.instantNoise(to, from), noiseValue(to), count);
        }
      }
    }
  }

  /** Sets a row to the surpluses, weighted by amounts of time and of each population's spikes. */
  void weigh(double[] row, double time, double[] spikes, int count) {
    Arrays.fill(row, 0, count, 0);
    Rows.add(row, time, timeSurplus, count);
    for (int i = 0; i < spikes.length; i++) {
      Rows.add(row, spikes[i], spikeSurplus[i], count);
    }
  }
}
