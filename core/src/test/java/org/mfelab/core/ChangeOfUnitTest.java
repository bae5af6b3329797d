package org.mfelab.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.Convergence;
import org.mfelab.core.pde.CriticalCoupling;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeSolution;
import org.mfelab.core.theory.SteadyState;

/** Scaling all voltages and b by k, and a by k², changes nothing else. */
class ChangeOfUnitTest {
  /** Rounding can move a step. Any other effect of the unit would be of the mesh's error, 1e-3. */
  private static final double ROUNDING = 1e-6;

  /** A model in the unit 1/k. */
  record Scalable(double a, double b, double threshold, double depth, int start, double k) {
    Problem in(double unit) {
      double centre = unit * (threshold - depth);
      double width = unit * depth / 3;
      InitialDensity law =
          switch (start) {
            case 0 -> new InitialDensity.Point(centre);
            case 1 -> new InitialDensity.Gaussian(centre, width);
            case 2 -> new InitialDensity.Uniform(centre - width, centre + width);
            default ->
                new InitialDensity.Tabulated(
                    new DensityCurve(
                        Series.of(centre - width, centre, centre + 2 * width),
                        Series.of(0, 1 / unit, 0)));
          };
      NetworkModel model =
          new NetworkModel(a * unit * unit, b * unit, unit * (threshold - 1), unit * threshold);
      return new Problem(model, law, 0.1037 / a);
    }
  }

  static Stream<Scalable> models() {
    SplittableRandom random = new SplittableRandom(1);
    double[] couplings = {-3, 0.5, 2.5, 8};
    return IntStream.range(0, 16)
        .mapToObj(
            i ->
                new Scalable(
                    Math.pow(3, random.nextDouble(-1, 1)),
                    couplings[i % 4] * random.nextDouble(0.8, 1.2),
                    random.nextDouble(-1, 1),
                    random.nextDouble(0.2, 0.8),
                    i / 4,
                    i % 3 == 2 ? Math.pow(10, random.nextDouble(-6, 6)) : i % 3 == 0 ? 1e-6 : 1e6));
  }

  private static void assertSame(DoubleFunction<PdeSolution> solveIn, double k) {
    PdeSolution plain = solveIn.apply(1);
    PdeSolution scaled = solveIn.apply(k);
    assertEquals(plain.resolution().cells(), scaled.resolution().cells());
    assertEquals(
        plain.resolution().lowestVoltage(), scaled.resolution().lowestVoltage() / k, ROUNDING);
    assertEquals(plain.warnings().size(), scaled.warnings().size());
    assertEquals(
        plain.diagnostics().errorEstimate().orElse(0),
        scaled.diagnostics().errorEstimate().orElse(0),
        ROUNDING);
    assertArrayEquals(numbers(plain.trajectory(), 1), numbers(scaled.trajectory(), k), ROUNDING);
  }

  private static double[] numbers(Trajectory trajectory, double unit) {
    return Stream.of(
            Series.from(trajectory.events(), FiringEvent::time),
            Series.from(trajectory.events(), FiringEvent::size),
            Series.of(trajectory.last().meanVoltage() / unit, Math.log1p(trajectory.last().rate())))
        .flatMapToDouble(Series::stream)
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("models")
  void theAdaptiveScheme(Scalable model) {
    assertSame(unit -> AdaptiveScheme.of(3e-3).solve(model.in(unit)), model.k());
  }

  @ParameterizedTest
  @MethodSource("models")
  void theFixedMeshesAtTheirDefaultWidth(Scalable model) {
    for (DoubleFunction<FixedMeshScheme> scheme :
        List.<DoubleFunction<FixedMeshScheme>>of(
            FixedMeshScheme::paper, FixedMeshScheme::implicit)) {
      assertSame(
          unit -> {
            Problem problem = model.in(unit);
            return scheme.apply(FixedMeshScheme.standardWidth(problem.model())).solve(problem);
          },
          model.k());
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void theSteadyStates(Scalable model) {
    List<SteadyState> plain = SteadyState.all(model.in(1).model());
    List<SteadyState> scaled = SteadyState.all(model.in(model.k()).model());
    assertEquals(plain.size(), scaled.size());
    for (int i = 0; i < plain.size(); i++) {
      assertEquals(plain.get(i).logRate(), scaled.get(i).logRate(), 1e-10);
      assertEquals(plain.get(i).stable(), scaled.get(i).stable());
      assertEquals(plain.get(i).density().mass(), scaled.get(i).density().mass(), 1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void theObservedOrderAndTheCriticalCoupling(double k) {
    Scalable model = new Scalable(1, 2, 1, 0.5, 1, k);
    AdaptiveScheme scheme = AdaptiveScheme.of(1e-2);
    DoubleFunction<double[]> findings =
        unit -> {
          Convergence study = Convergence.of(model.in(unit), scheme, 3, Progress.NONE);
          CriticalCoupling found =
              CriticalCoupling.find(model.in(unit), scheme, 0, 3 * unit, 0.1 * unit);
          return new double[] {
            study.order(),
            study.finalMeanVoltage().value() / unit,
            found.low() / unit,
            found.high() / unit
          };
        };
    assertArrayEquals(findings.apply(1), findings.apply(k), 1e-4);
  }

  /** Only near the threshold does a packet leave for the mesh before it is a cell wide. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void aPacketNextToTheThreshold(double k) {
    assertSame(
        unit ->
            FixedMeshScheme.paper(0.05 * unit)
                .withTimeStep(2e-5)
                .solve(
                    new Problem(
                        new NetworkModel(unit * unit, 0, 0, unit),
                        new InitialDensity.Point(0.83 * unit),
                        0.01)),
        k);
  }

  @Test
  void theLimitsOnParametersFollowTheUnit() {
    assertEquals(1e-26, new NetworkModel(1e-26, 0, 0, 1e-6).diffusion());
    assertEquals(1e23, new NetworkModel(1e23, 0, 0, 1e6).diffusion());
    assertEquals(1e-10, new NetworkModel(1e-12, 0, 0, 1e-10).resetDrop());
    assertThrows(InvalidInputException.class, () -> new NetworkModel(1e-28, 0, 0, 1e-6));
    assertThrows(InvalidInputException.class, () -> new NetworkModel(1e13, 0, 0, 1));
    assertThrows(InvalidInputException.class, () -> new NetworkModel(1, 0, 1 - 1e-10, 1));
    assertEquals(0.01, FixedMeshScheme.standardWidth(NetworkModel.standard(2)));
  }
}
