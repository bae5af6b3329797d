package org.mfelab.core.internal.pde.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.pde.Domain;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.internal.pde.graded.NoiseBlowUp;
import org.mfelab.core.internal.pde.graded.RunListener;
import org.mfelab.core.internal.pde.record.Breakdown;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.AssessedCircuitSolution.CourseErrors;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.PdeSolution;

/** Solves on ever finer graded meshes until the last three agree well enough, or says why not. */
public final class RefinementLadder {
  /** A coarser mesh is too far from its asymptotic order to take part in an error estimate. */
  private static final int LEAST_REFINEMENT = 8;

  private static final int MOST_RESTARTS = 3;
  private static final int MOST_WIDENINGS = 12;

  /** After a hard push, the wall goes this many times as far from V_F. */
  private static final double DEEPENING = 4;

  /** The share of the tolerance that is left to the lower wall. */
  private static final double WALL_SHARE = 0.2;

  /** In the shortest τ. */
  private static final double LONGEST_INSTANT = 1e-5;

  /** As a share of the run. */
  private static final double NEAR_THE_END = 0.02;

  private final Circuit asked;

  /** With its populations by name, so that their order in a file does not move a bit. */
  private final CircuitProblem problem;

  private final Circuit circuit;
  private final AdaptiveScheme scheme;
  private double[] lowest;
  private int coarsest;
  private Optional<Tie> tie;
  private boolean measuresCycle;
  private boolean finalRateCounts;

  /** Only where a breakdown leads to finer meshes. */
  private boolean watchesForCrawl;

  /** A ladder for a problem; it refuses one that the scheme cannot solve. */
  public RefinementLadder(CircuitProblem given, AdaptiveScheme scheme) {
    this.scheme = scheme;
    asked = given.circuit();
    List<Population> sorted = new ArrayList<>(asked.populations());
    sorted.sort(Comparator.comparing(Population::name));
    circuit = new Circuit(sorted, asked.connections());
    problem = new CircuitProblem(circuit, given.endTime(), given.sampleInterval());
    new Wiring(circuit).requireAffordable(problem.endTime());
    beginAt(coarsest(scheme));
  }

  private void beginAt(int refinement) {
    coarsest = refinement;
    lowest = Domain.lowestVoltages(circuit, scheme.lowestVoltage()).toArray();
    tie = Optional.empty();
  }

  /** The first of the three meshes, chosen so that the third suits a problem like the paper's. */
  public static int coarsest(AdaptiveScheme scheme) {
    return (int)
        Math.max(LEAST_REFINEMENT, Math.ceil(1 / Math.sqrt(Math.sqrt(scheme.tolerance()))));
  }

  /** Also looks for an oscillation, which most callers do not need. */
  public RefinementLadder measuringCycle() {
    measuresCycle = true;
    return this;
  }

  /** A drift of thousands of drops in a τ can break a coarse mesh. Then all begin finer. */
  public AssessedCircuitSolution solve(Progress progress) {
    for (int restarts = 0; ; restarts++) {
      try {
        watchesForCrawl = restarts < MOST_RESTARTS;
        return climb(
            restarts == 0
                ? progress
                : progress.extra(StrictMath.pow(LadderProgress.GROWTH, restarts)));
      } catch (Breakdown breakdown) {
        if (restarts == MOST_RESTARTS) {
          throw breakdown;
        }
        beginAt(2 * coarsest);
      } catch (NoiseBlowUp onOneMesh) {
        Optional<NoiseBlowUp> located = locate(onOneMesh, progress);
        if (located.isPresent() || restarts == MOST_RESTARTS) {
          throw located.orElse(onOneMesh);
        }
        beginAt(2 * coarsest);
      }
    }
  }

  /** Empty if only coarse meshes blow up before the end. */
  private Optional<NoiseBlowUp> locate(NoiseBlowUp onOneMesh, Progress progress) {
    RefinementLadder before = until((1 - NEAR_THE_END) * onOneMesh.time());
    try {
      before.solveWithHarmlessWalls(progress.extra(1));
    } catch (NoiseBlowUp earlier) {
      // The walls that it has settled so far must do.
    }
    Arrays.setAll(lowest, i -> Math.min(lowest[i], before.lowest[i]));
    double allowed = scheme.tolerance() * Math.min(circuit.timeScale(), 10 * onOneMesh.time());
    return BlowUpSearch.locate(level -> solverAt(coarsest << level), allowed, progress);
  }

  private RefinementLadder until(double endTime) {
    return new RefinementLadder(new CircuitProblem(circuit, endTime, endTime), scheme);
  }

  /** No mesh can settle the final rate of a run that ends on the brink of a blow-up. */
  private boolean endsAtABlowUp(Progress progress) {
    return new Wiring(circuit).hasInstantNoise()
        && BlowUpSearch.timeOn(
                until((1 + NEAR_THE_END) * problem.endTime()).solverAt(2 * coarsest), progress)
            .isPresent();
  }

  private AssessedCircuitSolution climb(Progress progress) {
    int refinement = 4 * coarsest;
    LadderProgress shares = new LadderProgress(progress, scheme);
    ThreeMeshes meshes =
        new ThreeMeshes(
            circuit,
            solveCoarsest(shares.planned(0)),
            solverAt(refinement / 2).withoutPictures().solve(shares.planned(1)),
            solverAt(refinement).solve(shares.planned(2)));
    watchesForCrawl = false;
    finalRateCounts = !endsAtABlowUp(progress);
    // No mesh can settle a tie, so one more is enough.
    int finest = tie.isPresent() ? 2 * refinement : Integer.MAX_VALUE;
    while (!isAccurate(meshes) && refinement < finest && MeshBudget.allowsFiner(meshes.finest())) {
      Optional<ThreeMeshes> enough =
          new LastMesh(meshes, refinement, this::isAccurate)
              .find(scheme.tolerance(), this::solverAt, shares);
      refinement *= 2;
      meshes =
          enough.isPresent()
              ? enough.get()
              : meshes.followedBy(solverAt(refinement).solve(shares.finerThan(meshes)), 2);
    }
    shares.finish();
    List<CourseErrors> errors = new ArrayList<>();
    for (int i = 0; i < circuit.size(); i++) {
      errors.add(meshes.errors(i));
    }
    CourseErrors network = meshes.networkErrors(errors);
    if (tie.isPresent()) {
      network = tie.get().widenNetwork(network);
      for (int i = 0; i < circuit.size(); i++) {
        errors.set(i, tie.get().widenPopulation(errors.get(i), i));
      }
    }
    return new AssessedCircuitSolution(
        annotated(meshes), network, inAskedOrder(errors), oscillation(meshes));
  }

  private CircuitOscillation oscillation(ThreeMeshes meshes) {
    if (!measuresCycle) {
      return CircuitOscillation.without(CircuitOscillation.Verdict.UNMEASURED);
    }
    CircuitOscillation found = CycleErrors.of(circuit, meshes, tie);
    return found.network().isEmpty()
        ? found
        : new CircuitOscillation(
            found.verdict(), found.network(), inAskedOrder(found.populations()));
  }

  /**
   * Solves on the coarsest meshes, and settles there what all must share: each wall that nobody
   * fixed, and the winner of a tie.
   */
  public GradedRun solveCoarsest(Progress progress) {
    GradedRun run = solveWithHarmlessWalls(progress);
    tie =
        TieProbe.find(
            problem,
            run,
            nudged -> solver(nudged, coarsest).withoutPictures().solve(progress.extra(1)));
    return tie.isPresent() ? solveWithHarmlessWalls(progress.extra(1)) : run;
  }

  /** What to say of the tie that {@link #solveCoarsest} found. */
  public Optional<String> tieWarning() {
    return tie.map(Tie::warning);
  }

  private GradedRun solveWithHarmlessWalls(Progress progress) {
    int widenings = scheme.lowestVoltage().isEmpty() ? MOST_WIDENINGS : 0;
    for (int i = 0; ; i++) {
      RunListener watch =
          watchesForCrawl
              ? new CrawlWatch(() -> solverAt(2 * coarsest).withoutPictures().stoppingAtAWall())
              : new RunListener() {};
      GradedSolver solver = solverOf(solvedProblem(), coarsest, watch).withoutPictures();
      GradedRun run =
          (i < widenings ? solver.stoppingAtAWall() : solver)
              .solve(i == 0 ? progress : progress.extra(1));
      if (i == widenings || !widen(run, i)) {
        return run;
      }
    }
  }

  /** Lowers the walls that did harm in a run, and says whether any did. */
  private boolean widen(GradedRun run, int timesBefore) {
    boolean any = false;
    for (int i = 0; i < circuit.size(); i++) {
      Population population = circuit.population(i);
      double push = run.evidence().get(i).wallPush();
      if (push > GradedSolver.HARD_PUSH * population.resetDrop()) {
        lowest[i] = population.threshold() - DEEPENING * (population.threshold() - lowest[i]);
        any = true;
      } else if (push > WALL_SHARE * scheme.tolerance() * population.resetDrop()) {
        lowest[i] -= Math.sqrt(population.diffusion()) * (2 << timesBefore) + 2 * push;
        any = true;
      }
    }
    return any;
  }

  /** Its populations are in the order of their names. */
  public GradedSolver solverAt(int refinement) {
    return solver(solvedProblem(), refinement);
  }

  private CircuitProblem solvedProblem() {
    return new CircuitProblem(solvedCircuit(), problem.endTime(), problem.sampleInterval());
  }

  private GradedSolver solver(CircuitProblem solved, int refinement) {
    return solverOf(solved, refinement, new RunListener() {});
  }

  /** A solver with this ladder's walls, for a problem of its {@link #solvedCircuit}. */
  public GradedSolver solverOf(CircuitProblem solved, int refinement, RunListener listener) {
    return new GradedSolver(solved, Series.of(lowest), refinement, listener)
        .joiningEventsWithin(sameTime());
  }

  /** The circuit with its populations in the order of their names, and any tie broken. */
  public Circuit solvedCircuit() {
    return tie.isPresent() ? TieProbe.nudged(circuit, TieProbe.NUDGE) : circuit;
  }

  /**
   * Like populations that do not excite each other blow up together, but each mesh's errors part
   * them a little, in an order of its own. Times so close are one.
   */
  public double sameTime() {
    double unseen = Math.min(scheme.tolerance() / 10, LONGEST_INSTANT) * circuit.timeScale();
    return circuit.size() == 1 ? 0 : Math.min(unseen, new Wiring(circuit).longestSpan() / 2);
  }

  private boolean isAccurate(ThreeMeshes meshes) {
    // The walls keep what they use of their share. No mesh could make up for more.
    double allowed =
        scheme.tolerance() - Math.min(meshes.wallError(), WALL_SHARE * scheme.tolerance());
    return (meshes.finalRateError() <= allowed || !finalRateCounts)
        && meshes.eventsAreSettled()
        && meshes.trajectoryError() <= allowed;
  }

  private <T> List<T> inAskedOrder(List<T> byName) {
    List<T> reordered = new ArrayList<>();
    for (Population population : asked.populations()) {
      reordered.add(byName.get(circuit.indexOf(population.name())));
    }
    return reordered;
  }

  private CircuitSolution annotated(ThreeMeshes meshes) {
    CircuitSolution solution = meshes.finest().solution();
    double meshError = meshes.trajectoryError() + meshes.wallError();
    double error = meshError + tie.map(Tie::spread).orElse(0.0);
    List<String> warnings = warnings(meshes, meshError);
    List<PdeSolution> populations = new ArrayList<>();
    for (PdeSolution part : inAskedOrder(solution.populations())) {
      populations.add(
          new PdeSolution(
              part.trajectory(),
              part.blowUps(),
              part.initial(),
              part.last(),
              part.frames(),
              withError(part.diagnostics(), error),
              part.resolution(),
              warnings));
    }
    CircuitTrajectory courses = solution.trajectory();
    return new CircuitSolution(
        new CircuitTrajectory(courses.network(), inAskedOrder(courses.populations())),
        populations,
        withError(solution.diagnostics(), error),
        warnings);
  }

  private static PdeSolution.Diagnostics withError(PdeSolution.Diagnostics checks, double error) {
    return new PdeSolution.Diagnostics(
        checks.massError(), checks.minDensity(), checks.peakRate(), OptionalDouble.of(error));
  }

  private List<String> warnings(ThreeMeshes meshes, double error) {
    CircuitSolution solution = meshes.finest().solution();
    List<String> warnings = new ArrayList<>(solution.warnings());
    tie.ifPresent(found -> warnings.add(0, found.warning()));
    if (!(error <= scheme.tolerance())) {
      warnings.add(
          Text.fill(
              "the tolerance %s was not met: on %s cells the error is about %s; raise `tol`, or"
                  + " see what `Convergence` says",
              scheme.tolerance(), solution.resolution().cells(), Text.number(error, 2)));
    }
    if (finalRateCounts && !(meshes.finalRateError() + meshes.wallError() <= scheme.tolerance())) {
      warnings.add(finalRateWarning(meshes));
    }
    // The loser of a tie all but blows up, which no mesh settles.
    if (!meshes.eventsAreSettled() && tie.isEmpty()) {
      warnings.add(
          "the finest meshes still disagree on whether a burst blows up, so the list of events is"
              + " in doubt; b may be near a critical value"
              + (CouplingSearch.suits(circuit) ? ", which `CriticalCoupling` brackets" : ""));
    }
    for (int i = 0; i < circuit.size(); i++) {
      if (meshes.wallError(i) > scheme.tolerance()) {
        warnings.add(
            (circuit.size() > 1 ? "in " + circuit.population(i).name() + ", " : "")
                + Domain.pileUpWarning(lowest[i], meshes.finest().evidence().get(i).wallPush()));
      }
    }
    Trajectory network = solution.trajectory().network();
    int unresolved = network.events().size() - EventTimes.resolved(network).size();
    if (unresolved > 0) {
      warnings.add(
          Text.fill(
              "the mesh cannot tell %s from a burst of finite rate; they are marked as unresolved",
              Text.count(unresolved, "very small event")));
    }
    return warnings;
  }

  private String finalRateWarning(ThreeMeshes meshes) {
    double error = 0;
    for (int i = 0; i < circuit.size(); i++) {
      error = Math.max(error, meshes.errors(i).numbers().finalRate());
    }
    return Text.fill(
        "the tolerance %s was not met in the final rate%s; raise `tol`, or move `t-end` away from"
            + " any burst",
        scheme.tolerance(),
        Double.isFinite(error)
            ? ", whose error is about " + Text.number(error * circuit.timeScale(), 2) + "/τ"
            : " or the final mean voltage, since the last event may truly come after the end");
  }
}
