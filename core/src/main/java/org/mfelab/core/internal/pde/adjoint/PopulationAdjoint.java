package org.mfelab.core.internal.pde.adjoint;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.graded.Exchange;
import org.mfelab.core.internal.pde.graded.Fluxes;
import org.mfelab.core.internal.pde.graded.FreeCloud;
import org.mfelab.core.internal.pde.graded.GradedMesh;
import org.mfelab.core.internal.pde.graded.Offsets;
import org.mfelab.core.internal.pde.ode.Rows;

/** One population's part of the adjoint, and what it has added to each observable's results. */
final class PopulationAdjoint {
  final Population population;
  final Fluxes fluxes;
  final GradedMesh mesh;
  final MeshFunction function;

  /** For each cell, δF/δ(its average density). */
  double[][] lambda;

  final OffsetValues offsetValues;

  /** Whether kicks bring it noise. */
  final boolean noisy;

  /** What one more spike per neuron adds to the observable itself. */
  final double[] spikeWeight;

  /** The population's size times the variance that its noise and its start have caused. */
  final double[] variance;

  /** The change for a threshold that is higher by a unit: all else is lower by as much. */
  final double[] thresholdResponse;

  private final List<Flight> flights = new ArrayList<>();

  PopulationAdjoint(Population population, Fluxes fluxes, int observables, boolean noisy) {
    this.noisy = noisy;
    this.population = population;
    this.fluxes = fluxes;
    mesh = fluxes.stencils().mesh();
    function = new MeshFunction(fluxes.stencils());
    lambda = new double[mesh.cells()][observables];
    offsetValues = new OffsetValues(observables);
    spikeWeight = new double[observables];
    variance = new double[observables];
    thresholdResponse = new double[observables];
  }

  /** The length of a row. */
  int width() {
    return variance.length;
  }

  void addVariance(double mass, double[] perMass, int count) {
    Rows.add(variance, mass, perMass, count);
  }

  /** Adds what a kick, noise and a unit of time are worth through the free packets. */
  void addFlightValues(
      Balance balance, int index, OffsetValues values, Offsets offsets, int count) {
    double tau = population.timeConstant();
    for (Flight flight : flights) {
      Rows.add(balance.timeSurplus, 1, flight.timeValue, count);
    }
    Rows.add(balance.timeSurplus, -offsets.voltage() / tau, values.voltage, count);
    Rows.add(balance.kickValue(index), 1, values.voltage, count);
    if (noisy) {
      Rows.add(balance.timeSurplus, -2 * offsets.variance() / tau, values.variance, count);
      Rows.add(balance.noiseValue(index), 2, values.variance, count);
    }
  }

  /** Begins an observable that counts this population's mean voltage, with φ = weight·(v - V_R). */
  void observeMeanVoltage(int index, double weight, double time, Offsets offsets) {
    for (int cell = 0; cell < lambda.length; cell++) {
      lambda[cell][index] =
          weight * (function.node(cell) + population.resetDrop()) * mesh.width(cell);
    }
    for (Flight flight : flights) {
      flight.observe(index, weight, time, offsets);
    }
  }

  /** Meets a cloud whose flight ends with the run. */
  Flight beginFlight(FreeCloud cloud) {
    Flight flight = new Flight(this, cloud);
    flights.add(flight);
    return flight;
  }

  /** Passes back over a cloud's birth, and returns its flight. */
  Flight endFlight(Exchange birth, int count) {
    Flight flight =
        flights.stream().filter(each -> each.cloud.equals(birth.cloud())).findFirst().orElseThrow();
    flights.remove(flight);
    Rows.add(offsetValues.voltage, -1, flight.slopeAtBirth, count);
    Rows.add(offsetValues.variance, -1, flight.bendAtBirth, count);
    if (birth.kind() == Exchange.Kind.RELEASE) {
      Rows.add(thresholdResponse, -1, flight.slopeAtBirth, count);
      return flight;
    }
    // Each cell became two packets.
    for (int cell = 0; cell < lambda.length; cell++) {
      for (int j = 0; j < count; j++) {
        lambda[cell][j] =
            (flight.values[2 * cell][j] + flight.values[2 * cell + 1][j]) * mesh.width(cell) / 2;
      }
    }
    return flight;
  }

  /** Adds the start's part, unless it was a packet and has been counted as one. */
  void reachStart(int count) {
    InitialDensity start = population.start();
    if (!(start instanceof InitialDensity.Gaussian || start instanceof InitialDensity.Point)) {
      LawMoments moments = LawMoments.of(start, this, count);
      addVariance(1, moments.variance(), count);
      Rows.add(thresholdResponse, -1, moments.slope(), count);
    }
  }
}
