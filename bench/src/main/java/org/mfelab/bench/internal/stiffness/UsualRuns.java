package org.mfelab.bench.internal.stiffness;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.pde.AdaptiveScheme;

/** The steps and sizes of a stiffness study that a user leaves open. */
public final class UsualRuns {
  private static final int STEPS = 6;

  /** A coupling is near its critical value if this share more or less decides on an event. */
  private static final double NEARNESS = 0.05;

  /** The first step is cut by up to this factor, to make it divide every delay and dead time. */
  private static final double DEEPEST_CUT = 10;

  private static final AdaptiveScheme ROUGH = AdaptiveScheme.of(1e-2);

  private UsualRuns() {}

  /**
   * Whether the mean field has an event.
   *
   * @throws SolverException if its rate has no bound
   */
  public static boolean blowsUp(CircuitProblem problem) {
    return ROUGH.solve(problem).trajectory().network().eventCount() > 0;
  }

  /** The same at a multiple of all instant excitation. */
  private static boolean blowsUp(CircuitProblem problem, double factor) {
    Circuit circuit = problem.circuit();
    List<Connection> scaled =
        circuit.connections().stream()
            .map(
                each ->
                    each.excitesInstantly()
                        ? new Connection(
                            each.from(),
                            each.to(),
                            factor * each.coupling(),
                            0,
                            each.diffusionCoupling())
                        : each)
            .toList();
    try {
      return blowsUp(
          new CircuitProblem(
              new Circuit(circuit.populations(), scaled),
              problem.endTime(),
              problem.sampleInterval()));
    } catch (SolverException runaway) {
      // Only a failure of the circuit that was asked for is worth reporting.
      return blowsUp(problem);
    }
  }

  /** Sizes up to the given one if b is near its critical value, and else none. */
  public static List<Integer> sizes(CircuitProblem problem, int neurons) {
    double leastShare =
        problem.circuit().populations().stream().mapToDouble(Population::share).min().orElseThrow();
    return (blowsUp(problem, 1 + NEARNESS) && !blowsUp(problem, 1 - NEARNESS))
        ? IntStream.of(neurons / 16, neurons / 4, neurons)
            .filter(size -> size * leastShare >= 10)
            .boxed()
            .toList()
        : List.of();
  }

  /** Steps that fall by fours. A rate's bias is smaller than an event's, and needs coarser ones. */
  public static List<Double> steps(CircuitProblem problem) {
    Circuit circuit = problem.circuit();
    double pace =
        IntStream.range(0, circuit.size())
            .mapToObj(i -> circuit.population(i).withDiffusion(Scales.usualVariance(circuit, i)))
            .mapToDouble(UsualRuns::pace)
            .min()
            .orElseThrow();
    double first =
        Math.min(pace, problem.endTime() * 2) * (blowsUp(problem, 1 + NEARNESS) ? 1e-3 : 0.04);
    double whole = dividingLags(Double.parseDouble(Text.number(first, 1)), circuit);
    return IntStream.range(0, STEPS).mapToObj(i -> Math.scalb(whole, -2 * i)).toList();
  }

  /** The shortest time in which the leak, the noise or the drive changes much. */
  private static double pace(Population neurons) {
    double drop = neurons.resetDrop();
    double pace = Math.min(1, drop * drop / neurons.diffusion());
    double pull = neurons.drive().highest() - neurons.threshold();
    if (pull > 0 && !neurons.drive().equals(Drive.none())) {
      pace = Math.min(pace, drop / pull);
    }
    pace *= neurons.timeConstant();
    return neurons.drive() instanceof Drive.Sine sine ? Math.min(pace, sine.period()) : pace;
  }

  /** A lag that each step rounds in its own way would put a bias into the fit that has no law. */
  private static double dividingLags(double step, Circuit circuit) {
    double[] lags =
        DoubleStream.concat(
                circuit.populations().stream().mapToDouble(Population::refractoryTime),
                circuit.connections().stream()
                    .filter(each -> each.coupling() != 0 || each.isNoisy())
                    .mapToDouble(Connection::delay))
            .filter(lag -> lag > 0)
            .sorted()
            .distinct()
            .toArray();
    DoublePredicate isNear = shorter -> shorter >= step / DEEPEST_CUT;
    DoubleStream round =
        DoubleStream.iterate(step, isNear, last -> Text.roundedDown(0.99 * last, 1));
    DoubleStream parts =
        DoubleStream.of(lags)
            .limit(1)
            .flatMap(
                lag ->
                    DoubleStream.iterate(Math.ceil(lag / step), count -> count + 1)
                        .limit(100)
                        .map(count -> lag / count));
    return DoubleStream.concat(round, parts.filter(isNear))
        .filter(each -> DoubleStream.of(lags).allMatch(lag -> isWhole(lag / each)))
        .findFirst()
        .orElse(step);
  }

  private static boolean isWhole(double count) {
    return Math.abs(count - Math.rint(count)) <= 1e-12 * count;
  }
}
