package org.mfelab.core.internal.pde.refine;

import org.mfelab.core.Circuit;

/** The error that the adaptive scheme allows in each kind of number, at a tolerance of 1. */
final class Allowance {
  /** Errors add up from event to event, so past this many they are measured per this many. */
  private static final double FEW_EVENTS = 4;

  /** In drops per membrane time. An excited first moment that is steeper is within a burst. */
  private static final double GENTLE_SLOPE = 4;

  /** A rate changes by its own size within about a tenth of a membrane time. */
  private static final double RATE_SENSITIVITY = 10;

  private final Circuit circuit;
  private final double timeScale;
  private final boolean hasExcitation;

  Allowance(Circuit circuit) {
    this.circuit = circuit;
    timeScale = circuit.timeScale();
    hasExcitation =
        circuit.connections().stream().anyMatch(each -> each.coupling() > 0 || each.isNoisy());
  }

  private static double growth(long eventNumber) {
    return Math.max(1, (double) eventNumber / FEW_EVENTS);
  }

  /** In the time of an event, counted from 1. */
  double eventTime(long number) {
    return timeScale * growth(number);
  }

  /** In a first moment that firing moves at a given slope, after a number of events. */
  double meanVoltage(int population, double firingSlope, long eventsPassed) {
    double inBurst = hasExcitation ? Math.abs(firingSlope) * timeScale / GENTLE_SLOPE : 0;
    return Math.max(circuit.population(population).resetDrop(), inBurst) * growth(eventsPassed + 1);
  }

  /** In a final rate: relative, but for rates so low that they are a tail of the density. */
  double finalRate(double rate, long eventsPassed) {
    return Math.max(1 / timeScale, RATE_SENSITIVITY * rate) * growth(eventsPassed + 1);
  }
}
