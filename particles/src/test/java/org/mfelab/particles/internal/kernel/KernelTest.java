package org.mfelab.particles.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.integers;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.core.source32.XoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static final int BLOCKS = 40_000;
  private static final double DRAWS = (double) BLOCKS * Kernel.BLOCK;

  /**
   * Fewer than a thousand comparisons at this many standard errors: a false alarm in 2,000 seeds.
   */
  private static final double STANDARD_ERRORS = 5;

  private final PlainNoise plain = new PlainNoise();

  @Test
  void theVectorKernelIsTheOneUnderTest() {
    assertEquals("VectorKernel", Kernels.best().getClass().getSimpleName());
  }

  @Test
  void eachLaneIsTheXoshiroOfCommonsRng() {
    int[] state = new RandomStreams(1, 0).lanes(0);
    int[] start = state.clone();
    int[] bits = new int[Kernel.BLOCK];
    Kernels.best().drawNormals(state, bits, new float[Kernel.BLOCK], Kernel.BLOCK);
    for (int lane = 0; lane < Kernel.LANES; lane++) {
      XoShiRo128PlusPlus oracle =
          new XoShiRo128PlusPlus(start[lane], start[16 + lane], start[32 + lane], start[48 + lane]);
      for (int i = lane; i < Kernel.BLOCK; i += Kernel.LANES) {
        assertEquals(oracle.nextInt(), bits[i]);
      }
    }
  }

  @Test
  void theTransformIsBoxMullerToSinglePrecision() {
    qt().withFixedSeed(1)
        .withExamples(50_000)
        .forAll(integers().all(), integers().between(0, 31), integers().all())
        .checkAssert(
            (word, shift, angleBits) -> {
              int radiusBits = word >>> shift;
              float[] pair = new float[2];
              plain.transform(new int[] {radiusBits, angleBits}, pair, 1);
              double uniform = (float) ((radiusBits >>> 1) | 1) * 0x1p-31;
              double radius = Math.sqrt(-2 * Math.log(uniform)) * (radiusBits % 2 == 0 ? 1 : -1);
              double angle = angleBits * 0x1p-32 * Math.PI;
              assertEquals(radius * Math.cos(angle), pair[0], 6e-7 * Math.abs(radius));
              assertEquals(radius * Math.sin(angle), pair[1], 6e-7 * Math.abs(radius));
            });
  }

  @Test
  void theTailEndsWhereTheDocumentationSays() {
    float[] pair = new float[2];
    plain.transform(new int[2], pair, 1);
    assertEquals(Math.sqrt(62 * Math.log(2)), pair[0], 1e-5);
  }

  /**
   * Long enough for the vector loops to be compiled on the way, so both their forms are covered.
   */
  @Test
  void theTwinsGiveTheSameBitsAtEveryLength() {
    Twin vector = new Twin(Kernels.best());
    Twin scalar = new Twin(Kernels.scalar());
    for (int round = 0; round < 60_000; round++) {
      int count = 1 + round % (Kernel.BLOCK - 7);
      assertArrayEquals(scalar.step(round % 7, count), vector.step(round % 7, count));
      assertArrayEquals(scalar.voltages, vector.voltages);
    }
  }

  @Test
  void theTwinsSumBlocksToTheSameBits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double[] values = random.doubles(random.nextInt(1, 10 * Kernel.BLOCK), -1, 1).toArray();
      int blocks = (values.length - 1) / Kernel.BLOCK + 1;
      int first = random.nextInt(blocks);
      int end = random.nextInt(first, blocks + 1);
      double[][] sums = new double[2][blocks];
      Kernels.scalar().sumBlocks(values, first, end, sums[0], new double[Kernel.LANES]);
      Kernels.best().sumBlocks(values, first, end, sums[1], new double[Kernel.LANES]);
      assertArrayEquals(sums[0], sums[1]);
    }
  }

  @Test
  void momentsAndTailsAreNormal() {
    double[] powers = new double[4];
    double[] cuts = {0.1, 1, 2, 3, 4, 4.5, 5};
    long[][] beyond = new long[2][cuts.length];
    forEachBlock(
        normals -> {
          for (double z : normals) {
            powers[0] += z;
            powers[1] += z * z;
            powers[2] += z * z * z;
            powers[3] += z * z * z * z;
            for (int cut = 0; cut < cuts.length && Math.abs(z) > cuts[cut]; cut++) {
              beyond[z > 0 ? 0 : 1][cut]++;
            }
          }
        });
    double[] moments = {0, 1, 0, 3};
    double[] variances = {1, 2, 15, 96};
    for (int i = 0; i < 4; i++) {
      assertEquals(
          moments[i], powers[i] / DRAWS, STANDARD_ERRORS * Math.sqrt(variances[i] / DRAWS));
    }
    for (long[] side : beyond) {
      for (int cut = 0; cut < cuts.length; cut++) {
        double expected = DRAWS * Erf.erfc(cuts[cut] / Math.sqrt(2)) / 2;
        assertEquals(expected, side[cut], STANDARD_ERRORS * Math.sqrt(expected));
      }
    }
  }

  /** Lags across lanes, along a lane, between a pair's cosine and sine, and from step to step. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 15, 16, 32, Kernel.BLOCK / 2, Kernel.BLOCK})
  void valuesAndTheirSquaresAreUncorrelated(int lag) {
    float[] two = new float[2 * Kernel.BLOCK];
    double[] sums = new double[2];
    forEachBlock(
        normals -> {
          System.arraycopy(two, Kernel.BLOCK, two, 0, Kernel.BLOCK);
          System.arraycopy(normals, 0, two, Kernel.BLOCK, Kernel.BLOCK);
          for (int i = Kernel.BLOCK; i < two.length; i++) {
            sums[0] += two[i] * two[i - lag];
            sums[1] += (two[i] * two[i] - 1) * (two[i - lag] * two[i - lag] - 1) / 2;
          }
        });
    assertEquals(0, sums[0] / Math.sqrt(DRAWS), STANDARD_ERRORS);
    assertEquals(0, sums[1] / Math.sqrt(DRAWS), STANDARD_ERRORS);
  }

  @Test
  void neighbouringSeedsRunsAndStreamsNeverStartAlike() {
    Set<List<Long>> states = new HashSet<>();
    for (int key = 0; key < 40 * 40 * 40; key++) {
      long[] state = new RandomStreams(key % 40 - 20, key / 40 % 40).state(key / 1600);
      assertTrue(states.add(List.of(state[0], state[1])));
    }
  }

  private static void forEachBlock(Consumer<float[]> visitor) {
    Twin twin = new Twin(Kernels.best());
    for (int block = 0; block < BLOCKS; block++) {
      twin.kernel.drawNormals(twin.state, twin.bits, twin.normals, Kernel.BLOCK);
      visitor.accept(twin.normals);
    }
  }

  private static final class Twin {
    private final Kernel kernel;
    private final int[] state = new RandomStreams(1, 0).lanes(0);
    private final int[] bits = new int[Kernel.BLOCK];
    private final int[] highs = new int[Kernel.BLOCK / Integer.SIZE];
    private final short[] places = new short[Kernel.BLOCK];
    private final float[] normals = new float[Kernel.BLOCK];
    private final double[] voltages = new double[Kernel.BLOCK];

    Twin(Kernel kernel) {
      this.kernel = kernel;
    }

    /** All that the kernel says of one step, as numbers. */
    long[] step(int from, int count) {
      kernel.drawNormals(state, bits, normals, count);
      boolean reached = kernel.move(voltages, from, normals, 0, count, 0.01, 0.9, 0.3, 1);
      long[] said = new long[Kernel.words(count) + 3];
      assertEquals(kernel.mark(voltages, from, count, 1, said) > 0, reached);
      int listed = kernel.listMarks(said, from % 2, Kernel.words(count), places);
      said[said.length - 3] = Arrays.hashCode(Arrays.copyOf(places, listed));
      kernel.markAbove(normals, 2, highs);
      said[said.length - 2] = Arrays.hashCode(highs);
      said[said.length - 1] =
          Double.doubleToLongBits(
              kernel.sum(voltages, from, from + count, new double[Kernel.LANES]));
      return said;
    }
  }
}
