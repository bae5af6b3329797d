package org.mfelab.core.internal.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.internal.Link;

/**
 * The loop matrix R(λ)·B(λ) of a stationary state, from which its modes and its spectrum follow.
 */
final class Loop {
  private final RateEquations equations;
  private final List<RateCurve.Point> state;

  Loop(RateEquations equations, double[] excess) {
    this.equations = equations;
    state =
        IntStream.range(0, excess.length).mapToObj(i -> equations.curve(i).at(excess[i])).toList();
  }

  RateCurve.Point point(int population) {
    return state.get(population);
  }

  /** Each population's, as by {@link LinearResponse#of}. */
  List<LinearResponse> responses(Complex lambda, double leftmost) {
    return IntStream.range(0, state.size())
        .mapToObj(
            i -> LinearResponse.of(equations.circuit().population(i), point(i), lambda, leftmost))
        .toList();
  }

  /** A link's entry of R·B without its delay's factor, times the denominator of its target. */
  Complex numerator(Link link, List<LinearResponse> responses) {
    return responses.get(link.to()).numerator().multiply(weight(link));
  }

  /** A smooth bound on the size of a link's entry of R·B, without its delay's factor. */
  double bound(Link link, List<LinearResponse> responses) {
    return responses.get(link.to()).bound() * Math.abs(weight(link));
  }

  private double weight(Link link) {
    return equations.weight(link.to(), link.from());
  }
}
