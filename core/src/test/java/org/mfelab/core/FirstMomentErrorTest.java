package org.mfelab.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FirstMomentErrorTest {
  @Test
  void aLateJumpCostsItsHeightTimesItsDelay() {
    Trajectory early = through(0, 2, 0.3, 2, 0.3, 0, 1, 0);
    Trajectory late = through(0, 2, 0.3001, 2, 0.3001, 0, 1, 0);
    assertEquals(2e-4, FirstMomentError.between(early, late), 1e-15);
  }

  @Test
  void crossingLinesDoNotCancel() {
    assertEquals(
        0.25,
        FirstMomentError.between(through(0, 0, 1, 1), through(0, 0.5, 0.7, 0.5, 1, 0.5)),
        1e-15);
  }

  private static Trajectory through(double... timesAndValues) {
    List<TrajectoryPoint> points =
        IntStream.range(0, timesAndValues.length / 2)
            .mapToObj(
                i ->
                    new TrajectoryPoint(
                        TrajectoryPoint.Kind.SAMPLE,
                        timesAndValues[2 * i],
                        timesAndValues[2 * i + 1],
                        0,
                        0))
            .toList();
    return new Trajectory(points, List.of(), 0, OptionalDouble.empty());
  }
}
