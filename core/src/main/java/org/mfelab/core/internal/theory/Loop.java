package org.mfelab.core.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;

/**
 * The loop matrix R(λ)·B(λ) of a stationary state, from which its modes and its spectrum follow. A
 * link acts through its target's input, and through its noise if it has an a1.
 */
final class Loop {
  /** The loop gain that counts as safely below 1, between the frequencies at which it is tested. */
  static final double WEAK = 0.97;

  private final RateEquations equations;
  private final List<RateCurve.Point> state;
  private final double[] diffusions;

  Loop(RateEquations equations, double[] inputs) {
    this.equations = equations;
    state = equations.points(inputs);
    diffusions =
        IntStream.range(0, state.size()).mapToDouble(i -> equations.diffusion(i, inputs)).toArray();
  }

  RateCurve.Point point(int population) {
    return state.get(population);
  }

  /** The root of a population's whole diffusion, which is the unit of its excess input. */
  double spread(int population) {
    return Math.sqrt(diffusions[population]);
  }

  /** Each population's, as by {@link LinearResponse#of}. */
  List<LinearResponse> responses(Complex lambda, double leftmost) {
    List<LinearResponse> responses = new ArrayList<>();
    for (int i = 0; i < state.size(); i++) {
      int twin = equations.twins().first(i);
      responses.add(
          twin < i
              ? responses.get(twin)
              : LinearResponse.of(neurons(i), point(i), lambda, leftmost, equations.isNoisy(i)));
    }
    return responses;
  }

  /** A link's entry of R·B without its delay's factor, times the denominator of its target. */
  Complex numerator(Link link, List<LinearResponse> responses) {
    Complex byInput = responses.get(link.to()).numerator().multiply(weight(link));
    return isNoisy(link)
        ? byInput.add(toNoise(link, responses).numerator().multiply(noiseWeight(link)))
        : byInput;
  }

  /**
   * The limit of that entry at high frequency: τ·a1·N over the target's diffusion. Since a > 0, the
   * matrix of these limits has a spectral radius below 1 in every state.
   */
  double limit(Link link) {
    return noiseWeight(link) * point(link.to()).rate();
  }

  /**
   * A smooth bound on the size of that entry, to be held against {@link #WEAK}. The limit may be
   * nearer to 1 than that and does not vary, so only the departure from it is given the margin.
   */
  double bound(Link link, List<LinearResponse> responses) {
    if (!isNoisy(link)) {
      return inputBound(link, responses);
    }
    NoiseResponse response = toNoise(link, responses);
    double bound = response.bound(weight(link), noiseWeight(link));
    double departure = response.departure(weight(link), noiseWeight(link));
    return WEAK * bound + (1 - WEAK) * Math.min(bound, departure);
  }

  /** A looser bound, which at high frequencies can only fall. */
  double ceiling(Link link, List<LinearResponse> responses) {
    return isNoisy(link)
        ? inputBound(link, responses)
            + WEAK * limit(link)
            + toNoise(link, responses).departure(0, noiseWeight(link))
        : inputBound(link, responses);
  }

  private double inputBound(Link link, List<LinearResponse> responses) {
    return responses.get(link.to()).bound() * Math.abs(weight(link));
  }

  private static boolean isNoisy(Link link) {
    return link.diffusionCoupling() > 0;
  }

  private static NoiseResponse toNoise(Link link, List<LinearResponse> responses) {
    return responses.get(link.to()).toNoise().orElseThrow();
  }

  private Population neurons(int population) {
    return equations.circuit().population(population);
  }

  private double weight(Link link) {
    return neurons(link.to()).timeConstant() * link.coupling() / spread(link.to());
  }

  private double noiseWeight(Link link) {
    return neurons(link.to()).timeConstant() * link.diffusionCoupling() / diffusions[link.to()];
  }
}
