package org.mfelab.core.internal.pde.ode;

import java.util.Arrays;

/**
 * The LU factors of c·I + M, where M is the square part of a {@link BorderedBand}. There is no
 * pivoting, which suits drift and diffusion, whose symmetric part is positive.
 *
 * <p>Each solve stops halfway, at the last row. There the caller finds what couples the band to the
 * rest of the system: the borders' unknowns, or in a transposed solve a source in the last row.
 */
public final class BandFactors {
  /** Added in the elimination so that empty tails do not turn subnormal, which is slow. */
  private static final double FLOOR = 1e-150;

  /** Row i is at index i + 2, so that the first two need no case of their own. */
  private final double[] farLower;

  private final double[] lower;
  private final double[] inversePivots;
  private final double[] upper;
  private final double[] farUpper;
  private final double[][] borders;

  /** The two lower diagonals times their rows' pivots, with two zeros after the last row. */
  private final double[] farLefts;

  private final double[] lefts;
  private final int size;

  /** Room for the factors of matrices that have the shape of this one. */
  public BandFactors(BorderedBand shape) {
    size = shape.size();
    farLower = new double[size + 2];
    lower = new double[size + 2];
    inversePivots = new double[size + 2];
    upper = new double[size + 2];
    farUpper = new double[size + 2];
    farLefts = new double[size + 4];
    lefts = new double[size + 4];
    borders = new double[shape.borders.length][size + 2];
  }

  /** Factors a matrix with c added to its diagonal, and eliminates its borders alike. */
  public void factor(BorderedBand matrix, double added) {
    double[] band = matrix.band;
    // Each pivot waits for the one before, so what it needs of the last two rows stays in locals.
    double rightAbove = 0;
    double farRightAbove = 0;
    double rightTwoAbove = 0;
    double farRightTwoAbove = 0;
    for (int row = 0; row < size; row++) {
      double farLeft = band[5 * row];
      double left = band[5 * row + 1] - farLeft * rightTwoAbove;
      double inverse =
          1 / (band[5 * row + 2] + added - farLeft * farRightTwoAbove - left * rightAbove);
      rightTwoAbove = rightAbove;
      farRightTwoAbove = farRightAbove;
      rightAbove = (band[5 * row + 3] - left * farRightAbove) * inverse;
      farRightAbove = band[5 * row + 4] * inverse;
      farLefts[row + 2] = farLeft;
      lefts[row + 2] = left;
      farLower[row + 2] = farLeft * inverse;
      lower[row + 2] = left * inverse;
      inversePivots[row + 2] = inverse;
      upper[row + 2] = rightAbove;
      farUpper[row + 2] = farRightAbove;
      eliminate(borders[0], row, matrix.borders[0][row]);
      eliminate(borders[1], row, matrix.borders[1][row]);
      eliminate(borders[2], row, matrix.borders[2][row]);
    }
    for (int row = 0; row < size && hasFourthBorder(); row++) {
      eliminate(borders[BorderedBand.BORDERS], row, matrix.borders[BorderedBand.BORDERS][row]);
    }
  }

  private boolean hasFourthBorder() {
    return borders.length > BorderedBand.BORDERS;
  }

  private void eliminate(double[] border, int row, double entry) {
    border[row + 2] =
        entry * inversePivots[row + 2]
            + FLOOR
            - farLower[row + 2] * border[row]
            - lower[row + 2] * border[row + 1];
  }

  /** What a unit on the right of the last row adds to the last unknown, in either kind of solve. */
  public double lastInversePivot() {
    return inversePivots[size + 1];
  }

  /**
   * What a unit of a border's unknown takes from the last unknown. In a transposed solve, it is
   * what a unit on the right of the last row adds to the solution's product with that border.
   */
  public double lastBorder(int column) {
    return column < borders.length ? borders[column][size + 1] : 0;
  }

  /**
   * Eliminates down a right-hand side that begins at an offset.
   *
   * @return the last unknown, were those of the borders 0
   */
  public double sweepDown(double[] vector, int offset) {
    double near = 0;
    double far = 0;
    for (int i = 0; i < size; i++) {
      double entry =
          vector[offset + i] * inversePivots[i + 2]
              + FLOOR
              - farLower[i + 2] * far
              - lower[i + 2] * near;
      vector[offset + i] = entry;
      far = near;
      near = entry;
    }
    return near;
  }

  /** Takes the fourth border's unknown into account, between the sweeps. */
  public void applyFourthBorder(double[] vector, int offset, double unknown) {
    double[] border = borders[BorderedBand.BORDERS];
    for (int i = 0; i < size - 1; i++) {
      vector[offset + i] -= border[i + 2] * unknown;
    }
  }

  /** Completes the solution, from its last entry and the borders' unknowns. */
  public void sweepUp(
      double[] vector, int offset, double last, double first, double second, double third) {
    double[] firstBorder = borders[0];
    double[] secondBorder = borders[1];
    double[] thirdBorder = borders[2];
    double near = last;
    double far = 0;
    vector[offset + size - 1] = last;
    for (int i = size - 2; i >= 0; i--) {
      double border =
          firstBorder[i + 2] * first + secondBorder[i + 2] * second + thirdBorder[i + 2] * third;
      double entry = vector[offset + i] - border - farUpper[i + 2] * far - upper[i + 2] * near;
      vector[offset + i] = entry;
      far = near;
      near = entry;
    }
  }

  /** Right-hand sides that are a weighted sum of two tables, each with an array for each row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and copies would cost.
  public record Sides(int count, double ofOne, double[][] one, double ofOther, double[][] other) {
    /** A multiple of one table. */
    public Sides(int count, double factor, double[][] table) {
      this(count, factor, table, 0, table);
    }
  }

  /**
   * Begins to solve with the transpose, for several right-hand sides at once. Afterward the caller
   * may still add to the last row.
   *
   * @param rows gets the solutions, with one array for each row
   * @param products gets, for each border, its products with the solutions
   */
  public void sweepDownTransposed(Sides sides, double[][] rows, double[][] products) {
    int count = sides.count;
    for (double[] product : products) {
      Arrays.fill(product, 0, count, 0);
    }
    for (int i = 0; i < size; i++) {
      // The factors are 0 where the rows would lie outside the matrix.
      double[] near = i > 0 ? rows[i - 1] : sides.one[i];
      double[] far = i > 1 ? rows[i - 2] : sides.one[i];
      if (sides.ofOther == 0) {
        combine(rows[i], sides.ofOne, sides.one[i], upper[i + 1], near, farUpper[i], far, count);
      } else {
        combine(rows[i], sides, i, upper[i + 1], near, farUpper[i], far);
      }
      addProducts(products, i, rows[i], count);
      if (hasFourthBorder()) {
        Rows.add(
            products[BorderedBand.BORDERS], borders[BorderedBand.BORDERS][i + 2], rows[i], count);
      }
    }
  }

  /** Completes those solutions. */
  public void sweepUpTransposed(double[][] rows, int count) {
    for (int i = size - 1; i >= 0; i--) {
      double inverse = inversePivots[i + 2];
      double[] near = rows[Math.min(size - 1, i + 1)];
      double[] far = rows[Math.min(size - 1, i + 2)];
      combine(
          rows[i],
          inverse,
          rows[i],
          lefts[i + 3] * inverse,
          near,
          farLefts[i + 4] * inverse,
          far,
          count);
    }
  }

  // Starting a loop costs as much as a dozen of its turns. So each of these does as much as the
  // compiler will still vectorise.

  private void addProducts(double[][] products, int index, double[] row, int count) {
    double[] first = products[0];
    double[] second = products[1];
    double[] third = products[2];
    double ofFirst = borders[0][index + 2];
    double ofSecond = borders[1][index + 2];
    double ofThird = borders[2][index + 2];
    for (int j = 0; j < count; j++) {
      double entry = row[j];
      first[j] += ofFirst * entry;
      second[j] += ofSecond * entry;
      third[j] += ofThird * entry;
    }
  }

  private static void combine(
      double[] row,
      double ofOwn,
      double[] own,
      double ofNear,
      double[] near,
      double ofFar,
      double[] far,
      int count) {
    for (int j = 0; j < count; j++) {
      row[j] = ofOwn * own[j] + FLOOR - ofFar * far[j] - ofNear * near[j];
    }
  }

  private static void combine(
      double[] row,
      Sides sides,
      int index,
      double ofNear,
      double[] near,
      double ofFar,
      double[] far) {
    double[] one = sides.one[index];
    double[] other = sides.other[index];
    double ofOne = sides.ofOne;
    double ofOther = sides.ofOther;
    int count = sides.count;
    for (int j = 0; j < count; j++) {
      row[j] = ofOne * one[j] + ofOther * other[j] + FLOOR - ofFar * far[j] - ofNear * near[j];
    }
  }
}
