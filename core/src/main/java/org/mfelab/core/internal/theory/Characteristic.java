package org.mfelab.core.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;

/**
 * The function Δ(λ) whose zeros are the modes of a stationary state. It is det(I - R(λ)·B(λ)) with
 * each row cleared of its denominator. So it has no poles, and its zeros include the modes that the
 * coupling does not reach. The mode λ = 0, which would change a population's mass, is left out.
 */
final class Characteristic {
  /** After this many e-foldings, the past is too small beside the present to turn Δ's phase. */
  private static final double FORGOTTEN = 25;

  private static final double LOG_SILENT = -700;

  /** The factors of a loop's delays stay within a double up to this exponent. */
  private static final double MOST_FOLDINGS = 600;

  private static final int HALVINGS = 90;

  private final Circuit circuit;
  private final double longestLoop;
  private final Loop loop;
  private final List<Link> links = new ArrayList<>();
  private final List<Double> delays = new ArrayList<>();

  /** For each link, the place of its delay among the distinct ones. */
  private final List<Integer> delayIndices = new ArrayList<>();

  private int evaluations;

  /** ln Δ at a point, up to a multiple of 2πi. */
  record Value(Complex lambda, Complex log, List<LinearResponse> responses) {}

  Characteristic(RateEquations equations, double[] inputs) {
    circuit = equations.circuit();
    loop = new Loop(equations, inputs);
    longestLoop =
        circuit.size()
            * circuit.connections().stream().mapToDouble(Connection::delay).max().orElse(0);
    List<Link> moving = equations.twins().mergedLinks().stream().filter(this::moves).toList();
    boolean[][] reaches = reaches(moving);
    for (Link link : moving) {
      // A connection on no loop has no part in the determinant.
      if (reaches[link.to()][link.from()]) {
        if (!delays.contains(link.delay())) {
          delays.add(link.delay());
        }
        links.add(link);
        delayIndices.add(delays.indexOf(link.delay()));
      }
    }
  }

  /** A silent population passes nothing on, unless the delays outlast its own decay by far. */
  private boolean moves(Link link) {
    double foldings = longestLoop / circuit.population(link.to()).timeConstant();
    return (link.coupling() != 0 || link.diffusionCoupling() > 0)
        && loop.point(link.to()).logRate() + foldings > LOG_SILENT;
  }

  /**
   * Whether a disturbance gets from the first population to the second, by the algorithm of S.
   * Warshall (1962), J. ACM 9, 11.
   */
  private boolean[][] reaches(List<Link> moving) {
    int size = circuit.size();
    boolean[][] reaches = new boolean[size][size];
    for (Link link : moving) {
      reaches[link.from()][link.to()] = true;
    }
    for (int via = 0; via < size; via++) {
      for (int from = 0; from < size; from++) {
        for (int to = 0; to < size; to++) {
          reaches[from][to] |= reaches[from][via] && reaches[via][to];
        }
      }
    }
    return reaches;
  }

  int evaluations() {
    return evaluations;
  }

  boolean hasNoLoop() {
    return links.isEmpty();
  }

  /** The longest delay that is still felt by a disturbance of that growth. */
  double longestDelay(double growth) {
    return delays.stream()
        .mapToDouble(Double::doubleValue)
        .filter(delay -> growth * delay < FORGOTTEN)
        .max()
        .orElse(0);
  }

  double shortestTimeConstant() {
    return circuit.timeScale();
  }

  /** One over the longest of the time constants, dead times and delays. */
  double slowRate() {
    double longest = longestDelay(0);
    for (Population neurons : circuit.populations()) {
      longest = Math.max(longest, Math.max(neurons.timeConstant(), neurons.refractoryTime()));
    }
    return 1 / longest;
  }

  /** Values with one {@code leftmost} are of one function, analytic from that real part on. */
  Value at(Complex lambda, double leftmost) {
    return value(lambda, leftmost, true);
  }

  /**
   * The phase of Δ as it is continued from large real λ, at a point above which the loop is weak.
   * There, elimination without exchanges has pivots that never cross the negative axis.
   */
  double phaseFromInfinity(Complex lambda) {
    return value(lambda, lambda.getReal(), false).log().getImaginary();
  }

  private Value value(Complex lambda, double leftmost, boolean exchangesRows) {
    List<LinearResponse> responses = responses(lambda, leftmost);
    List<Complex> lags = delays.stream().map(delay -> lambda.multiply(-delay).exp()).toList();
    ComplexMatrix matrix = new ComplexMatrix(circuit.size());
    Complex log = Complex.ZERO;
    for (int i = 0; i < circuit.size(); i++) {
      matrix.add(i, i, responses.get(i).denominator());
      log = log.add(responses.get(i).logFactor());
    }
    for (int k = 0; k < links.size(); k++) {
      Link link = links.get(k);
      Complex gain = loop.numerator(link, responses).negate();
      matrix.add(link.to(), link.from(), gain.multiply(lags.get(delayIndices.get(k))));
    }
    return new Value(lambda, log.add(matrix.logDeterminant(exchangesRows)), responses);
  }

  List<LinearResponse> responses(Complex lambda, double leftmost) {
    evaluations++;
    return loop.responses(lambda, leftmost);
  }

  /** Whether the bounds on |R·B| have a spectral radius below 1, so no phases can make a mode. */
  boolean isWeak(List<LinearResponse> responses, double growth) {
    return areBounded(responses) && isBelow(Loop.WEAK, link -> loop.bound(link, responses), growth);
  }

  /** The same of looser bounds, which hold at all higher frequencies once no neuron returns. */
  boolean staysWeak(List<LinearResponse> responses, double growth) {
    return areBounded(responses)
        && isBelow(Loop.WEAK, link -> loop.ceiling(link, responses), growth);
  }

  private static boolean areBounded(List<LinearResponse> responses) {
    return responses.stream().allMatch(response -> Double.isFinite(response.bound()));
  }

  /**
   * Delayed noise makes the equation of neutral type: endless chains of ever faster modes approach
   * the growth at which the loop's limit has a spectral radius of 1. That growth is negative.
   * Nothing if there is no such chain, or if it decays by hundreds of e-foldings within a loop.
   */
  OptionalDouble chainGrowth() {
    double low = -MOST_FOLDINGS / longestLoop;
    if (!Double.isFinite(low) || isBelow(1, loop::limit, low)) {
      return OptionalDouble.empty();
    }
    double high = 0;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (isBelow(1, loop::limit, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalDouble.of(high);
  }

  /**
   * Whether the links' sizes G, with their delays' factors, have a spectral radius below a level.
   * That is so just when elimination in level·I - G meets only positive pivots.
   */
  private boolean isBelow(double level, ToDoubleFunction<Link> sizes, double growth) {
    int size = circuit.size();
    double[] lags = delays.stream().mapToDouble(delay -> StrictMath.exp(-growth * delay)).toArray();
    double[][] gains = new double[size][size];
    for (int k = 0; k < links.size(); k++) {
      Link link = links.get(k);
      gains[link.to()][link.from()] += sizes.applyAsDouble(link) * lags[delayIndices.get(k)];
    }
    for (int k = 0; k < size; k++) {
      double pivot = level - gains[k][k];
      if (!(pivot > 0)) {
        return false;
      }
      for (int row = k + 1; row < size; row++) {
        double factor = gains[row][k] / pivot;
        for (int column = k + 1; column < size; column++) {
          gains[row][column] += factor * gains[k][column];
        }
      }
    }
    return true;
  }
}
