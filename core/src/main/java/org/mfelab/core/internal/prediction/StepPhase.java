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
 * What chance adds to the number of spikes by placing a blow-up early or late within a step.
 * Whoever fires earlier in that step joins the cascade, and so fires once where it would have been
 * reset and fired again.
 */
final class StepPhase {
  /** The formula is good to about a third, so it may add only this share to a variance. */
  private static final double MOST_ADDED = 1;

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
    VoltageCurve curve = curves.get(index);
    for (FiringEvent event : courses.get(index).events()) {
      double joining = curve.spikesBy(event.time()) - curve.spikesBy(event.time() - step);
      double kick = wiring.excitation(index, index) * event.size();
      double firesAgain = Math.min(1, kick / population.resetDrop());
      // Spikes gather as the square root of the time, and Var √U = 1/18 for a uniform U.
      variance += Math.pow(firesAgain * joining, 2) / 18;
    }
    return variance;
  }

  Optional<String> objection(FiniteNetwork network) {
    double linear = theory.finalSpikes(-1).scaledVariance() / (double) network.neurons();
    return spikesVariance(-1, network.timeStep()) > MOST_ADDED * linear
        ? Optional.of(
            "the number of spikes varies mostly with where in a step an event falls; lower `dt`")
        : Optional.empty();
  }
}
