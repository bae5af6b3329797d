package org.mfelab.particles.internal.kernel;

import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * Runs the scalar kernel while a background thread gets the vector kernel compiled. Until then the
 * Vector API is dozens of times slower than plain code, for a second or for several on a busy
 * machine. The two give the same bits, so the moment of the switch cannot show in a result.
 */
final class WarmingKernel implements Kernel {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(20);

  /** So that a stalled machine does not use up the patience. */
  private static final int LEAST_TRIALS = 4000;

  /** Short calls reach the compiler's thresholds for less time spent in slow code. */
  private static final int TRIAL_SIZE = 128;

  private static final int CALLS_PER_TRIAL = 50;
  private static final int SCALAR_TRIALS = 50;

  /** A quarter of a second of scalar work. Less than that ends before a warm-up could repay it. */
  private static final long NORMALS_BEFORE_WARMING = 30_000_000;

  private final AtomicLong normalsToGo = new AtomicLong(NORMALS_BEFORE_WARMING);
  private final FutureTask<Void> warmUp;
  private volatile Kernel current;
  private volatile boolean gaveUp;

  WarmingKernel(Kernel scalar, Kernel vector) {
    current = scalar;
    warmUp = new FutureTask<>(() -> warmAndSwitch(scalar, vector), null);
  }

  private void warmOnceWorthIt(int normals) {
    long toGo = normalsToGo.get() > 0 ? normalsToGo.getAndAdd(-normals) : 0;
    if (toGo > 0 && toGo <= normals) {
      Thread warmer = new Thread(warmUp, "mfe-kernel-warmer");
      warmer.setDaemon(true);
      warmer.start();
    }
  }

  private void warmAndSwitch(Kernel scalar, Kernel vector) {
    long start = System.nanoTime();
    long scalarNanos = Long.MAX_VALUE;
    for (int trials = 0; trials < LEAST_TRIALS || System.nanoTime() - start < PATIENCE; trials++) {
      // The scalar kernel's own best time is taken as it too gets compiled.
      scalarNanos = Math.min(scalarNanos, trial(scalar));
      if (trial(vector) < scalarNanos && trials >= SCALAR_TRIALS) {
        current = vector;
        return;
      }
    }
    gaveUp = true;
  }

  /** Whether the vector kernel has stayed the slower, so that it will not be used. */
  boolean gaveUp() {
    return gaveUp;
  }

  void awaitSwitch() {
    // This does nothing if the background thread has begun.
    warmUp.run();
    OrderedWork.await(warmUp);
  }

  private static long trial(Kernel kernel) {
    int[] state = new RandomStreams(0, 0).lanes(0);
    int[] bits = new int[TRIAL_SIZE];
    float[] normals = new float[BLOCK];
    double[] voltages = new double[TRIAL_SIZE];
    double[] parts = new double[LANES];
    long[] marks = new long[Kernel.words(TRIAL_SIZE)];
    short[] places = new short[BLOCK];
    int[] highs = new int[BLOCK / Integer.SIZE];
    long start = System.nanoTime();
    for (int call = 0; call < CALLS_PER_TRIAL; call++) {
      kernel.drawNormals(state, bits, normals, TRIAL_SIZE);
      kernel.move(voltages, 0, normals, 0, TRIAL_SIZE - call % 9, 0, 0, 1, 2.5);
      kernel.mark(voltages, 0, TRIAL_SIZE - call % 9, 2.5, marks);
      kernel.listMarks(marks, 0, marks.length, places);
      kernel.sum(voltages, 0, TRIAL_SIZE - call % 9, parts);
      kernel.sumBlocks(voltages, 0, 1, parts, parts);
      kernel.markAbove(normals, 2.5f, highs);
    }
    return System.nanoTime() - start;
  }

  @Override
  public void drawNormals(int[] state, int[] bits, float[] normals, int count) {
    warmOnceWorthIt(count);
    current.drawNormals(state, bits, normals, count);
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
    return current.move(voltages, from, normals, firstNormal, count, shift, decay, spread, level);
  }

  @Override
  public int mark(double[] values, int from, int count, double level, long[] marks) {
    return current.mark(values, from, count, level, marks);
  }

  @Override
  public int listMarks(long[] marks, int firstWord, int endWord, short[] places) {
    return current.listMarks(marks, firstWord, endWord, places);
  }

  @Override
  public void markAbove(float[] normals, float level, int[] marks) {
    current.markAbove(normals, level, marks);
  }

  @Override
  public double sum(double[] values, int from, int to, double[] parts) {
    return current.sum(values, from, to, parts);
  }

  @Override
  public void sumBlocks(
      double[] values, int firstBlock, int endBlock, double[] sums, double[] parts) {
    current.sumBlocks(values, firstBlock, endBlock, sums, parts);
  }
}
