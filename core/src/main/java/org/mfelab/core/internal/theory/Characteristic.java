package org.mfelab.core.internal.theory;

import java.util.ArrayList;
import java.util.List;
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
  /** The loop gain that counts as safely below 1, between the frequencies at which it is tested. */
  private static final double WEAK = 0.97;

  /** After this many e-foldings, the past is too small beside the present to turn Δ's phase. */
  private static final double FORGOTTEN = 25;

  private static final double LOG_SILENT = -700;

  private final Circuit circuit;
  private final double longestLoop;
  private final Loop loop;
  private final List<Link> links = new ArrayList<>();
  private final List<Double> delays = new ArrayList<>();

  /** By target and source, the place of a link's delay among the distinct ones. */
  private final int[][] delayIndices;

  private int evaluations;

  /** ln Δ at a point, up to a multiple of 2πi. */
  record Value(Complex lambda, Complex log, List<LinearResponse> responses) {}

  Characteristic(RateEquations equations, double[] excess) {
    circuit = equations.circuit();
    delayIndices = new int[circuit.size()][circuit.size()];
    loop = new Loop(equations, excess);
    longestLoop =
        circuit.size()
            * circuit.connections().stream().mapToDouble(Connection::delay).max().orElse(0);
    boolean[][] reaches = reaches(equations);
    for (Link link : Link.allOf(circuit)) {
      int to = link.to();
      int from = link.from();
      // A connection on no loop has no part in the determinant.
      if (moves(equations, from, to) && reaches[to][from]) {
        if (!delays.contains(link.delay())) {
          delays.add(link.delay());
        }
        links.add(link);
        delayIndices[to][from] = delays.indexOf(link.delay());
      }
    }
  }

  /** A silent population passes nothing on, unless the delays outlast its own decay by far. */
  private boolean moves(RateEquations equations, int from, int to) {
    double foldings = longestLoop / circuit.population(to).timeConstant();
    return equations.weight(to, from) != 0 && loop.point(to).logRate() + foldings > LOG_SILENT;
  }

  /**
   * Whether a disturbance gets from the first population to the second, by the algorithm of S.
   * Warshall (1962), J. ACM 9, 11.
   */
  private boolean[][] reaches(RateEquations equations) {
    int size = equations.size();
    boolean[][] reaches = new boolean[size][size];
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        reaches[from][to] = moves(equations, from, to);
      }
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

  private int delayIndex(Link link) {
    return delayIndices[link.to()][link.from()];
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
    for (Link link : links) {
      Complex gain = loop.numerator(link, responses).negate();
      matrix.add(link.to(), link.from(), gain.multiply(lags.get(delayIndex(link))));
    }
    return new Value(lambda, log.add(matrix.logDeterminant(exchangesRows)), responses);
  }

  List<LinearResponse> responses(Complex lambda, double leftmost) {
    evaluations++;
    return loop.responses(lambda, leftmost);
  }

  /**
   * Whether the bounds on |R·B| have a spectral radius below 1, so that no phases can make a mode.
   * That is so just when elimination in I - |R·B| meets only positive pivots.
   */
  boolean isWeak(List<LinearResponse> responses, double growth) {
    if (!responses.stream().allMatch(response -> Double.isFinite(response.bound()))) {
      return false;
    }
    int size = circuit.size();
    double[] lags = delays.stream().mapToDouble(delay -> StrictMath.exp(-growth * delay)).toArray();
    double[][] gains = new double[size][size];
    for (Link link : links) {
      gains[link.to()][link.from()] = loop.bound(link, responses) * lags[delayIndex(link)];
    }
    for (int k = 0; k < size; k++) {
      double pivot = WEAK - gains[k][k];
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
