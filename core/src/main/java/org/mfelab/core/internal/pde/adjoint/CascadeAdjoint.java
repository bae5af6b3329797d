package org.mfelab.core.internal.pde.adjoint;

import java.util.List;
import java.util.Optional;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.graded.Jump;
import org.mfelab.core.internal.pde.graded.NoisyVolley;
import org.mfelab.core.internal.pde.ode.GaussLegendre;
import org.mfelab.core.internal.pde.ode.Rows;
import org.mfelab.core.internal.pde.ode.SmallMatrix;

/**
 * The transposed derivative of a cascade's map. Forward, the depths solve e = v + B⁺·m(e), where v
 * is the volley and m(e) the mass within e; that mass fires, and the rest moves by e + B⁻·m.
 */
final class CascadeAdjoint {
  private final Wiring wiring;
  private final List<PopulationAdjoint> parts;
  private final List<Jump.Move> moves;
  private final int count;

  /** How far each mesh's density moved: not at all, if it left as a cloud instead. */
  private final double[] meshDistances;

  /** The worth of moving each population's survivors by a unit. */
  private final double[][] moveValues;

  CascadeAdjoint(AdjointState state, List<Jump.Move> moves, Flight[] lifted) {
    wiring = state.wiring;
    parts = state.populations;
    count = state.count;
    this.moves = moves;
    meshDistances = new double[moves.size()];
    moveValues = new double[moves.size()][];
    for (int i = 0; i < moves.size(); i++) {
      if (lifted[i] == null) {
        meshDistances[i] = moves.get(i).distance();
        moveValues[i] = survivorsSlope(i);
      } else {
        moveValues[i] = lifted[i].slopeAtBirth.clone();
      }
      Rows.add(moveValues[i], 1, parts.get(i).offsetValues.voltage, count);
    }
  }

  private double[] survivorsSlope(int index) {
    PopulationAdjoint part = parts.get(index);
    Jump.Move move = moves.get(index);
    MeshFunction.Sum slope = part.function.sum();
    for (int cell = 0; cell < part.mesh.cells() && part.mesh.face(cell) < -move.depth(); cell++) {
      double low = part.mesh.face(cell);
      double high = Math.min(-move.depth(), part.mesh.face(cell + 1));
      for (double point : GaussLegendre.TWO_POINTS) {
        double at = (low + high) / 2 + point * (high - low);
        slope.addSlope(at + move.distance(), move.before().densityAt(-at) * (high - low) / 2);
      }
    }
    return slope.take(part.lambda, count);
  }

  /**
   * Carries φ back through the cascade.
   *
   * @param firedValues what a unit of each population's fired mass is worth after the cascade; it
   *     is overwritten
   * @param inputValues gets what a unit more of each population's volley is worth, and of its noise
   */
  void passBack(double[][] firedValues, double[][] inputValues) {
    int size = moves.size();
    double[][] volleyValues = new double[size][];
    SmallMatrix loop = new SmallMatrix(size);
    for (int i = 0; i < size; i++) {
      double density = moves.get(i).before().densityAt(moves.get(i).depth());
      for (int to = 0; to < size; to++) {
        Rows.add(firedValues[i], Math.min(0, wiring.instant(to, i)), moveValues[to], count);
        loop.row(i)[to] = (to == i ? 1 : 0) - density * wiring.excitation(to, i);
      }
      // A deeper cascade moves the survivors further, and turns the first of them into fired mass.
      volleyValues[i] = valueAfter(parts.get(i).function.sum(), i, -moves.get(i).depth());
      Rows.set(volleyValues[i], -density, volleyValues[i], count);
      Rows.add(volleyValues[i], density, firedValues[i], count);
      Rows.add(volleyValues[i], 1, moveValues[i], count);
    }
    loop.factor();
    loop.solve(volleyValues, count);
    for (int i = 0; i < size; i++) {
      for (int to = 0; to < size; to++) {
        Rows.add(firedValues[i], wiring.excitation(to, i), volleyValues[to], count);
      }
      Optional<NoisyVolley> noisy = moves.get(i).noisyVolley();
      if (noisy.isPresent()) {
        NoisyVolleyAdjoint volley =
            new NoisyVolleyAdjoint(
                parts.get(i), noisy.get(), moves.get(i).depth(), meshDistances[i], count);
        volley.pullBack(firedValues[i]);
        inputValues[Balance.Input.KICK.of(i)] = volley.kickValue;
        inputValues[Balance.Input.NOISE.of(i)] = volley.noiseValue;
      } else {
        pullBack(i, firedValues[i]);
        inputValues[Balance.Input.KICK.of(i)] = volleyValues[i];
      }
    }
  }

  /** φ after the cascade, at the place to which it takes a survivor. */
  private double[] valueAfter(MeshFunction.Sum empty, int index, double position) {
    return empty.addValue(position + meshDistances[index], 1).take(parts.get(index).lambda, count);
  }

  private void pullBack(int index, double[] firedValue) {
    PopulationAdjoint part = parts.get(index);
    Jump.Move move = moves.get(index);
    MeshFunction.Sum sum = part.function.sum();
    double[][] before = new double[part.mesh.cells()][];
    for (int cell = 0; cell < before.length; cell++) {
      double width = part.mesh.width(cell);
      double fired = Math.max(0, Math.min(1, (part.mesh.face(cell + 1) + move.depth()) / width));
      before[cell] = valueAfter(sum, index, part.function.node(cell) - fired * width / 2);
      if (fired > 0 && fired < 1) {
        // One value for the cell hides the step in φ at the cut, and with it some variance.
        double[] step = before[cell].clone();
        Rows.add(step, -1, firedValue, count);
        double mass = move.before().densityAt(move.depth()) * width;
        Rows.addSquares(part.variance, mass * fired * (1 - fired), step, count);
      }
      Rows.set(before[cell], (1 - fired) * width, before[cell], count);
      Rows.add(before[cell], fired * width, firedValue, count);
    }
    part.lambda = before;
  }
}
