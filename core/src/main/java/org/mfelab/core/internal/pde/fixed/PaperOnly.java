package org.mfelab.core.internal.pde.fixed;

import java.util.Optional;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Problem;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.FixedMeshScheme;

/** The fixed-mesh schemes stay as the paper prints them, and refuse what it does not have. */
public final class PaperOnly {
  private PaperOnly() {}

  /** The problem in the paper's terms, or a refusal that names the parameter in the way. */
  public static Problem problem(CircuitProblem problem, FixedMeshScheme scheme) {
    Circuit circuit = problem.circuit();
    Population sole = circuit.population(0);
    require(
        circuit.size() == 1,
        "model",
        Text.fill("has %s populations", circuit.size()),
        "one population",
        scheme);
    require(
        sole.timeConstant() == 1,
        "tau-m",
        Text.fill("is %s", sole.timeConstant()),
        "τ = 1",
        scheme);
    require(sole.drive().equals(Drive.none()), "drive", "is not 0", "no drive", scheme);
    require(
        sole.refractoryTime() == 0,
        "refractory",
        Text.fill("is %s", sole.refractoryTime()),
        "no dead time",
        scheme);
    for (Connection connection : circuit.connections()) {
      require(
          connection.delay() == 0,
          "delay",
          Text.fill("is %s", connection.delay()),
          "no delay",
          scheme);
      require(
          !connection.isNoisy(),
          "a1",
          Text.fill("is %s", connection.diffusionCoupling()),
          "no noise that follows the rate",
          scheme);
    }
    Optional<Problem> papers = problem.asPaperProblem();
    require(
        papers.isPresent(), "model", "goes beyond the paper's", "only a, b, V_R and V_F", scheme);
    return papers.orElseThrow();
  }

  private static void require(
      boolean holds, String parameter, String given, String inThePaper, FixedMeshScheme scheme) {
    Require.that(
        holds,
        parameter,
        "%s, but the scheme %s is the paper's, which has %s; use `scheme` adaptive",
        given,
        scheme.name(),
        inThePaper);
  }
}
