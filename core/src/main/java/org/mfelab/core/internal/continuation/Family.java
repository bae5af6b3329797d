package org.mfelab.core.internal.continuation;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.FastMath;
import org.mfelab.core.Circuit;
import org.mfelab.core.Series;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.theory.StateModes;
import org.mfelab.core.internal.theory.Stationarity;

/**
 * Circuits over a unit interval or square, and the coordinates in which curves are followed. A
 * point starts with a level for each population, asinh(ln(N·τ))/4, and ends with the parameters. On
 * that scale a silent population, a busy one and a parameter's whole range are all about 1 apart.
 */
final class Family {
  private static final double LEVEL_UNIT = 4;

  /** Rates are followed at least up to this many spikes in a time constant. */
  static final double LOG_CEILING = StrictMath.log(1e4);

  private final int parameters;
  private final Function<RealVector, Circuit> circuits;
  private final int size;
  private final double logTimeUnit;
  private RealVector lastPlace;
  private Stationarity last;

  private Family(int parameters, Function<RealVector, Circuit> circuits, Circuit model) {
    this.parameters = parameters;
    this.circuits = circuits;
    size = model.size();
    logTimeUnit = StrictMath.log(model.timeScale());
    lastPlace = new ArrayRealVector(parameters);
    last = new Stationarity(circuits.apply(lastPlace));
  }

  /** With each range mapped to the unit interval. */
  static Family over(List<Range> ranges, Function<Series, Circuit> circuits) {
    for (Range range : ranges) {
      Require.that(
          range.high() - range.low()
              > 1e-7 * Math.max(Math.abs(range.low()), Math.abs(range.high())),
          "along",
          "runs only from %s to %s; give ends that differ within their first seven digits",
          Text.exact(range.low()),
          Text.exact(range.high()));
    }
    Function<RealVector, Circuit> scaled =
        place ->
            circuits.apply(
                Series.generate(ranges.size(), k -> ranges.get(k).at(place.getEntry(k))));
    return new Family(ranges.size(), scaled, scaled.apply(new ArrayRealVector(ranges.size())));
  }

  /** The circuits on a straight line between two places, with the same levels. */
  Family line(RealVector from, RealVector to) {
    return new Family(
        1,
        place -> circuits.apply(from.add(to.subtract(from).mapMultiply(place.getEntry(0)))),
        circuits.apply(new ArrayRealVector(parameters)));
  }

  int parameters() {
    return parameters;
  }

  /** The number of populations. */
  int size() {
    return size;
  }

  /** Whether the search for all states is quick enough to be repeated often. */
  boolean isSmall() {
    return size <= 4;
  }

  double timeUnit() {
    return StrictMath.exp(logTimeUnit);
  }

  /** The parameters' part of a point. */
  RealVector place(RealVector point) {
    return point.getSubVector(point.getDimension() - parameters, parameters);
  }

  RealVector levels(RealVector point) {
    return point.getSubVector(0, size);
  }

  /** The rate equations at a point, or at a place. */
  Stationarity at(RealVector point) {
    RealVector place = place(point);
    if (!place.equals(lastPlace)) {
      Circuit circuit = circuits.apply(place);
      Require.that(
          circuit.size() == size, "along", "changes the number of populations; keep it fixed");
      last = new Stationarity(circuit);
      lastPlace = place;
    }
    return last;
  }

  RealVector point(Series logRates, RealVector place) {
    return new ArrayRealVector(logRates.stream().map(this::level).toArray()).append(place);
  }

  private double level(double logRate) {
    return FastMath.asinh(logRate + logTimeUnit) / LEVEL_UNIT;
  }

  Series logRates(RealVector point) {
    return Series.generate(size, i -> FastMath.sinh(LEVEL_UNIT * point.getEntry(i)) - logTimeUnit);
  }

  /** ln N of the whole network, in which each population counts by its share. */
  double logRate(RealVector point) {
    Circuit circuit = at(point).circuit();
    Series logRates = logRates(point);
    return logOfSum(
        Series.generate(
            size, i -> logRates.get(i) + StrictMath.log(circuit.population(i).share())));
  }

  /** ln(τ·Σ N), by which a rate is judged to run away. */
  double logActivity(RealVector point) {
    return logOfSum(logRates(point)) + logTimeUnit;
  }

  private static double logOfSum(Series logs) {
    double highest = logs.stream().max().orElseThrow();
    return highest + StrictMath.log(logs.stream().map(log -> StrictMath.exp(log - highest)).sum());
  }

  /** Each level less the one that the population answers with; 0 in a stationary state. */
  RealVector mismatch(RealVector point) {
    Series fired = at(point).responseTo(logRates(point)).logRates();
    return levels(point).subtract(new ArrayRealVector(fired.stream().map(this::level).toArray()));
  }

  /** The derivative of the mismatch by the levels. */
  RealMatrix mismatchSlopes(RealVector point) {
    Stationarity.Response response = at(point).responseTo(logRates(point));
    RealMatrix slopes = MatrixUtils.createRealIdentityMatrix(size);
    for (int i = 0; i < size; i++) {
      double stretch = FastMath.hypot(1, response.logRates().get(i) + logTimeUnit);
      for (int j = 0; j < size; j++) {
        double elasticity = response.elasticities().getEntry(i, j);
        slopes.addToEntry(
            i, j, -elasticity * FastMath.cosh(LEVEL_UNIT * point.getEntry(j)) / stretch);
      }
    }
    return slopes;
  }

  /** It is 0 where λ = 0 is a mode, and negative where an odd number of real modes grow. */
  double determinant(RealVector point) {
    return new LUDecomposition(mismatchSlopes(point), Double.MIN_NORMAL).getDeterminant();
  }

  StateModes modes(RealVector point) {
    return at(point).modesAt(logRates(point));
  }
}
