package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.internal.pde.adjoint.AdjointSweep;
import org.mfelab.core.internal.pde.adjoint.Fluctuation;
import org.mfelab.core.internal.pde.adjoint.Observable;
import org.mfelab.core.internal.pde.adjoint.Tape;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.pde.refine.RefinementLadder;

/** The linear theory on one set of meshes: one run, and one sweep back for all observables. */
final class MeshTheory {
  static final int COARSEST = 11;

  /** The adjoint's tolerance on the coarsest mesh. It falls as the mesh's error does. */
  private static final double ADJOINT_TOLERANCE = 0.02;

  /** A size so near 0 or 1 cannot vary. */
  private static final double FIXED_SIZE = 1e-5;

  private static final double EVERYBODY = 0.99;

  private static final Fluctuation CERTAIN = new Fluctuation(0, 0, 0);
  private static final Fluctuation UNKNOWN = new Fluctuation(Double.NaN, Double.NaN, Double.NaN);

  /** The mean voltage over time, and the L_error that follows from it. */
  record Spread(VoltageSpread voltage, MeanDistance distance) {}

  private final Circuit circuit;
  private final double endTime;
  private final GradedRun run;
  private final List<Tape.Instant> instants;
  private final List<Optional<EventMatch>> matches;
  private final Map<Observable, Fluctuation> found = new HashMap<>();
  private final Optional<Spread> spread;
  private final double work;

  /**
   * Solves on meshes that are halved so many times.
   *
   * @param problem the ladder's own, but for its samples
   * @param events those of the mean field's best solution
   * @param withSpread whether to follow the mean voltage over time, which is most of the cost
   */
  MeshTheory(
      RefinementLadder ladder,
      CircuitProblem problem,
      List<FiringEvent> events,
      int level,
      boolean withSpread,
      Progress progress) {
    circuit = problem.circuit();
    endTime = problem.endTime();
    Tape tape = tapeOf(ladder, problem, COARSEST << level, Long.MAX_VALUE);
    run = tape.run();
    instants = tape.instants();
    matches = EventMatch.of(events, instants, circuit, ladder.sameTime());
    SpreadPlan plan = new SpreadPlan(circuit, new VoltageCurve(run.trajectory()), 1 << level);
    List<Observable> means =
        withSpread ? plan.times().stream().map(this::networkMean).toList() : List.of();
    List<Observable> asked = new ArrayList<>(means);
    asked.addAll(eventObservables());
    asked.add(networkMean(0));
    for (int i = -1; i < circuit.size(); i++) {
      asked.add(new Observable.MeanVoltage(endTime, weights(i)));
      asked.add(new Observable.Spikes(endTime, weights(i)));
    }
    List<Observable> distinct = asked.stream().distinct().toList();
    double tolerance = Math.scalb(ADJOINT_TOLERANCE, -2 * level);
    AdjointSweep.Result result = AdjointSweep.of(tape, distinct, tolerance, progress);
    for (int k = 0; k < distinct.size(); k++) {
      found.put(distinct.get(k), result.fluctuations().get(k));
    }
    work = (double) result.work();
    spread =
        withSpread
            ? Optional.of(spreadOf(plan.fit(means.stream().map(found::get).toList())))
            : Optional.empty();
  }

  /** Records a run that is fit for the adjoint. */
  static Tape tapeOf(
      RefinementLadder ladder, CircuitProblem problem, int refinement, long mostSteps) {
    return new Tape(
        problem,
        listener ->
            ladder
                .solverOf(problem, refinement, listener)
                .withoutPictures()
                .givingUpAfter(mostSteps)
                .followingBlowUpsClosely(),
        Tape.STANDARD_CAPACITY);
  }

  private Spread spreadOf(VoltageSpread voltage) {
    NavigableMap<Double, Tape.Instant> byTime = new TreeMap<>();
    instants.forEach(instant -> byTime.put(instant.time(), instant));
    return new Spread(
        voltage,
        new MeanDistance(voltage, time -> timing(byTime.floorEntry(time).getValue()), stepsLate()));
  }

  /**
   * A network has an event of the start only after its first step. If that event fires everybody
   * and nothing else knows the time, the whole run is one step late.
   */
  int stepsLate() {
    boolean restarts =
        circuit.size() == 1
            && circuit.population(0).drive() instanceof Drive.Constant
            && !instants.isEmpty()
            && instants.get(0).time() == 0
            && instants.get(0).sizes().get(0) > EVERYBODY;
    return restarts ? 1 : 0;
  }

  /** Of one population, or for -1 of the whole network. */
  private Series weights(int population) {
    return Series.generate(
        circuit.size(),
        i -> population < 0 ? circuit.population(i).share() : i == population ? 1 : 0);
  }

  private Observable networkMean(double time) {
    return new Observable.MeanVoltage(time, weights(-1));
  }

  private List<Observable> eventObservables() {
    List<Observable> observables = new ArrayList<>();
    for (int k = 0; k < instants.size(); k++) {
      if (instants.get(k).root() == k) {
        observables.add(Observable.BlowUpTime.of(instants, k));
      }
    }
    for (EventMatch match : matches.stream().flatMap(Optional::stream).toList()) {
      for (int i = 0; i < circuit.size(); i++) {
        double size = match.sizeIn(i, instants);
        if (size > FIXED_SIZE && Math.abs(1 - size) > FIXED_SIZE) {
          observables.add(sizeObservable(match, i));
        }
      }
    }
    return observables;
  }

  private Observable sizeObservable(EventMatch match, int population) {
    return new Observable.Size(
        instants.get(match.last()).time(), match.first(), match.last(), population);
  }

  GradedRun run() {
    return run;
  }

  List<Tape.Instant> instants() {
    return instants;
  }

  Optional<EventMatch> match(int event) {
    return matches.get(event);
  }

  /** How the time of an instant fluctuates, which is as that of the blow-up that set it. */
  Fluctuation timing(Tape.Instant instant) {
    int root = instant.root();
    return root < 0 ? CERTAIN : found.get(Observable.BlowUpTime.of(instants, root));
  }

  Fluctuation eventTime(int event) {
    return match(event).map(match -> timing(instants.get(match.first()))).orElse(UNKNOWN);
  }

  Fluctuation eventSize(int event, int population) {
    return match(event)
        .map(match -> found.getOrDefault(sizeObservable(match, population), CERTAIN))
        .orElse(UNKNOWN);
  }

  /** Of one population, or for -1 of the whole network. */
  Fluctuation finalMeanVoltage(int population) {
    return found.get(new Observable.MeanVoltage(endTime, weights(population)));
  }

  /** Likewise. */
  Fluctuation finalSpikes(int population) {
    return found.get(new Observable.Spikes(endTime, weights(population)));
  }

  /** The whole network's. */
  Fluctuation initialMeanVoltage() {
    return found.get(networkMean(0));
  }

  Optional<Spread> spread() {
    return spread;
  }

  /** The sweep's cells times steps times observables. */
  double work() {
    return work;
  }
}
