package org.mfelab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.mfelab.particles.ParticleRun;
import org.mfelab.particles.ParticleSimulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One whole run with the bridge crossing test, on one thread. */
@WorkloadVersion(1)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class BridgeRunBenchmark extends Harness {
  @Param({"reference", "dense", "lazy"})
  public String engine = "";

  @Param({"4000", "16000"})
  public int neurons;

  @Param("1/N")
  public String dt = "";

  @Param("2")
  public double b;

  @Param("0.3")
  public double tEnd;

  private ParticleSimulator simulator;

  @Setup
  public void prepare(BenchmarkParams parameters) {
    simulator = ParticleRunBenchmark.warmSimulator(parameters);
  }

  @Benchmark
  public ParticleRun run() {
    return simulator.run(RUN);
  }
}
