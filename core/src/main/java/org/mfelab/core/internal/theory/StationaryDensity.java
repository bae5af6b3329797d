package org.mfelab.core.internal.theory;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Population;
import org.mfelab.core.Series;

/**
 * The density of a stationary state: p(v) = (τN/a)·∫ exp(Φ(w) - Φ(v)) dw from max(v, V_R) to V_F,
 * with Φ = (v - m)²/2a. It is summed downward in logarithms, and is exact at its nodes.
 */
public final class StationaryDensity {
  private static final int NODES_PER_FEATURE = 400;
  private static final double DEVIATIONS = 7;

  /** This many deviations below the threshold, a state is a plain Gaussian to the last bit. */
  private static final double SILENT = 40;

  /** An exponential is followed for this many e-foldings. */
  private static final double FOLDINGS = 25;

  private StationaryDensity() {}

  /** The free neurons' density at a solution. Its mass is 1 less the refractory share. */
  public static DensityCurve of(RateEquations equations, int population, double[] inputs) {
    Population neurons = equations.circuit().population(population);
    double input = equations.input(population, inputs);
    double diffusion = equations.diffusion(population, inputs);
    double logRate = equations.logRate(population, inputs);
    double logFlux = logRate + StrictMath.log(neurons.timeConstant());
    double[] voltages = nodes(neurons, input, diffusion);
    if (neurons.threshold() - input > SILENT * Math.sqrt(diffusion)) {
      NormalDistribution bell = new NormalDistribution(null, input, Math.sqrt(diffusion));
      return new DensityCurve(
          Series.of(voltages), Series.generate(voltages.length, i -> bell.density(voltages[i])));
    }
    double[] logs = new double[voltages.length];
    logs[voltages.length - 1] = Double.NEGATIVE_INFINITY;

    for (int i = voltages.length - 2; i >= 0; i--) {
      double width = voltages[i + 1] - voltages[i];
      double low = voltages[i] - input;
      double high = voltages[i + 1] - input;
      double rise = width * (low + high) / (2 * diffusion);
      double source = Double.NEGATIVE_INFINITY;
      if (voltages[i] >= neurons.resetVoltage()) {
        double slope = Math.max(Math.abs(low), Math.abs(high)) / diffusion;
        double integral =
            Quadrature.integrate(
                x -> StrictMath.exp(x * (x / (2 * diffusion) - slope)),
                0,
                Math.min(width, FOLDINGS / slope));
        source = logFlux + StrictMath.log(integral / diffusion) + Math.max(0, rise);
      }
      double carried = logs[i + 1] + rise;
      logs[i] =
          Math.max(carried, source) + StrictMath.log1p(StrictMath.exp(-Math.abs(carried - source)));
    }
    return new DensityCurve(
        Series.of(voltages), Series.generate(voltages.length, i -> StrictMath.exp(logs[i])));
  }

  /** Even nodes over the whole range, the bell around the input, and the layers below both ends. */
  private static double[] nodes(Population neurons, double input, double diffusion) {
    double reach = DEVIATIONS * Math.sqrt(diffusion);
    DoubleUnaryOperator layerBelow =
        edge ->
            edge - (input > edge ? Math.min(reach, FOLDINGS * diffusion / (input - edge)) : reach);
    double reset = neurons.resetVoltage();
    double threshold = neurons.threshold();
    double lowest = layerBelow.applyAsDouble(Math.min(reset, input));
    return Stream.of(
            even(lowest, threshold),
            even(input - reach, input + reach),
            even(layerBelow.applyAsDouble(reset), reset),
            even(layerBelow.applyAsDouble(threshold), threshold),
            DoubleStream.of(input))
        .flatMapToDouble(Function.identity())
        .filter(voltage -> voltage >= lowest && voltage <= threshold)
        .map(voltage -> voltage + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  private static DoubleStream even(double from, double to) {
    return IntStream.rangeClosed(0, NODES_PER_FEATURE)
        .mapToDouble(i -> to - (to - from) * i / NODES_PER_FEATURE);
  }
}
