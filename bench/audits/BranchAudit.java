import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.BifurcationDiagram;
import org.mfelab.core.bifurcation.Boundary;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.PhaseDiagram;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.bifurcation.Region;
import org.mfelab.core.internal.theory.ModeSearch;
import org.mfelab.core.internal.theory.RateEquations;
import org.mfelab.core.internal.theory.StateSearch;
import org.mfelab.core.theory.Stability;

/**
 * Varies a random parameter of random circuits in random units, and compares the branches with the
 * searches of plain {@code steady} at 50 random values each: the number of states, their rates by
 * linear interpolation, and their stability. It also checks that those searches see each fold and
 * each change of stability within 1e-7 of the range. With {@code planes} it varies two parameters,
 * and compares the regions. After {@code mvn package}:
 *
 * <pre>
 * java -cp 'reports/target/mfe/lib/*' bench/audits/BranchAudit.java lines|planes [COUNT [FIRST]]
 * </pre>
 */
public final class BranchAudit {
  private static final int POINTS = 50;
  private static final double RATE_TOLERANCE = 2e-3;
  private static final double MOST_SECONDS = 180;

  private static int states;
  private static int undecided;
  private static int bifurcations;
  private static double worstRate;
  private static double seconds;
  private static boolean warned;

  private BranchAudit() {}

  private enum Key {
    B,
    DELAY,
    DRIVE,
    A,
    REFRACTORY,
    TAU,
    RESET
  }

  private record Varied(Key key, int index, Range range) {
    Circuit in(Circuit circuit, double value) {
      List<Population> populations = new ArrayList<>(circuit.populations());
      List<Connection> connections = new ArrayList<>(circuit.connections());
      Population old = populations.get(index % populations.size());
      Connection link = connections.get(index);
      populations.set(
          index % populations.size(),
          switch (key) {
            case DRIVE -> old.withDrive(new Drive.Constant(value));
            case A -> old.withDiffusion(value);
            case REFRACTORY -> old.withRefractoryTime(value);
            case TAU -> old.withTimeConstant(value);
            case RESET -> old.withVoltages(value, old.threshold());
            case B, DELAY -> old;
          });
      connections.set(
          index,
          new Connection(
              link.from(),
              link.to(),
              key == Key.B ? value : link.coupling(),
              key == Key.DELAY ? value : link.delay()));
      return new Circuit(populations, connections);
    }
  }

  private record State(Series logRates, Stability stability) {}

  public static void main(String[] arguments) {
    boolean planes = arguments.length > 0 && arguments[0].equals("planes");
    int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 100;
    int first = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 1;
    List<Double> times = new ArrayList<>();
    int done = 0;
    int agreeing = 0;
    int warnings = 0;
    for (; done < count && cpuSeconds() < MOST_SECONDS; done++) {
      SplittableRandom random = new SplittableRandom(first + done);
      Circuit circuit = circuit(random, new int[] {1, 1, 2, 3}[random.nextInt(4)]);
      Varied x = varied(random, circuit);
      Varied y = varied(random, circuit);
      while (y.key() == x.key()) {
        y = varied(random, circuit);
      }
      List<String> faults =
          planes ? plane(random, circuit, x, y) : line(random, at -> x.in(circuit, at), x.range());
      agreeing += faults.isEmpty() ? 1 : 0;
      warnings += warned ? 1 : 0;
      if (circuit.size() == 1) {
        times.add(seconds);
      }
      if (!faults.isEmpty() || warned || seconds > (planes ? 10 : 1.5)) {
        System.out.printf(
            "seed %d, %d populations, %s %s, %.2f s: %d faults %s%n",
            first + done,
            circuit.size(),
            x,
            planes ? y : "",
            seconds,
            faults.size(),
            faults.stream().limit(2).toList());
      }
    }
    times.sort(Comparator.naturalOrder());
    System.out.printf(
        "%d of %d agree everywhere, and %d warn. %d states, %d with no stability to compare; %d"
            + " bifurcations or boundaries; worst rate %.1e%n",
        agreeing, done, warnings, states, undecided, bifurcations, worstRate);
    if (!times.isEmpty()) {
      System.out.printf(
          "one population, %d cases: median %.2f s, longest %.2f s%n",
          times.size(), times.get(times.size() / 2), times.get(times.size() - 1));
    }
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void note(List<Doubt> doubts, double started) {
    seconds = cpuSeconds() - started;
    List<Doubt> grave =
        doubts.stream().filter(doubt -> doubt.kind() != Doubt.Kind.FURTHER_HOPF_POINTS).toList();
    warned = !grave.isEmpty();
    grave.forEach(doubt -> System.out.println("  " + doubt));
  }

  private static List<State> steady(Circuit circuit) {
    RateEquations equations = new RateEquations(circuit);
    return new StateSearch(equations)
        .solutions().stream()
            .map(
                excess ->
                    new State(
                        Series.generate(circuit.size(), i -> equations.logRate(i, excess)),
                        isFrantic(circuit, equations, excess)
                            ? Stability.UNDECIDED
                            : ModeSearch.stabilityOf(equations, excess)))
            .toList();
  }

  /** The search for the modes of so fast a state takes seconds, so only its rates are compared. */
  private static boolean isFrantic(Circuit circuit, RateEquations equations, double[] excess) {
    return IntStream.range(0, circuit.size())
        .anyMatch(
            i ->
                Math.exp(equations.logRate(i, excess)) * circuit.population(i).timeConstant() > 50);
  }

  private static List<String> line(
      SplittableRandom random, DoubleFunction<Circuit> circuits, Range range) {
    double started = cpuSeconds();
    BifurcationDiagram diagram = BifurcationDiagram.of(circuits, range);
    note(diagram.doubts(), started);
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < POINTS; k++) {
      double at = range.at((k + random.nextDouble()) / POINTS);
      Circuit circuit = circuits.apply(at);
      List<State> expected = steady(circuit);
      List<State> drawn = interpolated(diagram, at, circuit.timeScale());
      states += expected.size();
      if (drawn.size() != expected.size()) {
        faults.add(drawn.size() + " states for " + expected.size() + " at " + at);
        continue;
      }
      for (State state : expected) {
        Comparator<State> nearness =
            Comparator.comparingDouble(other -> distance(state, other, circuit.timeScale()));
        State nearest = drawn.stream().min(nearness).orElseThrow();
        double distance = distance(state, nearest, circuit.timeScale());
        worstRate = Math.max(worstRate, distance);
        boolean open =
            Arrays.asList(state.stability(), nearest.stability()).contains(Stability.UNDECIDED);
        undecided += open ? 1 : 0;
        if (distance > RATE_TOLERANCE || (!open && state.stability() != nearest.stability())) {
          faults.add(nearest + " for " + state + " at " + at);
        }
      }
    }
    double beside = 1e-7 * (range.high() - range.low());
    for (Bifurcation found : diagram.bifurcations()) {
      if (found.changesStability() || found.kind() == Bifurcation.Kind.FOLD) {
        bifurcations++;
        double at = found.point().at();
        Region.States below = tally(steady(circuits.apply(at - beside)));
        if (below.undecided() == 0 && below.equals(tally(steady(circuits.apply(at + beside))))) {
          faults.add("nothing changes at " + found);
        }
      }
    }
    return faults;
  }

  private static boolean isQuiet(double logRate, double tau) {
    return logRate + Math.log(tau) < Math.log(1e-4);
  }

  /** The relative error of a rate, or of its logarithm where it is tiny. */
  private static double distance(State exact, State other, double tau) {
    double worst = 0;
    for (int i = 0; i < exact.logRates().size(); i++) {
      double log = exact.logRates().get(i);
      double scale = isQuiet(log, tau) ? -log - Math.log(tau) : 1;
      worst = Math.max(worst, Math.abs(other.logRates().get(i) - log) / scale);
    }
    return worst;
  }

  private static List<State> interpolated(BifurcationDiagram diagram, double at, double tau) {
    List<State> found = new ArrayList<>();
    for (Branch branch : diagram.branches()) {
      for (int k = 1; k < branch.points().size(); k++) {
        Branch.Point from = branch.points().get(k - 1);
        Branch.Point to = branch.points().get(k);
        if ((from.at() < at) != (to.at() < at)) {
          double share = (at - from.at()) / (to.at() - from.at());
          Series logRates =
              Series.generate(
                  from.logRates().size(),
                  i ->
                      isQuiet(from.logRates().get(i), tau)
                          ? (1 - share) * from.logRates().get(i) + share * to.logRates().get(i)
                          : Math.log((1 - share) * from.rate(i) + share * to.rate(i)));
          found.add(
              new State(
                  logRates, (from.stability() == Stability.UNDECIDED ? to : from).stability()));
        }
      }
    }
    return found;
  }

  private static Region.States tally(List<State> all) {
    int[] counts = new int[3];
    for (State state : all) {
      counts[
          state.stability() == Stability.STABLE
              ? 0
              : state.stability() == Stability.UNSTABLE ? 1 : 2]++;
    }
    return new Region.States(counts[0], counts[1], counts[2]);
  }

  /**
   * A tile's states are those of its pixels' centres, so the comparison is made at such centres.
   */
  private static List<String> plane(SplittableRandom random, Circuit circuit, Varied x, Varied y) {
    PhaseDiagram.Circuits circuits = (u, v) -> y.in(x.in(circuit, u), v);
    double started = cpuSeconds();
    PhaseDiagram diagram = PhaseDiagram.of(circuits, x.range(), y.range());
    note(diagram.doubts(), started);
    bifurcations += diagram.boundaries().size();
    List<String> faults = new ArrayList<>();
    List<Boundary.Point> drawnPoints =
        diagram.boundaries().stream().flatMap(boundary -> boundary.points().stream()).toList();
    for (int k = 0; k < POINTS; k++) {
      Optional<Boundary.Point> near =
          k % 2 == 0 || drawnPoints.isEmpty()
              ? Optional.empty()
              : Optional.of(drawnPoints.get(random.nextInt(drawnPoints.size())));
      double u = pixel(random, x.range(), near.map(Boundary.Point::x));
      double v = pixel(random, y.range(), near.map(Boundary.Point::y));
      List<State> expected = steady(circuits.at(u, v));
      states += expected.size();
      Region.States drawn =
          diagram.regions().stream()
              .filter(
                  region ->
                      region.tiles().stream()
                          .anyMatch(tile -> has(tile.x(), u) && has(tile.y(), v)))
              .findAny()
              .orElseThrow()
              .states();
      if (drawn.undecided() + tally(expected).undecided() > 0) {
        undecided++;
      } else if (!drawn.equals(tally(expected))) {
        faults.add(drawn + " for " + tally(expected) + " at " + u + ", " + v);
      }
    }
    return faults;
  }

  /** The centre of a random pixel, within five of a value if there is one. */
  private static double pixel(SplittableRandom random, Range range, Optional<Double> near) {
    int pixel =
        near.map(value -> (int) (320 * (value - range.low()) / (range.high() - range.low())))
            .map(middle -> Math.max(0, Math.min(319, middle + random.nextInt(-5, 6))))
            .orElseGet(() -> random.nextInt(320));
    return range.at((pixel + 0.5) / 320);
  }

  private static boolean has(Range range, double value) {
    return value >= range.low() && value <= range.high();
  }

  private static double between(SplittableRandom random, double low, double high) {
    return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
  }

  private static Circuit circuit(SplittableRandom random, int size) {
    double time = between(random, 0.01, 100);
    double volt = between(random, 0.01, 100);
    List<Population> populations = new ArrayList<>();
    List<Connection> connections = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double drop = volt * between(random, 0.5, 2);
      double noise = drop * between(random, 0.05, 2);
      double threshold = volt * random.nextDouble(-6, 2);
      double drive =
          threshold + random.nextDouble(-3, 2) * noise + random.nextDouble(-1, 1.5) * drop;
      populations.add(
          Population.named("P" + i)
              .withShare(1.0 / size)
              .withTimeConstant(time * between(random, 0.4, 2.5))
              .withVoltages(threshold - drop, threshold)
              .withDiffusion(noise * noise)
              .withDrive(new Drive.Constant(drive))
              .withRefractoryTime(random.nextInt(3) == 0 ? 0 : time * between(random, 0.02, 1)));
    }
    for (Population from : populations) {
      for (Population to : populations) {
        double coupling =
            random.nextBoolean() ? between(random, 0.3, 5) : -between(random, 0.5, 20);
        double delay = random.nextInt(4) == 0 ? 0 : time * between(random, 0.02, 2);
        connections.add(
            new Connection(
                from.name(), to.name(), to.resetDrop() * coupling / Math.sqrt(size), delay));
      }
    }
    return new Circuit(populations, connections);
  }

  private static Varied varied(SplittableRandom random, Circuit circuit) {
    Key[] keys = {
      Key.B,
      Key.B,
      Key.B,
      Key.DELAY,
      Key.DRIVE,
      Key.DRIVE,
      Key.A,
      Key.REFRACTORY,
      Key.TAU,
      Key.RESET
    };
    Key key = keys[random.nextInt(keys.length)];
    int index = random.nextInt(circuit.connections().size());
    Population neurons = circuit.population(index % circuit.size());
    double drop = neurons.resetDrop();
    double tau = neurons.timeConstant();
    double top = neurons.threshold();
    double reach = drop + Math.sqrt(neurons.diffusion());
    return new Varied(
        key,
        index,
        switch (key) {
          case B -> new Range(-drop * between(random, 0.5, 20), drop * between(random, 1, 8));
          case DELAY -> new Range(0, tau * between(random, 0.3, 3));
          case DRIVE ->
              new Range(top - reach * between(random, 1, 6), top + reach * between(random, 0.5, 4));
          case A ->
              new Range(
                  drop * drop * between(random, 0.002, 0.05),
                  drop * drop * between(random, 0.2, 4));
          case REFRACTORY -> new Range(0, tau * between(random, 0.1, 1));
          case TAU -> new Range(tau / 5, tau * 5);
          case RESET -> new Range(top - 4 * drop, top - drop / 5);
        });
  }
}
