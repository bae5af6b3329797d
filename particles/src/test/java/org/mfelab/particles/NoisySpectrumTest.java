package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.StateSpectrum;

/** A network whose only coupling is its noise has the spectrum that the theory predicts. */
class NoisySpectrumTest {
  private static Series predicted(Circuit circuit, Series frequencies) {
    return StateSpectrum.at(circuit, CircuitStates.of(circuit).states().get(0), frequencies)
        .populations()
        .get(0)
        .scaledPower()
        .orElseThrow();
  }

  private static double meanSquaredMiss(MeasuredSpectrum.Part measured, Series predicted) {
    Series misses =
        Series.generate(
            predicted.size(),
            k ->
                (measured.scaledPower().get(k) - predicted.get(k))
                    / measured.standardError().get(k));
    return misses.stream().map(miss -> miss * miss).average().orElseThrow();
  }

  @Test
  void theEchoOfTheNoiseIsInTheSpectrum() {
    Population neurons =
        Population.named("n")
            .withVoltages(0, 1)
            .withDiffusion(0.3)
            .withDrive(new Drive.Constant(1));
    Circuit circuit =
        new Circuit(List.of(neurons), List.of(new Connection("n", "n", 0, 0.25, 0.3)));
    ParticleSimulator simulator =
        new ParticleSimulator(
            new CircuitProblem(circuit, 400),
            ParticleSettings.of(500, 1.0 / 512).withCrossing(Crossing.BRIDGE));
    SpectrumSettings settings =
        new SpectrumSettings(OptionalDouble.of(10), OptionalDouble.of(0.25), OptionalDouble.of(15));
    MeasuredSpectrum measured = new SpectrumMeter(simulator, 1, settings).measure();
    MeasuredSpectrum.Part part = measured.populations().get(0);
    Series frequencies = measured.frequencies();
    // Three deviations of a mean of squares, of which every second one is independent.
    double allowed = 3 * Math.sqrt(4.0 / frequencies.size());
    assertEquals(1, meanSquaredMiss(part, predicted(circuit, frequencies)), allowed);

    Circuit frozen = Circuit.of(neurons.withDiffusion(0.3 + 0.3 * part.rate()), 0, 0);
    assertTrue(meanSquaredMiss(part, predicted(frozen, frequencies)) > 10);
  }
}
