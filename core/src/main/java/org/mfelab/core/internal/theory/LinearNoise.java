package org.mfelab.core.internal.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.Circuit;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Link;

/**
 * How a large network's rates fluctuate about a stationary state. Each population is a source of
 * renewal noise, of density C = N·(1 - |f|²)/|1 - f|² a neuron, where f is the transform of the
 * interval between spikes. The circuit filters the sources through (I - R·B)⁻¹.
 *
 * <p>B. Lindner, B. Doiron and A. Longtin (2005), Theory of oscillatory firing induced by spatially
 * correlated noise and delayed inhibitory feedback, Phys. Rev. E 72, 061919.
 */
public final class LinearNoise {
  /** At ω = 0 the formulas are 0/0. They are even in ω, so ω·τ of this size gives their limit. */
  private static final double SLOWEST = 1e-10;

  /** Below this logarithm of the rate, a response may be too small to have a phase. */
  private static final double LOG_SILENT = -500;

  private final Circuit circuit;
  private final Loop loop;
  private final List<Link> links;

  /**
   * The theory at one frequency, with an entry for each population.
   *
   * @param powers its size times the two-sided spectral density of its rate
   * @param gains the size of its rate's response to its drive
   * @param phases the angle of that response
   * @param logReturns ln f, with a continuous phase
   * @param echoes for each connection, the size of its entry of R·B
   * @param loopPhase the angle of det(I - R·B), which turns by π across a resonance
   */
  public record Sample(
      double frequency,
      Series powers,
      Series gains,
      Series phases,
      List<Complex> logReturns,
      Series echoes,
      double loopPhase) {}

  /** About the state in which the populations fire at these rates. */
  public LinearNoise(Circuit circuit, Series rates) {
    this.circuit = circuit;
    RateEquations equations = new RateEquations(circuit);
    loop = new Loop(equations, equations.inputsAt(rates.toArray()));
    links = Link.allOf(circuit);
  }

  /** The logarithm of the rate that the given rates cause. In a state it is the given one. */
  public double logRate(int population) {
    return loop.point(population).logRate();
  }

  List<Link> links() {
    return links;
  }

  /** At a frequency of 0 or more, in cycles per unit of time. */
  public Sample at(double frequency) {
    int size = circuit.size();
    Complex lambda =
        new Complex(0, Math.max(2 * Math.PI * frequency, SLOWEST / circuit.timeScale()));
    List<LinearResponse> responses = loop.responses(lambda, 0);
    ComplexMatrix matrix = ComplexMatrix.besideIdentity(size);
    IntStream.range(0, size).forEach(i -> matrix.add(i, i, Complex.ONE));
    double[] echoes = new double[links.size()];
    for (int k = 0; k < echoes.length; k++) {
      Link link = links.get(k);
      Complex entry =
          loop.numerator(link, responses)
              .divide(responses.get(link.to()).denominator())
              .multiply(lambda.multiply(-link.delay()).exp());
      matrix.add(link.to(), link.from(), entry.negate());
      echoes[k] = entry.abs();
    }
    double loopPhase = matrix.invert().getImaginary();
    Series sources = Series.generate(size, j -> source(j, responses.get(j)));
    return new Sample(
        frequency,
        Series.generate(size, i -> power(i, matrix, sources)),
        Series.generate(size, i -> ratio(responses.get(i)).abs() / loop.spread(i)),
        Series.generate(size, i -> frequency == 0 ? 0 : phase(i, responses.get(i), lambda)),
        responses.stream().map(LinearResponse::logReturn).toList(),
        Series.of(echoes),
        loopPhase);
  }

  /** C over the population's share. */
  private double source(int population, LinearResponse response) {
    double distance = response.denominator().abs();
    double renewal = -StrictMath.expm1(2 * response.logReturn().getReal()) / distance / distance;
    return loop.point(population).rate() * renewal / circuit.population(population).share();
  }

  private double power(int population, ComplexMatrix inverted, Series sources) {
    double sum = 0;
    for (int j = 0; j < sources.size(); j++) {
      sum += inverted.squaredSizeInInverse(population, j) * sources.get(j);
    }
    return circuit.population(population).share() * sum;
  }

  private static Complex ratio(LinearResponse response) {
    return response.numerator().divide(response.denominator());
  }

  /** The rate is only a factor of the response, so a silent population is given a rate of 1. */
  private double phase(int population, LinearResponse response, Complex lambda) {
    RateCurve.Point point = loop.point(population);
    if (point.logRate() > LOG_SILENT) {
      return ratio(response).getArgument();
    }
    RateCurve.Point audible =
        new RateCurve.Point(
            point.excess(), point.gap(), 0, 1, point.logSlope(), point.noiseElasticity());
    return ratio(LinearResponse.of(circuit.population(population), audible, lambda, 0, false))
        .getArgument();
  }
}
