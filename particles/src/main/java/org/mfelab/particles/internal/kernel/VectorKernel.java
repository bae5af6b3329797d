package org.mfelab.particles.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * {@link ScalarKernel} on the Vector API. Each loop is a small method that is compiled on its own.
 * When JDK 17 inlines several into one caller it gives up on some of their vector operations, and
 * the step takes three times as long; so they are called through method handles that are not
 * constants, which it cannot inline.
 */
final class VectorKernel implements Kernel {
  private static final int WIDTH =
      Math.min(32 * LANES, IntVector.SPECIES_PREFERRED.vectorBitSize());
  private static final VectorSpecies<Integer> INTS =
      VectorSpecies.of(int.class, VectorShape.forBitSize(WIDTH));
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  static final VectorSpecies<Double> DOUBLES = INTS.withLanes(double.class);
  private static final VectorSpecies<Long> LONGS = INTS.withLanes(long.class);
  private static final VectorSpecies<Float> HALF_FLOATS =
      FLOATS.withShape(VectorShape.forBitSize(Math.max(64, WIDTH / 2)));

  private static final long[] BIT = LongStream.range(0, Long.SIZE).map(bit -> 1L << bit).toArray();

  private static final long[] NONE_THEN_ALL =
      LongStream.range(0, 2 * LANES).map(i -> i < LANES ? 0 : -1).toArray();

  private final MethodHandle drawBits = loop("drawBits");
  private final MethodHandle[] transform = {loop("splitLogarithm"), loop("radii"), loop("rotate")};
  private final MethodHandle moveVectors = loop("moveVectors");
  private final MethodHandle movePart = loop("movePart");
  private final MethodHandle markRows = loop("markRows");
  private final MethodHandle markVectors = loop("markVectors");
  private final VectorLists lister = new VectorLists();
  private final VectorSums adder = new VectorSums();

  VectorKernel() throws IllegalAccessException {
    if (WIDTH < 128) {
      throw new UnsupportedOperationException("this CPU has no vector registers that Java can use");
    }
  }

  private static MethodHandle loop(String name) throws IllegalAccessException {
    return loop(MethodHandles.lookup(), name);
  }

  static MethodHandle loop(MethodHandles.Lookup owner, String name) throws IllegalAccessException {
    return owner.unreflect(
        Arrays.stream(owner.lookupClass().getDeclaredMethods())
            .filter(method -> method.getName().equals(name))
            .findAny()
            .orElseThrow());
  }

  @Override
  public void drawNormals(int[] state, int[] bits, float[] normals, int count) {
    int pairs = Kernel.pairs(count);
    try {
      for (int lane = 0; lane < LANES; lane += INTS.length()) {
        drawBits.invokeExact(state, lane, bits, 2 * pairs);
      }
      for (MethodHandle stage : transform) {
        stage.invokeExact(bits, normals, pairs);
      }
    } catch (Throwable e) {
      throw OrderedWork.unchecked(e);
    }
  }

  private static void drawBits(int[] state, int lane, int[] bits, int count) {
    IntVector s0 = IntVector.fromArray(INTS, state, lane);
    IntVector s1 = IntVector.fromArray(INTS, state, LANES + lane);
    IntVector s2 = IntVector.fromArray(INTS, state, 2 * LANES + lane);
    IntVector s3 = IntVector.fromArray(INTS, state, 3 * LANES + lane);
    for (int i = lane; i < count; i += LANES) {
      IntVector sum = s0.add(s3);
      sum.lanewise(VectorOperators.LSHL, 7)
          .or(sum.lanewise(VectorOperators.LSHR, 25))
          .add(s0)
          .intoArray(bits, i);
      final IntVector shifted = s1.lanewise(VectorOperators.LSHL, 9);
      s2 = s2.lanewise(VectorOperators.XOR, s0);
      s3 = s3.lanewise(VectorOperators.XOR, s1);
      s1 = s1.lanewise(VectorOperators.XOR, s2);
      s0 = s0.lanewise(VectorOperators.XOR, s3);
      s2 = s2.lanewise(VectorOperators.XOR, shifted);
      s3 = s3.lanewise(VectorOperators.LSHL, 11).or(s3.lanewise(VectorOperators.LSHR, 21));
    }
    s0.intoArray(state, lane);
    s1.intoArray(state, LANES + lane);
    s2.intoArray(state, 2 * LANES + lane);
    s3.intoArray(state, 3 * LANES + lane);
  }

  /**
   * Leaves the mantissa less 1 in the first half, and the exponent's share of 2 ln u in the second.
   */
  private static void splitLogarithm(int[] bits, float[] normals, int pairs) {
    for (int i = 0; i < pairs; i += INTS.length()) {
      IntVector split =
          IntVector.fromArray(INTS, bits, i)
              .lanewise(VectorOperators.LSHR, 1)
              .or(1)
              .convert(VectorOperators.I2F, 0)
              .reinterpretAsInts()
              .sub(BoxMuller.ROOT_HALF);
      split
          .and(BoxMuller.MANTISSA)
          .add(BoxMuller.ROOT_HALF)
          .reinterpretAsFloats()
          .sub(1f)
          .intoArray(normals, i);
      ((FloatVector)
              split.lanewise(VectorOperators.ASHR, 23).sub(31).convert(VectorOperators.I2F, 0))
          .mul(BoxMuller.TWO_LN_2)
          .intoArray(normals, pairs + i);
    }
  }

  private static void radii(int[] bits, float[] normals, int pairs) {
    for (int i = 0; i < pairs; i += FLOATS.length()) {
      FloatVector t = FloatVector.fromArray(FLOATS, normals, i);
      FloatVector log = t.mul(BoxMuller.LOG_7).add(BoxMuller.LOG_6);
      log = log.mul(t).add(BoxMuller.LOG_5);
      log = log.mul(t).add(BoxMuller.LOG_4);
      log = log.mul(t).add(BoxMuller.LOG_3);
      log = log.mul(t).add(BoxMuller.LOG_2);
      log = log.mul(t).add(BoxMuller.LOG_1);
      log = log.mul(t).add(BoxMuller.LOG_0);
      IntVector sign = IntVector.fromArray(INTS, bits, i).lanewise(VectorOperators.LSHL, 31);
      log.mul(t)
          .sub(FloatVector.fromArray(FLOATS, normals, pairs + i))
          .sqrt()
          .reinterpretAsInts()
          .lanewise(VectorOperators.XOR, sign)
          .reinterpretAsFloats()
          .intoArray(normals, i);
    }
  }

  private static void rotate(int[] bits, float[] normals, int pairs) {
    for (int i = 0; i < pairs; i += FLOATS.length()) {
      FloatVector x =
          ((FloatVector) IntVector.fromArray(INTS, bits, pairs + i).convert(VectorOperators.I2F, 0))
              .mul(0x1p-31f);
      FloatVector square = x.mul(x);
      FloatVector sin = square.mul(BoxMuller.SIN_4).add(BoxMuller.SIN_3);
      sin = sin.mul(square).add(BoxMuller.SIN_2);
      sin = sin.mul(square).add(BoxMuller.SIN_1);
      sin = sin.mul(square).add(BoxMuller.SIN_0);
      FloatVector radius = FloatVector.fromArray(FLOATS, normals, i);
      sin.mul(x).mul(radius).intoArray(normals, pairs + i);
      FloatVector cos = square.mul(BoxMuller.COS_4).add(BoxMuller.COS_3);
      cos = cos.mul(square).add(BoxMuller.COS_2);
      cos = cos.mul(square).add(BoxMuller.COS_1);
      cos = cos.mul(square).add(BoxMuller.COS_0);
      cos.mul(radius).intoArray(normals, i);
    }
  }

  @Override
  public boolean move(
      double[] voltages,
      int from,
      float[] normals,
      int firstNormal,
      int count,
      double shift,
      double decay,
      double spread,
      double level) {
    int whole = count & -DOUBLES.length();
    int covered = whole + DOUBLES.length();
    try {
      if (whole == count) {
        return (boolean)
            moveVectors.invokeExact(
                voltages, from, normals, firstNormal, count, shift, decay, spread, level);
      }
      boolean inTail =
          from + covered <= voltages.length && firstNormal + covered <= normals.length
              ? (boolean)
                  movePart.invokeExact(
                      voltages,
                      from + whole,
                      normals,
                      firstNormal + whole,
                      count - whole,
                      shift,
                      decay,
                      spread,
                      level)
              : ScalarKernel.moveEach(
                  voltages,
                  from + whole,
                  normals,
                  firstNormal + whole,
                  count - whole,
                  shift,
                  decay,
                  spread,
                  level);
      return whole == 0
          ? inTail
          : (boolean)
                  moveVectors.invokeExact(
                      voltages, from, normals, firstNormal, whole, shift, decay, spread, level)
              | inTail;
    } catch (Throwable e) {
      throw OrderedWork.unchecked(e);
    }
  }

  /** Less than one vector, without a loop whose end the CPU would fail to foresee. */
  private static boolean movePart(
      double[] voltages,
      int from,
      float[] normals,
      int firstNormal,
      int count,
      double shift,
      double decay,
      double spread,
      double level) {
    LongVector kept = LongVector.fromArray(LONGS, NONE_THEN_ALL, LANES - count);
    DoubleVector noise =
        (DoubleVector)
            FloatVector.fromArray(HALF_FLOATS, normals, firstNormal)
                .convertShape(VectorOperators.F2D, DOUBLES, 0);
    DoubleVector old = DoubleVector.fromArray(DOUBLES, voltages, from);
    DoubleVector moved = old.add(shift).mul(decay).add(noise.mul(spread));
    LongVector bits = moved.reinterpretAsLongs();
    bits.lanewise(VectorOperators.XOR, old.reinterpretAsLongs())
        .and(kept)
        .lanewise(VectorOperators.XOR, bits)
        .reinterpretAsDoubles()
        .intoArray(voltages, from);
    return moved.sub(level).reinterpretAsLongs().or(kept).reduceLanes(VectorOperators.AND) >= 0;
  }

  /** Gathers sign bits in place of comparing, since JDK 17 is slow to carry a mask round a loop. */
  private static boolean moveVectors(
      double[] voltages,
      int from,
      float[] normals,
      int firstNormal,
      int count,
      double shift,
      double decay,
      double spread,
      double level) {
    LongVector allBelow = LongVector.broadcast(LONGS, -1);
    for (int i = 0; i < count; i += DOUBLES.length()) {
      DoubleVector noise =
          (DoubleVector)
              FloatVector.fromArray(HALF_FLOATS, normals, firstNormal + i)
                  .convertShape(VectorOperators.F2D, DOUBLES, 0);
      DoubleVector moved =
          DoubleVector.fromArray(DOUBLES, voltages, from + i)
              .add(shift)
              .mul(decay)
              .add(noise.mul(spread));
      moved.intoArray(voltages, from + i);
      allBelow = allBelow.and(moved.sub(level).reinterpretAsLongs());
    }
    return allBelow.reduceLanes(VectorOperators.AND) >= 0;
  }

  @Override
  public int mark(double[] values, int from, int count, double level, long[] marks) {
    // Whole words are read where the array has room, since a scalar tail costs more than a word.
    int words = Math.min(Kernel.words(count), (values.length - from) / Long.SIZE);
    int marked;
    try {
      marked = (int) markVectors.invokeExact(values, from, words, count, level, marks);
    } catch (Throwable e) {
      throw OrderedWork.unchecked(e);
    }
    int done = words * Long.SIZE;
    if (done < count) {
      marks[words] = ScalarKernel.markWord(values, from + done, count - done, level);
      marked += Long.bitCount(marks[words]);
    }
    return marked;
  }

  /** Adds up each lane's bit, since JDK 17 has no fast way from a mask to a number. */
  private static int markVectors(
      double[] values, int from, int words, int count, double level, long[] marks) {
    int marked = 0;
    for (int word = 0; word < words; word++) {
      int start = word * Long.SIZE;
      LongVector bits = LongVector.zero(LONGS);
      for (int i = 0; i < Long.SIZE; i += DOUBLES.length()) {
        LongVector below =
            DoubleVector.fromArray(DOUBLES, values, from + start + i)
                .sub(level)
                .reinterpretAsLongs()
                .lanewise(VectorOperators.ASHR, 63);
        bits = bits.or(below.and(LongVector.fromArray(LONGS, BIT, i)));
      }
      long wanted = -1L >>> Math.max(0, start + Long.SIZE - count);
      long found = ~bits.reduceLanes(VectorOperators.OR) & wanted;
      marks[word] = found;
      marked += Long.bitCount(found);
    }
    return marked;
  }

  @Override
  public int listMarks(long[] marks, int firstWord, int endWord, short[] places) {
    return lister.list(marks, firstWord, endWord, places);
  }

  @Override
  public void markAbove(float[] normals, float level, int[] marks) {
    try {
      for (int word = 0; word < marks.length; word += INTS.length()) {
        markRows.invokeExact(
            normals, Kernel.markedPlace(word, Integer.SIZE - 1), level, marks, word);
      }
    } catch (Throwable e) {
      throw OrderedWork.unchecked(e);
    }
  }

  private static void markRows(float[] normals, int from, float level, int[] marks, int word) {
    IntVector bits = IntVector.zero(INTS);
    for (int row = 0; row < Integer.SIZE; row++) {
      IntVector above =
          FloatVector.broadcast(FLOATS, level)
              .sub(FloatVector.fromArray(FLOATS, normals, from + row * LANES))
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, 31);
      bits = bits.add(bits).add(above);
    }
    bits.intoArray(marks, word);
  }

  @Override
  public double sum(double[] values, int from, int to, double[] parts) {
    return adder.sum(values, from, to, parts);
  }

  @Override
  public void sumBlocks(
      double[] values, int firstBlock, int endBlock, double[] sums, double[] parts) {
    adder.sumBlocks(values, firstBlock, endBlock, sums, parts);
  }
}
