package org.mfelab.core.internal.pde.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandFactorsTest {
  private static final int SIZE = 9;
  private static final int SIDES = 3;
  private static final double ADDED = 6;

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.7})
  void aTransposedSolveAgreesWithADenseOne(double ofOther) {
    SplittableRandom random = new SplittableRandom(1);
    BorderedBand band = new BorderedBand(SIZE, false);
    RealMatrix dense = MatrixUtils.createRealIdentityMatrix(SIZE).scalarMultiply(ADDED);
    RealMatrix borders = MatrixUtils.createRealMatrix(BorderedBand.BORDERS, SIZE);
    double[][] one = new double[SIZE][];
    double[][] other = new double[SIZE][];
    for (int row = 0; row < SIZE; row++) {
      double[] entries = new double[5];
      for (int k = Math.max(0, 2 - row); k < Math.min(5, SIZE + 2 - row); k++) {
        entries[k] = random.nextDouble(-1, 1);
        dense.addToEntry(row, row + k - 2, entries[k]);
      }
      band.setRow(row, entries[0], entries[1], entries[2], entries[3], entries[4]);
      double[] beside = random.doubles(BorderedBand.BORDERS).toArray();
      band.setBorders(row, beside[0], beside[1], beside[2]);
      borders.setColumn(row, beside);
      one[row] = random.doubles(SIDES).toArray();
      other[row] = random.doubles(SIDES).toArray();
    }
    RealMatrix expected =
        new LUDecomposition(dense.transpose())
            .getSolver()
            .solve(
                MatrixUtils.createRealMatrix(one)
                    .scalarMultiply(2)
                    .add(MatrixUtils.createRealMatrix(other).scalarMultiply(ofOther)));

    BandFactors factors = new BandFactors(band);
    factors.factor(band, ADDED);
    double[][] products = new double[BorderedBand.BORDERS][SIDES];
    double[][] rows = new double[SIZE][SIDES];
    factors.sweepDownTransposed(
        new BandFactors.Sides(SIDES, 2, one, ofOther, other), rows, products);
    factors.sweepUpTransposed(rows, SIDES);

    assertEquals(0, MatrixUtils.createRealMatrix(rows).subtract(expected).getNorm(), 1e-14);
    assertEquals(
        0,
        MatrixUtils.createRealMatrix(products).subtract(borders.multiply(expected)).getNorm(),
        1e-14);
  }
}
