package org.mfelab.bench.internal.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Population;
import org.mfelab.core.SolverException;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.Stability;

/**
 * What the stationary states add where a run leaves its {@link Regime} undecided.
 *
 * @param rate the whole network's in the stable state that is nearest to the run, or NaN
 * @param decayTime -1/Re λ of that state's leading mode, or NaN
 * @param endTime an end time by which a run that is near that state should be quiet, or NaN
 */
public record Outlook(Kind kind, double rate, double decayTime, double endTime) {
  /** Near a state is within so many times the movement that counts as rest. */
  private static final double NEAR_IN_RATE = 30;

  private static final double NEAR_IN_VOLTAGE = 100;

  /** Every other state must be so many times as far, or the run may lie beyond it. */
  private static final double CLEAR_LEAD = 2;

  /** A swing is twice its amplitude, and a further factor of two is spare. */
  private static final double SWING_WITH_MARGIN = 4;

  /** What can be said. */
  public enum Kind {
    /** The run is close to a stable state, and calming down. */
    NEAR_STABLE_STATE,
    /** There is a stable state, but the run does not show that it goes there. */
    STABLE_STATE_EXISTS,
    /** There is no state, or each is unstable, so the mean field cannot come to rest. */
    NO_STABLE_STATE,
    /** A drive still changes, or no state is known to be stable though one may be. */
    UNKNOWN
  }

  private static Outlook of(Kind kind) {
    return new Outlook(kind, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Finds the states under the drives that hold from the end time on. */
  public static Outlook of(CircuitProblem problem, PdeRecord run) {
    double end = problem.endTime();
    List<Population> populations = problem.circuit().populations();
    if (!populations.stream().allMatch(each -> isConstantFrom(each.drive(), end))) {
      return of(Kind.UNKNOWN);
    }
    Circuit circuit =
        new Circuit(
            populations.stream()
                .map(each -> each.withDrive(new Drive.Constant(each.drive().at(end))))
                .toList(),
            problem.circuit().connections());
    try {
      return among(CircuitStates.of(circuit), circuit, problem, run);
    } catch (SolverException | InvalidInputException beyondTheSearch) {
      return of(Kind.UNKNOWN);
    }
  }

  private static boolean isConstantFrom(Drive drive, double time) {
    return drive.lowest() == drive.highest()
        || (!(drive instanceof Drive.Sine) && Double.isInfinite(drive.nextBreak(time)));
  }

  private static Outlook among(
      CircuitStates found, Circuit circuit, CircuitProblem problem, PdeRecord run) {
    List<LastQuarter> places = run.lastQuarters().isEmpty() ? ends(run) : run.lastQuarters();
    List<Distance> all = found.states().stream().map(s -> Distance.of(circuit, s, places)).toList();
    Optional<Distance> stable =
        all.stream()
            .filter(each -> each.state.stability() == Stability.STABLE)
            .min(Comparator.comparingDouble(Distance::inRadii));
    if (stable.isEmpty()) {
      boolean sure =
          found.complete()
              && found.states().stream().allMatch(each -> each.stability() == Stability.UNSTABLE);
      return of(sure ? Kind.NO_STABLE_STATE : Kind.UNKNOWN);
    }
    Distance nearest = stable.get();
    double decayTime =
        nearest.state.leadingMode().map(mode -> -1 / mode.growth()).orElse(Double.NaN);
    boolean near =
        found.complete()
            && nearest.inRadii() <= 1
            && places.stream().allMatch(LastQuarter::calming)
            && showsAllThatIsToCome(problem)
            && all.stream().filter(each -> each.inRadii() <= CLEAR_LEAD * nearest.inRadii()).count()
                == 1;
    return new Outlook(
        near ? Kind.NEAR_STABLE_STATE : Kind.STABLE_STATE_EXISTS,
        nearest.state.rate(),
        decayTime,
        near && decayTime > 0 ? timeToRest(problem, nearest, decayTime) : Double.NaN);
  }

  /** For a run of which only the end is known. That never shows it to be calming. */
  private static List<LastQuarter> ends(PdeRecord run) {
    return run.populations().stream()
        .map(PdeRecord.OfPopulation::last)
        .map(at -> new LastQuarter(at.rate(), at.rate(), at.meanVoltage(), at.meanVoltage(), false))
        .toList();
  }

  /** Earlier spikes must have landed and left their dead time, and the drives have settled. */
  private static boolean showsAllThatIsToCome(CircuitProblem problem) {
    double quarter = problem.endTime() / 4;
    return problem.circuit().connections().stream().allMatch(each -> each.delay() <= quarter)
        && problem.circuit().populations().stream()
            .allMatch(
                each ->
                    each.refractoryTime() <= quarter && isConstantFrom(each.drive(), 2 * quarter));
  }

  /**
   * The distance falls as exp(-t/decayTime) from the end time on, and the swing that it leaves must
   * count as rest where the longer run's last quarter begins.
   */
  private static double timeToRest(CircuitProblem problem, Distance distance, double decayTime) {
    double swing = SWING_WITH_MARGIN * Math.max(distance.inRate, distance.inVoltage);
    double atRest = problem.endTime() + decayTime * StrictMath.log(Math.max(1, swing));
    double slowest =
        problem.circuit().populations().stream()
            .mapToDouble(Population::timeConstant)
            .max()
            .orElseThrow();
    double time = Math.max(atRest / 0.75, LateCourse.LEAST_TIME_CONSTANTS * slowest);
    return BigDecimal.valueOf(time).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }

  /** How far from a state any population gets, in multiples of the movement that counts as rest. */
  private record Distance(CircuitState state, double inRate, double inVoltage) {
    static Distance of(Circuit circuit, CircuitState state, List<LastQuarter> places) {
      double inRate = 0;
      double inVoltage = 0;
      for (int i = 0; i < circuit.size(); i++) {
        Population neurons = circuit.population(i);
        double rate = state.rate(i);
        inRate =
            Math.max(inRate, places.get(i).rateFrom(rate) / LateCourse.stillRate(neurons, rate));
        inVoltage =
            Math.max(
                inVoltage,
                places.get(i).meanFrom(meanVoltage(circuit, state, i))
                    / LateCourse.stillVoltage(neurons));
      }
      return new Distance(state, inRate, inVoltage);
    }

    /** At most 1 where it is near. */
    double inRadii() {
      return Math.max(inRate / NEAR_IN_RATE, inVoltage / NEAR_IN_VOLTAGE);
    }
  }

  /** The drift towards the input m balances the resets: (1 - rN)·m - τN·(V_F - V_R) + rN·V_R. */
  static double meanVoltage(Circuit circuit, CircuitState state, int index) {
    Population neurons = circuit.population(index);
    double kicks =
        circuit.connectionsInto(index).stream()
            .mapToDouble(each -> each.coupling() * state.rate(circuit.indexOf(each.from())))
            .sum();
    double input = neurons.drive().at(0) + neurons.timeConstant() * kicks;
    double held = neurons.refractoryTime() * state.rate(index);
    return (1 - held) * input
        - neurons.timeConstant() * state.rate(index) * neurons.resetDrop()
        + held * neurons.resetVoltage();
  }
}
