package org.mfelab.core.internal.pde.refine;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.pde.Domain;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.FittedDrive;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.internal.pde.ode.Bisection;
import org.mfelab.core.pde.AdaptiveScheme;

/**
 * Predicts the adaptive scheme's time as a product of powers. The powers come from {@code
 * bench/audits/PdeCostFit.java}.
 */
public final class CostModel {
  /** Each is a logarithm, with its weight in that of the seconds. */
  public enum Term {
    CONSTANT(-8.90),
    REFINEMENT(1.20),
    POPULATIONS(1.32),
    /** The voltages that the density covers, in standard deviations. */
    WEAK_NOISE(0.26),
    /** How many times neurons cross the drop. */
    CYCLES(0.29),
    /** Those in which instant excitation makes a burst or an event. */
    EVENTS(0.44),
    /** Those in which delayed excitation makes a burst. */
    DELAYED_BURSTS(0.19),
    /** How many bursts and events travel down a lag. */
    ECHOES(-0.12),
    /** How near the excitation is to the drop, where events leave many survivors. */
    NEARLY_CRITICAL(-0.23),
    /** Of a start that touches V_F. */
    SHARP_START(0.38),
    /** The steps that lags, drives and samples force. */
    FORCED_STEPS(1.56);

    private final double weight;

    Term(double weight) {
      this.weight = weight;
    }
  }

  /** A run takes about this many steps and samples in any case. */
  private static final double USUAL_STEPS = 200;

  private static final double SAMPLES_PER_STEP = 10;

  /** The fit has seen no more forced steps than this. Each further one adds its own cost. */
  private static final double MOST_FITTED_STEPS = 400;

  /** On all three meshes, for each population and each unit of the coarsest refinement. */
  private static final double SECONDS_PER_STEP = 4e-6;

  private final double furtherSeconds;
  private final Map<Term, Double> terms = new EnumMap<>(Term.class);

  /** The terms of a problem that the scheme does not refuse. */
  public CostModel(CircuitProblem problem, AdaptiveScheme scheme) {
    Circuit circuit = problem.circuit();
    Wiring wiring = new Wiring(circuit);
    wiring.requireAffordable(problem.endTime());
    Domain.lowestVoltages(circuit, scheme.lowestVoltage());
    raise(Term.CONSTANT, 1);
    raise(Term.REFINEMENT, StrictMath.log(RefinementLadder.coarsest(scheme)));
    raise(Term.POPULATIONS, StrictMath.log(circuit.size()));
    double inputTolerance = GradedSolver.inputTolerance(4 * RefinementLadder.coarsest(scheme));
    double forced =
        problem.endTime()
            * (1 / wiring.longestSpan() + 1 / problem.sampleInterval() / SAMPLES_PER_STEP);
    for (int i = 0; i < circuit.size(); i++) {
      addPopulation(problem, i, wiring.lags().length);
      forced += FittedDrive.roughRows(circuit.population(i), inputTolerance, problem.endTime());
    }
    raise(Term.FORCED_STEPS, StrictMath.log1p(Math.min(forced, MOST_FITTED_STEPS) / USUAL_STEPS));
    furtherSeconds =
        Math.max(0, forced - MOST_FITTED_STEPS)
            * SECONDS_PER_STEP
            * RefinementLadder.coarsest(scheme)
            * circuit.size();
  }

  /** The hardest population sets the meshes and the steps of all. */
  private void raise(Term term, double value) {
    terms.put(term, Math.max(value, terms.getOrDefault(term, 0.0)));
  }

  private void addPopulation(CircuitProblem problem, int index, int lags) {
    Population population = problem.circuit().population(index);
    double drop = population.resetDrop();
    double spread = Math.sqrt(population.diffusion());
    double instant = 0;
    double delayed = 0;
    for (Connection connection : problem.circuit().connectionsInto(index)) {
      double strength = Math.max(0, connection.coupling()) / drop;
      instant += connection.delay() == 0 ? strength : 0;
      delayed += connection.delay() > 0 ? strength : 0;
    }
    double cycles = problem.endTime() / period(population, instant + delayed);
    // The weaker the noise, the less excitation it takes to gather neurons into a burst.
    double gathering = Math.max(1, drop / spread / 2);
    double events = (0.5 + cycles) * bursting(instant * gathering);
    double bursts = (0.5 + cycles) * bursting(delayed * gathering);
    raise(Term.WEAK_NOISE, StrictMath.log1p(drop / spread));
    raise(Term.CYCLES, StrictMath.log1p(cycles));
    raise(Term.EVENTS, StrictMath.log1p(4 * events));
    raise(Term.DELAYED_BURSTS, StrictMath.log1p(bursts));
    raise(Term.ECHOES, StrictMath.log1p(lags * (events + bursts)));
    raise(Term.NEARLY_CRITICAL, StrictMath.log1p(events) / Math.max(1, instant));
    double edge = population.threshold() - 1e-3 * Scales.length(population);
    raise(
        Term.SHARP_START,
        population.keptMass() - population.start().massBelow(edge) > 1e-5 ? 1 : 0);
  }

  /** From 0 to 1, as an excitation in drops passes the critical 1. */
  private static double bursting(double strength) {
    double power = StrictMath.pow(strength, 4);
    return power / (1 + power);
  }

  /** The time until reset neurons are so near V_F that an excitation in drops fires them again. */
  private static double period(Population population, double strength) {
    double lead = Math.sqrt(2 * population.diffusion() * StrictMath.log(2 + 2 * strength));
    double drive = population.drive().highest();
    DoublePredicate arrived =
        age -> {
          double decay = StrictMath.exp(-age);
          double mean = drive + (population.resetVoltage() - drive) * decay;
          return mean + lead * Math.sqrt(1 - decay * decay) >= population.threshold();
        };
    return population.refractoryTime()
        + population.timeConstant() * Bisection.first(arrived, 0, 20);
  }

  /** In the order of {@link Term}. */
  public Series terms() {
    return Series.from(List.copyOf(terms.values()), Double::doubleValue);
  }

  public double seconds() {
    double logarithm = 0;
    for (Map.Entry<Term, Double> term : terms.entrySet()) {
      logarithm += term.getKey().weight * term.getValue();
    }
    return StrictMath.exp(logarithm) + furtherSeconds;
  }
}
