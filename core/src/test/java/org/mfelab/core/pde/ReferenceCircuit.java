package org.mfelab.core.pde;

import java.util.List;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;

/** The circuits of {@code circuit-values.csv}. Their populations have V_R = 0 and V_F = 1. */
public enum ReferenceCircuit {
  REFRACTORY_SMOOTH,
  REFRACTORY_EVENTS,
  DELAYED_EXCITATION,
  DELAYED_INHIBITION,
  SINE_DRIVE,
  DRIVEN_TO_AN_EVENT,
  EI_SMOOTH,
  EI_EVENTS,
  RELAY,
  PING,
  NOISY_INHIBITION,
  NOISY_EI;

  /** The circuit, up to the time of its values. */
  public CircuitProblem problem() {
    Population usual = Population.named("A");
    return switch (this) {
      case REFRACTORY_SMOOTH -> alone(usual.withRefractoryTime(0.1), 0.5, 0, 1);
      case REFRACTORY_EVENTS -> alone(usual.withRefractoryTime(0.05), 2, 0, 0.8);
      case DELAYED_EXCITATION -> alone(usual.withRefractoryTime(0.03), 2, 0.01, 0.5);
      case DELAYED_INHIBITION -> alone(neurons("A", 1, 0.2, 2, 0, 0, 0.2), -4, 0.8, 8);
      case SINE_DRIVE -> alone(usual.withDrive(new Drive.Sine(0.5, 1, 0.5)), 0.5, 0, 1);
      case DRIVEN_TO_AN_EVENT -> alone(neurons("A", 1, 0.25, 3, 0.02, -1, 0.3), 1.5, 0, 0.9);
      case EI_SMOOTH ->
          pair(
              neurons("E", 1, 1, 0.5, 0.02, 0.5, 0.1),
              neurons("I", 0.5, 0.5, 0, 0, 0.2, 0.15),
              excitationAndInhibition(0.8, -1, 1, -0.5, 0),
              1);
      case EI_EVENTS ->
          pair(
              neurons("E", 1, 1, 0, 0.02, 0.5, 0.1),
              neurons("I", 0.5, 0.5, 0, 0.01, 0, 0.2),
              excitationAndInhibition(3, -0.5, 0.8, -0.5, 0),
              0.6);
      case RELAY ->
          pair(
              usual,
              neurons("B", 1, 0.5, 0, 0, 0, 0.2),
              List.of(
                  new Connection("A", "A", 2, 0),
                  new Connection("A", "B", 0.7, 0.05),
                  new Connection("B", "B", 0.8, 0)),
              0.6);
      case PING ->
          pair(
              neurons("E", 1, 0.3, 2, 0.05, 0, 0.2),
              neurons("I", 0.5, 0.3, 0, 0.05, 0, 0.2),
              excitationAndInhibition(1.5, -2, 1.2, -0.3, 0.03),
              2);
      case NOISY_INHIBITION ->
          new CircuitProblem(
              new Circuit(
                  List.of(neurons("A", 1, 0.2, 2, 0.05, 0, 0.2)),
                  List.of(new Connection("A", "A", -2, 0.2, 0.15))),
              2);
      case NOISY_EI ->
          pair(
              neurons("E", 1, 0.3, 1.2, 0.05, 0.2, 0.15),
              neurons("I", 0.5, 0.3, 0.5, 0.05, 0, 0.2),
              List.of(
                  new Connection("E", "E", 0.6, 0.05, 0.05),
                  new Connection("I", "E", -1, 0.1, 0.12),
                  new Connection("E", "I", 0.8, 0.05, 0.08),
                  new Connection("I", "I", -0.4, 0.1, 0.1)),
              1.5);
    };
  }

  private static Population neurons(
      String name,
      double tau,
      double a,
      double drive,
      double deadTime,
      double mean,
      double deviation) {
    return new Population(
        name,
        1,
        tau,
        a,
        new Drive.Constant(drive),
        0,
        1,
        deadTime,
        new InitialDensity.Gaussian(mean, deviation));
  }

  private static List<Connection> excitationAndInhibition(
      double eToE, double iToE, double eToI, double iToI, double inhibitionDelay) {
    return List.of(
        new Connection("E", "E", eToE, 0),
        new Connection("I", "E", iToE, inhibitionDelay),
        new Connection("E", "I", eToI, 0),
        new Connection("I", "I", iToI, inhibitionDelay));
  }

  static CircuitProblem alone(
      Population population, double coupling, double delay, double endTime) {
    return new CircuitProblem(Circuit.of(population, coupling, delay), endTime);
  }

  /** Two populations of equal shares. */
  static CircuitProblem pair(
      Population one, Population other, List<Connection> connections, double endTime) {
    return new CircuitProblem(
        new Circuit(List.of(one.withShare(0.5), other.withShare(0.5)), connections), endTime);
  }
}
