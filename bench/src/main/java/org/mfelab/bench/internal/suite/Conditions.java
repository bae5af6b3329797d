package org.mfelab.bench.internal.suite;

import org.mfelab.core.internal.Text;
import org.openjdk.jmh.annotations.Mode;

/**
 * How JMH ran a benchmark. Times taken under different conditions are never compared.
 *
 * @param mode JMH's short name for it
 */
public record Conditions(String mode, int threads, int batchSize) {
  /** Those of all our harnesses. */
  public static final Conditions USUAL = new Conditions(Mode.AverageTime.shortLabel(), 1, 1);

  public boolean is(Mode other) {
    return mode.equals(other.shortLabel());
  }

  /** "thrpt, 8 threads". */
  public String describe() {
    return mode
        + ", "
        + Text.count(threads, "thread")
        + (batchSize == 1 ? "" : ", batches of " + batchSize);
  }
}
