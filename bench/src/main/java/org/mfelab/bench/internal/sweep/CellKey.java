package org.mfelab.bench.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.io.Digest;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.ParticleSettings;

/** Names all that determines a cell's runs. The number of runs does not, and is left out. */
public final class CellKey {
  // Raise a version with any change that moves a bit of that method's results, in a new entry.
  private static final List<Versions> HISTORY =
      List.of(new Versions(1, 1, 1), new Versions(2, 2, 2));

  private record Versions(int particles, int fixedMesh, int adaptive) {}

  /** A long table is shared by many cells, and slow to digest. */
  private static final Map<InitialDensity, String> START_DIGESTS = new WeakHashMap<>();

  private CellKey() {}

  public static String of(Comparison cell) {
    return of(cell, HISTORY.get(HISTORY.size() - 1));
  }

  /** The keys that earlier versions of the methods gave the cell. */
  static Stream<String> earlier(Comparison cell) {
    return HISTORY.subList(0, HISTORY.size() - 1).stream().map(versions -> of(cell, versions));
  }

  private static String of(Comparison cell, Versions versions) {
    Problem problem = cell.problem();
    NetworkModel model = problem.model();
    ParticleSettings settings = cell.settings();
    return Digest.of(
        String.join(
            ";",
            numbers(model.diffusion(), model.coupling(), model.resetVoltage(), model.threshold()),
            digest(problem.start()),
            numbers(problem.endTime(), problem.sampleInterval()),
            Text.label(settings.engine()) + versions.particles(),
            Text.label(settings.crossing()),
            Long.toString(settings.seed()),
            numbers(settings.neurons(), settings.timeStep(), settings.eventSize()),
            cell.schemes().stream()
                .map(scheme -> describe(scheme, versions))
                .collect(Collectors.joining(";"))));
  }

  private static String describe(PdeScheme scheme, Versions versions) {
    if (scheme instanceof AdaptiveScheme adaptive) {
      return scheme.name()
          + versions.adaptive()
          + numbers(adaptive.tolerance(), adaptive.lowestVoltage().orElse(Double.NaN));
    }
    FixedMeshScheme fixed = (FixedMeshScheme) scheme;
    return scheme.name()
        + versions.fixedMesh()
        + numbers(
            fixed.meshWidth(),
            fixed.timeStep().orElse(Double.NaN),
            fixed.lowestVoltage().orElse(Double.NaN));
  }

  /** Names a start, to the last bit. */
  public static String digest(InitialDensity start) {
    synchronized (START_DIGESTS) {
      return START_DIGESTS.computeIfAbsent(start, law -> Digest.of(describe(law)));
    }
  }

  private static String describe(InitialDensity start) {
    if (start instanceof InitialDensity.Gaussian gaussian) {
      return "gaussian" + numbers(gaussian.mean(), gaussian.standardDeviation());
    } else if (start instanceof InitialDensity.Uniform uniform) {
      return "uniform" + numbers(uniform.low(), uniform.high());
    } else if (start instanceof InitialDensity.Point point) {
      return "point" + numbers(point.voltage());
    }
    DensityCurve curve = ((InitialDensity.Tabulated) start).curve();
    return "table" + numbers(curve.voltages().toArray()) + numbers(curve.densities().toArray());
  }

  private static String numbers(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Double.toHexString(value + 0.0))
        .collect(Collectors.joining(",", "(", ")"));
  }
}
