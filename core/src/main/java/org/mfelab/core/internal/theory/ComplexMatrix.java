package org.mfelab.core.internal.theory;

import org.apache.commons.math3.complex.Complex;

/**
 * A square matrix for one determinant or inverse. Commons Math's complex elimination does not pivot
 * by size.
 */
final class ComplexMatrix {
  private final double[][] real;
  private final double[][] imaginary;

  ComplexMatrix(int size) {
    this(size, size);
  }

  private ComplexMatrix(int size, int columns) {
    real = new double[size][columns];
    imaginary = new double[size][columns];
  }

  /** Zeros, with an identity to their right that {@link #invert} turns into the inverse. */
  static ComplexMatrix besideIdentity(int size) {
    ComplexMatrix matrix = new ComplexMatrix(size, 2 * size);
    for (int i = 0; i < size; i++) {
      matrix.real[i][size + i] = 1;
    }
    return matrix;
  }

  /** Eliminates below the diagonal and then above it, and returns the log of the determinant. */
  Complex invert() {
    Complex log = logDeterminant(true);
    for (int k = 1; k < real.length; k++) {
      Complex pivot = new Complex(real[k][k], imaginary[k][k]);
      for (int row = 0; row < k; row++) {
        subtract(row, new Complex(real[row][k], imaginary[row][k]).divide(pivot), k);
      }
    }
    return log;
  }

  double squaredSizeInInverse(int row, int column) {
    return squaredSize(row, real.length + column) / squaredSize(row, row);
  }

  private double squaredSize(int row, int column) {
    return real[row][column] * real[row][column] + imaginary[row][column] * imaginary[row][column];
  }

  void add(int row, int column, Complex value) {
    real[row][column] += value.getReal();
    imaginary[row][column] += value.getImaginary();
  }

  /** The sum of the pivots' principal logarithms. It uses up the matrix. */
  Complex logDeterminant(boolean exchangesRows) {
    Complex sum = Complex.ZERO;
    for (int k = 0; k < real.length; k++) {
      if (exchangesRows && raiseLargest(k)) {
        sum = sum.add(new Complex(0, Math.PI));
      }
      Complex pivot = new Complex(real[k][k], imaginary[k][k]);
      if (pivot.abs() == 0) {
        return new Complex(-Double.MAX_VALUE);
      }
      sum = sum.add(pivot.log());
      for (int row = k + 1; row < real.length; row++) {
        subtract(row, new Complex(real[row][k], imaginary[row][k]).divide(pivot), k);
      }
    }
    return sum;
  }

  private void subtract(int row, Complex factor, int pivotRow) {
    double x = factor.getReal();
    double y = factor.getImaginary();
    double[] fromReal = real[pivotRow];
    double[] fromImaginary = imaginary[pivotRow];
    double[] toReal = real[row];
    double[] toImaginary = imaginary[row];
    for (int column = pivotRow + 1; column < toReal.length; column++) {
      toReal[column] -= x * fromReal[column] - y * fromImaginary[column];
      toImaginary[column] -= x * fromImaginary[column] + y * fromReal[column];
    }
  }

  private boolean raiseLargest(int column) {
    int best = column;
    for (int row = column + 1; row < real.length; row++) {
      best = size(row, column) > size(best, column) ? row : best;
    }
    exchange(real, best, column);
    exchange(imaginary, best, column);
    return best != column;
  }

  private double size(int row, int column) {
    return Math.abs(real[row][column]) + Math.abs(imaginary[row][column]);
  }

  private static void exchange(double[][] rows, int one, int other) {
    double[] kept = rows[one];
    rows[one] = rows[other];
    rows[other] = kept;
  }
}
