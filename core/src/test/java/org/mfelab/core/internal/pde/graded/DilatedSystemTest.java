package org.mfelab.core.internal.pde.graded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfelab.core.Series;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.Inputs;
import org.mfelab.core.internal.pde.delay.SpikeHistory;
import org.mfelab.core.internal.pde.ode.Quartic;
import org.mfelab.core.pde.ReferenceCircuit;

class DilatedSystemTest {
  /** With a made-up past, so that delayed kicks and returns vary in time. */
  @ParameterizedTest
  @EnumSource(names = {"SINE_DRIVE", "REFRACTORY_EVENTS", "EI_EVENTS", "RELAY", "PING", "NOISY_EI"})
  void solvesWithItsOwnJacobian(ReferenceCircuit given) {
    Wiring wiring = new Wiring(given.problem().circuit());
    List<GradedMesh> meshes =
        IntStream.range(0, wiring.size())
            .mapToObj(i -> new GradedMesh(wiring.population(i), -4, 4))
            .toList();
    Inputs inputs = new Inputs(wiring, 1e-6);
    List<Quartic> spikes = Collections.nCopies(wiring.size(), new Quartic(0, 3, -1, 0.5, 0.2));
    inputs.remember(new SpikeHistory.Stretch(0, new Quartic(0, 0.3, 0, 0, 0), 1, spikes));
    inputs.open(0.3, 0.01, 1);
    DilatedSystem system =
        new DilatedSystem(
            wiring,
            meshes.stream().map(FaceStencils::new).toList(),
            new DilatedClock(wiring, meshes),
            inputs);
    double[] state = Series.generate(system.size(), i -> 0.2 + 0.1 * Math.sin(i)).toArray();
    state[system.elapsedIndex()] = 0;
    double[] right = Series.generate(system.size(), i -> Math.cos(2.0 * i)).toArray();
    double[] solution = right.clone();
    double shift = 300;
    assertTrue(system.linearise(state, shift));
    system.solve(solution);
    double nudge = 1e-3;
    double[][] slopes = new double[2][system.size()];
    for (int side = 0; side < 2; side++) {
      double factor = nudge * (2 * side - 1);
      system.slope(
          Series.generate(state.length, i -> state[i] + factor * solution[i]).toArray(),
          slopes[side]);
    }
    for (int i = 0; i < state.length; i++) {
      double change = (slopes[1][i] - slopes[0][i]) / (2 * nudge);
      assertEquals(right[i], shift * solution[i] - change, 1e-7);
    }
  }
}
