package org.mfelab.core.internal.prediction;

import java.util.List;
import java.util.Optional;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Population;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.prediction.FiniteNetwork;

/**
 * Rough bounds on the biases that the linear theory leaves out, and objections where they matter.
 */
final class OmittedBias {
  // L is late by some steps: for Euler's rule, once anything fires, and for each spike per neuron.
  private static final double STEPS_LOST_TO_EULER = 0.5;
  private static final double STEPS_LOST_TO_FIRING = 1;
  private static final double STEPS_LOST_IN_A_SPIKE = 0.75;

  /** As a share of L_error, to which a bias adds only in squares. */
  private static final double MOST_CASCADE_BIAS = 0.5;

  /** The raised threshold's effect of second order, roughly, as a share of L_error. */
  private static final double MOST_SECOND_ORDER = 0.018;

  /** Of the threshold, as a share of the boundary layer's width. */
  private static final double MOST_RISE = 0.15;

  /**
   * In standard deviations. It is high since even a rare run without the event spoils a variance.
   */
  private static final double SURE_START = 6;

  private final Circuit circuit;
  private final Wiring wiring;
  private final double endTime;
  private final List<FiringEvent> events;
  private final MeshTheory theory;
  private final StepPhase phase;
  private final MeshTheory.Spread spread;
  private final Wording wording;

  OmittedBias(
      CircuitProblem problem,
      List<FiringEvent> events,
      MeshTheory theory,
      MeshTheory.Spread spread,
      StepPhase phase,
      Wording wording) {
    this.wording = wording;
    circuit = problem.circuit();
    wiring = new Wiring(circuit);
    endTime = problem.endTime();
    this.events = events;
    this.theory = theory;
    this.phase = phase;
    this.spread = spread;
  }

  /** The rate above which a population's gain is within n^(-1/3) of 1. */
  double criticalRate(int from, FiniteNetwork network) {
    double pushPerRate = 0;
    for (int to = 0; to < circuit.size(); to++) {
      double loop = Math.sqrt(wiring.excitation(to, from) * wiring.excitation(from, to));
      pushPerRate = Math.max(pushPerRate, loop / Scales.speed(circuit.population(to)));
    }
    return StrictMath.cbrt(circuit.population(from).share() * (double) network.neurons())
        / pushPerRate;
  }

  /**
   * A share w that the mean field fires above the critical rate comes in cascades, whose members
   * miss each other's kicks. That moves L by about b·w²/2, which falls only as n^(-2/3).
   */
  Optional<String> splitEvents(FiniteNetwork network) {
    double bias = 0;
    for (int i = 0; i < circuit.size(); i++) {
      Population population = circuit.population(i);
      double critical = criticalRate(i, network);
      List<TrajectoryPoint> points =
          theory.run().solution().populations().get(i).trajectory().points();
      double share = 0;
      for (int k = 1; k < points.size(); k++) {
        TrajectoryPoint before = points.get(k - 1);
        double duration = points.get(k).time() - before.time();
        double spikes = points.get(k).dilatedTime() - before.dilatedTime();
        if (spikes < critical * duration || k == points.size() - 1) {
          bias +=
              population.share()
                  * wiring.excitation(i, i)
                  * share
                  * share
                  / 2
                  * lasting(i, before.time());
          share = 0;
        } else if (duration > 0 && before.kind() != TrajectoryPoint.Kind.BEFORE_EVENT) {
          share += spikes;
        }
      }
    }
    return bias > MOST_CASCADE_BIAS * spread.distance().in(FiniteNetwork.of(network.neurons()))
        ? Optional.of(
            "so much fires at the brink of an event that a network splits it into cascades; b is"
                + " near a critical value")
        : Optional.empty();
  }

  /** The theory has the step's bias of order √δt, to first order, and not that of order δt. */
  Optional<String> coarseStep(FiniteNetwork network) {
    double riseInLayers = 0;
    double inhibition = 0;
    for (int i = 0; i < circuit.size(); i++) {
      Population population = circuit.population(i);
      double diffusion = population.diffusion() / population.timeConstant();
      double layer = diffusion / Scales.speed(population);
      riseInLayers =
          Math.max(riseInLayers, network.thresholdRise() * Math.sqrt(2 * diffusion) / layer);
      for (Connection connection : circuit.connectionsInto(i)) {
        inhibition = Math.max(inhibition, -connection.coupling() / population.resetDrop());
      }
    }
    double counted = spread.distance().in(network);
    double biasShare = 1 - spread.distance().in(FiniteNetwork.of(network.neurons())) / counted;
    // The spike of each neuron in an event of the start has been counted.
    double spikes =
        Math.max(0, theory.run().trajectory().last().dilatedTime() - theory.stepsLate());
    // Firing makes L later where kicks would have held it back.
    double steps =
        STEPS_LOST_TO_EULER
            + (STEPS_LOST_TO_FIRING * Math.min(1, 10 * spikes) + STEPS_LOST_IN_A_SPIKE * spikes)
                * (1 + Math.sqrt(inhibition));
    VoltageCurve curve = spread.voltage().curve();
    double variation = theory.stepsLate() > 0 ? curve.variationAfter(0) : curve.variation();
    double omitted =
        steps * network.timeStep() * variation
            + joiningBias(network.timeStep())
            + firstStepBias(network);
    // Without a counted bias, an omitted one adds to the scatter only in squares.
    double allowed = network.bridge() ? 0.5 : 0.25;
    return riseInLayers > MOST_RISE
            || riseInLayers * biasShare > MOST_SECOND_ORDER
            || omitted > allowed * counted
        ? Optional.of(
            Text.fill(
                "the step dt = %s has a bias of order dt, which the theory leaves out; lower `dt`",
                wording.time(network.timeStep(), 6)))
        : Optional.empty();
  }

  private double joiningBias(double step) {
    double bias = 0;
    for (int i = 0; i < circuit.size(); i++) {
      for (FiringEvent event : theory.run().solution().populations().get(i).trajectory().events()) {
        bias += phase.bias(i, event, step) * lasting(i, event.time());
      }
    }
    return bias;
  }

  /**
   * Of a start that touches the threshold, a share of order √δt crosses in the first step. It does
   * so even where inhibition would have come first, and stays ahead of the mean field until that
   * has fired as many.
   */
  private double firstStepBias(FiniteNetwork network) {
    double step = network.timeStep();
    double bias = 0;
    for (int i = 0; i < circuit.size() && step > 0; i++) {
      Population population = circuit.population(i);
      double near = startWithin(population, noiseOfAStep(population, network));
      double crossing = (network.bridge() ? 2 : 1) * near / Math.sqrt(2 * Math.PI);
      double moved = population.share() * population.resetDrop();
      for (int to = 0; to < circuit.size(); to++) {
        for (Connection connection : circuit.connectionsInto(to)) {
          if (connection.from().equals(population.name())) {
            moved += circuit.population(to).share() * Math.abs(connection.coupling());
          }
        }
      }
      VoltageCurve curve =
          new VoltageCurve(theory.run().solution().populations().get(i).trajectory());
      double lasting = lasting(i, 0);
      for (double time = step; time < lasting; time *= 2) {
        double ahead = Math.max(0, crossing - curve.spikesBy(time));
        bias += moved * ahead * Math.min(time, lasting - time);
      }
    }
    return bias;
  }

  /**
   * An event of the start must grow out of the few neurons within a step's noise of the threshold.
   * If by chance it does not, undelayed inhibition lands before the next step and may prevent it.
   */
  Optional<String> doubtfulStart(FiniteNetwork network) {
    if (events.isEmpty() || events.get(0).time() > 0) {
      return Optional.empty();
    }
    boolean inhibited = false;
    boolean certain = false;
    for (int i = 0; i < circuit.size(); i++) {
      // A network in continuous time has no such step, so its start is looked at very closely.
      double depth =
          Math.max(
              noiseOfAStep(circuit.population(i), network),
              1e-9 * circuit.population(i).resetDrop());
      double kick = 0;
      double variance = 0;
      boolean inhibitedAtOnce = false;
      for (int from = 0; from < circuit.size(); from++) {
        Population sender = circuit.population(from);
        double near =
            startWithin(sender, Math.max(noiseOfAStep(sender, network), 1e-9 * sender.resetDrop()));
        double coupling = wiring.excitation(i, from);
        kick += coupling * near;
        variance += coupling * coupling * near / (sender.share() * (double) network.neurons());
        inhibitedAtOnce |= wiring.instant(i, from) < 0 && near > 0;
      }
      if (kick > depth && startWithin(circuit.population(i), depth) > 0) {
        inhibited |= inhibitedAtOnce;
        certain |= kick - depth > SURE_START * Math.sqrt(variance);
      }
    }
    return inhibited && !certain
        ? Optional.of("in some runs undelayed inhibition will prevent the event at t = 0")
        : Optional.empty();
  }

  private static double noiseOfAStep(Population population, FiniteNetwork network) {
    return Math.sqrt(2 * population.diffusion() * network.timeStep() / population.timeConstant());
  }

  private static double startWithin(Population population, double depth) {
    return population.keptMass() - population.start().massBelow(population.threshold() - depth);
  }

  /** How long a change in a population's voltages lasts: until the leak, an event or the end. */
  private double lasting(int population, double from) {
    double rate =
        1 / circuit.population(population).timeConstant()
            + Math.max(0, events.size() - 1) / endTime;
    return Math.min(endTime - from, 1 / rate);
  }
}
