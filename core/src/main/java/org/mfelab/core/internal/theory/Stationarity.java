package org.mfelab.core.internal.theory;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.mfelab.core.Circuit;
import org.mfelab.core.Series;

/**
 * A circuit's rate equations as a map from the rates at which it is held to the rates at which it
 * then fires. This and {@link StateModes} are all that a continuation knows of the neurons.
 */
public final class Stationarity {
  /**
   * At this excess input a rate is exp(-1800), so its population passes nothing on. A lower one
   * would change no mode near the axis, and only make each evaluation slower.
   */
  private static final double SILENCED = -60;

  private final RateEquations equations;

  /**
   * How the populations fire in a circuit that is held at some rates N.
   *
   * @param logRates each ln F
   * @param elasticities ∂ ln F_i/∂ ln N_j
   */
  public record Response(Series logRates, RealMatrix elasticities) {}

  /** Each state's ln N, and whether there is surely no other state. */
  public record States(List<Series> logRates, boolean complete) {}

  /** Refuses a circuit whose drive changes. */
  public Stationarity(Circuit circuit) {
    equations = new RateEquations(circuit);
  }

  public Circuit circuit() {
    return equations.circuit();
  }

  public States states() {
    StateSearch search = new StateSearch(equations);
    return new States(
        search.solutions().stream()
            .map(excess -> Series.generate(equations.size(), i -> equations.logRate(i, excess)))
            .toList(),
        search.isComplete());
  }

  public Response responseTo(Series logRates) {
    int size = equations.size();
    double[] rates = logRates.stream().map(StrictMath::exp).toArray();
    double[] inputs = equations.inputsAt(rates);
    List<RateCurve.Point> points = equations.points(inputs);
    RealMatrix elasticities = MatrixUtils.createRealMatrix(size, size);
    for (int input = 0; input < inputs.length; input++) {
      int i = equations.owner(input);
      double logSlope = equations.logSlope(input, points.get(i), inputs);
      for (int j = 0; j < size; j++) {
        elasticities.addToEntry(i, j, logSlope * equations.weight(input, j) * rates[j]);
      }
    }
    return new Response(Series.from(points, RateCurve.Point::logRate), elasticities);
  }

  /** The modes of the state with these ln N. */
  public StateModes modesAt(Series logRates) {
    double[] rates = logRates.stream().map(StrictMath::exp).toArray();
    double[] inputs = equations.inputsAt(rates);
    for (int i = 0; i < rates.length; i++) {
      inputs[i] = Math.max(SILENCED * Math.sqrt(equations.loudness(i, inputs)), inputs[i]);
    }
    return new StateModes(new Characteristic(equations, inputs), Series.of(rates));
  }
}
