package org.mfelab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.mfelab.core.Problem;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.pde.PdeSolution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/** One whole solution of the standard problem, recording included. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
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

  /** The scheme that a value of {@link #method} describes. */
  public static PdeScheme scheme(String method) {
    String[] parts = method.split(":", 2);
    double resolution = Double.parseDouble(parts[1]);
    return switch (parts[0]) {
      case "paper" -> FixedMeshScheme.paper(resolution);
      case "implicit" -> FixedMeshScheme.implicit(resolution);
      case "adaptive" -> AdaptiveScheme.of(resolution);
      default -> throw new IllegalArgumentException("no scheme is called " + parts[0]);
    };
  }

  @Benchmark
  public PdeSolution solve() {
    return scheme(method).solve(Problem.standard(b, tEnd));
  }
}
