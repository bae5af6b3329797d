package org.mfelab.reports.internal.options;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.mfelab.bench.internal.sweep.CellKey;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.input.Start;
import org.mfelab.reports.internal.results.Parameters;
import picocli.CommandLine.Option;

/** The network apart from its coupling, and its start. */
public final class NetworkOptions {
  private static final double NOTABLE_CUT = 1e-6;

  private record Asked(String init, double threshold) {}

  private final Map<Asked, Start> starts = new HashMap<>();
  private Path folder = Path.of("");

  @Option(names = "--a", paramLabel = "A", description = "Strength of the noise (default: 1).")
  double diffusion = 1;

  @Option(names = "--v-reset", paramLabel = "V", description = "Reset voltage V_R (default: 0).")
  double resetVoltage = 0;

  @Option(names = "--v-fire", paramLabel = "V", description = "Threshold V_F (default: 1).")
  double threshold = 1;

  @Option(
      names = "--init",
      paramLabel = "START",
      description =
          "gaussian:MEAN,SD, uniform:LOW,HIGH, point:V or file:PATH (default: gaussian:0.5,0.1).")
  String init = Start.STANDARD.text();

  /** Takes the paths of density files from a folder other than the working one. */
  public void readFilesFrom(Path newFolder) {
    folder = newFolder;
  }

  public Start start() {
    return starts.computeIfAbsent(
        new Asked(init, threshold), asked -> Start.parse(asked.init(), folder, asked.threshold()));
  }

  NetworkModel resolve(double coupling, Parameters parameters) {
    parameters.put("a", diffusion).put("v-reset", resetVoltage).put("v-fire", threshold);
    return new NetworkModel(diffusion, coupling, resetVoltage, threshold);
  }

  /** The problem at a coupling and an end time, with the usual sampling. */
  public Problem resolve(double coupling, double endTime, Parameters parameters) {
    NetworkModel model = resolve(coupling, parameters);
    Start start = start();
    Problem problem = new Problem(model, start.density(), endTime);
    parameters.put("init", start.text());
    if (start.isFromFile()) {
      parameters.put("init-digest", CellKey.digest(start.density()));
    }
    start.notes().forEach(parameters::warn);
    if (1 - problem.keptMass() > NOTABLE_CUT) {
      parameters.warn(
          Text.fill(
              "%s%% of the start %s lies above v-fire = %s; it was cut off and the rest"
                  + " renormalised",
              Text.number(100 * (1 - problem.keptMass()), 3), start.text(), threshold));
    }
    return problem;
  }
}
