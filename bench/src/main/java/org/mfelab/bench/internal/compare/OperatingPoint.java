package org.mfelab.bench.internal.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.SteadyState;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.internal.setup.Discretisation;

/**
 * The steady firing that stands for a circuit's runs when their bias is predicted.
 *
 * @param neurons each population with its whole noise at these rates
 * @param inputs each population's mean input; NaN where it fires too seldom to have one
 * @param rates each population's spikes per neuron and time
 * @param feedback turns the relative changes of lone neurons' rates into those in the circuit;
 *     empty where no steady firing describes the runs
 * @param bursts whether neurons fire together, so that kicks that wait for a step's end matter
 */
record OperatingPoint(
    List<Population> neurons,
    Series inputs,
    Series rates,
    Optional<RealMatrix> feedback,
    boolean bursts) {
  /** Fewer spikes say nothing of a rate. */
  private static final int FEW_SPIKES = 10;

  /** Past this gain of a loop, a linear response says little. */
  private static final double HIGHEST_GAIN = 0.8;

  /** Inputs are sought from here up, in units of √a from the threshold. */
  private static final double LOWEST_EXCESS = -12;

  private static final double HIGHEST_EXCESS = 1e6;

  /**
   * @param spikes of each population, in all runs
   */
  static OperatingPoint of(
      CircuitProblem problem, ParticleSettings settings, EnsembleSummary seen, List<Long> spikes) {
    Circuit circuit = problem.circuit();
    int[] neurons = Discretisation.apportion(circuit, settings.neurons());
    double time = problem.endTime() * seen.runs();
    Series rates = Series.generate(circuit.size(), i -> (double) spikes.get(i) / neurons[i] / time);
    Population sole = circuit.population(0);
    double coupling = circuit.connections().stream().mapToDouble(Connection::coupling).sum();
    if (circuit.size() == 1
        && !circuit.hasNoisyConnections()
        && sole.drive().lowest() == sole.drive().highest()
        && circuit.connections().stream().allMatch(each -> each.delay() == 0)) {
      if (seen.events().size() > 1 && coupling > sole.resetDrop()) {
        return betweenEvents(sole, coupling, rates.get(0));
      } else if (sole.refractoryTime() == 0) {
        return lowestState(sole, coupling, rates.get(0), neurons[0] * time);
      }
    }
    List<Population> noisy = WholeNoise.in(circuit, rates);
    Series inputs =
        Series.generate(
            circuit.size(),
            i ->
                spikes.get(i) < FEW_SPIKES
                    ? Double.NaN
                    : inputFor(
                        StepBias.chain(
                            noisy.get(i),
                            settings.timeStep() * circuit.timeScale(),
                            settings.crossing() == Crossing.STEP ? 1 : 0),
                        rates.get(i)));
    Optional<RealMatrix> feedback =
        seen.mostEvents() > 0 ? Optional.empty() : feedback(circuit, noisy, inputs, rates);
    return new OperatingPoint(noisy, inputs, rates, feedback, feedback.isEmpty());
  }

  /** The kicks' excess over the drop takes the place of a steady state's margin. */
  private static OperatingPoint betweenEvents(Population sole, double coupling, double seenRate) {
    double input = sole.drive().highest();
    return ofOne(
        sole,
        input,
        Math.max(Math.exp(CircuitStates.logResponse(sole, input)), seenRate),
        1 / Math.max(0.1, 1 - sole.resetDrop() / coupling),
        true);
  }

  /** The paper's model, in any units, is taken to near its lowest steady state. */
  private static OperatingPoint lowestState(
      Population sole, double coupling, double seenRate, double neuronTime) {
    double drive = sole.drive().highest();
    NetworkModel model =
        new NetworkModel(
            sole.diffusion(), coupling, sole.resetVoltage() - drive, sole.threshold() - drive);
    double held =
        SteadyState.all(model).stream().mapToDouble(SteadyState::rate).findFirst().orElse(0);
    double response = SteadyState.logResponse(model, held);
    double gain = (SteadyState.logResponse(model, 1.001 * held) - response) / Math.log(1.001);
    double rate = Math.exp(response) / sole.timeConstant();
    return ofOne(
        sole,
        rate * neuronTime >= 1 ? drive + coupling * held : Double.NaN,
        Math.max(rate, seenRate),
        1 / Math.max(0.01, 1 - gain),
        false);
  }

  private static OperatingPoint ofOne(
      Population sole, double input, double rate, double feedback, boolean bursts) {
    return new OperatingPoint(
        List.of(sole),
        Series.of(input),
        Series.of(rate),
        Optional.of(MatrixUtils.createRealDiagonalMatrix(new double[] {feedback})),
        bursts);
  }

  /** The steady input under which these neurons would fire at a rate. */
  private static double inputFor(Population neurons, double rate) {
    double spread = Math.sqrt(neurons.diffusion());
    // A short run may beat 1/r, which no steady input does.
    double logRate = Math.log(Math.min(rate, 0.99 / neurons.refractoryTime()));
    UnivariateFunction surplus =
        excess ->
            CircuitStates.logResponse(neurons, neurons.threshold() + excess * spread) - logRate;
    double low = LOWEST_EXCESS;
    double high = 1;
    while (surplus.value(high) < 0 && high < HIGHEST_EXCESS) {
      low = high;
      high *= 4;
    }
    double excess =
        surplus.value(low) < 0 && surplus.value(high) > 0
            ? new BrentSolver(1e-4, 1e-4).solve(1000, surplus, low, high)
            : low;
    return neurons.threshold() + excess * spread;
  }

  /**
   * (I - G)⁻¹, where G holds the slope of each log rate against each other. It is trusted if
   * excitation alone is well short of running away, since inhibition may come late.
   */
  private static Optional<RealMatrix> feedback(
      Circuit circuit, List<Population> noisy, Series inputs, Series rates) {
    Series slopes = Series.generate(circuit.size(), i -> logSlope(noisy.get(i), inputs.get(i)));
    RealMatrix loop = MatrixUtils.createRealIdentityMatrix(circuit.size());
    RealMatrix excitation = loop.scalarMultiply(HIGHEST_GAIN);
    for (Connection connection : circuit.connections()) {
      int from = circuit.indexOf(connection.from());
      int to = circuit.indexOf(connection.to());
      double gain =
          slopes.get(to)
              * circuit.population(to).timeConstant()
              * connection.coupling()
              * rates.get(from);
      if (connection.isNoisy()) {
        gain +=
            logSlopeInNoise(noisy.get(to), inputs.get(to))
                * circuit.population(to).timeConstant()
                * connection.diffusionCoupling()
                * rates.get(from);
      }
      loop.addToEntry(to, from, -gain);
      excitation.addToEntry(to, from, -Math.max(0, gain));
    }
    return inverse(excitation)
        .filter(OperatingPoint::hasPositiveRowSums)
        .flatMap(tame -> inverse(loop));
  }

  /** For a non-negative E, that holds of (g·I - E)⁻¹ just if E's spectral radius is below g. */
  private static boolean hasPositiveRowSums(RealMatrix matrix) {
    return Stream.of(matrix.getData()).allMatch(row -> DoubleStream.of(row).sum() > 0);
  }

  private static Optional<RealMatrix> inverse(RealMatrix matrix) {
    return Optional.of(new LUDecomposition(matrix).getSolver())
        .filter(DecompositionSolver::isNonSingular)
        .map(DecompositionSolver::getInverse);
  }

  private static double logSlopeInNoise(Population neurons, double input) {
    double nudge = 1e-3 * neurons.diffusion();
    return Double.isNaN(input)
        ? 0
        : (CircuitStates.logResponse(neurons.withDiffusion(neurons.diffusion() + nudge), input)
                - CircuitStates.logResponse(neurons, input))
            / nudge;
  }

  private static double logSlope(Population neurons, double input) {
    double nudge = 1e-3 * Math.sqrt(neurons.diffusion());
    return Double.isNaN(input)
        ? 0
        : (CircuitStates.logResponse(neurons, input + nudge)
                - CircuitStates.logResponse(neurons, input))
            / nudge;
  }
}
