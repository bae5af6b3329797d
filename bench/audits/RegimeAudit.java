import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.mfelab.bench.internal.audit.Patience;
import org.mfelab.bench.internal.compare.Outlook;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.RunawayException;
import org.mfelab.core.SolverException;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.Stability;

/**
 * Counts how often a study's regime is contradicted, on random circuits in random units: by a run
 * three times as long, or, where it is quiet, by the lack of a stable stationary state at its final
 * rate. With {@code outlooks} it takes shorter runs of more kinds of circuit instead, and tests
 * what is said of the undecided ones. After {@code mvn package}:
 *
 * <pre>
 * java -cp 'reports/target/mfe/lib/*' bench/audits/RegimeAudit.java [COUNT [SEED [outlooks]]]
 * </pre>
 */
public final class RegimeAudit {
  private static final AdaptiveScheme SCHEME = AdaptiveScheme.of(1e-2);

  private static final double SECONDS_FOR_A_RUN = 3;
  private static final double LONGER = 10;

  private RegimeAudit() {}

  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
    SplittableRandom random =
        new SplittableRandom(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    if (arguments.length > 2 && arguments[2].equals("outlooks")) {
      outlooks(count, random);
    } else {
      regimes(count, random);
    }
  }

  private static void outlooks(int count, SplittableRandom random) {
    Map<String, Integer> tally = new TreeMap<>();
    for (int trial = 0; trial < count; trial++) {
      Circuit circuit = trial % 2 == 0 ? circuit(random) : excitatory(random);
      double end = circuit.population(0).timeConstant() * Math.exp(random.nextDouble(0, 1.8));
      CircuitProblem problem = new CircuitProblem(circuit, end);
      String finding = "first run";
      try {
        PdeRecord run = record(circuit, end);
        if (run.regime() == Regime.UNDECIDED) {
          Outlook outlook = Outlook.of(problem, run);
          finding = outlook.kind().toString();
          finding += ": " + test(outlook, circuit, end);
        } else {
          finding = "decided";
        }
      } catch (CancellationException tooLong) {
        finding += ": takes too long";
      } catch (RunawayException runaway) {
        finding += ": runs away";
      } catch (SolverException failure) {
        finding += ": fails";
      }
      if (finding.contains("WRONG") || finding.matches("NEAR.*(away|fails)")) {
        System.out.println(trial + ": " + finding + "; " + problem);
      }
      tally.merge(finding, 1, Integer::sum);
    }
    tally.forEach((finding, times) -> System.out.println(times + "\t" + finding));
  }

  private static String test(Outlook outlook, Circuit circuit, double end) {
    return switch (outlook.kind()) {
      case NEAR_STABLE_STATE -> {
        double longer = Math.max(LONGER * end, 2 * outlook.endTime());
        if (!restsAt(outlook.rate(), circuit, longer)) {
          yield "WRONG, it does not come to rest there";
        }
        yield restsAt(outlook.rate(), circuit, outlook.endTime())
            ? "right, and quiet by the suggested time"
            : "right, but the suggested time is WRONG";
      }
      case NO_STABLE_STATE ->
          record(circuit, LONGER * end).regime() == Regime.QUIET ? "WRONG, it is quiet" : "right";
      case STABLE_STATE_EXISTS ->
          restsAt(outlook.rate(), circuit, LONGER * end) ? "reached" : "not reached";
      case UNKNOWN -> "nothing to test";
    };
  }

  private static boolean restsAt(double rate, Circuit circuit, double end) {
    PdeRecord run = record(circuit, end);
    return run.regime() == Regime.QUIET
        && Math.abs(run.last().rate() - rate) < 0.05 * rate + 1e-3 / circuit.timeScale();
  }

  private static PdeRecord record(Circuit circuit, double end) {
    CircuitSolution solution =
        SCHEME.solve(new CircuitProblem(circuit, end), new Patience(SECONDS_FOR_A_RUN));
    return PdeRecord.of(circuit, new Timed<>(solution, 0), Optional.empty());
  }

  /** One population that may have several states, with or without a delay and a dead time. */
  private static Circuit excitatory(SplittableRandom random) {
    double tau = Math.pow(10, random.nextDouble(-2, 2));
    double drop = Math.pow(10, random.nextDouble(-2, 2));
    double reset = drop * random.nextDouble(-7, 1);
    Population neurons =
        population("A", tau, reset, drop, random)
            .withDiffusion(drop * drop * Math.pow(10, random.nextDouble(-1.7, 0.2)))
            .withDrive(new Drive.Constant(reset + drop * random.nextDouble(-0.7, 1.2)));
    double coupling = drop * random.nextDouble(0.2, 1.8);
    return random.nextBoolean()
        ? Circuit.of(neurons.withRefractoryTime(0), coupling, 0)
        : Circuit.of(neurons, coupling, tau * random.nextDouble(0.05, 0.8));
  }

  private static void regimes(int count, SplittableRandom random) {
    Map<Regime, Integer> seen = new EnumMap<>(Regime.class);
    int contradicted = 0;
    int unconfirmed = 0;
    for (int trial = 0; trial < count; trial++) {
      Circuit circuit = circuit(random);
      double end = circuit.population(0).timeConstant() * random.nextDouble(5, 15);
      try {
        CircuitTrajectory course = solve(circuit, end);
        Regime regime = Regime.of(circuit, course);
        seen.merge(regime, 1, Integer::sum);
        if (regime != Regime.UNDECIDED) {
          Regime later = Regime.of(circuit, solve(circuit, 3 * end));
          boolean wrong =
              (later != regime && later != Regime.UNDECIDED)
                  || (regime == Regime.QUIET && !isStableAt(circuit, course));
          if (wrong || later != regime) {
            System.out.println(trial + ": " + regime + " until " + end + ", then " + later);
            System.out.println("  " + circuit);
          }
          contradicted += wrong ? 1 : 0;
          unconfirmed += !wrong && later != regime ? 1 : 0;
        }
      } catch (SolverException failure) {
        System.out.println(trial + ": " + failure.getMessage());
      }
    }
    System.out.println(
        seen + "; " + contradicted + " contradicted, " + unconfirmed + " undecided later");
  }

  private static CircuitTrajectory solve(Circuit circuit, double end) {
    return SCHEME.solve(new CircuitProblem(circuit, end)).trajectory();
  }

  private static boolean isStableAt(Circuit circuit, CircuitTrajectory course) {
    double rate = course.network().last().rate();
    double slack = 0.05 * rate + 1e-3 / circuit.timeScale();
    return CircuitStates.of(circuit).states().stream()
        .anyMatch(
            state ->
                state.stability() == Stability.STABLE && Math.abs(state.rate() - rate) < slack);
  }

  /** One inhibitory population, or an excitatory one beside it. */
  private static Circuit circuit(SplittableRandom random) {
    double tau = Math.pow(10, random.nextDouble(-2, 2));
    double drop = Math.pow(10, random.nextDouble(-2, 2));
    double reset = drop * random.nextDouble(-7, 1);
    double inhibition = -drop * Math.exp(random.nextDouble(-1, 2.3));
    double delay = tau * random.nextDouble(0.05, 0.8);
    Population first = population("A", tau, reset, drop, random);
    if (random.nextBoolean()) {
      return Circuit.of(first, inhibition, delay);
    }
    Population second = population("I", tau * random.nextDouble(0.4, 1), reset, drop, random);
    return new Circuit(
        List.of(first.withShare(0.8), second.withShare(0.2)),
        List.of(
            new Connection("A", "A", drop * random.nextDouble(0.5, 2), 0),
            new Connection("A", "I", drop * random.nextDouble(0.2, 1), 0),
            new Connection("I", "A", inhibition / 3, delay)));
  }

  private static Population population(
      String name, double tau, double reset, double drop, SplittableRandom random) {
    return new Population(
        name,
        1,
        tau,
        drop * drop * random.nextDouble(0.1, 0.6),
        new Drive.Constant(reset + drop * random.nextDouble(0.3, 2.2)),
        reset,
        reset + drop,
        tau * random.nextDouble(0.03, 0.2),
        new InitialDensity.Gaussian(reset, 0.2 * drop));
  }
}
