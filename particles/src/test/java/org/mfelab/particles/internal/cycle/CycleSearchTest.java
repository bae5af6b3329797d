package org.mfelab.particles.internal.cycle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Oscillation;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.cycle.LateRun;

/** Poisson spikes whose rate is a known function of a phase that drifts. */
class CycleSearchTest {
  private static final double TURN = 2 * Math.PI;
  private static final double GAP = 0.005;
  private static final int NEURONS = 1000;

  private static CircuitOscillation ensemble(DoubleUnaryOperator rate, int runs) {
    RandomGenerator random = new MersenneTwister(1);
    CycleTally tally = new CycleTally();
    Circuit circuit = Circuit.of(Population.named("A"), 0, 0);
    for (int run = 0; run < runs; run++) {
      tally.add(
          new CycleSearch(circuit, LateRun.of(course(rate, random)), List.of(NEURONS)).find());
    }
    return tally.result();
  }

  private static CircuitTrajectory course(DoubleUnaryOperator rate, RandomGenerator random) {
    List<TrajectoryPoint> points = new ArrayList<>();
    double phase = random.nextDouble();
    double speed = 1;
    double spikes = 0;
    for (int k = 0; k * GAP <= 30; k++) {
      points.add(new TrajectoryPoint(TrajectoryPoint.Kind.SAMPLE, k * GAP, 0, 0, spikes));
      speed = k % 200 == 0 ? 1 + 0.03 * random.nextGaussian() : speed;
      phase += speed * GAP;
      double expected = NEURONS * GAP * rate.applyAsDouble(phase);
      spikes += new PoissonDistribution(random, expected, 1e-12, 1000).sample() / (double) NEURONS;
    }
    Trajectory course = new Trajectory(points, List.of(), 0, OptionalDouble.empty());
    return new CircuitTrajectory(
        course, List.of(new CircuitTrajectory.Course(course, Series.of())));
  }

  @ParameterizedTest
  @CsvSource({"0.4", "2", "12"})
  void theExtremesAreNeitherRaisedByNoiseNorBlurredByDrift(double sharpness) {
    DoubleUnaryOperator rate =
        phase -> 0.1 + 3 * Math.exp(sharpness * (Math.cos(TURN * phase) - 1));
    Oscillation found = ensemble(rate, 60).network().orElseThrow();
    assertEquals(1, found.cycle().period(), 4 * found.errors().period());
    assertEquals(3.1, found.cycle().highestRate(), 4 * found.errors().highestRate());
    assertEquals(
        rate.applyAsDouble(0.5), found.cycle().lowestRate(), 4 * found.errors().lowestRate());
  }

  @Test
  void wavesThatAlternateMakeOneCycleOfTwo() {
    Oscillation found =
        ensemble(x -> (1 + Math.cos(TURN * x)) * (5 + Math.cos(TURN * x / 2)), 8)
            .network()
            .orElseThrow();
    assertEquals(2, found.cycle().period(), 4 * found.errors().period());
    assertEquals(12, found.cycle().highestRate(), 4 * found.errors().highestRate());
  }

  @Test
  void aFadingSwingIsNotSettled() {
    assertEquals(
        CircuitOscillation.Verdict.UNSETTLED,
        ensemble(x -> 5 + 4 * Math.exp(-x / 100) * Math.cos(TURN * x), 8).verdict());
  }
}
