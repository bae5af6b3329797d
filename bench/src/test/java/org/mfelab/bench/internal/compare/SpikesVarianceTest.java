package org.mfelab.bench.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.core.prediction.Predictor;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;

class SpikesVarianceTest {
  @Test
  void theStepAddsToTheVarianceOfTheSpikesAroundAnEvent() {
    int neurons = 5000;
    int runs = 600;
    double step = 2.4e-4;
    CircuitProblem problem =
        CircuitProblem.of(
            new Problem(
                new NetworkModel(0.216, 1.175, 0.128, 1.128),
                new InitialDensity.Point(0.872),
                0.06));
    Prediction.Final predicted =
        Predictor.of(problem, AdaptiveScheme.of(1e-4), Progress.NONE)
            .at(new FiniteNetwork(neurons, step, false))
            .last();
    SummaryStatistics spikes = new SummaryStatistics();
    new ParticleSimulator(problem, ParticleSettings.of(neurons, step))
        .forEachCircuitRun(
            runs,
            1,
            Progress.NONE,
            run -> spikes.addValue((double) run.network().summary().spikes() / neurons));
    double tolerance = 3 * Math.sqrt(2.0 / runs) * spikes.getVariance();
    double withoutStep = predicted.spikesScaledVariance().value() / neurons;
    assertEquals(spikes.getVariance(), predicted.varianceSpikes(), tolerance);
    assertTrue(spikes.getVariance() - withoutStep > tolerance);
  }
}
