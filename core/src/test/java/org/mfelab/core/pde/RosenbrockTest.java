package org.mfelab.core.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Problem;
import org.mfelab.core.Series;

class RosenbrockTest {
  /** y' = -y², solved by 1/(1 + t). */
  private static final class Decay implements StiffSystem {
    private double diagonal;

    @Override
    public void slope(double[] state, double[] slope) {
      slope[0] = -state[0] * state[0];
    }

    @Override
    public boolean linearise(double[] state, double shift) {
      diagonal = shift + 2 * state[0];
      return true;
    }

    @Override
    public void solve(double[] vector) {
      vector[0] /= diagonal;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "0.3, 4"})
  void theLocalErrorHasItsOrderAtTheEndAndInside(double share, int order) {
    assertEquals(order, Math.log(error(0.01, share) / error(0.005, share)) / Math.log(2), 0.05);
  }

  private static double error(double step, double share) {
    Rosenbrock stepper = new Rosenbrock(new Decay(), 1);
    stepper.attempt(new double[] {1}, step);
    return stepper.at(0, share) - 1 / (1 + share * step);
  }

  @Test
  void theDilatedSystemSolvesWithItsOwnJacobian() {
    Problem problem = Problem.standard(2, 1);
    GradedMesh mesh = new GradedMesh(problem, -4, 4);
    DilatedSystem system = new DilatedSystem(problem.model(), mesh);
    double[] state = Series.generate(system.size(), i -> 0.3 + 0.1 * Math.sin(i)).toArray();
    double[] right = Series.generate(system.size(), i -> Math.cos(2.0 * i)).toArray();
    double[] solution = right.clone();
    double shift = 1e6;
    assertTrue(system.linearise(state, shift));
    system.solve(solution);
    double[][] slopes = new double[2][system.size()];
    for (int side = 0; side < 2; side++) {
      double sign = 2 * side - 1;
      system.slope(
          Series.generate(state.length, i -> state[i] + sign * solution[i]).toArray(),
          slopes[side]);
    }
    for (int i = 0; i < state.length; i++) {
      assertEquals(right[i], shift * solution[i] - (slopes[1][i] - slopes[0][i]) / 2, 1e-7);
    }
  }
}
