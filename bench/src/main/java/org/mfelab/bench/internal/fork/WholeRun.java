package org.mfelab.bench.internal.fork;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.core.Problem;
import org.mfelab.core.Trajectory;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.ParticleSimulator;
import org.openjdk.jmh.infra.BenchmarkParams;

/** What the parameters of a whole-run benchmark mean, in terms of the released API. */
public record WholeRun(Solver solver, Map<String, String> parameters) {
  /** The harnesses that time one whole run. They are named, since another build may lack one. */
  public enum Solver {
    PARTICLES("ParticleRunBenchmark.run"),
    BRIDGED_PARTICLES("BridgeRunBenchmark.run"),
    PDE("PdeRunBenchmark.solve");

    private final String method;

    Solver(String method) {
      this.method = "org.mfelab.bench.jmh." + method;
    }
  }

  /** Empty for a benchmark that is no whole run. */
  public static Optional<WholeRun> of(String method, Map<String, String> parameters) {
    return Stream.of(Solver.values())
        .filter(solver -> solver.method.equals(method))
        .findAny()
        .map(solver -> new WholeRun(solver, parameters));
  }

  public static Optional<WholeRun> of(BenchmarkParams cell) {
    return of(
        cell.getBenchmark(),
        cell.getParamsKeys().stream().collect(Collectors.toMap(key -> key, cell::getParam)));
  }

  public boolean isRandom() {
    return solver != Solver.PDE;
  }

  public Problem problem() {
    return Problem.standard(
        Double.parseDouble(parameters.get("b")), Double.parseDouble(parameters.get("tEnd")));
  }

  public ParticleSimulator simulator() {
    int neurons = Integer.parseInt(parameters.get("neurons"));
    String[] fraction = (parameters.get("dt").replace("N", "" + neurons) + "/1").split("/", -1);
    double step = Double.parseDouble(fraction[0]) / Double.parseDouble(fraction[1]);
    return new ParticleSimulator(
        problem(),
        ParticleSettings.of(neurons, step)
            .withEngine(Engine.valueOf(parameters.get("engine").toUpperCase(Locale.ROOT)))
            .withCrossing(solver == Solver.BRIDGED_PARTICLES ? Crossing.BRIDGE : Crossing.STEP));
  }

  public PdeScheme scheme() {
    String[] parts = parameters.get("method").split(":", 2);
    double resolution = Double.parseDouble(parts[1]);
    return switch (parts[0]) {
      case "paper" -> FixedMeshScheme.paper(resolution);
      case "implicit" -> FixedMeshScheme.implicit(resolution);
      case "adaptive" -> AdaptiveScheme.of(resolution);
      default -> throw new IllegalArgumentException("no scheme is called " + parts[0]);
    };
  }

  public double estimateSeconds() {
    return isRandom() ? simulator().estimateSeconds() : scheme().estimateSeconds(problem());
  }

  /** A run's course, and the work that it took by kind; a build without counters gives none. */
  public record Counted(Trajectory trajectory, SortedMap<String, Long> work) {}

  /** One run of seed 1. The counters are the JVM's, so nothing else may be solving meanwhile. */
  public Counted run(int number) {
    SortedMap<String, Long> before = workSoFar();
    Trajectory trajectory =
        isRandom() ? simulator().run(number).trajectory() : scheme().solve(problem()).trajectory();
    SortedMap<String, Long> work = workSoFar();
    work.replaceAll((kind, total) -> total - before.get(kind));
    return new Counted(trajectory, work);
  }

  private static SortedMap<String, Long> workSoFar() {
    SortedMap<String, Long> totals = new TreeMap<>();
    try {
      Map<?, ?> found =
          (Map<?, ?>)
              Class.forName("org.mfelab.core.internal.Work").getMethod("totals").invoke(null);
      found.forEach((kind, total) -> totals.put((String) kind, (Long) total));
      return totals;
    } catch (ReflectiveOperationException withoutCounters) {
      return totals;
    }
  }
}
