package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.stat.inference.TestUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.particles.internal.engine.Network;
import org.mfelab.particles.internal.kernel.Kernels;
import org.mfelab.particles.internal.run.RunLoop;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.setup.RunSetup;

/** Two-sample tests of the fast engines against the plain one, on independent seeds. */
@Tag("slow")
class EnginesAgreeInLawTest {
  /** About 700 tests in all, so a correct product fails for fewer than one seed in a hundred. */
  private static final double LEVEL = 1e-5;

  /** {@code -Dlaw.scale=10} makes every sample that many times as large. */
  private static final int SCALE = Integer.getInteger("law.scale", 1);

  private record Case(String name, Problem problem, ParticleSettings settings, int runs) {
    Case(
        String name,
        NetworkModel model,
        InitialDensity start,
        double endTime,
        int neurons,
        double step,
        int runs) {
      this(
          name,
          new Problem(model, start, endTime, endTime / 50),
          ParticleSettings.of(neurons, step),
          runs * SCALE);
    }

    Case bridged() {
      return new Case(name + ", bridge", problem, settings.withCrossing(Crossing.BRIDGE), runs);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private record Statistic(String name, ToDoubleFunction<ParticleRun> of) {}

  private static final List<Statistic> STATISTICS =
      List.of(
          new Statistic("first event", run -> eventTime(run, 0)),
          new Statistic("second event", run -> eventTime(run, 1)),
          new Statistic("spikes", run -> run.summary().spikes()),
          new Statistic("cascades", run -> run.cascadeSizes().getTotalCount()),
          new Statistic("largest cascade", run -> run.summary().largestCascade()),
          new Statistic("final mean voltage", run -> run.summary().finalMeanVoltage()),
          new Statistic("final voltages' square gap", run -> finalAverage(run, gap -> gap * gap)),
          new Statistic(
              "final voltages near the threshold",
              run -> finalAverage(run, gap -> Math.exp(-10 * gap))),
          new Statistic("roughness of the sampled mean", EnginesAgreeInLawTest::roughness));

  static Stream<Case> cases() {
    InitialDensity usual = InitialDensity.STANDARD;
    return Stream.of(
        new Case("bursting", NetworkModel.standard(2), usual, 0.3, 300, 1e-4, 400),
        new Case("fine steps", NetworkModel.standard(10), usual, 0.02, 200, 2e-6, 200),
        new Case("critical", NetworkModel.standard(1), usual, 0.1, 1000, 1e-4, 400),
        new Case("inhibitory", NetworkModel.standard(-5), usual, 0.3, 200, 2e-4, 400),
        new Case(
            "threshold below 0",
            new NetworkModel(0.05, 0.5, -3, -2),
            new InitialDensity.Uniform(-3, -2.2),
            0.6,
            200,
            3.5e-4,
            400),
        new Case(
            "weak noise",
            new NetworkModel(1e-5, 0.3, -2, -1),
            new InitialDensity.Gaussian(-1.2, 0.05),
            0.9,
            100,
            2e-4,
            400),
        new Case("bursting", NetworkModel.standard(2), usual, 0.3, 300, 3.5e-4, 400).bridged(),
        new Case("inhibitory", NetworkModel.standard(-5), usual, 0.3, 200, 1e-3, 400).bridged(),
        new Case("three blocks", NetworkModel.standard(1), usual, 0.05, 2100, 4e-4, 200).bridged(),
        new Case("one neuron", NetworkModel.standard(2), usual, 1, 1, 1e-4, 2000),
        new Case("two neurons", NetworkModel.standard(1), usual, 1, 2, 1e-4, 2000),
        new Case("10,007 neurons", NetworkModel.standard(2), usual, 0.04, 10_007, 1e-4, 150));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theFastEnginesMatchTheReference(Case test) {
    double[][] reference = sample(test, Engine.REFERENCE, 1);
    assertSameLaw(reference, sample(test, Engine.DENSE, 2), "dense");
    assertSameLaw(reference, sample(test, Engine.LAZY, 3), "lazy");
    // The sampled mean leaves the barrier out, which is only right for a high one.
    double[][] lessRoughness = Arrays.copyOf(reference, reference.length - 1);
    assertSameLaw(lessRoughness, sampleWithLowBarrier(test), "lazy with a low barrier");
  }

  private static void assertSameLaw(double[][] expected, double[][] actual, String engine) {
    for (int i = 0; i < expected.length; i++) {
      String what = engine + ", " + STATISTICS.get(i).name();
      // The Dvoretzky-Kiefer-Wolfowitz limit, which holds for counts with ties too.
      double limit = Math.sqrt(Math.log(2 / LEVEL) / expected[i].length);
      double distance =
          new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(expected[i], actual[i]);
      assertTrue(distance < limit, what + ": distributions differ by " + distance);
      if (StatUtils.variance(expected[i]) + StatUtils.variance(actual[i]) > 0) {
        double chance = TestUtils.tTest(expected[i], actual[i]);
        assertTrue(chance > LEVEL, what + ": means differ, p = " + chance);
      }
    }
  }

  private static double[][] sample(Case test, Engine engine, long seed) {
    List<double[]> rows = new ArrayList<>();
    EnsembleSummary summary =
        new ParticleSimulator(test.problem(), test.settings().withEngine(engine).withSeed(seed))
            .ensemble(test.runs(), 2, Progress.NONE, run -> rows.add(measure(run)));
    assertTrue(summary.spikes() > test.runs() / 2, "the case must fire");
    assertEquals(engine == Engine.LAZY, summary.missedCrossingBound() > 0, "only lazy sleeps");
    assertTrue(summary.missedCrossingBound() < 1e-4);
    return columns(rows);
  }

  /** One sleep in seven then reaches the barrier, in place of one in 6,000. */
  private static double[][] sampleWithLowBarrier(Case test) {
    ParticleSettings settings = test.settings().withEngine(Engine.LAZY).withSeed(4);
    return columns(
        IntStream.range(0, test.runs())
            .parallel()
            .mapToObj(
                number ->
                    new RunSetup(
                        new Discretisation(CircuitProblem.of(test.problem()), settings),
                        number,
                        1.5))
            .map(
                setup -> {
                  try (Network network = new Network(setup, 1, Kernels.warming())) {
                    return measure(new RunLoop(setup, network).run(Progress.NONE).network());
                  }
                })
            .toList());
  }

  private static double[] measure(ParticleRun run) {
    return STATISTICS.stream()
        .mapToDouble(statistic -> statistic.of().applyAsDouble(run))
        .toArray();
  }

  private static double[][] columns(List<double[]> rows) {
    return IntStream.range(0, STATISTICS.size())
        .mapToObj(i -> Series.from(rows, row -> row[i]).toArray())
        .toArray(double[][]::new);
  }

  private static double eventTime(ParticleRun run, int index) {
    List<FiringEvent> events = run.summary().events();
    return index < events.size() ? events.get(index).time() : run.trajectory().last().time();
  }

  private static double finalAverage(ParticleRun run, DoubleUnaryOperator ofGap) {
    VoltageHistogram last = run.snapshots().get(run.snapshots().size() - 1);
    return IntStream.range(0, last.densities().size())
        .mapToDouble(
            bin -> last.densities().get(bin) * ofGap.applyAsDouble(last.high() - last.centre(bin)))
        .sum();
  }

  private static double roughness(ParticleRun run) {
    List<TrajectoryPoint> samples = run.trajectory().samples();
    return StatUtils.percentile(
        IntStream.range(2, samples.size())
            .mapToDouble(
                i ->
                    Math.abs(
                        samples.get(i).meanVoltage()
                            - 2 * samples.get(i - 1).meanVoltage()
                            + samples.get(i - 2).meanVoltage()))
            .toArray(),
        50);
  }
}
