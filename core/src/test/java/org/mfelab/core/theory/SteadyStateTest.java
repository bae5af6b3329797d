package org.mfelab.core.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.pde.AdaptiveScheme;

class SteadyStateTest {
  /**
   * The first six are by quadrature in SciPy. The seventh is from NEST's test_siegert_neuron.py,
   * and the rest from NNMT's lif_delta_firing_rate fixtures, with units converted.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 1, 0.477690275873",
    "1, 0.5, 0, 1, 0.660043088416",
    "1, -2, 0, 1, 0.256459606508",
    "1, 0, 1, 2, 0.119975965239",
    "1, 1.5, 1, 2, 0.192364012568 2.289125707747",
    "1, 2, 0, 1, ''",
    "0.75, 0, -15, 0, 0.286637168588",
    "450, 0, -2, 18, 0.578798361583",
    "2, 0, -12, 8, 2.45427708822e-7",
    "0.125, 0, -22, -2, 0.419627525485"
  })
  void findsThePublishedRates(double a, double b, double reset, double threshold, String rates) {
    List<SteadyState> states = SteadyState.all(new NetworkModel(a, b, reset, threshold));
    double[] expected =
        Stream.of(rates.split(" "))
            .filter(rate -> !rate.isEmpty())
            .mapToDouble(rate -> Math.log(Double.parseDouble(rate)))
            .toArray();
    assertArrayEquals(expected, Series.from(states, SteadyState::logRate).toArray(), 1e-10);
    for (int i = 0; i < states.size(); i++) {
      assertEquals(i == 0, states.get(i).stable());
      assertEquals(1, states.get(i).density().mass(), 1e-4);
    }
  }

  @Test
  void reachesTheNoiselessAndTheSubThresholdLimits() {
    SteadyState clockwork = SteadyState.all(new NetworkModel(1e-14, 0, -2, -1)).get(0);
    assertEquals(1 / Math.log(2), clockwork.rate(), 1e-11);
    assertEquals(clockwork.rate() / 1.5, clockwork.density().densityAt(-1.5), 1e-5);
    // Kramers' rate is y·exp(-y²)/√π, with y² = V_F²/2a.
    SteadyState silent = SteadyState.all(new NetworkModel(5e-7, 0, 0, 1)).get(0);
    assertEquals(Math.log(1e3 / Math.sqrt(Math.PI)) - 1e6, silent.logRate(), 1e-6);
    assertEquals(1, silent.density().mass(), 1e-4);
  }

  @Test
  void findsTwoStatesThatAreAboutToMergeAndThreeWhereThereAreThree() {
    List<SteadyState> close = SteadyState.all(new NetworkModel(1, 2.1009, 1, 2));
    assertEquals(2, close.size());
    assertEquals(close.get(0).logRate(), close.get(1).logRate(), 0.05);
    assertEquals(3, SteadyState.all(new NetworkModel(0.01, 10.5, -10, 1)).size());
  }

  /** The last two pass the static test, and lie on either side of an oscillatory instability. */
  @ParameterizedTest
  @CsvSource({
    "1, 1.5, 1, 2, 0, 12, true",
    "1, 1.5, 1, 2, 1, 12, false",
    "0.05, 0.3, -3, -2, 0, 12, true",
    "0.02, 0.7, -3, -2, 0, 2, false"
  })
  void stabilityAgreesWithARunFromNearby(
      double a, double b, double reset, double threshold, int index, double end, boolean stable) {
    NetworkModel model = new NetworkModel(a, b, reset, threshold);
    SteadyState state = SteadyState.all(model).get(index);
    Series voltages = state.density().voltages();
    Series densities = state.density().densities();
    DensityCurve disturbed =
        new DensityCurve(
            voltages,
            Series.generate(
                voltages.size(),
                i -> densities.get(i) * (1 - 0.02 * Math.tanh(voltages.get(i) - threshold + 0.5))));
    Trajectory run =
        AdaptiveScheme.of(0.01)
            .solve(new Problem(model, new InitialDensity.Tabulated(disturbed), end))
            .trajectory();
    double departure =
        run.samples().stream()
            .skip(900)
            .mapToDouble(point -> Math.abs(point.rate() / state.rate() - 1))
            .max()
            .orElseThrow();
    assertEquals(stable, state.stable());
    assertTrue(stable ? departure < 0.01 : departure > 0.1, "the rate is off by " + departure);
  }
}
