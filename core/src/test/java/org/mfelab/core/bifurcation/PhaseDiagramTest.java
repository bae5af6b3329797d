package org.mfelab.core.bifurcation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
}
