package org.mfelab.particles.internal.engine;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.mfelab.core.internal.Work;
import org.mfelab.particles.internal.cascade.Candidates;
import org.mfelab.particles.internal.cascade.CascadeCounter;
import org.mfelab.particles.internal.cascade.CascadeWindow;
import org.mfelab.particles.internal.kernel.Kernel;
import org.mfelab.particles.internal.kernel.Voltages;
import org.mfelab.particles.internal.setup.PopulationSetup;
import org.mfelab.particles.internal.threads.Team;

/**
 * Every neuron at every step. Blocks of neurons own their random streams, so it cannot change a bit
 * which thread sweeps which. A cascade's kick is folded into the next sweep, and the cascade looks
 * only at the neurons that the sweep found near the threshold.
 */
final class DenseNeurons implements Neurons, CascadeWindow.Source {
  private static final int LEAST_BLOCKS_PER_THREAD = 4;

  /** Keeps the threads' cursors on cache lines of their own. */
  private static final int CURSOR_SPACING = 32;

  /** The CPU prefetches past a buffer's end, and would take the next thread's lines from it. */
  private static final int SCRATCH_PADDING = 2048;

  private final PopulationSetup setup;
  private final double threshold;
  private final Kernel kernel;
  private final double[] voltages;
  private final int[][] streams;
  private final BridgeCrossing[] bridges;
  private final Sweeper[] sweepers;
  private final AtomicIntegerArray cursors;
  private final double[] blockSums;
  private final Team team;
  private final CascadeWindow cascade;
  private final HeldNeurons held;
  private final DoubleStream.Builder means = DoubleStream.builder();

  /** The voltages as they are looked at: an earlier copy while a noisy volley lands. */
  private double[] seen;

  private double diffusion;
  private long step;
  private double length;

  /** What the drive adds in the present step. */
  private double pull;

  /** The candidates are all who are at or above this. */
  private double watched;

  private boolean summing;

  /** A neuron's true voltage is its stored one plus this. */
  private double pendingKick;

  private int firing;

  DenseNeurons(PopulationSetup setup, double[] voltages, int threads, Kernel kernel) {
    this.setup = setup;
    this.voltages = voltages;
    seen = voltages;
    diffusion = setup.population().diffusion();
    this.kernel = kernel;
    threshold = setup.population().threshold();
    cascade = setup.cascadeWindow();
    held = new HeldNeurons(voltages.length);
    streams = new int[(voltages.length - 1) / Kernel.BLOCK + 1][];
    Arrays.setAll(streams, setup.streams()::lanes);
    bridges = new BridgeCrossing[setup.bridges() ? streams.length : 0];
    Arrays.setAll(bridges, block -> new BridgeCrossing(setup, block));
    sweepers =
        new Sweeper[Math.max(1, Math.min(threads, streams.length / LEAST_BLOCKS_PER_THREAD))];
    Arrays.setAll(sweepers, member -> new Sweeper());
    cursors = new AtomicIntegerArray((sweepers.length + 1) * CURSOR_SPACING);
    collectAgain(cascade.watchLevel(threshold));
    blockSums = new double[streams.length];
    team = new Team(sweepers.length, this::work);
  }

  static List<CostTerm> cost(Workload load) {
    return List.of(
        new CostTerm("neuron", 300, load.neurons()),
        new CostTerm("step", 200, load.steps()),
        new CostTerm("neuron step", 1.2, load.neurons() * load.steps()),
        new CostTerm("spike", 100, load.spikes()),
        new CostTerm("bridged spike", 1600, load.bridges() ? load.spikes() : 0));
  }

  private void work(int member) {
    if (summing) {
      sumBlocks(member);
    } else {
      sweepers[member].sweep(member);
    }
  }

  /** By the thread that has them in its cache: fetching them costs more than several steps. */
  private void sumBlocks(int member) {
    kernel.sumBlocks(
        seen, firstBlock(member), firstBlock(member + 1), blockSums, sweepers[member].partSums);
  }

  /** Listed one by one, so that a new feature is not taken for granted. */
  static Set<Feature> supported() {
    return EnumSet.of(
        Feature.SEVERAL_POPULATIONS,
        Feature.DEAD_TIME,
        Feature.DELAY,
        Feature.VARYING_DRIVE,
        Feature.BRIDGE_CROSSING,
        Feature.NOISY_KICKS);
  }

  @Override
  public long advance(long limit) {
    length = setup.lengthOf(++step);
    pull = length * setup.drive().in(step);
    double spread = PopulationSetup.spread(diffusion, length);
    // A lift is seldom larger than a step's noise.
    watched = cascade.watchLevel(threshold) - (setup.isLifted() ? spread : 0);
    if (setup.bridges()) {
      watched = Math.min(watched, threshold - BridgeCrossing.reach(setup, spread, length));
    }
    for (int member = 0; member < sweepers.length; member++) {
      cursors.setPlain((member + 1) * CURSOR_SPACING, firstBlock(member));
    }
    team.work();
    pendingKick = 0;
    return step;
  }

  private int firstBlock(int member) {
    return (int) ((long) streams.length * member / sweepers.length);
  }

  @Override
  public void setDiffusion(double diffusion) {
    this.diffusion = diffusion;
  }

  /** Volleys are rare, so one thread does it all, from the blocks' own streams. */
  @Override
  public void landVolley(double shift, double deviation) {
    seen = voltages.clone();
    for (int block = 0; block < streams.length; block++) {
      sweepers[0].scatterBlock(block, shift, deviation);
    }
    collectAgain(watched);
  }

  @Override
  public int detect(double lift) {
    firing = cascade.find(this, lift);
    return firing;
  }

  @Override
  public void offer(CascadeCounter counter, int certain, int kicks) {
    double level = counter.watchLevel(threshold, kicks);
    if (level < watched) {
      collectAgain(level);
    }
    counter.open(threshold, kicks);
    for (Sweeper sweeper : sweepers) {
      sweeper.candidates.offerTo(counter);
    }
  }

  private void collectAgain(double level) {
    watched = level;
    for (Sweeper sweeper : sweepers) {
      sweeper.candidates.clear();
    }
    sweepers[0].candidates.collect(0, voltages.length, level);
  }

  @Override
  public void kick(double volts) {
    seen = voltages;
    pendingKick += volts;
  }

  @Override
  public void reset(IntConsumer watchedSpike) {
    double reset = setup.population().resetVoltage() - pendingKick;
    for (Sweeper sweeper : sweepers) {
      for (int i = 0; i < sweeper.candidates.size(); i++) {
        int neuron = sweeper.candidates.get(i);
        if (cascade.fires(voltages[neuron], firing)) {
          voltages[neuron] = reset;
          if (setup.deadSteps() > 0) {
            voltages[neuron] = HeldNeurons.HELD;
            held.add(neuron);
          }
          if (neuron < setup.watchedNeurons()) {
            watchedSpike.accept(neuron);
          }
        }
      }
    }
  }

  @Override
  public void release(int count) {
    for (int i = 0; i < count; i++) {
      voltages[held.remove()] = setup.population().resetVoltage() - pendingKick;
    }
  }

  @Override
  public void markMean() {
    held.setAll(seen, setup.population().resetVoltage() - pendingKick);
    summing = true;
    team.workUntimed();
    summing = false;
    held.setAll(seen, HeldNeurons.HELD);
    means.add(Voltages.sum(blockSums, 0, blockSums.length) / voltages.length + pendingKick);
  }

  @Override
  public double[] markedMeans() {
    return means.build().toArray();
  }

  @Override
  public void markVoltages(double[] row) {
    HeldNeurons.copyFree(seen, pendingKick, row);
  }

  @Override
  public void forEachVoltage(DoubleConsumer visitor) {
    for (double voltage : seen) {
      if (voltage != HeldNeurons.HELD) {
        visitor.accept(voltage + pendingKick);
      }
    }
  }

  @Override
  public void close() {
    team.close();
    for (Sweeper sweeper : sweepers) {
      Work.NORMALS_DRAWN.add(sweeper.drawn);
      Work.CASCADE_CANDIDATES.add(sweeper.candidates.offered());
    }
  }

  /** One thread's scratch space, and the candidates that it found. */
  private final class Sweeper {
    private final Candidates candidates = new Candidates(kernel, voltages);
    private final int[] bits = new int[Kernel.BLOCK + SCRATCH_PADDING];
    private final float[] normals = new float[Kernel.BLOCK + SCRATCH_PADDING];
    private final double[] partSums = new double[Kernel.LANES];
    private long drawn;

    /** Sweeps its own blocks, which stay in its cache, and then helps the next thread with its. */
    void sweep(int member) {
      double spread = PopulationSetup.spread(diffusion, length);
      double shift = pendingKick + pull / (1 - length);
      candidates.clear();
      for (int turn = 0; turn < Math.min(2, sweepers.length); turn++) {
        int owner = (member + turn) % sweepers.length;
        int cursor = (owner + 1) * CURSOR_SPACING;
        int end = firstBlock(owner + 1);
        for (int block = cursors.getAndIncrement(cursor);
            block < end;
            block = cursors.getAndIncrement(cursor)) {
          sweepBlock(block, shift, spread, watched);
        }
      }
    }

    private void sweepBlock(int block, double shift, double spread, double level) {
      int from = block * Kernel.BLOCK;
      int count = Math.min(Kernel.BLOCK, voltages.length - from);
      kernel.drawNormals(streams[block], bits, normals, count);
      drawn += count;
      if (kernel.move(voltages, from, normals, 0, count, shift, 1 - length, spread, level)) {
        int firstCandidate = candidates.size();
        candidates.collect(from, from + count, level);
        if (setup.bridges()) {
          liftReturners(bridges[block], from, firstCandidate, spread);
        }
      }
    }

    void scatterBlock(int block, double shift, double deviation) {
      int from = block * Kernel.BLOCK;
      int count = Math.min(Kernel.BLOCK, voltages.length - from);
      kernel.drawNormals(streams[block], bits, normals, count);
      drawn += count;
      for (int i = 0; i < count; i++) {
        if (voltages[from + i] < threshold) {
          voltages[from + i] += shift + deviation * normals[i];
        }
      }
    }

    /** Puts those of a block who crossed within the step on the threshold. */
    private void liftReturners(BridgeCrossing bridge, int from, int firstCandidate, double spread) {
      double growth = 1 / (1 - length);
      for (int i = firstCandidate; i < candidates.size(); i++) {
        int neuron = candidates.get(i);
        double before = (voltages[neuron] - normals[neuron - from] * spread - pull) * growth;
        if (bridge.crossedAndReturned(
            threshold - before, threshold - voltages[neuron], diffusion, length)) {
          voltages[neuron] = threshold;
        }
      }
    }
  }
}
