package org.mfelab.particles.internal.engine;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mfelab.core.internal.Work;
import org.mfelab.particles.internal.kernel.RandomStreams;
import org.mfelab.particles.internal.kernel.Voltages;
import org.mfelab.particles.internal.setup.PopulationSetup;

/** The paper's loop as it is written. This is the oracle and the baseline: keep it plain. */
final class ReferenceNeurons implements Neurons {
  private final PopulationSetup setup;
  private final double threshold;
  private final double kick;
  private final double[] voltages;
  private final boolean[] fired;
  private final ZigguratSampler.NormalizedGaussian noise;
  private final BridgeCrossing bridge;
  private final HeldNeurons held;
  private final DoubleStream.Builder means = DoubleStream.builder();

  /** The voltages as they are looked at: an earlier copy while a noisy volley lands. */
  private double[] seen;

  private double diffusion;
  private long step;
  private long volleyDraws;
  private long scanned;
  private int firing;
  private boolean crossed = true;

  ReferenceNeurons(PopulationSetup setup, double[] voltages) {
    this.setup = setup;
    this.voltages = voltages;
    seen = voltages;
    diffusion = setup.population().diffusion();
    threshold = setup.population().threshold();
    kick = Math.max(0, setup.ownKick());
    held = new HeldNeurons(voltages.length);
    fired = new boolean[voltages.length];
    bridge = new BridgeCrossing(setup, 0);
    noise = ZigguratSampler.NormalizedGaussian.of(setup.streams().scalar(RandomStreams.Use.NOISE));
  }

  static List<CostTerm> cost(Workload load) {
    double all = load.neurons() * load.steps();
    return List.of(
        new CostTerm("neuron", 340, load.neurons()),
        new CostTerm("step", 20, load.steps()),
        new CostTerm("neuron step", 7.6, all),
        new CostTerm("bridged neuron step", 4.4, load.bridges() ? all : 0),
        new CostTerm("neuron at a spike", 3.2, load.neurons() * load.stepsWith(load.spikes())));
  }

  /** The oracle must run whatever another engine runs. */
  static Set<Feature> supported() {
    return EnumSet.allOf(Feature.class);
  }

  @Override
  public long advance(long limit) {
    double length = setup.lengthOf(++step);
    double pull = length * setup.drive().in(step);
    crossed = setup.bridges() ? stepWithBridges(length, pull) : stepPlainly(length, pull);
    return step;
  }

  private boolean stepPlainly(double length, double pull) {
    double spread = PopulationSetup.spread(diffusion, length);
    // Locals, since the sampler's rare slow path would have the fields read again at every turn.
    double[] all = voltages;
    ZigguratSampler.NormalizedGaussian normal = noise;
    double level = threshold;
    boolean reached = false;
    for (int i = 0; i < all.length; i++) {
      double jitter = spread * normal.sample() + pull;
      double voltage = all[i] * (1 - length) + jitter;
      all[i] = voltage;
      if (voltage >= level) {
        reached = true;
      }
    }
    return reached;
  }

  private boolean stepWithBridges(double length, double pull) {
    double spread = PopulationSetup.spread(diffusion, length);
    boolean reached = false;
    for (int i = 0; i < voltages.length; i++) {
      double voltage = voltages[i] * (1 - length) + (spread * noise.sample() + pull);
      if (bridge.crossedAndReturned(
          threshold - voltages[i], threshold - voltage, diffusion, length)) {
        voltage = threshold;
      }
      voltages[i] = voltage;
      reached |= voltage >= threshold;
    }
    return reached;
  }

  @Override
  public void setDiffusion(double diffusion) {
    this.diffusion = diffusion;
  }

  @Override
  public void landVolley(double shift, double deviation) {
    seen = voltages.clone();
    for (int i = 0; i < voltages.length; i++) {
      double jump = shift + deviation * noise.sample();
      if (voltages[i] < threshold) {
        voltages[i] += jump;
      }
    }
    volleyDraws += voltages.length;
    crossed = true;
  }

  @Override
  public int detect(double lift) {
    for (boolean growing = crossed || lift > 0; growing; ) {
      // The kicks so far as one product, so that a tie does not hang on the order of additions.
      double kicks = Math.max(0, lift + kick * firing);
      int recruited = 0;
      for (int i = 0; i < voltages.length; i++) {
        if (voltages[i] + kicks >= threshold && !fired[i]) {
          fired[i] = true;
          recruited++;
        }
      }
      scanned += voltages.length;
      firing += recruited;
      growing = recruited > 0;
    }
    return firing;
  }

  @Override
  public void kick(double volts) {
    seen = voltages;
    for (int i = 0; i < voltages.length; i++) {
      voltages[i] += volts;
    }
  }

  @Override
  public void reset(IntConsumer watchedSpike) {
    for (int i = 0; firing > 0; i++) {
      if (fired[i]) {
        firing--;
        voltages[i] = setup.population().resetVoltage();
        if (setup.deadSteps() > 0) {
          voltages[i] = HeldNeurons.HELD;
          held.add(i);
        }
        fired[i] = false;
        if (i < setup.watchedNeurons()) {
          watchedSpike.accept(i);
        }
      }
    }
  }

  @Override
  public void release(int count) {
    for (int i = 0; i < count; i++) {
      voltages[held.remove()] = setup.population().resetVoltage();
    }
  }

  @Override
  public void markMean() {
    held.setAll(seen, setup.population().resetVoltage());
    means.add(Voltages.sum(seen, 0, seen.length) / seen.length);
    held.setAll(seen, HeldNeurons.HELD);
  }

  @Override
  public double[] markedMeans() {
    return means.build().toArray();
  }

  @Override
  public void markVoltages(double[] row) {
    HeldNeurons.copyFree(seen, 0, row);
  }

  @Override
  public void forEachVoltage(DoubleConsumer visitor) {
    for (double voltage : seen) {
      if (voltage != HeldNeurons.HELD) {
        visitor.accept(voltage);
      }
    }
  }

  @Override
  public void close() {
    Work.NORMALS_DRAWN.add(step * voltages.length + volleyDraws);
    Work.CASCADE_CANDIDATES.add(scanned);
  }
}
