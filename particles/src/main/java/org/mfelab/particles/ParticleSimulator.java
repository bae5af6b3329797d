package org.mfelab.particles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.RunawayException;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.internal.burst.CircuitTally;
import org.mfelab.particles.internal.engine.Engines;
import org.mfelab.particles.internal.engine.Network;
import org.mfelab.particles.internal.kernel.Kernel;
import org.mfelab.particles.internal.kernel.Kernels;
import org.mfelab.particles.internal.run.PilotRun;
import org.mfelab.particles.internal.run.RunCost;
import org.mfelab.particles.internal.run.RunLoop;
import org.mfelab.particles.internal.run.SpikeCounter;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.setup.RunSetup;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * Simulates a finite network. A run depends on the problem, the settings and its own number alone:
 * not on threads, on how many other runs there are, or on whether vector instructions are in use.
 * The sample interval changes where the run is looked at, and not the run. Thread-safe.
 */
public final class ParticleSimulator {
  /** The largest ensemble. */
  public static final int MOST_RUNS = 100_000_000;

  /** The most threads. */
  public static final int MOST_THREADS = 4096;

  private static final long MEGABYTE = 1 << 20;

  private final Discretisation discretisation;
  private final ParticleSettings settings;

  /**
   * A simulator of the paper's model.
   *
   * @throws InvalidInputException if the run would take too many steps
   */
  public ParticleSimulator(Problem problem, ParticleSettings settings) {
    this(CircuitProblem.of(problem), settings);
  }

  /**
   * A simulator of a circuit. Read its {@link #warnings}.
   *
   * @throws InvalidInputException if the run would take too many steps, or a population would have
   *     no neuron
   */
  public ParticleSimulator(CircuitProblem problem, ParticleSettings settings) {
    Discretisation asked = new Discretisation(problem, settings);
    Engine engine = Engines.choose(asked);
    discretisation =
        engine == settings.engine()
            ? asked
            : new Discretisation(problem, settings.withEngine(engine));
    this.settings = discretisation.settings();
  }

  Discretisation discretisation() {
    return discretisation;
  }

  /** δt in the model's unit of time. */
  public double timeStep() {
    return discretisation.grid().step();
  }

  /** The neurons of each population. Shares are rounded so that the total holds. */
  public List<Integer> neurons() {
    return IntStream.range(0, discretisation.circuit().size())
        .mapToObj(discretisation::neurons)
        .toList();
  }

  /** Each delay and dead time that is no multiple of the step, with what is taken in its place. */
  public List<String> warnings() {
    return discretisation.warnings();
  }

  /** The settings, with {@link Engine#AUTO} replaced by its choice. */
  public ParticleSettings settings() {
    return settings;
  }

  /** The number of time steps in a run. */
  public long steps() {
    return discretisation.grid().steps();
  }

  /** Whether runs use vector instructions. */
  public boolean vectorized() {
    return settings.engine() != Engine.REFERENCE && Kernels.fallbackReason().isEmpty();
  }

  /** Why an engine that could use vector instructions does not; the results are the same. */
  public Optional<String> fallbackReason() {
    return settings.engine() == Engine.REFERENCE ? Optional.empty() : Kernels.fallbackReason();
  }

  /** A rough cost of one run on one core of today, from a formula and not from timing. */
  public double estimateSeconds() {
    return RunCost.seconds(discretisation);
  }

  /** The heap that one run needs at most. */
  public long estimateBytes() {
    return RunCost.bytes(discretisation);
  }

  /**
   * How many runs fit in this JVM's heap at once, up to {@code wanted}.
   *
   * @throws InvalidInputException if not even one does
   */
  public int runsThatFit(int wanted) {
    return runsThatFit(wanted, Recording.NONE);
  }

  /**
   * The same where one of them is recorded.
   *
   * @throws InvalidInputException if not even that one fits
   */
  public int runsThatFit(int wanted, Recording recording) {
    runsBeside(0, "neurons", settings.neurons(), "with its samples");
    boolean ofVoltages = recording.voltageNeurons() > 0;
    long fitting =
        runsBeside(
            RunCost.bytes(discretisation, recording),
            ofVoltages ? "record-voltages" : "record-spikes",
            ofVoltages ? recording.voltageNeurons() : recording.spikeNeurons(),
            "that records them");
    return (int) Math.min(wanted, fitting);
  }

  /** The runs that fit beside so many bytes; if none does, a parameter is blamed. */
  private long runsBeside(long bytes, String parameter, int value, String kindOfRun) {
    long heap = Runtime.getRuntime().maxMemory();
    long fitting = (heap * 4 / 5 - bytes) / estimateBytes();
    long needed = estimateBytes() + bytes;
    Require.that(
        fitting >= 1,
        parameter,
        "is %s, and a run %s needs a heap of %s MB where there are %s MB; lower it, or raise the"
            + " heap with MFE_JAVA_OPTS=-Xmx%sm",
        value,
        kindOfRun,
        needed * 5 / 4 / MEGABYTE,
        heap / MEGABYTE,
        needed * 3 / 2 / MEGABYTE + 1);
    return fitting;
  }

  /**
   * The neurons that a {@link Recording} of so many follows. They are spread over the populations
   * by size, and each population has one if the count suffices.
   *
   * @throws InvalidInputException if the network has fewer
   */
  public List<Recording.Group> followed(int count) {
    int[] counts = discretisation.spread("count", count);
    List<Recording.Group> groups = new ArrayList<>();
    for (int i = 0, first = 0; i < counts.length; first += discretisation.neurons(i++)) {
      groups.add(
          new Recording.Group(discretisation.circuit().population(i).name(), first, counts[i]));
    }
    return List.copyOf(groups);
  }

  /** The number of samples in a run, give or take one. */
  public long estimateSamples() {
    return Math.round(discretisation.samples()) + 1;
  }

  /** Roughly how many spikes so many followed neurons will fire, from a small and coarse run. */
  public double estimateSpikes(int count) {
    int[] counts = discretisation.spread("record-spikes", count);
    List<Double> each = PilotRun.spikesPerNeuron(discretisation);
    return IntStream.range(0, counts.length).mapToDouble(i -> counts[i] * each.get(i)).sum();
  }

  /** Simulates the run with the given number, counted from 0, on this thread. */
  public ParticleRun run(int number) {
    return run(number, 1, Progress.NONE);
  }

  /** Simulates one run; only the dense engine can use more than one thread within it. */
  public ParticleRun run(int number, int threads, Progress progress) {
    return runCircuit(number, threads, progress).network();
  }

  /** The same run as {@link #run(int)}, with each population's part. */
  public CircuitRun runCircuit(int number) {
    return runCircuit(number, 1, Progress.NONE);
  }

  /**
   * The same run as {@link #run(int, int, Progress)}, with each population's part.
   *
   * @throws RunawayException if the rate grows without bound
   */
  public CircuitRun runCircuit(int number, int threads, Progress progress) {
    return runCircuit(number, threads, progress, Recording.NONE);
  }

  /** The same run as {@link #runCircuit(int)}, with some neurons followed. */
  public CircuitRun runCircuit(int number, Recording recording) {
    return runCircuit(number, 1, Progress.NONE, recording);
  }

  /** The same run as {@link #runCircuit(int, int, Progress)}, with some neurons followed. */
  public CircuitRun runCircuit(int number, int threads, Progress progress, Recording recording) {
    return runCounted(number, threads, progress, recording, SpikeCounter.NONE);
  }

  private CircuitRun runCounted(
      int number, int threads, Progress progress, Recording recording, SpikeCounter counter) {
    Require.that(number >= 0, "run", "is %s; runs are counted from 0", number);
    Require.count("threads", threads, MOST_THREADS);
    RunSetup setup = new RunSetup(discretisation, number, recording);
    runsThatFit(1, recording);
    Kernel kernel = vectorized() ? Kernels.warming() : Kernels.scalar();
    try (Network network = new Network(setup, threads, kernel)) {
      return new RunLoop(setup, network, counter).run(progress);
    }
  }

  /** Simulates runs 0 to {@code runs - 1} on all cores. */
  public EnsembleSummary ensemble(int runs) {
    return ensemble(runs, Runtime.getRuntime().availableProcessors(), Progress.NONE, run -> {});
  }

  /**
   * Simulates runs 0 to {@code runs - 1}. The observer gets each run in order, on the calling
   * thread, and the run is then dropped.
   */
  public EnsembleSummary ensemble(
      int runs, int threads, Progress progress, Consumer<ParticleRun> observer) {
    return circuitEnsemble(runs, threads, progress, run -> observer.accept(run.network()))
        .network();
  }

  /** The same runs as {@link #ensemble(int)}, with each population's part. */
  public CircuitEnsemble circuitEnsemble(int runs) {
    return circuitEnsemble(
        runs, Runtime.getRuntime().availableProcessors(), Progress.NONE, run -> {});
  }

  /** The same with an observer, as in {@link #ensemble(int, int, Progress, Consumer)}. */
  public CircuitEnsemble circuitEnsemble(
      int runs, int threads, Progress progress, Consumer<CircuitRun> observer) {
    CircuitTally tally = new CircuitTally(discretisation.circuit(), settings);
    forEachCircuitRun(
        runs, threads, progress, ((Consumer<CircuitRun>) tally::add).andThen(observer));
    return tally.summary();
  }

  /** The same runs without their statistics, for an observer that keeps its own. */
  public void forEachRun(int runs, int threads, Progress progress, Consumer<ParticleRun> observer) {
    forEachCircuitRun(runs, threads, progress, run -> observer.accept(run.network()));
  }

  /** The same, with each population's part. */
  public void forEachCircuitRun(
      int runs, int threads, Progress progress, Consumer<CircuitRun> observer) {
    forEachCircuitRun(runs, threads, progress, Recording.NONE, observer);
  }

  /** The same, with some neurons of run 0 followed. */
  public void forEachCircuitRun(
      int runs, int threads, Progress progress, Recording first, Consumer<CircuitRun> observer) {
    forEachCountedRun(
        runs,
        threads,
        progress,
        first,
        () -> SpikeCounter.NONE,
        (run, counter) -> observer.accept(run));
  }

  /** The same, with a new counter for each run's spikes. */
  <T extends SpikeCounter> void forEachCountedRun(
      int runs,
      int threads,
      Progress progress,
      Recording first,
      Supplier<T> counters,
      BiConsumer<CircuitRun, T> observer) {
    Require.count("runs", runs, MOST_RUNS);
    Require.count("threads", threads, MOST_THREADS);
    int atOnce = runsThatFit(Math.min(runs, threads), first);
    OrderedWork.run(
        runs,
        atOnce,
        number -> {
          try {
            Recording recording = number == 0 ? first : Recording.NONE;
            T counter = counters.get();
            return Map.entry(
                runCounted(number, threads / atOnce, progress.part(1.0 / runs), recording, counter),
                counter);
          } catch (RunawayException runaway) {
            throw runs == 1 ? runaway : runaway.in("run " + (number + 1));
          }
        },
        done -> observer.accept(done.getKey(), done.getValue()));
  }
}
