package org.mfelab.particles.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.ProgressMeter;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.core.internal.TrajectoryBuilder;
import org.mfelab.core.internal.period.Firing;
import org.mfelab.core.internal.period.Jitter;
import org.mfelab.core.internal.period.Period;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.VoltageHistogram;
import org.mfelab.particles.internal.engine.Network;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.setup.RunSetup;
import org.mfelab.particles.internal.setup.WatchedCounts;

/** Drives any engine through one run, and says when to record. */
public final class RunLoop {
  private static final int EVENTS_WITH_SNAPSHOTS = 3;
  private static final int BINS = 100;
  private static final int PROGRESS_REPORTS = 1000;

  /** A delayed kick of so many drops is a jump worth two points. */
  private static final double VISIBLE_KICK = 0.01;

  private final Discretisation discretisation;
  private final TimeGrid grid;
  private final Network network;
  private final TrajectoryRecorder[] parts;

  /** The parts, and after them all neurons together if there are several parts. */
  private final TrajectoryRecorder[] recorders;

  private final int[] eventSpikes;
  private final double[] visibleKicks;
  private final IntConsumer[] spikeListeners;
  private final NeuronRecorder neurons;
  private final SpikeCounter counter;
  private final List<List<VoltageHistogram>> snapshots = new ArrayList<>();
  private long step;
  private long events;

  /** The step by which there should be another point. */
  private long nextPoint;

  public RunLoop(RunSetup setup, Network network) {
    this(setup, network, SpikeCounter.NONE);
  }

  public RunLoop(RunSetup setup, Network network, SpikeCounter counter) {
    this.counter = counter;
    this.network = network;
    discretisation = setup.discretisation();
    grid = setup.grid();
    int room = discretisation.usualPoints();
    parts = new TrajectoryRecorder[setup.populations().size()];
    Arrays.setAll(
        parts,
        i ->
            new TrajectoryRecorder(
                discretisation.neurons(i),
                new TrajectoryBuilder(discretisation.circuit(), i),
                room));
    recorders = Arrays.copyOf(parts, parts.length == 1 ? 1 : parts.length + 1);
    if (parts.length > 1) {
      recorders[parts.length] =
          new TrajectoryRecorder(
              setup.settings().neurons(), new TrajectoryBuilder(discretisation.circuit(), 0), room);
    }
    eventSpikes = new int[parts.length];
    visibleKicks = new double[parts.length];
    spikeListeners = new IntConsumer[parts.length];
    neurons = new NeuronRecorder(setup, network);
    for (int i = 0, first = 0; i < parts.length; first += discretisation.neurons(i++)) {
      eventSpikes[i] = setup.populations().get(i).spikesOf(setup.settings().eventSize());
      visibleKicks[i] = VISIBLE_KICK * discretisation.circuit().population(i).resetDrop();
      spikeListeners[i] = spikeListener(parts[i], first, setup.populations().get(i).watch());
      snapshots.add(new ArrayList<>());
    }
  }

  private IntConsumer spikeListener(TrajectoryRecorder part, int firstNeuron, WatchedCounts watch) {
    return neuron -> {
      if (neuron < watch.raster()) {
        part.addToRaster(grid.time(step), neuron);
        if (parts.length > 1) {
          recorders[parts.length].addToRaster(grid.time(step), firstNeuron + neuron);
        }
      }
      if (neuron < watch.spikes()) {
        neurons.addSpike(grid.time(step), firstNeuron + neuron);
      }
    };
  }

  public CircuitRun run(Progress progress) {
    ProgressMeter meter = new ProgressMeter(progress, (double) grid.steps());
    double interval = discretisation.problem().sampleInterval();
    long stride = grid.steps() / PROGRESS_REPORTS + 1;
    long nextSample = grid.nextSample(0, interval);
    mark(TrajectoryPoint.Kind.SAMPLE);
    snapshot(TrajectoryPoint.Kind.SAMPLE);
    while (step < grid.steps()) {
      step =
          network.advance(
              Math.min(Math.min(nextSample, step + stride), Math.max(step + 1, nextPoint)));
      int size = network.findCascade();
      boolean jumped = !network.isQuiet() && completeInstant(size);
      if (step == nextSample) {
        mark(TrajectoryPoint.Kind.SAMPLE);
        nextSample = grid.nextSample(step, interval);
      } else if (jumped || needsBurstPoint()) {
        mark(TrajectoryPoint.Kind.BURST);
      }
      meter.reach((double) step);
    }
    snapshot(TrajectoryPoint.Kind.SAMPLE);
    return finish();
  }

  private boolean needsBurstPoint() {
    for (TrajectoryRecorder part : parts) {
      if (part.needsBurstPoint(grid.time(step))) {
        return true;
      }
    }
    return false;
  }

  /** Says whether it was a jump that still needs its second point. */
  private boolean completeInstant(int size) {
    boolean jumps = false;
    for (int i = 0; i < parts.length; i++) {
      if (network.size(i) >= eventSpikes[i] && network.isSudden(i)) {
        fireEvent(size);
        return false;
      }
      boolean kicked = Math.abs(network.delayedKick(i)) >= visibleKicks[i];
      jumps |= parts[i].needsBothSides(kicked ? parts[i].neurons() : network.size(i));
    }
    if (jumps) {
      mark(TrajectoryPoint.Kind.BURST);
    }
    fire(size, false);
    return jumps && parts[0].needsBothSides(parts[0].neurons());
  }

  private void fireEvent(int size) {
    events++;
    boolean listed = false;
    for (int i = 0; i < recorders.length; i++) {
      listed = recorders[i].addEvent(grid.time(step), i < parts.length ? network.size(i) : size);
    }
    recordSide(TrajectoryPoint.Kind.BEFORE_EVENT, listed);
    fire(size, true);
    recordSide(TrajectoryPoint.Kind.AFTER_EVENT, listed);
  }

  private void recordSide(TrajectoryPoint.Kind side, boolean listed) {
    if (listed) {
      mark(side);
    }
    if (events <= EVENTS_WITH_SNAPSHOTS) {
      snapshot(side);
    }
  }

  private void fire(int size, boolean isEvent) {
    network.completeInstant(spikeListeners);
    for (int i = 0; i < parts.length; i++) {
      counter.add(i, step, network.size(i));
    }
    for (int i = 0; i < recorders.length; i++) {
      recorders[i].addSpikes(i < parts.length ? network.size(i) : size, isEvent);
    }
  }

  private void mark(TrajectoryPoint.Kind kind) {
    for (int i = 0; i < recorders.length; i++) {
      recorders[i].mark(kind, grid.time(step), i < parts.length ? network.held(i) : 0);
    }
    network.markMeans();
    if (kind == TrajectoryPoint.Kind.SAMPLE) {
      neurons.sample(grid.time(step));
    }
    nextPoint = (long) Math.ceil(parts[0].latestNextPoint() / grid.step());
  }

  private void snapshot(TrajectoryPoint.Kind kind) {
    for (int i = 0; i < parts.length; i++) {
      double low = discretisation.floor(i);
      double high = discretisation.circuit().population(i).threshold();
      double binsPerVolt = BINS / (high - low);
      int neurons = discretisation.neurons(i);
      int[] counts = new int[BINS];
      network.forEachVoltage(
          i,
          voltage ->
              counts[Math.max(0, Math.min(BINS - 1, (int) ((voltage - low) * binsPerVolt)))]++);
      Series densities = Series.generate(BINS, bin -> counts[bin] * binsPerVolt / neurons);
      snapshots.get(i).add(new VoltageHistogram(kind, grid.time(step), low, high, densities));
    }
  }

  private CircuitRun finish() {
    TrajectoryRecorder all = recorders[recorders.length - 1];
    OptionalDouble period =
        Period.lengthOf(
            Firing.of(Stream.of(parts).map(TrajectoryRecorder::events).toList(), grid.time(step)),
            Jitter.of(
                discretisation.circuit(),
                discretisation.settings().neurons(),
                discretisation.settings().timeStep()));
    List<CircuitRun.Part> finished = new ArrayList<>();
    List<double[]> means = IntStream.range(0, parts.length).mapToObj(network::markedMeans).toList();
    neurons.finish();
    double bound = 0;
    for (int i = 0; i < parts.length; i++) {
      finished.add(
          parts[i].finish(means.get(i), period, snapshots.get(i), network.missedCrossingBound(i)));
      bound += network.missedCrossingBound(i);
    }
    CircuitRun.Part together =
        parts.length == 1 ? finished.get(0) : all.finish(weighted(means), period, List.of(), bound);
    return new CircuitRun(together.run(), finished);
  }

  private double[] weighted(List<double[]> means) {
    double[] weighted = new double[means.get(0).length];
    for (int i = 0; i < parts.length; i++) {
      for (int point = 0; point < weighted.length; point++) {
        weighted[point] +=
            means.get(i)[point] * parts[i].neurons() / discretisation.settings().neurons();
      }
    }
    return weighted;
  }
}
