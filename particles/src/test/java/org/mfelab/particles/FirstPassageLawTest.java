package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.TrajectoryPoint;

/** Networks so small that the lazy engine takes their near neurons from passage to passage. */
class FirstPassageLawTest {
  private static final double ERRORS = 4.5;
  private static final double STEP = 2e-4;
  private static final double SPREAD = Math.sqrt(2 * STEP);
  private static final double RESET = 0.9;
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static ParticleSimulator simulator(
      int neurons, double drive, double dead, List<Connection> connections, double interval) {
    Population population =
        new Population(
            "P",
            1,
            1,
            1,
            new Drive.Constant(drive),
            RESET,
            1,
            dead,
            new InitialDensity.Point(RESET));
    return new ParticleSimulator(
        new CircuitProblem(new Circuit(List.of(population), connections), 1, interval),
        ParticleSettings.of(neurons, STEP).withEngine(Engine.LAZY));
  }

  /** The steps that start near the threshold, against the law of one step of the chain. */
  private static final class Steps {
    private final DoubleStream.Builder ranks = DoubleStream.builder();
    private double surplus;
    private double variance;

    void add(double before, double after, double drive) {
      double expected = before + STEP * (drive - before);
      if (expected < 1 - 5 * SPREAD) {
        return;
      }
      double stays = NORMAL.cumulativeProbability((1 - expected) / SPREAD);
      boolean fired = Math.abs(after - RESET) < 1e-12;
      surplus += stays - (fired ? 0 : 1);
      variance += stays * (1 - stays);
      if (!fired) {
        ranks.add(NORMAL.cumulativeProbability((after - expected) / SPREAD) / stays);
      }
    }

    void check() {
      assertTrue(variance > 1000, "too few spikes");
      assertEquals(0, surplus, ERRORS * Math.sqrt(variance), "spikes beyond those expected");
      double[] all = ranks.build().toArray();
      double distance =
          new KolmogorovSmirnovTest()
              .kolmogorovSmirnovStatistic(new UniformRealDistribution(), all);
      assertTrue(distance < ERRORS / 2 / Math.sqrt(all.length), "steps are off by " + distance);
    }
  }

  /**
   * The drives lie below the threshold, on it and above it, so the line falls short in each way.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-3, 1, 2.5})
  void eachRecordedStepIsOneOfTheChain(double drive) {
    int neurons = 12;
    ParticleSimulator simulator = simulator(neurons, drive, 0, List.of(), STEP);
    Steps steps = new Steps();
    for (int run = 0; steps.variance < 1500; run++) {
      RecordingTest.Tape tape = new RecordingTest.Tape();
      simulator.runCircuit(run, tape.of(0, neurons));
      for (int k = 1; k < tape.rows.size(); k++) {
        for (int i = 0; i < neurons; i++) {
          steps.add(tape.rows.get(k - 1)[i], tape.rows.get(k)[i], drive);
        }
      }
    }
    steps.check();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5})
  void soIsEachStepOfOneNeuronsMean(double drive) {
    ParticleSimulator simulator = simulator(1, drive, 0, List.of(), STEP);
    Steps steps = new Steps();
    for (int run = 0; steps.variance < 1001; run++) {
      List<TrajectoryPoint> samples = simulator.run(run).trajectory().samples();
      for (int k = 1; k < samples.size(); k++) {
        steps.add(samples.get(k - 1).meanVoltage(), samples.get(k).meanVoltage(), drive);
      }
    }
    steps.check();
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0, 0", "0.05, 0.01, 0.004", "-0.3, 0.01, 0"})
  void samplesDoNotChangeTheSpikes(double coupling, double delay, double dead) {
    List<Connection> own = List.of(new Connection("P", "P", coupling, delay));
    RecordingTest.Tape often = new RecordingTest.Tape();
    RecordingTest.Tape seldom = new RecordingTest.Tape();
    simulator(20, 1, dead, own, STEP).runCircuit(0, often.of(20, 20));
    simulator(20, 1, dead, own, 0.25).runCircuit(0, seldom.of(20, 0));
    assertTrue(often.spikes.size() > 20);
    assertEquals(often.spikes, seldom.spikes);
  }
}
