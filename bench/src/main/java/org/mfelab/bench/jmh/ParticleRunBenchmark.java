package org.mfelab.bench.jmh;

import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.mfelab.core.Problem;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.ParticleRun;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One whole run of the standard problem on one thread, recording included. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ParticleRunBenchmark extends Harness {
  /** A cell estimated to take longer than this for one run is left out. */
  public static final double MOST_SECONDS =
      Double.parseDouble(System.getProperty("mfe.budget", "5"));

  @Param({"reference", "dense", "lazy"})
  public String engine = "";

  @Param({"1000", "4000", "16000", "64000", "256000"})
  public int neurons;

  @Param({"1/N", "1/1.6e6", "1/1.6e7"})
  public String dt = "";

  @Param({"0.5", "1", "2", "10"})
  public double b;

  @Param("0.3")
  public double tEnd;

  private ParticleSimulator simulator;

  /** The problem that a whole-run benchmark's parameters describe. */
  public static Problem problem(UnaryOperator<String> parameters) {
    return Problem.standard(
        Double.parseDouble(parameters.apply("b")), Double.parseDouble(parameters.apply("tEnd")));
  }

  /** The simulator that this benchmark's parameters describe. */
  public static ParticleSimulator simulator(UnaryOperator<String> parameters) {
    int neurons = Integer.parseInt(parameters.apply("neurons"));
    String[] fraction = (parameters.apply("dt").replace("N", "" + neurons) + "/1").split("/", -1);
    double step = Double.parseDouble(fraction[0]) / Double.parseDouble(fraction[1]);
    return new ParticleSimulator(
        problem(parameters),
        ParticleSettings.of(neurons, step).withEngine(engineNamed(parameters.apply("engine"))));
  }

  @Setup
  public void prepare(BenchmarkParams parameters) {
    simulator = simulator(parameters::getParam);
    if (simulator.estimateSeconds() > MOST_SECONDS) {
      throw new IllegalStateException(
          Text.fill(
              "left out, since a run takes about %s; allow it with -jvmArgsAppend"
                  + " -Dmfe.budget=SECONDS",
              Text.duration(simulator.estimateSeconds())));
    }
    if (simulator.vectorized()) {
      Kernels.awaitCompiled();
    }
  }

  /** Run 1, since run 0 also records a raster. */
  @Benchmark
  public ParticleRun run() {
    return simulator.run(1);
  }
}
