package org.mfelab.core.internal.pde.graded;

import static org.mfelab.core.internal.pde.graded.GradedSolver.LOOKS_PER_STEP;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.Inputs;
import org.mfelab.core.internal.pde.record.PdeRecorder;
import org.mfelab.core.pde.PdeSolution;

/**
 * The listener that makes a {@link GradedRun}. It walks the state through each step to look at it,
 * and leaves it at the last sample once the end time is reached.
 */
final class RunRecorder implements RunListener {
  private final Wiring wiring;
  private final GradedState state;
  private final Inputs inputs;
  private final PdeRecorder recorder;
  private final TimeGrid samples;
  private final TimeGrid frames;
  private final List<BurstWatch> bursts = new ArrayList<>();
  private final double[][] firingSlopes;
  private final List<BitSet> loops = new ArrayList<>();

  /** For each population, {@link #forcedTime} in the last step. */
  private final double[] forcedTimes;

  private double stepStart;
  private int nextSample = 1;
  private long nextFrame = 1;

  RunRecorder(CircuitProblem problem, Wiring wiring, GradedState state, Inputs inputs) {
    this.wiring = wiring;
    this.state = state;
    this.inputs = inputs;
    recorder =
        new PdeRecorder(
            problem.circuit(),
            state.populations(),
            "lower `tol`, or lower `v-min` if you gave one");
    samples = new TimeGrid(problem.endTime(), problem.sampleInterval(), "sample-dt");
    frames = new TimeGrid(problem.endTime(), problem.endTime() / PdeRecorder.FRAMES, "t-end");
    firingSlopes = new double[wiring.size()][(int) samples.steps() + 1];
    for (int i = 0; i < wiring.size(); i++) {
      bursts.add(new BurstWatch());
      loops.add(wiring.instantLoop(i));
    }
    forcedTimes = new double[wiring.size()];
  }

  void keepNoPictures() {
    nextFrame = frames.steps();
    recorder.keepNoBlowUps();
  }

  void joinEventsWithin(double time) {
    recorder.joinEventsWithin(time);
  }

  /** Whether the last sample has been taken. */
  boolean isComplete() {
    return nextSample > samples.steps();
  }

  @Override
  public void stepped(AcceptedStep step) {
    stepStart = step.startTime();
    for (int look = 1; look <= LOOKS_PER_STEP; look++) {
      double theta = step.lastTheta() * look / LOOKS_PER_STEP;
      double time =
          look == LOOKS_PER_STEP
              ? step.endTime()
              : Math.min(
                  step.endTime(), Math.max(state.time(), stepStart + step.elapsed().at(theta)));
      while (!isComplete() && nextGridTime() <= time) {
        double due = nextGridTime();
        state.moveTo(step.states(), step.elapsed().thetaReaching(due - stepStart, theta), due);
        recordGridTime();
      }
      if (isComplete()) {
        return;
      }
      state.moveTo(step.states(), theta, time);
      recorder.step();
    }
    for (int i = 0; i < wiring.size(); i++) {
      forcedTimes[i] = forcedTime(step, i);
    }
    for (int i = 0; i < wiring.size(); i++) {
      double forced = 0;
      BitSet loop = loops.get(i);
      for (int member = loop.nextSetBit(0); member >= 0; member = loop.nextSetBit(member + 1)) {
        forced = Math.max(forced, forcedTimes[member]);
      }
      bursts
          .get(i)
          .noteStep(state.time(), state.population(i).dilatedTime(), noiseTime(step, i), forced);
    }
  }

  /**
   * The time in which noise and leak would move a population as kicks from outside its loop did.
   */
  private double forcedTime(AcceptedStep step, int index) {
    double shift = Math.max(0, inputs.delayedShift(index, step.elapsed().at(step.lastTheta())));
    for (int from = 0; from < wiring.size(); from++) {
      if (!loops.get(index).get(from)) {
        shift += wiring.excitation(index, from) * state.population(from).firedIn(step);
      }
    }
    return shift / Scales.speed(wiring.population(index));
  }

  /** The time in which a population's own noise would do what delayed noise did. */
  private double noiseTime(AcceptedStep step, int index) {
    if (step.noises().isEmpty()) {
      return 0;
    }
    Population population = wiring.population(index);
    double noise = step.noises().get(index).integralTo(step.elapsed().at(step.lastTheta()));
    return Math.max(0, noise) * population.timeConstant() / population.diffusion();
  }

  /** Takes the samples and frames up to a time that differs from the present only by rounding. */
  void catchUpTo(double time) {
    while (!isComplete() && nextGridTime() <= time) {
      state.skipTo(nextGridTime());
      recordGridTime();
    }
  }

  @Override
  public void willJump(boolean isEvent) {
    if (isEvent) {
      recorder.beginEvent();
    } else {
      recorder.beginJump();
    }
  }

  @Override
  public void jumped(Jump jump) {
    if (jump.isEvent()) {
      recorder.endEvent(jump.moves().stream().map(Jump.Move::outcome).toList());
    } else {
      recorder.endJump();
    }
    for (int i = 0; i < jump.moves().size(); i++) {
      bursts.get(i).noteEvent(state.time(), state.population(i).dilatedTime());
    }
  }

  private double nextGridTime() {
    return Math.min(samples.time(nextSample), frames.time(nextFrame));
  }

  private void recordGridTime() {
    if (state.time() == frames.time(nextFrame)) {
      recorder.frame();
      nextFrame++;
    }
    if (state.time() == samples.time(nextSample)) {
      recorder.sample();
      for (int i = 0; i < wiring.size(); i++) {
        firingSlopes[i][nextSample] = firingSlope(i);
      }
      nextSample++;
    }
  }

  /** How fast kicks and resets move a population's mean voltage. */
  private double firingSlope(int index) {
    PopulationState population = state.population(index);
    double drift = inputs.delayedDrift(index, state.time() - stepStart);
    for (int from = 0; from < wiring.size(); from++) {
      drift += wiring.instant(index, from) * state.population(from).rate();
    }
    return (1 - population.refractoryShare()) * drift
        - wiring.population(index).resetDrop() * population.rate();
  }

  /** The run so far, which took so many steps. */
  GradedRun finish(long steps) {
    List<PdeSolution.Resolution> resolutions = new ArrayList<>();
    List<GradedRun.Evidence> evidence = new ArrayList<>();
    for (int i = 0; i < wiring.size(); i++) {
      PopulationState population = state.population(i);
      GradedMesh mesh = population.mesh();
      resolutions.add(
          new PdeSolution.Resolution(
              mesh.lowest(), mesh.cells(), steps, OptionalDouble.empty(), OptionalDouble.empty()));
      evidence.add(
          new GradedRun.Evidence(
              population.wallPush(),
              bursts.get(i).highestPeak(),
              population.signedRate(),
              Series.of(firingSlopes[i])));
    }
    return new GradedRun(recorder.finish(resolutions, List.of()), evidence);
  }
}
