package org.mfelab.core.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.internal.theory.RateCurve;

/**
 * How often the states and their modes are right, on random circuits. It takes some minutes, so it
 * runs only when named: {@code mvn test -pl core -Dtest=StatesAudit -Dtrials=300}. With {@code
 * -Dnoisy=true} the circuits' noise follows their rates.
 */
class StatesAudit {
  private static final int TRIALS = Integer.getInteger("trials", 300);
  private static final boolean NOISY = Boolean.getBoolean("noisy");
  private static final int LARGEST_MATRIX = 450;
  private static final int STARTS = 30;

  /** What the {@link DiscretisedOperator} says of a state's rates and leading mode. */
  enum Verdict {
    AGREES,
    /**
     * The solver gives the limit of a chain, and the matrix has no eigenvalue to the right of it.
     */
    NONE_BEYOND_LIMIT,
    /** Two discretisations agree with each other, and not with the solver. */
    DIFFERS,
    /** The discretisation has not settled, or would be too large. */
    NO_REFERENCE,
    UNDECIDED
  }

  static Verdict judge(Circuit circuit, CircuitState state) {
    if (state.leadingMode().isEmpty()) {
      return Verdict.UNDECIDED;
    }
    Mode mode = state.leadingMode().get();
    Optional<Mode> coarser = Optional.empty();
    for (int degree = 12; degree <= 24 && !isDrivenHard(circuit, state); degree += 4) {
      DiscretisedOperator operator = new DiscretisedOperator(circuit, state, degree);
      if (operator.size() <= LARGEST_MATRIX
          && (mode.isLimit() || mode.angularFrequency() < operator.highestFrequency())) {
        Optional<Mode> reference = leadingMode(operator);
        if (mode.isLimit()
            && reference.filter(other -> other.growth() < mode.growth()).isPresent()
            && ratesAgree(circuit, state, operator)) {
          return Verdict.NONE_BEYOND_LIMIT;
        }
        if (reference.filter(other -> isNear(other, mode, 1e-5)).isPresent()
            && ratesAgree(circuit, state, operator)) {
          return Verdict.AGREES;
        }
        if (coarser.flatMap(one -> reference.filter(other -> isNear(one, other, 1e-6))).isPresent()
            && !isNear(reference.get(), mode, 1e-5)) {
          System.out.println(circuit + "\n" + mode + " against " + reference.get());
          return Verdict.DIFFERS;
        }
        coarser = reference;
      }
    }
    return Verdict.NO_REFERENCE;
  }

  private static Optional<Mode> leadingMode(DiscretisedOperator operator) {
    try {
      return Optional.of(operator.leadingMode());
    } catch (MathIllegalStateException qrDidNotConverge) {
      return Optional.empty();
    }
  }

  private static boolean isDrivenHard(Circuit circuit, CircuitState state) {
    RealVector rates =
        new ArrayRealVector(state.logRates().stream().map(Math::exp).toArray(), false);
    return IntStream.range(0, circuit.size())
        .anyMatch(
            i ->
                input(circuit, i, rates) - circuit.population(i).resetVoltage()
                    > 40 * Math.sqrt(diffusion(circuit, i, rates)));
  }

  private static boolean isNear(Mode one, Mode other, double share) {
    return Math.hypot(
            one.growth() - other.growth(), one.angularFrequency() - other.angularFrequency())
        < share * Math.hypot(one.growth(), one.angularFrequency());
  }

  private static boolean ratesAgree(Circuit circuit, CircuitState state, DiscretisedOperator mesh) {
    return IntStream.range(0, circuit.size())
        .allMatch(
            i ->
                Math.abs(mesh.rate(i) - state.rate(i))
                    < 1e-5 * state.rate(i) + 1e-8 / circuit.timeScale());
  }

  private static Circuit draw(
      SplittableRandom random, int size, double leastNoise, double longestDelay) {
    Circuit circuit = RandomCircuits.of(random, size, leastNoise, longestDelay);
    return NOISY ? RandomCircuits.withNoisyConnections(random, circuit) : circuit;
  }

  @Test
  void theLeadingModeIsTheOperatorsRightmostEigenvalue() {
    SplittableRandom random = new SplittableRandom(1);
    Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
    int unstable = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Circuit circuit =
          RandomCircuits.inUnits(
              draw(random, 1 + trial % 3, 0.1, 3),
              RandomCircuits.between(random, 1e-3, 1e3),
              RandomCircuits.between(random, 1e-3, 1e3),
              random.nextDouble(-10, 10));
      for (CircuitState state : CircuitStates.of(circuit).states()) {
        verdicts.merge(judge(circuit, state), 1, Integer::sum);
        unstable += state.stability() == Stability.UNSTABLE ? 1 : 0;
      }
    }
    System.out.println(TRIALS + " circuits: " + verdicts + "; " + unstable + " states unstable");
    assertFalse(verdicts.containsKey(Verdict.DIFFERS));
  }

  /** With weak noise and long delays too, where no matrix can follow. */
  @Test
  void aCompleteListHasEveryStateThatNewtonsMethodFinds() {
    SplittableRandom random = new SplittableRandom(2);
    int complete = 0;
    int states = 0;
    int modes = 0;
    int stabilities = 0;
    int missed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Circuit circuit = draw(random, 1 + trial % 4, 0.003, 30);
      CircuitStates found = CircuitStates.of(circuit);
      for (CircuitState state : found.states()) {
        states++;
        modes += state.leadingMode().isPresent() ? 1 : 0;
        stabilities += state.stability() == Stability.UNDECIDED ? 0 : 1;
      }
      complete += found.complete() ? 1 : 0;
      missed += found.complete() && missesAState(circuit, found.states(), random.split()) ? 1 : 0;
    }
    System.out.printf(
        "%d circuits: %d lists complete, %d of them wrongly; %d states, %d with a leading mode, %d"
            + " with a known stability%n",
        TRIALS, complete, missed, states, modes, stabilities);
    assertEquals(0, missed);
  }

  static boolean missesAState(Circuit circuit, List<CircuitState> states, SplittableRandom random) {
    for (int start = 0; start < STARTS; start++) {
      Optional<RealVector> root =
          newton(
              circuit,
              new ArrayRealVector(random.doubles(circuit.size(), -5, 3).toArray()).map(Math::exp));
      if (root.isPresent() && states.stream().noneMatch(state -> isAt(state, root.get()))) {
        System.out.println(circuit + "\nalso has the rates " + root.get());
        return true;
      }
    }
    return false;
  }

  private static boolean isAt(CircuitState state, RealVector rates) {
    return IntStream.range(0, rates.getDimension())
        .allMatch(i -> Math.abs(state.rate(i) - rates.getEntry(i)) < 1e-6 * (1 + state.rate(i)));
  }

  /** Undamped, in the rates, and with a Jacobian by differences. */
  private static Optional<RealVector> newton(Circuit circuit, RealVector start) {
    RealVector rates = start;
    for (int step = 0; step < 15 && rates.getLInfNorm() < 1e6; step++) {
      RealVector residual = residual(circuit, rates);
      if (residual.getLInfNorm() < 1e-11) {
        return Optional.of(rates);
      }
      RealMatrix jacobian = MatrixUtils.createRealMatrix(circuit.size(), circuit.size());
      for (int j = 0; j < circuit.size(); j++) {
        RealVector beside = rates.copy();
        beside.addToEntry(j, 1e-7);
        jacobian.setColumnVector(j, residual(circuit, beside).subtract(residual).mapDivide(1e-7));
      }
      rates = rates.subtract(new QRDecomposition(jacobian, -1).getSolver().solve(residual));
    }
    return Optional.empty();
  }

  private static RealVector residual(Circuit circuit, RealVector rates) {
    RealVector residual = rates.copy();
    for (int i = 0; i < circuit.size(); i++) {
      residual.addToEntry(
          i,
          -Math.exp(
              RateCurve.logRate(
                  circuit.population(i), input(circuit, i, rates), diffusion(circuit, i, rates))));
    }
    return residual;
  }

  private static double diffusion(Circuit circuit, int population, RealVector rates) {
    Population neurons = circuit.population(population);
    double diffusion = neurons.diffusion();
    for (Connection link : circuit.connectionsInto(population)) {
      double rate = Math.max(0, rates.getEntry(circuit.indexOf(link.from())));
      diffusion += neurons.timeConstant() * link.diffusionCoupling() * rate;
    }
    return diffusion;
  }

  private static double input(Circuit circuit, int population, RealVector rates) {
    Population neurons = circuit.population(population);
    double input = neurons.drive().at(0);
    for (Connection link : circuit.connectionsInto(population)) {
      input +=
          neurons.timeConstant() * link.coupling() * rates.getEntry(circuit.indexOf(link.from()));
    }
    return input;
  }
}
