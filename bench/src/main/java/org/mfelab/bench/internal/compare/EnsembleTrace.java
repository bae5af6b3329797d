package org.mfelab.bench.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.particles.CircuitEnsemble;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.OscillationTally;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.VoltageHistogram;
import org.mfelab.particles.internal.burst.BurstTally;
import org.mfelab.particles.internal.burst.CircuitTally;
import org.mfelab.particles.internal.burst.RunListener;

/** An ensemble's statistics and what pictures need of it, gathered run by run in bounded memory. */
public final class EnsembleTrace implements Consumer<CircuitRun> {
  /** The number of equal classes into which runs are sorted by their largest cascade. */
  public static final int CASCADE_CLASSES = 20;

  private final int neurons;
  private final CircuitTally tally;
  private final OscillationTally cycles;
  private final Histogram cascadeSizes;
  private final int[] largestCascades = new int[CASCADE_CLASSES];

  /** Each population's, and after them the network's if there are several. */
  private final List<MeanTrajectory> means = new ArrayList<>();

  private final List<CircuitRun> first = new ArrayList<>(1);
  private int runs;

  public EnsembleTrace(Circuit circuit, ParticleSettings settings) {
    this(circuit, settings, RunListener.NONE);
  }

  /** The listener has heard of all runs only after {@link #finish}. */
  public EnsembleTrace(Circuit circuit, ParticleSettings settings, RunListener listener) {
    neurons = settings.neurons();
    tally = new CircuitTally(circuit, settings, listener);
    cycles = new OscillationTally(circuit);
    cascadeSizes = new Histogram(Math.max(2, neurons), 3);
  }

  @Override
  public void accept(CircuitRun run) {
    List<CircuitRun.Part> parts = run.populations();
    if (runs++ == 0) {
      first.add(run);
    }
    for (int i = 0; i < parts.size(); i++) {
      add(i, parts.get(i).run().trajectory(), parts.get(i).refractoryShare());
    }
    if (parts.size() > 1) {
      add(parts.size(), run.network().trajectory(), refractoryShare(parts));
    }
    tally.add(run);
    cycles.accept(run);
    cascadeSizes.add(run.network().cascadeSizes());
    largestCascades[cascadeClass(run.network().summary().largestCascade(), neurons)]++;
  }

  private void add(int index, Trajectory run, Series refractoryShare) {
    if (index == means.size()) {
      means.add(new MeanTrajectory(run, refractoryShare));
    } else {
      means.get(index).add(run.points(), refractoryShare);
    }
  }

  private Series refractoryShare(List<CircuitRun.Part> parts) {
    double[] shares = new double[parts.get(0).refractoryShare().size()];
    for (CircuitRun.Part part : parts) {
      for (int point = 0; point < shares.length; point++) {
        shares[point] += part.refractoryShare().get(point) * part.neurons() / neurons;
      }
    }
    return Series.of(shares);
  }

  /** Says that no further run will come. */
  public void finish() {
    tally.network().settle();
  }

  public static int cascadeClass(int cascade, int neurons) {
    return (int) Math.min(CASCADE_CLASSES - 1, (long) cascade * CASCADE_CLASSES / neurons);
  }

  public int runs() {
    return runs;
  }

  public CircuitEnsemble ensemble() {
    return tally.summary();
  }

  /** Of all neurons together. */
  public EnsembleSummary summary() {
    return tally.network().summary();
  }

  public List<BurstTally.Row> bursts() {
    return tally.network().tally().rows();
  }

  public CircuitOscillation oscillation() {
    return cycles.result();
  }

  public CircuitRun firstRun() {
    return first.get(0);
  }

  /** A population's voltages in the first run. */
  public List<VoltageHistogram> snapshots(int population) {
    return firstRun().populations().get(population).run().snapshots();
  }

  public MeanTrajectory network() {
    return means.get(means.size() - 1);
  }

  public MeanTrajectory population(int index) {
    return means.get(index);
  }

  public Histogram cascadeSizes() {
    return cascadeSizes;
  }

  /** The share of the runs in each class. */
  public Series largestCascadeShares() {
    return Series.generate(CASCADE_CLASSES, i -> (double) largestCascades[i] / runs);
  }
}
