package org.mfelab.core.internal.pde.adjoint;

import java.util.Arrays;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.ode.Rows;

/**
 * What the noise of kicks adds to the response to the time step. The step raises a threshold in
 * proportion to the square root of the present diffusion. So each change in the response to a
 * constant rise that begins now, which is {@link PopulationAdjoint#thresholdResponse} less G,
 * counts by the root of the diffusion at its time.
 */
final class NoisyRise {
  private final AdjointState state;
  private final double[][] responses;
  private final double[][] last;

  /** By what share the rise exceeds that of each population's own noise. */
  private final double[] excesses;

  NoisyRise(AdjointState state, int width) {
    this.state = state;
    responses = new double[state.wiring.size()][width];
    last = new double[state.wiring.size()][width];
    excesses = new double[state.wiring.size()];
  }

  /** Follows a step with these inflows. */
  void follow(double[] inflows) {
    Arrays.setAll(excesses, i -> state.wiring.isNoisy(i) ? excess(i, inflows) : 0);
    follow();
  }

  private double excess(int index, double[] inflows) {
    Population population = state.wiring.population(index);
    double noise = inflows[Balance.Input.NOISE.of(index)];
    for (int from = 0; from < excesses.length; from++) {
      double rate = state.point.clock.firing(from) / state.point.clock.dtOverDs();
      noise += state.wiring.instantNoise(index, from) * rate;
    }
    return Math.sqrt(1 + Math.max(0, noise) * population.timeConstant() / population.diffusion())
        - 1;
  }

  /** Follows a jump, which counts as the step after it does. */
  void follow() {
    for (int i = 0; i < excesses.length; i++) {
      if (state.wiring.isNoisy(i)) {
        Rows.add(responses[i], -excesses[i], last[i], state.count);
        Rows.set(last[i], 1, state.populations.get(i).thresholdResponse, state.count);
        Rows.add(last[i], -1, state.balance.kickValue(i), state.count);
        Rows.add(responses[i], excesses[i], last[i], state.count);
      }
    }
  }

  double response(int population, int observable) {
    return responses[population][observable];
  }
}
