package org.mfelab.core.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfelab.core.Circuit;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Population;
import org.mfelab.core.Trajectory;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.prediction.FiniteNetwork;

/**
 * What chance adds to sizes and to the number of spikes by placing a blow-up early or late within a
 * step. Whoever fires earlier in that step joins the cascade, and so fires once where it would have
 * been reset and fired again.
 */
final class StepPhase {
  /** The formula is good to about a half, so it may add only this share to a variance. */
  private static final double MOST_ADDED = 1;

  /**
   * Spikes gather as the square root of the time, and Var √U = 1/18 for a uniform U. Ensembles give
   * from a third to four fifths of that, since the step also blunts the climb.
   */
  private static final double VARIANCE_PER_SQUARE = 1.0 / 30;

  private final Circuit circuit;
  private final Wiring wiring;
  private final MeshTheory theory;
  private final List<Trajectory> courses = new ArrayList<>();
  private final List<VoltageCurve> curves = new ArrayList<>();

  StepPhase(Circuit circuit, MeshTheory theory) {
    this.circuit = circuit;
    this.theory = theory;
    wiring = new Wiring(circuit);
    theory.run().solution().populations().forEach(each -> courses.add(each.trajectory()));
    courses.forEach(each -> curves.add(new VoltageCurve(each)));
  }

  /** Of the spikes per neuron of one population, or for -1 of the whole network. */
  double spikesVariance(int index, double step) {
    double variance = 0;
    if (index < 0) {
      for (int i = 0; i < circuit.size(); i++) {
        variance += Math.pow(circuit.population(i).share(), 2) * spikesVariance(i, step);
      }
      return variance;
    }
    Population population = circuit.population(index);
    if (population.refractoryTime() > 0) {
      return 0;
    }
    for (FiringEvent event : courses.get(index).events()) {
      double kick = wiring.excitation(index, index) * event.size();
      double firesAgain = Math.min(1, kick / population.resetDrop());
      variance += firesAgain * firesAgain * sizeVariance(index, event.time(), step);
    }
    return variance;
  }

  /** Of the share of a population that fires in one of the mean field's events. */
  double eventSizeVariance(int event, int index, double step) {
    return theory
        .match(event)
        .map(each -> sizeVariance(index, theory.instants().get(each.first()).time(), step))
        .orElse(0.0);
  }

  private double sizeVariance(int index, double time, double step) {
    return VARIANCE_PER_SQUARE * Math.pow(joining(index, time, step), 2);
  }

  private double joining(int index, double time, double step) {
    return curves.get(index).spikesBy(time) - curves.get(index).spikesBy(time - step);
  }

  /**
   * How far an event moves L from the mean field's. Those who join miss the cascade's kicks, unless
   * these would have fired them again. And the survivors that fire within a step after an event may
   * join it too.
   */
  double bias(int index, FiringEvent event, double step) {
    Population population = circuit.population(index);
    double coupling = wiring.excitation(index, index);
    double kick = coupling * event.size();
    boolean missesKicks = population.refractoryTime() == 0 && kick < population.resetDrop();
    double before = missesKicks ? kick * joining(index, event.time(), step) / 2 : 0;
    double after = coupling * joining(index, event.time() + step, step * (1 - 1e-6));
    return population.share() * (before + after);
  }

  /** For a run that has so many events. */
  Optional<String> objection(FiniteNetwork network, int events) {
    double most = MOST_ADDED / (double) network.neurons();
    boolean tooLong =
        spikesVariance(-1, network.timeStep()) > most * theory.finalSpikes(-1).scaledVariance();
    for (int k = 0; k < events; k++) {
      for (int i = 0; i < circuit.size(); i++) {
        double linear = theory.eventSize(k, i).scaledVariance();
        tooLong |=
            linear > LinearTheory.SMALL_VARIANCE
                && eventSizeVariance(k, i, network.timeStep()) > most * linear;
      }
    }
    return tooLong
        ? Optional.of("how many fire varies mostly with where in a step an event falls; lower `dt`")
        : Optional.empty();
  }
}
