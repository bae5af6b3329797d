package org.mfelab.bench.jmh;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One whole run on one thread under delayed inhibition, with and without noise in its kicks. */
@WorkloadVersion(1)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class NoiseRunBenchmark extends Harness {
  private static final int NEURONS = 4000;
  private static final double COUPLING = -1;
  private static final double LAG = 0.01;
  private static final double END_TIME = 0.4;

  @Param({"reference", "dense"})
  public String engine = "";

  @Param({"step", "bridge"})
  public String crossing = "";

  @Param({"0", "0.3"})
  public double a1;

  private ParticleSimulator simulator;

  @Setup
  public void prepare() {
    Circuit circuit =
        new Circuit(
            List.of(Population.named("A").withRefractoryTime(LAG)),
            List.of(new Connection("A", "A", COUPLING, LAG, a1)));
    simulator =
        new ParticleSimulator(
            new CircuitProblem(circuit, END_TIME),
            ParticleSettings.of(NEURONS, 1.0 / NEURONS)
                .withEngine(engineNamed(engine))
                .withCrossing(Crossing.valueOf(crossing.toUpperCase(Locale.ROOT))));
    Kernels.awaitCompiled();
  }

  @Benchmark
  public CircuitRun run() {
    return simulator.runCircuit(RUN);
  }
}
