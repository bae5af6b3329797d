package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.function.Consumer;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.Require;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.internal.burst.RunListener;

/**
 * An ensemble measured against the mean field: one cell of a sweep.
 *
 * @param schemes each gives an L1 error; events are compared with the first
 * @param settings kept with the automatic engine replaced by its choice
 * @param runs 0 for the mean field alone, whose settings are dropped and which has no simulator
 */
public record Comparison(
    CircuitProblem problem, List<PdeScheme> schemes, ParticleSettings settings, int runs) {

  /** Stands in a cell without runs. Stored keys depend on it, so it never changes. */
  public static final ParticleSettings NO_PARTICLES =
      new ParticleSettings(1, 0.5, 0, Engine.AUTO, Crossing.STEP, 1);

  /** Refuses now whatever either solver would refuse later. */
  public Comparison {
    checkRuns("runs", runs);
    schemes = List.copyOf(schemes);
    schemes.forEach(scheme -> scheme.estimateSeconds(problem));
    settings = runs == 0 ? NO_PARTICLES : new ParticleSimulator(problem, settings).settings();
  }

  public Comparison(CircuitProblem problem, PdeScheme scheme, ParticleSettings settings, int runs) {
    this(problem, List.of(scheme), settings, runs);
  }

  public Comparison(Problem problem, PdeScheme scheme, ParticleSettings settings, int runs) {
    this(CircuitProblem.of(problem), scheme, settings, runs);
  }

  /** The same comparison on another problem. */
  public Comparison of(CircuitProblem other) {
    return new Comparison(other, schemes, settings, runs);
  }

  /** Refuses a number of runs that is neither 0 nor an ensemble's. */
  public static void checkRuns(String name, int runs) {
    if (runs != 0) {
      Require.count(name, runs, ParticleSimulator.MOST_RUNS);
    }
  }

  public boolean hasRuns() {
    return runs > 0;
  }

  public ParticleSimulator simulator() {
    if (!hasRuns()) {
      throw new IllegalStateException("the mean field alone has no particles");
    }
    return new ParticleSimulator(problem, settings);
  }

  /** The particles' time step; 0 without runs. */
  public double timeStep() {
    return hasRuns() ? simulator().timeStep() : 0;
  }

  /** The rough time of one run; 0 without runs. */
  public double runSeconds() {
    return hasRuns() ? simulator().estimateSeconds() : 0;
  }

  /** The rough memory of one run; 0 without runs. */
  public long runBytes() {
    return hasRuns() ? simulator().estimateBytes() : 0;
  }

  public double estimatePdeSeconds() {
    return schemes.stream().mapToDouble(scheme -> scheme.estimateSeconds(problem)).sum();
  }

  /** Runs the ensemble against one solution, and into a trace that is still empty. */
  public ComparisonSummary against(
      CircuitTrajectory meanField, int threads, Progress progress, EnsembleTrace trace) {
    return against(
        meanField,
        each -> simulator().forEachCircuitRun(runs, threads, progress, each),
        trace,
        RunListener.NONE);
  }

  /** The same with a listener to every run, where {@code ensemble} hands its observer the runs. */
  public ComparisonSummary against(
      CircuitTrajectory meanField,
      Consumer<Consumer<CircuitRun>> ensemble,
      EnsembleTrace trace,
      RunListener listener) {
    ComparisonSummary.Builder summary =
        new ComparisonSummary.Builder(
            PairedEvents.of(meanField, problem.circuit(), settings.eventSize()), listener);
    ensemble.accept(
        run -> {
          trace.accept(run);
          summary.add(RunRecord.of(new Timed<>(run, Double.NaN), List.of(meanField)));
        });
    return summary.build(trace.summary());
  }
}
