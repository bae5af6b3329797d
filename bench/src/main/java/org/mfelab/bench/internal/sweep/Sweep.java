package org.mfelab.bench.internal.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.Course;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.Require;
import org.mfelab.particles.internal.burst.EnsembleTally;
import org.mfelab.particles.internal.burst.RunListener;
import org.mfelab.particles.internal.cycle.CycleTally;

/** A list of comparisons over a store: what is done, what is left, and what came out. */
public final class Sweep {
  public static final int MOST_CELLS = 100_000;
  public static final long MOST_RUNS = 10_000_000;

  private final RunStore store;
  private final List<Comparison> cells;
  private final boolean meanFieldAlone;
  private final Map<Comparison, String> keys = new HashMap<>();

  /** For each key, the cell that asks for the most runs. */
  private final Map<String, Comparison> longest = new LinkedHashMap<>();

  /** For each key, how many of its first runs are stored with their courses. */
  private final Map<String, Integer> drawnRuns = new HashMap<>();

  public Sweep(List<Comparison> cells, RunStore store) {
    this(cells, List.of(), store);
  }

  /**
   * With further cells whose runs keep their {@link #courses}. One whose runs are among another
   * cell's shares them, and is not listed again.
   */
  public Sweep(List<Comparison> cells, List<Comparison> drawn, RunStore store) {
    this.store = store;
    cells.forEach(this::enter);
    for (Comparison cell : drawn) {
      enter(cell);
      drawnRuns.merge(keys.get(cell), cell.runs(), Math::max);
    }
    Stream<Comparison> further =
        drawn.stream()
            .distinct()
            .filter(cell -> cell.equals(longest.get(keys.get(cell))) && !cells.contains(cell));
    this.cells = Stream.concat(cells.stream(), further).toList();
    meanFieldAlone = !cells.isEmpty() && this.cells.stream().noneMatch(Comparison::hasRuns);
  }

  private void enter(Comparison cell) {
    longest.merge(
        keys.computeIfAbsent(cell, CellKey::of),
        cell,
        (one, other) -> one.runs() >= other.runs() ? one : other);
  }

  /** Refuses a sweep whose index would not fit in a modest heap. */
  public static void checkSize(List<Comparison> cells) {
    long runs = cells.stream().mapToLong(Comparison::runs).sum();
    Require.that(
        runs <= MOST_RUNS,
        "runs",
        "makes %s runs in all, and a sweep holds at most %s; lower it or split the sweep",
        runs,
        MOST_RUNS);
  }

  public List<Comparison> cells() {
    return cells;
  }

  /** Other cells over the same store. */
  public Sweep over(List<Comparison> others) {
    return new Sweep(others, store);
  }

  /** Whether no cell has runs. Its work is then counted in mean fields, wherever runs would be. */
  public boolean isOfMeanFieldsAlone() {
    return meanFieldAlone;
  }

  /** What its work is counted in. */
  public String unit() {
    return meanFieldAlone ? "mean field" : "run";
  }

  /** The number of distinct runs, or else of mean fields. */
  public long runs() {
    return meanFieldAlone
        ? longest.size()
        : longest.values().stream().mapToLong(Comparison::runs).sum();
  }

  /** The same for some batches. */
  public long count(List<Batch> batches) {
    return meanFieldAlone ? batches.size() : Batch.runsIn(batches);
  }

  /** The cell that a batch belongs to. */
  public Comparison cellOf(Batch batch) {
    Comparison cell = longest.get(batch.key());
    if (cell == null) {
      throw new BadInputException(
          "the sweep has changed since this work was submitted; submit it again");
    }
    return cell;
  }

  /** All that the store lacks. */
  public List<Batch> pending() {
    return longest.entrySet().stream()
        .flatMap(entry -> pending(new Batch(entry.getKey(), 0, entry.getValue().runs()), List.of()))
        .toList();
  }

  /** What the store lacks of a batch, apart from what is in other hands. */
  public Stream<Batch> pending(Batch batch, List<Batch> taken) {
    String key = batch.key();
    BitSet missing = new BitSet();
    IntStream.range(batch.from(), batch.to())
        .filter(run -> !isStored(key, run))
        .forEach(missing::set);
    taken.forEach(other -> missing.clear(other.from(), other.to()));
    List<Batch> parts = new ArrayList<>();
    for (int from = missing.nextSetBit(0); from >= 0; ) {
      int to = missing.nextClearBit(from);
      parts.add(new Batch(key, from, to));
      from = missing.nextSetBit(to);
    }
    boolean onlyPde = parts.isEmpty() && taken.isEmpty() && !store.hasPde(key);
    return onlyPde ? Stream.of(new Batch(key, 0, 0)) : parts.stream();
  }

  boolean isDrawn(String key, int run) {
    return run < drawnRuns.getOrDefault(key, 0);
  }

  /** A run that was stored without the course that is now wanted must be done again. */
  private boolean isStored(String key, int run) {
    return store.hasRun(key, run) && (!isDrawn(key, run) || store.hasCourse(key, run));
  }

  /**
   * Does the batches, storing each run as it ends. A cell that fails is noted and skipped.
   *
   * @return the number of runs computed
   */
  public long compute(List<Batch> batches, int threads, Progress progress) {
    return compute(batches, SweepCosts.toRun(this, batches), threads, progress);
  }

  /** The same, where their costs are at hand. */
  public long compute(List<Batch> batches, SweepCosts costs, int threads, Progress progress) {
    return new SweepWorkers(this, store, batches, costs, progress).run(threads);
  }

  /** The cells that are not done, though the store has them from an earlier version of a method. */
  public long outdatedCells() {
    return longest.values().stream()
        .filter(cell -> !isDone(cell) && CellKey.earlier(cell).anyMatch(store::hasPde))
        .count();
  }

  public int storedRuns(Comparison cell) {
    String key = keys.get(cell);
    return (int) IntStream.range(0, cell.runs()).filter(run -> isStored(key, run)).count();
  }

  public boolean isDone(Comparison cell) {
    return store.hasPde(keys.get(cell)) && storedRuns(cell) == cell.runs();
  }

  /** Why a cell that is not done failed, if it did. */
  public Optional<String> failure(Comparison cell) {
    return isDone(cell) ? Optional.empty() : store.failure(keys.get(cell));
  }

  /** Where a cell's rate ran away, if it did, with its results up to there. */
  public Optional<StoppedCell> stopped(Comparison cell) {
    return failure(cell).flatMap(any -> StoppedCell.of(cell, store));
  }

  boolean hasPde(Comparison cell) {
    return store.hasPde(keys.get(cell));
  }

  /** Whether a mean field is stored with all that runs need of it. */
  boolean keeps(MeanFields.Question question) {
    String key = question.key();
    return store.hasPde(key) && store.hasMeans(key);
  }

  Optional<MeanFields.Solved> stored(MeanFields.Question question) {
    if (!keeps(question)) {
      return Optional.empty();
    }
    PdeRecord pde = store.pde(question.key());
    return Optional.of(new MeanFields.Solved(store.means(question.key()).restore(pde), pde));
  }

  public PdeRecord pde(Comparison cell) {
    return store.pde(keys.get(cell)).withPeriodOfEvents();
  }

  /** The runs of a finished cell, in order. */
  public Stream<RunRecord> records(Comparison cell) {
    String key = keys.get(cell);
    PdeRecord meanField = pde(cell);
    return IntStream.range(0, cell.runs())
        .mapToObj(run -> store.run(key, run).withPeriodOfEvents(cell, meanField));
  }

  /** The courses of a finished cell that is drawn, in order. */
  public Stream<Course> courses(Comparison cell) {
    String key = keys.get(cell);
    return IntStream.range(0, cell.runs()).mapToObj(run -> store.course(key, run));
  }

  /**
   * Always added up from the store in the runs' order, so it cannot depend on who computed what.
   */
  public CellResult result(Comparison cell) {
    return result(cell, RunListener.NONE);
  }

  /** The same, with a listener to every run. */
  public CellResult result(Comparison cell, RunListener listener) {
    PdeRecord pde = pde(cell);
    ComparisonSummary.Builder summary =
        new ComparisonSummary.Builder(PairedEvents.of(pde, cell), listener);
    EnsembleTally particles = new EnsembleTally(cell.problem().circuit(), cell.settings());
    CycleTally cycles = new CycleTally();
    records(cell)
        .forEachOrdered(
            run -> {
              particles.add(run.summary(), run.clocks());
              summary.add(run);
              cycles.add(run.cycle());
            });
    return new CellResult(cell, pde, summary.build(particles.summary()), cycles.result());
  }
}
