package org.mfelab.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** An immutable sequence of doubles. */
public final class Series {
  private final double[] values;

  /** Found when first asked for. Threads that race to do so find the same. */
  private Range range;

  /** The least and the greatest value. */
  record Range(double least, double greatest) {}

  private Series(double[] values) {
    this.values = values;
  }

  /** A copy of the given values. */
  public static Series of(double... values) {
    return new Series(values.clone());
  }

  /** The values that a function takes at 0, 1, ..., {@code size - 1}. */
  public static Series generate(int size, IntToDoubleFunction valueAt) {
    double[] values = new double[size];
    Arrays.setAll(values, valueAt);
    return new Series(values);
  }

  /** One value from each item of a list. */
  public static <T> Series from(List<T> items, ToDoubleFunction<T> valueOf) {
    return generate(items.size(), index -> valueOf.applyAsDouble(items.get(index)));
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /** The value at an index counted from 0. */
  public double get(int index) {
    return values[index];
  }

  /** The values in order. */
  public DoubleStream stream() {
    return Arrays.stream(values);
  }

  /** The values themselves, which the caller must neither change nor hand on. */
  double[] shared() {
    return values;
  }

  /** That of a series that is not empty. */
  Range range() {
    Range found = range;
    if (found == null) {
      double least = values[0];
      double greatest = values[0];
      for (double value : values) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
      found = new Range(least, greatest);
      range = found;
    }
    return found;
  }

  /** A copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Series series && Arrays.equals(values, series.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
