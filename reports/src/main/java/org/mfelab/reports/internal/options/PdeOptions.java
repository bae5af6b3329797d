package org.mfelab.reports.internal.options;

import java.util.Objects;
import java.util.OptionalDouble;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.pde.PdeSolution;
import org.mfelab.reports.internal.results.Parameters;
import picocli.CommandLine.Option;

/** The PDE scheme and its resolution. */
public final class PdeOptions {
  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "paper, implicit or adaptive (default: adaptive; paper with --h or --pde-dt).")
  SchemeName scheme;

  @Option(
      names = "--h",
      paramLabel = "H",
      description = "Fixed mesh's width (default: (v-fire - v-reset)/100).")
  Double meshWidth;

  @Option(
      names = "--pde-dt",
      paramLabel = "DT",
      description = "Fixed mesh's step (default: h^2/a).")
  Double timeStep;

  @Option(
      names = "--tol",
      paramLabel = "TOL",
      description =
          "Adaptive scheme's error in event times, and in the first moment as a share of v-fire -"
              + " v-reset; ten times it in the final rate, as a share of that (default: 1e-4).")
  Double tolerance;

  @Option(
      names = "--v-min",
      paramLabel = "V",
      description = "Lower end of the domain (default: wide enough for the model).")
  Double lowestVoltage;

  public PdeScheme resolve(NetworkModel model, Parameters parameters) {
    boolean meshGiven = meshWidth != null || timeStep != null;
    SchemeName name =
        Objects.requireNonNullElse(scheme, meshGiven ? SchemeName.PAPER : SchemeName.ADAPTIVE);
    parameters
        .put("scheme", Text.label(name))
        .put("v-min", optional(lowestVoltage).orElse(Double.NaN));
    if (name == SchemeName.ADAPTIVE) {
      Require.that(
          !meshGiven,
          meshWidth != null ? "h" : "pde-dt",
          "does not apply to the adaptive scheme; use --tol, or --scheme paper or implicit");
      double wanted = optional(tolerance).orElse(AdaptiveScheme.STANDARD_TOLERANCE);
      parameters.put("tol", wanted);
      return new AdaptiveScheme(wanted, optional(lowestVoltage));
    }
    Require.that(
        tolerance == null, "tol", "applies to the adaptive scheme alone; a fixed mesh takes --h");
    double width = optional(meshWidth).orElse(FixedMeshScheme.standardWidth(model));
    parameters.put("h", width).put("pde-dt", optional(timeStep).orElse(Double.NaN));
    return new FixedMeshScheme(
        name == SchemeName.PAPER ? FixedMeshScheme.Reset.EXPLICIT : FixedMeshScheme.Reset.IMPLICIT,
        width,
        optional(timeStep),
        optional(lowestVoltage));
  }

  /** Replaces what was asked for by what the solver used. */
  public static void recordUsed(PdeSolution.Resolution used, Parameters parameters) {
    parameters.put("v-min", used.lowestVoltage());
    used.meshWidth().ifPresent(width -> parameters.put("h", width));
    used.timeStep().ifPresent(step -> parameters.put("pde-dt", step));
  }

  private static OptionalDouble optional(Double given) {
    return given == null ? OptionalDouble.empty() : OptionalDouble.of(given);
  }
}
