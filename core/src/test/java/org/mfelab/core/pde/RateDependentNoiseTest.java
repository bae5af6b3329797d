package org.mfelab.core.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.SolverException;
import org.mfelab.core.Trajectory;
import org.mfelab.core.UpToStop;

class RateDependentNoiseTest {
  private static final Population A = Population.named("A");
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static CircuitProblem alone(Population population, double b, double a1, double end) {
    return new CircuitProblem(
        new Circuit(List.of(population), List.of(new Connection("A", "A", b, 0, a1))), end);
  }

  /**
   * All of A fires at t = 0, and its volley meets a B that is still a Gaussian. One start is on the
   * mesh by then, and the other is a free packet.
   */
  @ParameterizedTest
  @CsvSource({"0.4, 0.3, 0.02", "0.4, -0.3, 0.2", "0.4, 0.7, 1e-5", "-1, 1.5, 0.1", "0.4, 0, 0.05"})
  void aVolleyFiresTheTailOfTheSumOfTwoGaussians(double mean, double b, double a1) {
    double delay = 1e-4;
    double deviation = 0.1;
    Population sender =
        A.withShare(0.5).withRefractoryTime(1).withStart(new InitialDensity.Uniform(0.5, 1));
    Population receiver =
        Population.named("B")
            .withShare(0.5)
            .withRefractoryTime(1)
            .withStart(new InitialDensity.Gaussian(mean, deviation));
    Circuit circuit =
        new Circuit(
            List.of(sender, receiver),
            List.of(new Connection("A", "A", 2, 0), new Connection("A", "B", b, delay, a1)));
    Trajectory found =
        AdaptiveScheme.of(1e-5)
            .solve(new CircuitProblem(circuit, 2 * delay))
            .populations()
            .get(1)
            .trajectory();
    double decay = Math.exp(-delay);
    double spread = Math.sqrt(1 + (deviation * deviation - 1) * decay * decay + 2 * a1);
    double size = NORMAL.cumulativeProbability((mean * decay + b - 1) / spread);
    assertEquals(delay, found.events().get(1).time(), 1e-12);
    assertEquals(size, found.events().get(1).size(), 1e-5);
  }

  /** The state is that of Cáceres, Carrillo and Perthame's model, by quadrature. */
  @Test
  void undelayedNoiseSettlesAtItsStationaryRate() {
    Population population =
        A.withDiffusion(0.4).withVoltages(1, 2).withStart(new InitialDensity.Gaussian(0, 0.5));
    CircuitSolution solution = AdaptiveScheme.of(1e-6).solve(alone(population, 1.2, 0.01, 20));
    assertEquals(0.008098157, solution.trajectory().network().last().rate(), 2e-8);
  }

  /** The time is from plain finite differences on three even meshes, extrapolated. */
  @Test
  void undelayedNoiseStopsAtItsBlowUp() {
    Population population =
        A.withDiffusion(0.2)
            .withDrive(new Drive.Constant(2))
            .withStart(new InitialDensity.Gaussian(0, 0.1));
    UpToStop<CircuitSolution> run =
        UpToStop.solve(
            alone(population, 0, 0.6, 1), 0, Progress.NONE, AdaptiveScheme.of(1e-4)::solve);
    assertEquals(0.17191, run.stopped().orElseThrow().time(), 3e-4);
    assertTrue(run.stopped().orElseThrow().reason().contains("`delay`"));
    assertEquals(List.of(), run.result().warnings());
  }

  /** Brunel's network at g = 5, η = 2. Its infinite first rate echoes through all 100 delays. */
  @Test
  void aStartAtTheThresholdSettlesUnderDelayedNoise() {
    Population neurons =
        new Population(
            "A", 1, 20, 2, new Drive.Constant(40), 10, 20, 2, new InitialDensity.Uniform(0, 20));
    Circuit circuit =
        new Circuit(List.of(neurons), List.of(new Connection("A", "A", -25, 1.5, 36.25)));
    CircuitSolution solution = AdaptiveScheme.of(1e-4).solve(new CircuitProblem(circuit, 150));
    assertEquals(List.of(), solution.warnings());
    assertEquals(0.037949697, solution.trajectory().network().last().rate(), 2e-5);
  }

  @Test
  void aStartAtTheThresholdBlowsUpAtOnceUnderUndelayedNoise() {
    CircuitProblem problem = alone(A.withStart(new InitialDensity.Uniform(0, 1)), 0, 0.1, 1);
    SolverException refusal =
        assertThrows(SolverException.class, () -> AdaptiveScheme.of(1e-4).solve(problem));
    assertTrue(refusal.getMessage().contains("touches the threshold"));
  }

  @Test
  void anInDegreeGivesTheVarianceOfThatManyInputs() {
    Connection plain = new Connection("A", "A", -100, 1);
    assertEquals(20, plain.withInDegree(250).diffusionCoupling());
    assertThrows(InvalidInputException.class, () -> plain.withInDegree(0));
    assertThrows(InvalidInputException.class, () -> plain.withDiffusionCoupling(-1));
  }
}
