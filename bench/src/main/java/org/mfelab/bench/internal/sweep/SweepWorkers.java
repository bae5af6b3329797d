package org.mfelab.bench.internal.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.Course;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Progress;
import org.mfelab.core.RunawayException;
import org.mfelab.core.SolverException;
import org.mfelab.core.Stop;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.cycle.RunCycle;
import org.mfelab.particles.internal.threads.OrderedWork;

/** Threads that take the runs of some batches one by one, and share their PDE solutions. */
final class SweepWorkers {
  private final Sweep sweep;
  private final RunStore store;
  private final List<Batch> batches;
  private final SweepCosts costs;
  private final Progress progress;
  private final double totalSeconds;
  private final Set<String> failed = ConcurrentHashMap.newKeySet();
  private final AtomicLong computed = new AtomicLong();

  SweepWorkers(
      Sweep sweep, RunStore store, List<Batch> batches, SweepCosts costs, Progress progress) {
    this.sweep = sweep;
    this.store = store;
    this.batches = batches;
    this.progress = progress;
    this.costs = costs;
    totalSeconds = costs.seconds(batches);
  }

  /**
   * Does the batches, and then each cell that ran away up to its stop. Counts the former's runs. A
   * cluster's task that has only a part of a cell leaves it, or every task would do all its runs.
   */
  long run(int threads) {
    long runs = runBatches(threads);
    batches.stream()
        .filter(batch -> failed.contains(batch.key()))
        .collect(Collectors.groupingBy(sweep::cellOf, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (cell, own) -> {
              Batch whole = new Batch(own.get(0).key(), 0, cell.runs());
              if (sweep.pending(whole, own).findAny().isEmpty()) {
                StoppedCell.complete(cell, store, threads, progress);
              }
            });
    return runs;
  }

  long runBatches(int threads) {
    long tasks = batches.stream().mapToLong(batch -> Math.max(1, batch.runs())).sum();
    int workers = (int) Math.max(1, Math.min(threads, tasks));
    for (Batch batch : batches) {
      try {
        Comparison cell = sweep.cellOf(batch);
        workers = cell.hasRuns() ? cell.simulator().runsThatFit(workers) : workers;
      } catch (InvalidInputException tooLarge) {
        fail(batch, "--" + tooLarge.getMessage());
      }
    }
    int threadsPerRun = threads / workers;
    MeanFields meanFields = new MeanFields(sweep, batches, this::shareOf);
    TaskQueue queue =
        new TaskQueue(sweep, batches, meanFields, workers, batch -> failed.contains(batch.key()));
    OrderedWork.run(workers, workers, worker -> work(queue, threadsPerRun), computed::addAndGet);
    return computed.get();
  }

  private SolveShare shareOf(MeanFields.Question question) {
    SweepCosts.Forecast forecast = costs.forecast(question);
    return new SolveShare(progress.part(forecast.seconds() / totalSeconds), forecast.work());
  }

  private long work(TaskQueue queue, int threadsPerRun) {
    long runs = 0;
    try {
      for (Optional<TaskQueue.Task> task = queue.next(); task.isPresent(); task = queue.next()) {
        if (task.get() instanceof TaskQueue.SolveAhead early) {
          early.meanFields().solve();
        } else if (task.get() instanceof TaskQueue.Run run) {
          try {
            runs += perform(run, threadsPerRun);
          } catch (RunawayException runaway) {
            double step = sweep.cellOf(run.batch()).timeStep();
            store.putStop(run.batch().key(), Stop.of(runaway, step));
            fail(run.batch(), runaway.getMessage());
          } catch (SolverException | InvalidInputException e) {
            fail(run.batch(), e.getMessage());
          }
        }
      }
      return runs;
    } finally {
      // Whatever ends a worker early ends the sweep, or the others would go on and hide it.
      queue.stop();
    }
  }

  private void fail(Batch batch, String reason) {
    if (failed.add(batch.key())) {
      store.putFailure(batch.key(), reason);
    }
  }

  /** Also under the mean field's own key, where a cell without runs will look for it. */
  private void keep(Batch batch, Comparison cell, MeanFields.Solved solved) {
    if (!cell.hasRuns() && !store.hasMeans(batch.key())) {
      StoredMeans.of(solved.trajectory()).ifPresent(means -> store.putMeans(batch.key(), means));
    }
    String own = new MeanFields.Question(cell.problem(), cell.schemes().get(0)).key();
    store.putPdeIfAbsent(own, solved.record());
    store.putPdeIfAbsent(batch.key(), solved.record());
  }

  private int perform(TaskQueue.Run task, int threads) {
    Batch batch = task.batch();
    Comparison cell = sweep.cellOf(batch);

    // The first of a batch to arrive solves the PDE while the others do their runs.
    if (task.offset() == 0) {
      keep(batch, cell, task.meanFields().await().get(0));
    }
    if (batch.runs() == 0) {
      return sweep.isOfMeanFieldsAlone() ? 1 : 0;
    }
    ParticleSimulator simulator = cell.simulator();
    int number = batch.from() + task.offset();
    Progress share = progress.part(simulator.estimateSeconds() / totalSeconds);
    Timed<CircuitRun> run = Timed.of(() -> simulator.runCircuit(number, threads, share));
    List<CircuitTrajectory> yardsticks =
        task.meanFields().await().stream().map(MeanFields.Solved::trajectory).toList();
    if (sweep.isDrawn(batch.key(), number)) {
      store.putCourse(batch.key(), number, Course.of(run.value().network(), number));
    }
    RunCycle cycle = RunCycle.of(cell.problem().circuit(), run.value());
    store.putRun(batch.key(), number, RunRecord.of(run, yardsticks).with(cycle));
    return 1;
  }
}
