package org.mfelab.reports.internal.options;

import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.results.Parameters;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole problem. */
public final class ModelOptions {
  private static final int FEW_SAMPLES = 90;
  private static final int USUAL_SAMPLES = 1000;

  @Option(
      names = "--b",
      paramLabel = "B",
      description = "Coupling; 0 for none, negative for inhibition (default: 2).")
  double coupling = 2;

  @Mixin NetworkOptions network = new NetworkOptions();

  @Option(names = "--t-end", paramLabel = "T", description = "End time (default: 1).")
  double endTime = 1;

  @Option(
      names = "--sample-dt",
      paramLabel = "DT",
      description = "Time between recorded samples (default: t-end/1000; finer in a long run).")
  Double sampleInterval;

  public NetworkOptions network() {
    return network;
  }

  public Problem resolve(Parameters parameters) {
    Problem problem = resolveWithoutSamplingAdvice(parameters);
    double usual = new Problem(problem.model(), problem.start(), endTime).sampleInterval();
    boolean isLong = usual < endTime / USUAL_SAMPLES;
    if (problem.sampleInterval() > (isLong ? usual : endTime / FEW_SAMPLES)) {
      parameters.warn(
          Text.fill(
              "--sample-dt leaves few samples for so long a run, and L_error and the figures rest"
                  + " on them; the default is %s",
              usual));
    }
    return problem;
  }

  /** For a command that samples in its own way. */
  public Problem resolveWithoutSamplingAdvice(Parameters parameters) {
    Problem usual = network.resolve(coupling, endTime, parameters);
    Problem problem =
        sampleInterval == null
            ? usual
            : new Problem(usual.model(), usual.start(), endTime, sampleInterval);
    parameters.put("b", coupling).put("t-end", endTime).put("sample-dt", problem.sampleInterval());
    return problem;
  }

  /** The network alone, for questions that have no start and no end. */
  public NetworkModel resolveNetwork(Parameters parameters) {
    return network.resolve(coupling, parameters.put("b", coupling));
  }
}
