package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Series;
import org.mfelab.core.TrajectoryPoint;

/** Scaling all voltages and b by k, and a by k², changes no spike. */
class ChangeOfUnitTest {
  @ParameterizedTest
  @CsvSource({"3, 1e-6", "3, 1e6", "0.5, 0.015", "0.5, 370", "-4, 1e-6", "-4, 1e6"})
  void everyEngineGivesTheSameRunInAnyUnit(double coupling, double k) {
    for (Engine engine : Engine.values()) {
      for (Crossing crossing : Crossing.values()) {
        ParticleSettings settings =
            ParticleSettings.of(300, 1e-4).withEngine(engine).withCrossing(crossing);
        ParticleRun plain = run(coupling, 1, settings);
        ParticleRun scaled = run(coupling, k, settings);
        assertTrue(plain.trajectory().last().dilatedTime() > 0);
        assertEquals(plain.trajectory().events(), scaled.trajectory().events());
        assertEquals(
            Series.from(plain.trajectory().points(), TrajectoryPoint::dilatedTime),
            Series.from(scaled.trajectory().points(), TrajectoryPoint::dilatedTime));
        assertArrayEquals(voltages(plain, 1), voltages(scaled, k), 1e-10);
        assertEquals(plain.snapshots().get(0).low(), scaled.snapshots().get(0).low() / k, 1e-10);
      }
    }
  }

  private static double[] voltages(ParticleRun run, double unit) {
    return Series.from(run.trajectory().points(), point -> point.meanVoltage() / unit).toArray();
  }

  private static ParticleRun run(double coupling, double unit, ParticleSettings settings) {
    NetworkModel model =
        new NetworkModel(0.7 * unit * unit, coupling * unit, -0.4 * unit, 0.6 * unit);
    Problem problem = new Problem(model, new InitialDensity.Gaussian(0.1 * unit, 0.1 * unit), 0.2);
    return new ParticleSimulator(problem, settings).run(0);
  }
}
