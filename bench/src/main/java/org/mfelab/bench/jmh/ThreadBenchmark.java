package org.mfelab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.particles.Engine;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleRun;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Threads within one dense run, and across the runs of an ensemble. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ThreadBenchmark extends Harness {
  @Param({"1", "2"})
  public int threads;

  @Setup
  public void prepare() {
    Kernels.awaitCompiled();
  }

  @Benchmark
  public ParticleRun denseRun() {
    ParticleSettings settings =
        ParticleSettings.of(256_000, 1.0 / 256_000).withEngine(Engine.DENSE);
    return new ParticleSimulator(Problem.standard(1, 0.03), settings)
        .run(1, threads, Progress.NONE);
  }

  @Benchmark
  public EnsembleSummary ensemble() {
    return new ParticleSimulator(
            Problem.standard(2, 0.3), ParticleSettings.of(16_000, 1.0 / 16_000))
        .ensemble(40, threads, Progress.NONE, run -> {});
  }
}
