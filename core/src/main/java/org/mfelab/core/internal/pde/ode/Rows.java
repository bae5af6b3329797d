package org.mfelab.core.internal.pde.ode;

/**
 * Arithmetic on the first entries of arrays, in loops so plain that the compiler vectorises them.
 */
public final class Rows {
  private Rows() {}

  /** row = factor·term. */
  public static void set(double[] row, double factor, double[] term, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = factor * term[i];
    }
  }

  /** sum += factor·term². */
  public static void addSquares(double[] sum, double factor, double[] term, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * term[i] * term[i];
    }
  }

  /** sum += a·one + b·other. Rows are so short that starting a loop is much of its cost. */
  public static void add(
      double[] sum, double a, double[] one, double b, double[] other, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += a * one[i] + b * other[i];
    }
  }

  /** sum += factor·term. */
  public static void add(double[] sum, double factor, double[] term, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * term[i];
    }
  }
}
