package org.mfelab.core.internal.pde.graded;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Population;

class ProjectionTest {
  @Test
  void aCloudOfManyPacketsIsTheSumOfEachAlone() {
    FaceStencils stencils = new FaceStencils(new GradedMesh(Population.named("A"), -8, 40));
    SplittableRandom random = new SplittableRandom(1);
    List<FreePacket.Bell> bells = new ArrayList<>();
    double[] expected = new double[stencils.mesh().cells()];
    for (int i = 0; i < 400; i++) {
      FreePacket.Bell bell = new FreePacket.Bell(1.0 / 400, random.nextDouble(-4, -2), 0.3);
      bells.add(bell);
      Projection.of(stencils, bell.law()).addMassTo(expected, 0, bell.mass());
    }
    double[] found = new double[expected.length];
    Projection.of(stencils, bells).addMassTo(found, 0, 1);
    assertArrayEquals(expected, found, 1e-8);
  }
}
