package org.mfelab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.mfelab.bench.internal.fork.WholeRun;
import org.mfelab.core.Problem;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.pde.PdeSolution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One whole solution of the standard problem, recording included. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@WorkloadVersion(1)
public class PdeRunBenchmark extends Harness {
  /** A scheme, with its h or its tolerance. */
  @Param({
    "paper:0.02",
    "paper:0.01",
    "paper:0.005",
    "paper:0.0025",
    "implicit:0.02",
    "implicit:0.01",
    "implicit:0.005",
    "adaptive:1e-3",
    "adaptive:1e-4",
    "adaptive:1e-5"
  })
  public String method = "";

  @Param({"0.5", "1", "2", "10"})
  public double b;

  @Param("0.3")
  public double tEnd;

  private PdeScheme scheme;

  @Setup
  public void prepare(BenchmarkParams parameters) {
    scheme = WholeRun.of(parameters).orElseThrow().scheme();
  }

  @Benchmark
  public PdeSolution solve() {
    return scheme.solve(Problem.standard(b, tEnd));
  }
}
