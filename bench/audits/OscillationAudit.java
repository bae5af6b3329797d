import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.audit.Patience;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Cycle;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Oscillation;
import org.mfelab.core.Population;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.cycle.MeanFieldCycle;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.OscillationTally;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;

/**
 * Judges the reported oscillations of random circuits in random units. The judge is a run three
 * times as long, finely sampled, on finer meshes. The particles' standard errors are judged by a
 * second ensemble. After {@code mvn package}:
 *
 * <pre>
 * java -cp 'reports/target/mfe/lib/*' bench/audits/OscillationAudit.java [COUNT [SEED]]
 * </pre>
 */
public final class OscillationAudit {
  private static final double PATIENCE = 5;
  private static final int RUNS = 5;

  /** Student's 97.5% point for the difference of two such ensembles. */
  private static final double T_95 = 2.306;

  private record Figure(String name, ToDoubleFunction<Cycle> of) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("period", Cycle::period),
          new Figure("mean", Cycle::meanRate),
          new Figure("lowest", Cycle::lowestRate),
          new Figure("highest", Cycle::highestRate));

  private final Map<String, Integer> counts = new TreeMap<>();
  private final Map<String, List<Double>> samples = new TreeMap<>();
  private int trial;

  private OscillationAudit() {}

  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 60;
    SplittableRandom seeds =
        new SplittableRandom(arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
    OscillationAudit audit = new OscillationAudit();
    for (; audit.trial < count; audit.trial++) {
      try {
        audit.judge(seeds.split());
      } catch (SolverException | CancellationException failure) {
        audit.count("given up", true);
      }
    }
    audit.counts.forEach((what, times) -> System.out.println(what + ": " + times));
    audit.samples.forEach(
        (what, values) -> {
          values.sort(null);
          System.out.printf(
              "%s: %d values, least %.3g, median %.3g, largest %.3g, %d above 1%n",
              what,
              values.size(),
              values.get(0),
              values.get(values.size() / 2),
              values.get(values.size() - 1),
              values.stream().filter(value -> value > 1).count());
        });
  }

  private void count(String what, boolean isNews) {
    counts.merge(what, 1, Integer::sum);
    if (isNews) {
      System.out.println(trial + ": " + what);
    }
  }

  private void sample(String what, double value) {
    if (Double.isFinite(value)) {
      samples.computeIfAbsent(what, any -> new ArrayList<>()).add(value);
    }
  }

  private void judge(SplittableRandom random) {
    Circuit circuit = circuit(random);
    double end = circuit.population(0).timeConstant() * random.nextDouble(8, 24);
    CircuitProblem problem =
        random.nextBoolean()
            ? new CircuitProblem(circuit, end)
            : new CircuitProblem(circuit, end, end / 7);
    double tolerance = random.nextBoolean() ? 1e-2 : 1e-3;
    AssessedCircuitSolution tried =
        AdaptiveScheme.of(tolerance).solveAndAssess(problem, new Patience(PATIENCE / 3));
    CircuitOscillation truth =
        AdaptiveScheme.of(tolerance / 20)
            .solveAndAssess(
                new CircuitProblem(circuit, 3 * end, end / 2000), new Patience(PATIENCE))
            .oscillation();
    boolean cycles = truth.network().isPresent();
    boolean isGiven = tried.oscillation().network().isPresent();
    List<Oscillation> last = MeanFieldCycle.of(circuit, tried.solution().trajectory()).parts();
    boolean wasThere = cycles && !last.isEmpty() && isNear(last, truth);
    String kind = cycles ? (wasThere ? "a cycle" : "a cycle only later") : truth.verdict().name();
    count(
        "PDE: judge " + kind + ", reported " + tried.oscillation().verdict(),
        isGiven ? !cycles : wasThere);
    for (int i = 0; cycles && isGiven && i < circuit.size(); i++) {
      for (Figure figure : FIGURES) {
        Oscillation own = tried.oscillation().populations().get(i);
        double share =
            gap(figure, own, truth.populations().get(i)) / figure.of.applyAsDouble(own.errors());
        sample("PDE error over its estimate, " + figure.name, share);
        if (share > 1) {
          System.out.printf("%d: %s %s against %s%n", trial, figure.name, own, truth.population(i));
        }
      }
    }
    judgeParticles(problem, truth, kind, random);
  }

  private static double gap(Figure figure, Oscillation one, Oscillation other) {
    return Math.abs(figure.of.applyAsDouble(one.cycle()) - figure.of.applyAsDouble(other.cycle()));
  }

  /** Whether the shorter run's last cycle is within 1% of the judge's period and swing. */
  private static boolean isNear(List<Oscillation> parts, CircuitOscillation truth) {
    Oscillation own = parts.get(parts.size() - 1);
    Oscillation limit = truth.network().orElseThrow();
    double swing = limit.cycle().highestRate() - limit.cycle().lowestRate();
    return gap(FIGURES.get(0), own, limit) <= 0.01 * limit.cycle().period()
        && !(gap(FIGURES.get(3), own, limit) > 0.01 * swing);
  }

  private void judgeParticles(
      CircuitProblem problem, CircuitOscillation truth, String kind, SplittableRandom random) {
    int neurons = 1000 << random.nextInt(3);
    CircuitOscillation one = particles(problem, neurons, random.nextLong());
    boolean isGiven = one.network().isPresent();
    count(
        "particles: judge " + kind + ", reported " + one.verdict(),
        isGiven ? truth.network().isEmpty() : kind.equals("a cycle"));
    if (!isGiven || truth.network().isEmpty()) {
      return;
    }
    Oscillation own = one.network().get();
    Cycle limit = truth.network().get().cycle();
    CircuitOscillation other = particles(problem, neurons, random.nextLong());
    for (Figure figure : FIGURES) {
      double scale =
          figure.name.equals("lowest") ? limit.highestRate() : figure.of.applyAsDouble(limit);
      sample(
          "particles less PDE, relative, " + figure.name,
          (figure.of.applyAsDouble(own.cycle()) - figure.of.applyAsDouble(limit)) / scale);
      for (Oscillation again : other.network().stream().toList()) {
        double error =
            Math.hypot(
                figure.of.applyAsDouble(own.errors()), figure.of.applyAsDouble(again.errors()));
        sample("two ensembles over their 95% limit", gap(figure, own, again) / (T_95 * error));
      }
    }
  }

  private static CircuitOscillation particles(CircuitProblem problem, int neurons, long seed) {
    ParticleSettings settings =
        ParticleSettings.of(neurons, 0.005).withCrossing(Crossing.BRIDGE).withSeed(seed);
    OscillationTally tally = new OscillationTally(problem.circuit());
    new ParticleSimulator(problem, settings)
        .forEachCircuitRun(RUNS, 1, new Patience(PATIENCE), tally);
    return tally.result();
  }

  /** Delayed inhibition, alone or under a sine; an E-I loop; or excitation that has events. */
  private static Circuit circuit(SplittableRandom random) {
    double tau = Math.pow(10, random.nextDouble(-2, 2));
    double drop = Math.pow(10, random.nextDouble(-2, 2));
    double reset = drop * random.nextDouble(-7, 1);
    double inhibition = -drop * Math.exp(random.nextDouble(0, 2.3));
    double delay = tau * 0.01 * random.nextInt(10, 70);
    Population first = population("A", tau, reset, drop, random);
    return switch (random.nextInt(8)) {
      case 0 -> Circuit.of(first, drop * random.nextDouble(1, 2.5), 0);
      case 1 ->
          Circuit.of(
              first.withDrive(
                  new Drive.Sine(
                      first.drive().at(0),
                      drop * random.nextDouble(0.1, 1),
                      tau * random.nextDouble(0.4, 1.5))),
              inhibition / 2,
              delay);
      case 2, 3 ->
          new Circuit(
              List.of(
                  first.withShare(0.7),
                  population("I", tau * random.nextDouble(0.5, 1), reset, drop, random)
                      .withShare(0.3)),
              List.of(
                  new Connection("A", "A", drop * random.nextDouble(0.2, 0.9), 0),
                  new Connection("A", "I", drop * random.nextDouble(0.3, 1.5), delay / 2),
                  new Connection("I", "A", inhibition / 3, delay),
                  new Connection("I", "I", inhibition / 3, delay)));
      default -> Circuit.of(first, inhibition, delay);
    };
  }

  private static Population population(
      String name, double tau, double reset, double drop, SplittableRandom random) {
    return new Population(
        name,
        1,
        tau,
        drop * drop * random.nextDouble(0.08, 0.5),
        new Drive.Constant(reset + drop * random.nextDouble(1, 3)),
        reset,
        reset + drop,
        random.nextBoolean() ? 0 : tau * 0.01 * random.nextInt(3, 20),
        new InitialDensity.Gaussian(reset, 0.2 * drop));
  }
}
