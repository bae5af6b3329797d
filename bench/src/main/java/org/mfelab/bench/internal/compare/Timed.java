package org.mfelab.bench.internal.compare;

import java.util.function.Supplier;

/** A result with the wall time that it took. */
public record Timed<T>(T value, double seconds) {
  public static <T> Timed<T> of(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, (double) (System.nanoTime() - start) * 1e-9);
  }
}
