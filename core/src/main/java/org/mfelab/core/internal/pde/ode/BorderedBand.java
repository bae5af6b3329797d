package org.mfelab.core.internal.pde.ode;

/**
 * A square matrix of five diagonals, with three full columns, the borders, beside it. It may have a
 * fourth.
 */
public final class BorderedBand {
  public static final int BORDERS = 3;

  /** Row by row, from the second diagonal below the main one to the second above it. */
  final double[] band;

  final double[][] borders;

  public BorderedBand(int size, boolean hasFourthBorder) {
    band = new double[5 * size];
    borders = new double[hasFourthBorder ? BORDERS + 1 : BORDERS][size];
  }

  public int size() {
    return borders[0].length;
  }

  /** Entries that would lie outside the matrix must be 0. */
  public void setRow(
      int row, double farLeft, double left, double middle, double right, double farRight) {
    band[5 * row] = farLeft;
    band[5 * row + 1] = left;
    band[5 * row + 2] = middle;
    band[5 * row + 3] = right;
    band[5 * row + 4] = farRight;
  }

  public void setBorders(int row, double first, double second, double third) {
    borders[0][row] = first;
    borders[1][row] = second;
    borders[2][row] = third;
  }

  public void setFourthBorder(int row, double entry) {
    borders[BORDERS][row] = entry;
  }

  public double border(int column, int row) {
    return borders[column][row];
  }
}
