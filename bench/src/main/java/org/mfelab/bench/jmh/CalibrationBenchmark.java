package org.mfelab.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;

/**
 * A fixed mix of arithmetic and cache traffic that uses none of the product, by which results from
 * two machines are scaled. Changing it breaks the comparison with every stored baseline.
 */
@WorkloadVersion(1)
public class CalibrationBenchmark extends Harness {
  private final double[] values = new double[16_384];
  private long state = 1;

  @Benchmark
  public double[] mix() {
    long bits = state;
    for (int i = 0; i < values.length; i++) {
      bits ^= bits << 13;
      bits ^= bits >>> 7;
      bits ^= bits << 17;
      values[i] = values[i] * 0.999 + (double) (bits >> 40) * 1e-9;
    }
    state = bits;
    return values;
  }
}
