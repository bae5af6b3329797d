package org.mfelab.core.internal.pde.graded;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.ProgressMeter;
import org.mfelab.core.internal.RunawayCriterion;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.Work;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.Arrivals;
import org.mfelab.core.internal.pde.delay.Inputs;
import org.mfelab.core.internal.pde.ode.Bisection;
import org.mfelab.core.internal.pde.ode.Interpolant;
import org.mfelab.core.internal.pde.ode.Quartic;
import org.mfelab.core.pde.CircuitSolution;

/** One run on one graded mesh a population, with error-controlled steps and jumps between them. */
public final class GradedSolver {
  /** An event starts at this margin. The time that is left goes as its square. */
  static final double TRIGGER_MARGIN = 1e-6;

  /**
   * A volley that fires less than this of every population is no event, though it is carried out.
   */
  private static final double LEAST_VOLLEY_EVENT = 1e-3;

  /** The shares of a step's tolerance that go to the fit of the inputs, and to a dropped volley. */
  private static final double INPUT_SHARE = 0.1;

  private static final double VOLLEY_SHARE = 0.01;

  /** A wall that has raised a mean voltage by this share of the drop is far too high. */
  public static final double HARD_PUSH = 0.1;

  /** A sum of many delays is off by less than this share of itself. */
  private static final double SAME_TIME = 1e-12;

  private static final int MOST_IDLE_STEPS = 200_000;

  /** A step is looked into at so many points, for an interruption and for the record. */
  static final int LOOKS_PER_STEP = 4;

  private final CircuitProblem problem;
  private final Wiring wiring;
  private final Inputs inputs;
  private final Arrivals arrivals;
  private final RunawayCriterion runaway;
  private final DilatedSystem system;
  private final GradedState state;
  private final StepControl control;
  private final RunRecorder recorder;
  private final List<RunListener> listeners = new ArrayList<>();
  private long events;
  private long mostAttempts = Long.MAX_VALUE;
  private boolean stopsAtWall;
  private boolean hitWall;

  /** A run with each population's V_min, on cells whose width goes as 1/refinement. */
  public GradedSolver(CircuitProblem problem, Series lowest, int refinement) {
    this(problem, lowest, refinement, new RunListener() {});
  }

  /** The same with a listener, which also hears of the packets that the start is made of. */
  public GradedSolver(CircuitProblem problem, Series lowest, int refinement, RunListener listener) {
    this.problem = problem;
    wiring = new Wiring(problem.circuit());
    List<GradedMesh> meshes = new ArrayList<>();
    for (int i = 0; i < wiring.size(); i++) {
      meshes.add(new GradedMesh(wiring.population(i), lowest.get(i), refinement));
    }
    inputs = new Inputs(wiring, inputTolerance(refinement));
    arrivals = new Arrivals(wiring, VOLLEY_SHARE * StepControl.tolerance(refinement));
    runaway = new RunawayCriterion(problem.circuit());
    DilatedClock clock = new DilatedClock(wiring, meshes);
    system =
        new DilatedSystem(wiring, meshes.stream().map(FaceStencils::new).toList(), clock, inputs);
    listeners.add(listener);
    state = new GradedState(wiring, system, exchange -> tell(each -> each.exchanged(exchange)));
    control = new StepControl(wiring, system, clock, state, refinement);
    recorder = new RunRecorder(problem, wiring, state, inputs);
    listeners.add(recorder);
  }

  /** The mass that the fit of the inputs may misplace in a step. */
  public static double inputTolerance(int refinement) {
    return INPUT_SHARE * StepControl.tolerance(refinement);
  }

  private void tell(Consumer<RunListener> news) {
    listeners.forEach(news);
  }

  /** The equations that it solves. */
  public DilatedSystem system() {
    return system;
  }

  /** Makes a run that only serves to judge a finer one cheaper, and changes none of its numbers. */
  public GradedSolver withoutPictures() {
    recorder.keepNoPictures();
    return this;
  }

  /** Ends the run as soon as a wall has given a {@link #HARD_PUSH}, before it can break down. */
  public GradedSolver stoppingAtAWall() {
    stopsAtWall = true;
    return this;
  }

  /**
   * Takes a few more steps next to each blow-up. They hardly move the solution, but its derivatives
   * turn on the last densities there.
   */
  public GradedSolver followingBlowUpsClosely() {
    control.followMarginClosely();
    return this;
  }

  /** Ends the run with a {@link SolverException} once it has tried so many steps. */
  public GradedSolver givingUpAfter(long steps) {
    mostAttempts = steps;
    return this;
  }

  /** Lists events that follow each other within a time as one. */
  public GradedSolver joiningEventsWithin(double time) {
    recorder.joinEventsWithin(time);
    return this;
  }

  public GradedRun solve(Progress progress) {
    run(() -> false, progress);
    return finish();
  }

  /** Runs only as far as the first event. */
  public CircuitSolution solveToFirstEvent() {
    runUntil(() -> events > 0);
    return finish().solution();
  }

  /** Runs to the end, or until it has done so many cells times steps. */
  public Effort tryFor(double work) {
    int cells = cells();
    runUntil(() -> (double) control.attempts() * cells >= work);
    return new Effort(cells, (double) control.attempts(), (double) events, state.time());
  }

  /** Runs for its listener's sake, to the end or until a condition holds. */
  public void runUntil(BooleanSupplier farEnough) {
    run(farEnough, Progress.NONE);
  }

  /** The past steps that the run holds. */
  int remembered() {
    return inputs.remembered();
  }

  private int cells() {
    return state.populations().stream().mapToInt(each -> each.mesh().cells()).sum();
  }

  private GradedRun finish() {
    Work.CELL_STEPS.add(control.attempts() * cells());
    return recorder.finish(control.attempts());
  }

  private void run(BooleanSupplier farEnough, Progress progress) {
    ProgressMeter meter = new ProgressMeter(progress, problem.endTime());
    long idleSteps = 0;
    while (!recorder.isComplete() && !farEnough.getAsBoolean() && !hitWall) {
      Arrivals.Arrival due = arrivals.take(state.time());
      if (due.hasKicks() || due.hasReturns()) {
        // A sample at the time of a jump comes before it, whichever way their times were rounded.
        recorder.catchUpTo(state.time() * (1 + SAME_TIME));
        if (recorder.isComplete()) {
          return;
        }
      }
      double stepStart = state.time();
      if (due.isAbrupt()) {
        control.approachGently();
      }
      boolean blowsUp = state.margin() <= TRIGGER_MARGIN;
      if (blowsUp && wiring.hasInstantNoise()) {
        throw withoutAnEvent();
      }
      if (blowsUp || due.hasKicks()) {
        passCascade(due, blowsUp);
      } else if (!due.hasReturns()) {
        takeStep();
      }
      if (due.hasReturns()) {
        passReturn(due);
      }
      double elapsed = state.time() - stepStart;
      for (PopulationState population : state.populations()) {
        population.handOverPacketsWithin(0);
        if (population.endStep(elapsed)) {
          state.settle();
        }
        hitWall |= stopsAtWall && population.wallPush() > HARD_PUSH * population.resetDrop();
      }
      idleSteps = elapsed > 1e-13 * stepStart ? 0 : idleSteps + 1;
      if (idleSteps > MOST_IDLE_STEPS || control.attempts() > mostAttempts) {
        throw stalled();
      }
      runaway.note(state.time(), i -> state.population(i).dilatedTime());
      meter.reach(state.time());
    }
  }

  private void passCascade(Arrivals.Arrival due, boolean blowsUp) {
    GradedCascade cascade = new GradedCascade(wiring, state, due);
    boolean isEvent = blowsUp || cascade.largestSize() >= LEAST_VOLLEY_EVENT;
    tell(each -> each.willJump(isEvent));
    Jump.Cause cause = due.hasKicks() ? Jump.Cause.VOLLEY : Jump.Cause.BLOW_UP;
    Jump jump = new Jump(state.time(), cause, isEvent, cascade.carryOut());
    tell(each -> each.jumped(jump));
    events += isEvent ? 1 : 0;
    arrivals.noteFiring(state.time(), Series.from(jump.moves(), move -> move.outcome().size()));
    control.restart();
  }

  private void passReturn(Arrivals.Arrival due) {
    tell(each -> each.willJump(false));
    for (int i = 0; i < wiring.size(); i++) {
      state.population(i).release(due.returning(i));
    }
    tell(each -> each.jumped(new Jump(state.time(), Jump.Cause.RETURN, false, List.of())));
  }

  private SolverException withoutAnEvent() {
    return state.time() > 0
        ? new NoiseBlowUp(state.time())
        : new SolverException(
            "the initial density touches the threshold, so the rate blows up at t = 0, and "
                + NoiseBlowUp.ADVICE);
  }

  private SolverException stalled() {
    return new SolverException(
        Text.fill(
            "the adaptive scheme cannot get past t = %s, where the rate is so high that time no"
                + " longer advances; lower `t-end`, or %s",
            state.time(),
            problem.asPaperProblem().isPresent()
                ? "try `scheme` implicit"
                : "give a longer `refractory` time"));
  }

  /** Moves the state to the end of a step, of its window or of the run, or to an interruption. */
  private void takeStep() {
    double start = state.time();
    double windowEnd = inputs.open(start, control.proposed(), arrivals.next());
    double window = windowEnd - start;
    if (!control.findStep(window)) {
      throw stalled();
    }
    Interpolant states = control.interpolant();
    Quartic elapsed = states.component(system.elapsedIndex());
    double interruption = firstInterruption(states, start);
    boolean fillsWindow = elapsed.at(interruption) >= window;
    double lastTheta = fillsWindow ? elapsed.thetaReaching(window, interruption) : interruption;
    // Next to a blow-up the interpolated time may fall back a little.
    double reached = start;
    for (int look = 1; look <= LOOKS_PER_STEP; look++) {
      reached = Math.max(reached, start + elapsed.at(lastTheta * look / LOOKS_PER_STEP));
    }
    double end = fillsWindow ? windowEnd : Math.min(windowEnd, reached);
    AcceptedStep step =
        new AcceptedStep(start, end, control.taken(), lastTheta, states, elapsed, inputs.noises());
    // The recorder takes the state to the step's end.
    tell(each -> each.stepped(step));
    if (inputs.hasLags() && !recorder.isComplete()) {
      remember(step);
      double remainder = fillsWindow ? 0 : elapsed.at(lastTheta) - (end - start);
      // In a surge of noise, a step's error in time can exceed the window, where no fit holds.
      state.carry(inputs.noises().isEmpty() ? remainder : Math.max(remainder, -Math.ulp(end)));
    }
  }

  private void remember(AcceptedStep step) {
    inputs.remember(system.spikesIn(step));
    for (int i = 0; i < wiring.size(); i++) {
      double deadTime = wiring.population(i).refractoryTime();
      if (deadTime > 0) {
        state.population(i).setReturned(inputs.spikesBy(i, state.time() - deadTime));
      }
    }
  }

  /** The θ at which a step must stop, or 1. */
  private double firstInterruption(Interpolant states, double start) {
    DoublePredicate stops = theta -> isInterruptedAt(states, start, theta);
    for (int look = 1; look <= LOOKS_PER_STEP; look++) {
      double theta = (double) look / LOOKS_PER_STEP;
      if (stops.test(theta)) {
        return Bisection.first(stops, theta - 1.0 / LOOKS_PER_STEP, theta);
      }
    }
    return 1;
  }

  /**
   * The trigger, or a packet's hand-over. Were that left to the end of a step, it would come at
   * another time on each mesh, and the error would not fall evenly enough to be estimated.
   */
  private boolean isInterruptedAt(Interpolant states, double start, double theta) {
    double time = start + states.at(system.elapsedIndex(), theta);
    for (PopulationState population : state.populations()) {
      if (population.packetIsDue(states, theta, time)) {
        return true;
      }
    }
    return state.marginAt(states, theta) <= TRIGGER_MARGIN;
  }
}
