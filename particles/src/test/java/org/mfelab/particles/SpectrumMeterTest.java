package org.mfelab.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;

class SpectrumMeterTest {
  private static final Drive STEADY = new Drive.Constant(2);

  private static ParticleSimulator simulator(Drive drive, double b, double end, int neurons) {
    Population population = Population.named("n").withDiffusion(0.2).withDrive(drive);
    return new ParticleSimulator(
        new CircuitProblem(Circuit.of(population, b, 0.2), end),
        ParticleSettings.of(neurons, 1.0 / 256));
  }

  private static MeasuredSpectrum measure(ParticleSimulator simulator, int runs) {
    return new SpectrumMeter(simulator, runs, SpectrumSettings.AUTOMATIC).measure();
  }

  /** The sum over the spikes themselves has no bins, and so neither roll-off nor aliasing. */
  @ParameterizedTest
  @CsvSource({"4", "32"})
  void equalsTheTransformOfTheSpikeTimes(double highest) {
    SpectrumSettings settings =
        new SpectrumSettings(
            OptionalDouble.of(1), OptionalDouble.of(0.25), OptionalDouble.of(highest));
    List<Double> times = new ArrayList<>();
    MeasuredSpectrum measured =
        new SpectrumMeter(simulator(STEADY, -1, 6, 200), 1, settings)
            .measure(
                1,
                Progress.NONE,
                Recording.NONE.withSpikes(200, (neuron, time) -> times.add(time)),
                run -> {});
    assertEquals(1, measured.segments());
    assertEquals(highest, measured.frequencies().get(measured.frequencies().size() - 1));
    for (int k = 0; k < measured.frequencies().size(); k++) {
      double real = 0;
      double imaginary = 0;
      for (double time : times) {
        double part = (time - measured.transientTime()) / 4;
        double window = part < 0 || part > 1 ? 0 : Math.pow(Math.sin(Math.PI * part), 2);
        real += window * Math.cos(2 * Math.PI * measured.frequencies().get(k) * time);
        imaginary += window * Math.sin(2 * Math.PI * measured.frequencies().get(k) * time);
      }
      double direct = (real * real + imaginary * imaginary) / (4 * 0.375 * 200);
      // The spline's roll-off changes a little across the window's width.
      assertEquals(
          Math.sqrt(direct), Math.sqrt(measured.populations().get(0).scaledPower().get(k)), 0.02);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REFERENCE", "DENSE", "LAZY"})
  void changesNoRunAndDoesNotDependOnThreads(Engine engine) {
    ParticleSimulator simulator =
        new ParticleSimulator(
            simulator(STEADY, -1, 5, 100).discretisation().problem(),
            ParticleSettings.of(100, 1e-3).withEngine(engine));
    SpectrumMeter meter = new SpectrumMeter(simulator, 3, SpectrumSettings.AUTOMATIC);
    List<CircuitRun> runs = new ArrayList<>();
    assertEquals(
        meter.measure(1, Progress.NONE, Recording.NONE, runs::add),
        meter.measure(3, Progress.NONE, Recording.NONE, run -> {}));
    assertEquals(simulator.runCircuit(2).trajectory(), runs.get(2).trajectory());
  }

  /** The spectrum of the runs' mean would be 50 times lower. */
  @ParameterizedTest
  @CsvSource({"1, 500", "50, 20"})
  void scattersAboutTheRateByItsErrorAtHighFrequencies(int runs, double end) {
    SpectrumSettings settings =
        new SpectrumSettings(OptionalDouble.of(4), OptionalDouble.of(0.25), OptionalDouble.of(50));
    MeasuredSpectrum measured =
        new SpectrumMeter(simulator(STEADY, 0, end, 20), runs, settings).measure();
    MeasuredSpectrum.Part part = measured.populations().get(0);
    int count = measured.frequencies().size() - 20;
    Series squares =
        Series.generate(
            count,
            k ->
                Math.pow(
                    (part.scaledPower().get(k + 20) - part.rate())
                        / part.standardError().get(k + 20),
                    2));
    // A square has the variance 2, and correlated neighbours add half of that.
    assertEquals(1.07, squares.stream().average().orElseThrow(), 3 * Math.sqrt(3.0 / count));
    assertTrue(measured.stationary());
  }

  @Test
  void dropsALateTransientAndKnowsOfOneThatIsTooLate() {
    MeasuredSpectrum early = measure(simulator(new Drive.Step(1, 2, 40), 0, 200, 100), 1);
    assertTrue(early.stationary());
    assertTrue(early.transientTime() > 40 && early.transientTime() < 60);
    assertFalse(measure(simulator(new Drive.Step(1, 2, 160), 0, 200, 100), 1).stationary());
  }
}
