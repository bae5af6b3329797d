package org.mfelab.core.bifurcation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.Stability;

class BifurcationDiagramTest {
  static Circuit classic(double coupling, double drive) {
    return Circuit.of(
        Population.named("P").withVoltages(1, 2).withDrive(new Drive.Constant(drive)), coupling, 0);
  }

  static Circuit driven(double coupling, double delay) {
    return Circuit.of(
        Population.named("P").withDiffusion(0.2).withDrive(new Drive.Constant(2)), coupling, delay);
  }

  /** Both reference values are from quadrature and threshold integration. */
  @Test
  void followsABranchRoundItsFoldAndOffToAnInfiniteRate() {
    BifurcationDiagram diagram = BifurcationDiagram.of(b -> classic(b, 0), new Range(0, 3));
    assertEquals(1, diagram.bifurcations().size());
    Bifurcation fold = diagram.bifurcations().get(0);
    assertEquals(Bifurcation.Kind.FOLD, fold.kind());
    assertEquals(2.1009678, fold.point().at(), 1e-7);
    assertEquals(0.424224, fold.point().rate(), 1e-6);
    assertTrue(fold.changesStability());

    assertEquals(1, diagram.branches().size());
    Branch branch = diagram.branches().get(0);
    assertEquals(Branch.End.UNBOUNDED, branch.end());
    // A fast neuron fires at b·N/(V_F - V_R), so the branch tends to b = V_F - V_R.
    assertEquals(1, branch.points().get(branch.points().size() - 1).at(), 1e-3);
    for (Branch.Point point : branch.points()) {
      if (!point.equals(fold.point())) {
        assertEquals(
            point.rate() < 0.424224 ? Stability.STABLE : Stability.UNSTABLE, point.stability());
      }
    }
  }

  @Test
  void locatesAHopfPoint() {
    BifurcationDiagram diagram = BifurcationDiagram.of(b -> driven(b, 0.3), new Range(-4, 0));
    assertEquals(1, diagram.bifurcations().size());
    Bifurcation hopf = diagram.bifurcations().get(0);
    assertEquals(Bifurcation.Kind.HOPF, hopf.kind());
    assertEquals(-2.4867508, hopf.point().at(), 1e-7);
    assertEquals(8.190219, hopf.angularFrequency(), 1e-6);
    assertEquals(List.of(), diagram.doubts());
  }

  /** The coupling passes the Hopf point by 1e-4 and returns, all within a third of a step. */
  @Test
  void findsAModeThatCrossesAndReturnsBetweenTwoSamples() {
    BifurcationDiagram diagram =
        BifurcationDiagram.of(x -> driven(-2.4868508 + 4 * x * x, 0.3), new Range(-0.61, 2.3));
    assertEquals(-0.005, diagram.bifurcations().get(0).point().at(), 1e-5);
    assertEquals(0.005, diagram.bifurcations().get(1).point().at(), 1e-5);
  }

  /** The coupling is below that of the fold only for |x| < 0.2. */
  @Test
  void findsAClosedBranchInsideTheRange() {
    BifurcationDiagram diagram =
        BifurcationDiagram.of(x -> classic(2.0609678 + x * x, 0), new Range(-1, 2));
    assertEquals(List.of(Branch.End.CLOSED), diagram.branches().stream().map(Branch::end).toList());
    assertEquals(2, diagram.bifurcations().size());
    assertEquals(-0.2, diagram.bifurcations().get(0).point().at(), 1e-6);
    assertEquals(0.2, diagram.bifurcations().get(1).point().at(), 1e-6);
  }

  /** A delay only turns the loop's phase, so the same mode crosses again a period later. */
  @Test
  void listsTheHopfPointsOfAnUnstableStateToo() {
    List<Bifurcation> found =
        BifurcationDiagram.of(delay -> driven(-2.4867508, delay), new Range(0, 1.2)).bifurcations();
    List<Bifurcation> ofThatMode =
        found.stream().filter(each -> Math.abs(each.angularFrequency() - 8.190219) < 1e-5).toList();
    assertEquals(
        List.of(true, false), ofThatMode.stream().map(Bifurcation::changesStability).toList());
    assertEquals(0.3 + 2 * Math.PI / 8.190219, ofThatMode.get(1).point().at(), 1e-6);
  }

  /** The difference of two rivals grows once |b|·τ·dF/dm passes 1. */
  @Test
  void findsTheBranchOnWhichOneOfTwoLikePopulationsWins() {
    Population rival = driven(0, 0).population(0);
    DoubleFunction<Circuit> rivals =
        b ->
            new Circuit(
                Stream.of("A", "B")
                    .map(
                        name ->
                            Population.named(name)
                                .withShare(0.5)
                                .withDiffusion(0.2)
                                .withDrive(rival.drive()))
                    .toList(),
                List.of(new Connection("A", "B", b, 0), new Connection("B", "A", b, 0)));
    BifurcationDiagram diagram = BifurcationDiagram.of(rivals, new Range(-3, 0));
    assertEquals(2, diagram.branches().size());
    assertEquals(
        List.of(Bifurcation.Kind.BRANCH_POINT),
        diagram.bifurcations().stream().map(Bifurcation::kind).toList());
    Branch.Point point = diagram.bifurcations().get(0).point();
    double input = 2 + point.at() * point.rate();
    double slope =
        (Math.exp(CircuitStates.logResponse(rival, input + 1e-5))
                - Math.exp(CircuitStates.logResponse(rival, input - 1e-5)))
            / 2e-5;
    assertEquals(-1, point.at() * slope, 1e-6);
    assertEquals(
        List.of(),
        diagram.doubts().stream()
            .filter(doubt -> doubt.kind() != Doubt.Kind.FURTHER_HOPF_POINTS)
            .toList());
  }

  @Test
  void saysWhereTheSearchForStatesIsUnsure() {
    BifurcationDiagram diagram = BifurcationDiagram.of(b -> classic(b, 1.5), new Range(1, 2));
    assertTrue(diagram.doubts().contains(new Doubt(Doubt.Kind.STATES, List.of(new Range(1, 1)))));
  }
}
