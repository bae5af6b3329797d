package org.mfelab.particles.internal;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Every neuron at every step. Blocks of neurons own their random streams and are dealt to the
 * threads, so the thread count cannot change a bit. A cascade's kick is folded into the next sweep,
 * and the cascade looks only at the neurons that the sweep found near the threshold.
 */
final class DenseNetwork implements Network {
  private static final int LEAST_WINDOW = 16;
  private static final int LEAST_BLOCKS_PER_THREAD = 4;

  private final RunSetup setup;
  private final double threshold;
  private final double kick;
  private final Kernel kernel;
  private final double[] voltages;
  private final Share[] shares;
  private final Team team;
  private final CascadeCounter counter;
  private final DoubleStream.Builder means = DoubleStream.builder();
  private long step;
  private double length;

  /** A neuron's true voltage is its stored one plus this. */
  private double pendingKick;

  /** The candidates are all whom this many kicks would fire. It affects speed alone. */
  private int window;

  DenseNetwork(RunSetup setup, double[] voltages, int threads, Kernel kernel) {
    this.setup = setup;
    this.voltages = voltages;
    this.kernel = kernel;
    threshold = setup.model().threshold();
    kick = setup.kick();
    counter = new CascadeCounter(kick);
    window = Math.min(LEAST_WINDOW, voltages.length);
    long blocks = ((long) voltages.length + Kernel.BLOCK - 1) / Kernel.BLOCK;
    int members = (int) Math.max(1, Math.min(threads, blocks / LEAST_BLOCKS_PER_THREAD));
    shares = new Share[members];
    Arrays.setAll(
        shares, i -> new Share((int) (blocks * i / members), (int) (blocks * (i + 1) / members)));
    Arrays.stream(shares).forEach(Share::collectAgain);
    team = new Team(members, member -> shares[member].sweep());
  }

  @Override
  public long advance(long limit) {
    length = setup.grid().lengthOf(++step);
    team.work();
    pendingKick = 0;
    return step;
  }

  @Override
  public int findCascade() {
    int size = countCandidates();
    while (counter.outgrew(size)) {
      window = (int) Math.min(voltages.length, 8L * size);
      for (Share share : shares) {
        share.collectAgain();
      }
      size = countCandidates();
    }
    window =
        (int)
            Math.min(voltages.length, LEAST_WINDOW + (size >= setup.eventSpikes() ? 0 : 2L * size));
    return size;
  }

  private int countCandidates() {
    counter.open(threshold, window);
    for (Share share : shares) {
      for (int i = 0; i < share.found; i++) {
        counter.offer(voltages[share.candidates[i]]);
      }
    }
    return counter.size();
  }

  /**
   * A little below the lowest voltage that the window's kicks can fire, to be safe from rounding.
   */
  private double watchLevel() {
    return threshold - Math.max(0, kick) * (window + 1.0) - 4 * Math.ulp(threshold);
  }

  @Override
  public void fire(int size, IntConsumer watchedSpike) {
    pendingKick = kick * size;
    double reset = setup.model().resetVoltage() - pendingKick;
    for (Share share : shares) {
      for (int i = 0; i < share.found; i++) {
        int neuron = share.candidates[i];
        if (counter.fires(voltages[neuron], size)) {
          voltages[neuron] = reset;
          if (neuron < setup.watchedNeurons()) {
            watchedSpike.accept(neuron);
          }
        }
      }
    }
  }

  @Override
  public void markMean() {
    means.add(Voltages.sum(voltages, 0, voltages.length) / voltages.length + pendingKick);
  }

  @Override
  public double[] markedMeans() {
    return means.build().toArray();
  }

  @Override
  public void forEachVoltage(DoubleConsumer visitor) {
    for (double voltage : voltages) {
      visitor.accept(voltage + pendingKick);
    }
  }

  @Override
  public void close() {
    team.close();
  }

  /** The blocks that one thread sweeps, with its scratch space and the candidates that it found. */
  private final class Share {
    private final int first;
    private final int end;
    private final int[][] streams;
    private final BridgeCrossing[] bridges;
    private final int[] bits = new int[Kernel.BLOCK];
    private final float[] normals = new float[Kernel.BLOCK];
    private int[] candidates = new int[2 * Kernel.BLOCK];
    private int found;

    Share(int firstBlock, int endBlock) {
      first = firstBlock * Kernel.BLOCK;
      end = Math.min(voltages.length, endBlock * Kernel.BLOCK);
      streams =
          IntStream.range(firstBlock, endBlock)
              .mapToObj(setup.streams()::lanes)
              .toArray(int[][]::new);
      bridges = new BridgeCrossing[setup.bridges() ? streams.length : 0];
      Arrays.setAll(bridges, block -> new BridgeCrossing(setup, firstBlock + block));
    }

    void sweep() {
      double spread = setup.spread(length);
      double level =
          Math.min(
              watchLevel(),
              threshold - (setup.bridges() ? BridgeCrossing.reach(setup, length) : 0));
      found = 0;
      for (int block = 0; block < streams.length; block++) {
        int from = first + block * Kernel.BLOCK;
        int count = Math.min(Kernel.BLOCK, end - from);
        kernel.drawNormals(streams[block], bits, normals, count);
        kernel.move(voltages, from, normals, 0, count, pendingKick, 1 - length, spread);
        int firstCandidate = found;
        collect(from, from + count, level);
        if (setup.bridges()) {
          liftReturners(bridges[block], from, firstCandidate, spread);
        }
      }
    }

    /** Puts those of a block who crossed within the step on the threshold. */
    private void liftReturners(BridgeCrossing bridge, int from, int firstCandidate, double spread) {
      double growth = 1 / (1 - length);
      for (int i = firstCandidate; i < found; i++) {
        int neuron = candidates[i];
        double before = (voltages[neuron] - normals[neuron - from] * spread) * growth;
        if (bridge.crossedAndReturned(threshold - before, threshold - voltages[neuron], length)) {
          voltages[neuron] = threshold;
        }
      }
    }

    void collectAgain() {
      double level = watchLevel();
      found = 0;
      for (int from = first; from < end; from += Kernel.BLOCK) {
        collect(from, Math.min(end, from + Kernel.BLOCK), level);
      }
    }

    private void collect(int from, int to, double level) {
      if (candidates.length < found + to - from) {
        candidates = Arrays.copyOf(candidates, (int) Math.min(end - first, 2L * candidates.length));
      }
      found = kernel.collect(voltages, from, to, level, candidates, found);
    }
  }
}
