package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.adjoint.Fluctuation;
import org.mfelab.core.internal.pde.adjoint.Tape;
import org.mfelab.core.internal.pde.refine.RefinementLadder;
import org.mfelab.core.prediction.FiniteNetwork;

/**
 * The reasons for which the linear theory can fail in a given network. bench/audits/PredictionAudit
 * measures how well its constants tell good predictions from bad ones.
 */
final class Reliability {
  /** Two things are safely apart at so many standard deviations. */
  private static final double SAFE_DEVIATIONS = 3;

  /** A deviation is of order 1 at this share of its scale. */
  private static final double LARGE = 0.15;

  /** What is not linear may be this share of a final deviation, and so a tenth of the variance. */
  private static final double MOST_CURVATURE = 0.3;

  /** Of an event's time, as a share of that time. */
  private static final double MOST_SCATTER = 0.2;

  private static final int FEWEST_NEURONS = 100;

  private final Circuit circuit;
  private final Wiring wiring;
  private final double endTime;
  private final List<FiringEvent> events;
  private final MeshTheory theory;
  private final VoltageSpread spread;
  private final MeanDistance distance;
  private final Optional<String> tie;
  private final Ending ending;
  private final OmittedBias omitted;
  private final StepPhase phase;
  private final Wording wording;

  Reliability(
      RefinementLadder ladder,
      CircuitProblem problem,
      List<FiringEvent> events,
      MeshTheory theory,
      MeshTheory.Spread spread,
      int refinement,
      StepPhase phase,
      Wording wording) {
    this.wording = wording;
    circuit = problem.circuit();
    wiring = new Wiring(circuit);
    endTime = problem.endTime();
    this.events = events;
    this.theory = theory;
    this.spread = spread.voltage();
    distance = spread.distance();
    omitted = new OmittedBias(problem, events, theory, spread, phase, wording);
    this.phase = phase;
    tie = ladder.tieWarning();
    ending =
        Ending.of(
                ladder,
                problem,
                Math.max(2 * MeshTheory.COARSEST, refinement),
                theory.run().solution().resolution().steps())
            .orElse(new Ending(this.spread.curve(), List.of()));
  }

  /** Each reason that holds, as a sentence. */
  List<String> objections(FiniteNetwork network) {
    return objections(network, sharpEnd(network));
  }

  /** Whether the one reason that holds is about the state in which the run ends. */
  boolean doubtsOnlyTheEnd(FiniteNetwork network) {
    return sharpEnd(network).isPresent() && objections(network, Optional.empty()).isEmpty();
  }

  private List<String> objections(FiniteNetwork network, Optional<String> sharpEnd) {
    if (tie.isPresent()) {
      return List.of(
          tie.get(),
          "the prediction is unreliable, since a finite network breaks that tie by chance");
    }
    double noise = 1 / Math.sqrt((double) network.neurons());
    return Stream.of(
            fewNeurons(network),
            nearCritical(network, noise).or(() -> omitted.splitEvents(network)),
            omitted.doubtfulStart(network),
            crowdedJumps(noise),
            jumpNearTheEnd(network, noise).or(() -> sharpEnd),
            largeNoise(noise),
            omitted
                .coarseStep(network)
                .or(() -> eventWithinAStep(network, noise))
                .or(() -> phase.objection(network, events.size())))
        .flatMap(Optional::stream)
        .map(
            reason ->
                Text.fill(
                    "the prediction is unreliable for %s neurons, since %s",
                    network.neurons(), reason))
        .toList();
  }

  private double neuronsIn(int population, FiniteNetwork network) {
    return circuit.population(population).share() * (double) network.neurons();
  }

  private static double deviation(Fluctuation fluctuation, double noise) {
    return noise * Math.sqrt(fluctuation.scaledVariance());
  }

  private String time(double time) {
    return wording.time(time, 3);
  }

  private Optional<String> fewNeurons(FiniteNetwork network) {
    for (int i = 0; i < circuit.size(); i++) {
      if (neuronsIn(i, network) < FEWEST_NEURONS) {
        return Optional.of(Text.fill("it needs at least %s in each population", FEWEST_NEURONS));
      }
    }
    return Optional.empty();
  }

  /**
   * A network of n neurons at gain 1 has cascades of a share n^(-1/3) by chance, as a critical
   * random graph has. So it cannot tell a smaller event, or a burst nearer to that gain, from
   * those.
   */
  private Optional<String> nearCritical(FiniteNetwork network, double noise) {
    for (int k = 0; k < events.size(); k++) {
      if (isUncertain(k, network, noise)) {
        return Optional.of(
            Text.fill(
                "the event at t = %s is so uncertain that some runs will not have it; b is near a"
                    + " critical value",
                time(events.get(k).time())));
      }
    }
    for (int from = 0; from < circuit.size(); from++) {
      double peak = theory.run().evidence().get(from).highestBurst();
      if (peak > omitted.criticalRate(from, network)) {
        return Optional.of(
            Text.fill(
                "a burst that peaks at rate %s all but blows up, and will be an event in some runs;"
                    + " b is near a critical value",
                wording.rate(peak, 2)));
      }
    }
    return Optional.empty();
  }

  private boolean isUncertain(int event, FiniteNetwork network, double noise) {
    Optional<EventMatch> match = theory.match(event);
    if (match.isEmpty() || !events.get(event).resolved()) {
      return !events.get(event).resolved() || events.get(event).size() >= LinearTheory.LEAST_EVENT;
    }
    if (theory.instants().get(match.get().first()).root() != match.get().first()) {
      return false;
    }
    // The gain only just reaches 1, so the event is in doubt however large it is.
    if (deviation(theory.eventTime(event), noise) > MOST_SCATTER * events.get(event).time()) {
      return true;
    }
    for (int i = 0; i < circuit.size(); i++) {
      double size = match.get().sizeIn(i, theory.instants());
      double doubt =
          deviation(theory.eventSize(event, i), noise) + 1 / StrictMath.cbrt(neuronsIn(i, network));
      if (wiring.excitesInstantly(i) && size > SAFE_DEVIATIONS * doubt) {
        return false;
      }
    }
    return true;
  }

  /** Jumps that may change places, which no derivative sees. */
  private Optional<String> crowdedJumps(double noise) {
    List<Tape.Instant> marked = new ArrayList<>();
    for (Tape.Instant instant : theory.instants()) {
      if (instant.isDouble()) {
        return Optional.of(
            Text.fill(
                "at t = %s populations that do not excite each other blow up together, which they"
                    + " will not do in a finite network",
                time(instant.time())));
      }
      if (instant.strength() >= LARGE) {
        marked.add(instant);
      }
    }
    for (int k = 1; k < marked.size(); k++) {
      Tape.Instant first = marked.get(k - 1);
      Tape.Instant second = marked.get(k);
      double deviation =
          Math.max(deviation(theory.timing(first), noise), deviation(theory.timing(second), noise));
      if (first.root() != second.root()
          && second.time() - first.time() < SAFE_DEVIATIONS * deviation) {
        return Optional.of(
            Text.fill(
                "the events or volleys at t = %s and %s scatter by %s, which is not small beside"
                    + " the gap between them",
                time(first.time()), time(second.time()), wording.time(deviation, 2)));
      }
    }
    return Optional.empty();
  }

  /** A run that is early or late must not end on the other side of a jump. */
  private Optional<String> jumpNearTheEnd(FiniteNetwork network, double noise) {
    for (Ending.Jump jump : ending.jumps()) {
      double early = jump.time() - endTime;
      double late = early + network.thresholdRise() * jump.timing().thresholdResponse();
      double reach = SAFE_DEVIATIONS * deviation(jump.timing(), noise);
      if (Math.min(early, late) < reach && Math.max(early, late) > -reach) {
        return Optional.of(
            Text.fill(
                "the event or volley at t = %s can fall on either side of the end; move `t-end`"
                    + " away from it",
                time(jump.time())));
      }
    }
    return Optional.empty();
  }

  /** Nor must it end on the other side of a sharp turn. */
  private Optional<String> sharpEnd(FiniteNetwork network) {
    double noise = 1 / Math.sqrt((double) network.neurons());
    double known = 0;
    for (MeanDistance.Corner corner : distance.corners()) {
      known = Math.max(known, deviation(corner.timing(), noise));
    }
    for (Ending.Jump jump : ending.jumps()) {
      known = Math.max(known, deviation(jump.timing(), noise));
    }
    // A shift in time cannot explain more than all of L's deviation, or of the spikes'.
    double jitter = known > 0 ? 1.5 * known : Double.POSITIVE_INFINITY;
    for (Fluctuation last : List.of(theory.finalMeanVoltage(-1), theory.finalSpikes(-1))) {
      jitter = Math.min(jitter, deviation(last, noise) / Math.abs(last.slope()));
    }
    VoltageCurve longer = ending.curve();
    // The mean's and the variance's second-order terms, by Gauss-Hermite quadrature on three
    // points.
    double reach = Math.min(Math.sqrt(3) * jitter, longer.time(longer.pieces()) - endTime);
    double bend =
        (longer.at(endTime - reach) + longer.at(endTime + reach) - 2 * longer.at(endTime))
            / (3 * Math.sqrt(2));
    return Math.abs(bend) > MOST_CURVATURE * deviation(theory.finalMeanVoltage(-1), noise)
        ? Optional.of(
            "the run ends within a burst, or on the climb to one, that is sharper than the runs'"
                + " scatter in time; move `t-end` away from it")
        : Optional.empty();
  }

  private Optional<String> largeNoise(double noise) {
    VoltageCurve curve = spread.curve();
    double scale = curve.range();
    boolean large = false;
    for (int i = 0; i < circuit.size(); i++) {
      Population population = circuit.population(i);
      double own = Math.max(Math.sqrt(population.diffusion()), population.resetDrop());
      scale = Math.max(scale, own * population.share());
      double range =
          new VoltageCurve(theory.run().solution().populations().get(i).trajectory()).range();
      large |= deviation(theory.finalMeanVoltage(i), noise) > 2 * LARGE * Math.max(own, range);
    }
    double since = endTime;
    for (int k = curve.pieces() - 1; k >= 0; k--) {
      if (noise * spread.amplitude(k) > LARGE * scale) {
        large = true;
        since = curve.time(k);
      }
    }
    List<MeanDistance.Corner> turns =
        distance.corners().stream().filter(each -> each.height() == 0).toList();
    for (int k = turns.size() - 1; k >= 2; k--) {
      if (deviation(turns.get(k).timing(), noise)
          > LARGE * (turns.get(k).time() - turns.get(k - 2).time())) {
        large = true;
        since = Math.min(since, turns.get(k).time());
      }
    }
    return large
        ? Optional.of(
            Text.fill(
                "by t = %s the noise has grown as large as the mean field's own swings; lower"
                    + " `t-end`",
                time(since)))
        : Optional.empty();
  }

  /** Times are rounded to steps, which adds up to δt²/12 to a variance or takes all of it away. */
  private Optional<String> eventWithinAStep(FiniteNetwork network, double noise) {
    for (int k = 0; k < events.size(); k++) {
      double deviation = deviation(theory.eventTime(k), noise);
      if (events.get(k).size() >= LinearTheory.LEAST_EVENT
          && deviation > 0
          && deviation < network.timeStep()) {
        return Optional.of(
            Text.fill(
                "the event at t = %s scatters by only %s, which is less than a step; lower `dt`",
                time(events.get(k).time()), wording.time(deviation, 2)));
      }
    }
    return Optional.empty();
  }
}
