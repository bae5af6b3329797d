package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.stat.inference.TestUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.particles.internal.engine.Network;
import org.mfelab.particles.internal.kernel.Kernels;
import org.mfelab.particles.internal.run.RunLoop;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.setup.RunSetup;

/**
 * The fast engines against the plain one, with dead times, delays, drives and several populations.
 */
@Tag("slow")
class CircuitsAgreeInLawTest {
  /** About 1,000 tests in all, so a correct product fails for about one seed in a hundred. */
  private static final double LEVEL = 1e-5;

  private static final int RUNS = 250 * Integer.getInteger("law.scale", 1);
  private static final double STEP = 2.5e-4;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("law.circuits", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theFastEnginesMatchTheReference(int seed) {
    Circuit circuit = RandomCircuits.of(new SplittableRandom(seed), 1 + seed % 3, STEP);
    assertEnginesAgree(
        new CircuitProblem(circuit, 0.3001, 0.02),
        ParticleSettings.of(240, STEP).withCrossing(Crossing.values()[seed % 2]));
  }

  /** Few are awake, so the lazy engine takes many steps between the populations' meetings. */
  @Test
  void soTheyDoWithFewNeuronsAndFineSteps() {
    Circuit circuit =
        new Circuit(
            List.of(
                Population.named("E").withShare(0.5),
                Population.named("I").withShare(0.5).withRefractoryTime(0.01)),
            List.of(
                new Connection("E", "I", 1, 0),
                new Connection("I", "E", 1.5, 0),
                new Connection("I", "I", -1, 0.005)));
    assertEnginesAgree(new CircuitProblem(circuit, 0.15, 0.01), ParticleSettings.of(20, 1e-5));
  }

  /** Every connection is noisy, with or without a delay, and the last step is short. */
  @ParameterizedTest
  @MethodSource("seeds")
  void denseMatchesTheReferenceUnderNoiseThatFollowsTheRate(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Circuit plain = RandomCircuits.of(random, 1 + seed % 3, STEP);
    List<Connection> noisy =
        plain.connections().stream()
            .map(each -> each.withDiffusionCoupling(random.nextDouble(0.02, 0.2)))
            .toList();
    CircuitProblem problem =
        new CircuitProblem(new Circuit(plain.populations(), noisy), 0.3001, 0.02);
    ParticleSettings settings =
        ParticleSettings.of(240, STEP).withCrossing(Crossing.values()[seed % 2]);
    assertSameLaw(
        sample(problem, settings.withEngine(Engine.REFERENCE).withSeed(1), 3.75),
        sample(problem, settings.withEngine(Engine.DENSE).withSeed(2), 3.75),
        "dense");
  }

  private static void assertEnginesAgree(CircuitProblem problem, ParticleSettings settings) {
    double[][] expected = sample(problem, settings.withEngine(Engine.REFERENCE).withSeed(1), 3.75);
    assertSameLaw(
        expected, sample(problem, settings.withEngine(Engine.DENSE).withSeed(2), 3.75), "dense");
    assertSameLaw(
        expected, sample(problem, settings.withEngine(Engine.LAZY).withSeed(3), 3.75), "lazy");
    assertSameLaw(
        expected, sample(problem, settings.withEngine(Engine.LAZY).withSeed(4), 2), "low barrier");
  }

  private static void assertSameLaw(double[][] expected, double[][] actual, String engine) {
    for (int i = 0; i < expected.length; i++) {
      String what = engine + ", statistic " + i;
      double distance =
          new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(expected[i], actual[i]);
      assertTrue(
          distance < Math.sqrt(Math.log(2 / LEVEL) / RUNS), what + " differs by " + distance);
      if (StatUtils.variance(expected[i]) + StatUtils.variance(actual[i]) > 1e-20) {
        double chance = TestUtils.tTest(expected[i], actual[i]);
        assertTrue(chance > LEVEL, what + ": means differ, p = " + chance);
      }
    }
  }

  private static double[][] sample(
      CircuitProblem problem, ParticleSettings settings, double barrier) {
    Discretisation discretisation = new Discretisation(problem, settings);
    List<double[]> rows =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(number -> new RunSetup(discretisation, number, barrier))
            .map(
                setup -> {
                  try (Network network = new Network(setup, 1, Kernels.warming())) {
                    return measure(new RunLoop(setup, network).run(Progress.NONE));
                  }
                })
            .toList();
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(i -> Series.from(rows, row -> row[i]).toArray())
        .toArray(double[][]::new);
  }

  private static double[] measure(CircuitRun run) {
    DoubleStream.Builder all = DoubleStream.builder().add(run.network().summary().eventCount());
    for (CircuitRun.Part part : run.populations()) {
      RunSummary summary = part.run().summary();
      TrajectoryPoint midway = part.run().trajectory().samples().get(7);
      all.add(summary.spikes())
          .add(summary.largestCascade())
          .add(part.run().cascadeSizes().getTotalCount());
      all.add(midway.dilatedTime()).add(midway.meanVoltage()).add(summary.finalMeanVoltage());
      all.add(part.refractoryShare().get(part.refractoryShare().size() - 1));
    }
    return all.build().toArray();
  }
}
