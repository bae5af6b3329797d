package org.mfelab.core.bifurcation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.Stability;

class PhaseDiagramTest {
  /** The plane is mapped so that the reference Hopf point becomes the circle of radius 1/2. */
  @Test
  void findsAnIslandOfOscillation() {
    Range side = new Range(-1, 1);
    PhaseDiagram diagram =
        PhaseDiagram.of(
            (x, y) -> BifurcationDiagramTest.driven(-2.7367508 + x * x + y * y, 0.3), side, side);
    assertEquals(
        List.of(Boundary.Kind.HOPF), diagram.boundaries().stream().map(Boundary::kind).toList());
    for (Boundary.Point point : diagram.boundaries().get(0).points()) {
      assertEquals(0.5, Math.hypot(point.x(), point.y()), 1e-6);
      assertEquals(8.190219, point.angularFrequency(), 1e-6);
    }
    assertEquals(
        List.of(new Region.States(1, 0, 0), new Region.States(0, 1, 0)),
        diagram.regions().stream().map(Region::states).toList());
    assertEquals(Math.PI / 16, diagram.regions().get(1).share(), 1e-3);
    assertEquals(List.of(), diagram.doubts());
  }

  @Test
  void dividesAPlaneAtAFoldAndWhereTheRateIsInfinite() {
    PhaseDiagram diagram =
        PhaseDiagram.of(
            (x, y) -> BifurcationDiagramTest.classic(x + y, 0), new Range(0, 3), new Range(0, 0.5));
    assertEquals(2, diagram.boundaries().size());
    for (Boundary boundary : diagram.boundaries()) {
      boolean isFold = boundary.kind() == Boundary.Kind.FOLD;
      for (Boundary.Point point : boundary.points()) {
        assertEquals(isFold ? 2.1009678 : 1, point.x() + point.y(), isFold ? 1e-7 : 1e-3);
      }
    }
    Map<Region.States, Double> widths =
        Map.of(
            new Region.States(1, 0, 0),
            0.75,
            new Region.States(1, 1, 0),
            1.101,
            new Region.States(0, 0, 0),
            1.149);
    assertEquals(3, diagram.regions().size());
    diagram
        .regions()
        .forEach(region -> assertEquals(widths.get(region.states()) / 3, region.share(), 1e-3));
  }

  /** The boundary passes from one Hopf curve to the next, and the last reaches no edge. */
  @Test
  void followsTheBoundaryFromOneModeToTheNextInBrunelsPlane() {
    Range g = new Range(3, 8);
    Range input = new Range(0.5, 4);
    PhaseDiagram diagram = PhaseDiagram.of(PhaseDiagramTest::brunel, g, input);
    assertEquals(List.of(), diagram.doubts());
    assertEquals(new Region.States(0, 1, 0), label(diagram, 4.501, 0.9));
    for (int column = 5; column < 180; column += 24) {
      for (int row = 28; row < 44; row += 3) {
        double x = centre(g, column);
        double y = centre(input, row);
        assertEquals(steady(brunel(x, y)), label(diagram, x, y), x + ", " + y);
      }
    }
  }

  /** Just below b = 1 the neurons fire regularly, and resonate with the delay in thin tongues. */
  @Test
  @Tag("slow")
  void shadesTonguesThatItCannotAllFollowAsTheStatesAre() {
    Range coupling = new Range(-6, 2);
    Range delay = new Range(0.05, 1);
    PhaseDiagram diagram = PhaseDiagram.of(BifurcationDiagramTest::driven, coupling, delay);
    for (int row = 3; row < 320; row += 8) {
      double y = centre(delay, row);
      assertEquals(new Region.States(1, 0, 0), label(diagram, 0.51, y));
      for (int column = 275; column < 278; column++) {
        double x = centre(coupling, column);
        if (isDecided(diagram, x, y)) {
          assertEquals(
              steady(BifurcationDiagramTest.driven(x, y)), label(diagram, x, y), x + ", " + y);
        }
      }
    }
    for (double y : new double[] {0.65, 0.75, 0.85, 0.95}) {
      assertEquals(new Region.States(0, 1, 0), label(diagram, 0.94, y));
    }
  }

  /** Two rivals part at a branch point, whose curve is not followed. Here it is slanted. */
  @Test
  @Tag("slow")
  void isUndecidedOnlyBesideABoundaryThatHasNoCurve() {
    double parting =
        BifurcationDiagram.of(PhaseDiagramTest::rivals, new Range(-3, 0))
            .bifurcations()
            .get(0)
            .point()
            .at();
    Range side = new Range(-0.2, 0.2);
    PhaseDiagram diagram = PhaseDiagram.of((x, y) -> rivals(parting + x + 0.71 * y), side, side);
    assertTrue(diagram.doubts().stream().anyMatch(doubt -> doubt.kind() == Doubt.Kind.BOUNDARY));
    for (int column = 0; column < 320; column += 3) {
      for (int row = 0; row < 320; row += 3) {
        double x = centre(side, column);
        double y = centre(side, row);
        double past = x + 0.71 * y;
        if (isDecided(diagram, x, y)) {
          assertEquals(
              past > 0 ? new Region.States(1, 0, 0) : new Region.States(2, 1, 0),
              label(diagram, x, y),
              x + ", " + y);
        } else {
          assertEquals(0, past, 0.04);
        }
      }
    }
  }

  private static Circuit rivals(double coupling) {
    Population rival = Population.named("A").withDiffusion(0.2).withDrive(new Drive.Constant(2));
    return new Circuit(
        Stream.of(rival, Population.named("B").withDiffusion(0.2).withDrive(rival.drive()))
            .map(neurons -> neurons.withShare(0.5))
            .toList(),
        List.of(new Connection("A", "B", coupling, 0), new Connection("B", "A", coupling, 0)));
  }

  /** Model A of N. Brunel (2000), J. Comput. Neurosci. 8, 183, in ms and mV. */
  private static Circuit brunel(double g, double input) {
    return new Circuit(
        List.of(
            Population.named("n")
                .withTimeConstant(20)
                .withVoltages(10, 20)
                .withRefractoryTime(2)
                .withDrive(new Drive.Constant(20 * input))
                .withDiffusion(input)),
        List.of(new Connection("n", "n", 100 - 25 * g, 1.5, 5 + 1.25 * g * g)));
  }

  private static double centre(Range range, int pixel) {
    return range.at((pixel + 0.5) / 320);
  }

  private static Region.States steady(Circuit circuit) {
    List<Stability> all =
        CircuitStates.of(circuit).states().stream().map(CircuitState::stability).toList();
    return new Region.States(
        Collections.frequency(all, Stability.STABLE),
        Collections.frequency(all, Stability.UNSTABLE),
        Collections.frequency(all, Stability.UNDECIDED));
  }

  private static Region.States label(PhaseDiagram diagram, double x, double y) {
    return diagram.regions().stream()
        .filter(
            region ->
                region.tiles().stream().anyMatch(tile -> has(tile.x(), x) && has(tile.y(), y)))
        .findAny()
        .orElseThrow()
        .states();
  }

  /** It also checks that a doubt names each undecided point. */
  private static boolean isDecided(PhaseDiagram diagram, double x, double y) {
    boolean isDecided = label(diagram, x, y).undecided() == 0;
    assertTrue(
        isDecided
            || diagram.doubts().stream()
                .anyMatch(doubt -> has(doubt.where().get(0), x) && has(doubt.where().get(1), y)));
    return isDecided;
  }

  private static boolean has(Range range, double value) {
    return value >= range.low() && value <= range.high();
  }
}
