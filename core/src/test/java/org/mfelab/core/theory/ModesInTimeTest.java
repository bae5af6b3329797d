package org.mfelab.core.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mfelab.core.theory.CircuitStatesTest.neurons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.pde.AdaptiveScheme;

/** A run from near a state leaves it, or returns to it, as its leading mode says. */
class ModesInTimeTest {
  /** The mode is read off between two times: after the others fade, and while it is still small. */
  record Case(String name, Circuit circuit, int state, double nudge, double from, double to) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() {
    Circuit loop =
        new Circuit(
            List.of(
                Population.named("E")
                    .withShare(0.5)
                    .withDiffusion(0.1)
                    .withDrive(new Drive.Constant(2)),
                Population.named("I").withShare(0.5).withDiffusion(0.2).withTimeConstant(0.5)),
            List.of(new Connection("E", "I", 3, 0.2), new Connection("I", "E", -3, 0.4)));
    Population held = neurons(0.2, 2).withRefractoryTime(0.15);
    Population tight = neurons(1, 0).withVoltages(1, 2);
    return List.of(
        new Case("slow inhibition", Circuit.of(neurons(0.2, 0), -45, 1), 0, 1e-3, 6, 16),
        new Case("driven, D = 0.8", Circuit.of(neurons(0.2, 2), -4, 0.8), 0, 1e-5, 6, 9),
        new Case("driven, D = 0.3", Circuit.of(neurons(0.2, 2), -4, 0.3), 0, 1e-3, 3, 5),
        new Case("dead time and delay", Circuit.of(held, -1.5, 0.4), 0, 0, 9, 12),
        new Case("a saddle", Circuit.of(tight, 1.5, 0), 1, 1e-5, 0.5, 1),
        new Case("E and I at rest", CircuitStatesTest.excitatoryAndInhibitory(), 0, 0, 6, 10),
        new Case("noise without delay", NoisyStatesTest.alone(tight, 1.5, 0, 0.1), 1, 1e-5, 0.5, 1),
        new Case("delayed noise", NoisyStatesTest.alone(held, -1.5, 0.4, 0.1), 0, 0, 3, 6),
        new Case("a loop of two", loop, 0, 1e-4, 3, 6));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRunFollowsTheLeadingMode(Case example) {
    CircuitState state = CircuitStates.of(example.circuit()).states().get(example.state());
    Mode mode = state.leadingMode().orElseThrow();
    Complex expected = new Complex(mode.growth(), mode.angularFrequency());
    double interval = (example.to() - example.from()) / 20;
    double[] voltages =
        AdaptiveScheme.of(1e-5)
            .solve(new CircuitProblem(near(example, state), example.to(), interval))
            .trajectory()
            .network()
            .samples()
            .stream()
            .filter(point -> point.time() >= example.from())
            .mapToDouble(TrajectoryPoint::meanVoltage)
            .toArray();
    Complex seen = factorPerSample(voltages, mode).log().divide(interval);
    assertEquals(expected.getReal(), seen.getReal(), 0.02 * Math.abs(expected.getReal()));
    assertEquals(expected.getImaginary(), Math.abs(seen.getImaginary()), 0.002 * expected.abs());
  }

  /** Nobody fired before time 0, so the drive stands in for the kicks that would be under way. */
  private static Circuit near(Case example, CircuitState state) {
    Circuit circuit = example.circuit();
    List<Population> populations = new ArrayList<>();
    for (int i = 0; i < circuit.size(); i++) {
      Population neurons = circuit.population(i);
      double drive = neurons.drive().at(0) - example.nudge();
      double missing = 0;
      double delay = 0;
      for (Connection link : circuit.connectionsInto(i)) {
        if (link.delay() > 0) {
          missing =
              neurons.timeConstant() * link.coupling() * state.rate(circuit.indexOf(link.from()));
          delay = link.delay();
        }
      }
      populations.add(
          neurons
              .withStart(new InitialDensity.Tabulated(state.densities().get(i)))
              .withDrive(
                  new Drive.Step(drive + missing, neurons.drive().at(0), delay > 0 ? delay : 0.1)));
    }
    return new Circuit(populations, circuit.connections());
  }

  /**
   * Prony's method: the samples of some modes and a constant obey a linear recurrence, whose roots
   * are their factors. In a decay it allows for a second mode. In a growth that would find the
   * first one's square, which grows faster.
   */
  private static Complex factorPerSample(double[] samples, Mode mode) {
    int order = (mode.angularFrequency() > 0 ? 2 : 1) * (mode.growth() < 0 ? 2 : 1);
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        IntStream.range(order, samples.length).mapToDouble(k -> samples[k]).toArray(),
        IntStream.range(order, samples.length)
            .mapToObj(k -> Arrays.copyOfRange(samples, k - order, k))
            .toArray(double[][]::new));
    double[] polynomial = Arrays.copyOfRange(fit.estimateRegressionParameters(), 1, order + 2);
    polynomial[order] = -1;
    return Stream.of(new LaguerreSolver(1e-12).solveAllComplex(polynomial, 1))
        .max(Comparator.comparingDouble(Complex::abs))
        .orElseThrow();
  }
}
