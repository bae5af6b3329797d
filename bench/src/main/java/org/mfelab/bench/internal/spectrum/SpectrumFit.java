package org.mfelab.bench.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.mfelab.core.Circuit;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.theory.CircuitState;
import org.mfelab.core.theory.CircuitStates;
import org.mfelab.core.theory.Stability;
import org.mfelab.core.theory.StateSpectrum;
import org.mfelab.particles.MeasuredSpectrum;

/**
 * The predicted spectrum of the stable state in which some runs rest.
 *
 * @param state its number among all states, from 1
 */
public record SpectrumFit(int state, List<Part> populations) {
  /** A state fits if each rate is within this share of it, which allows for a step's bias. */
  private static final double NEAR = 0.15;

  /** Runs with so many times the predicted power are on a cycle beside the state. */
  private static final double LOUDER = 10;

  /** In harmonics. Beyond this the window passes less than 1e-9 of the power. */
  private static final int REACH = 24;

  private static final int POINTS_IN_A_HARMONIC = 4;
  private static final Sinc SINC = new Sinc(true);

  /**
   * One population's prediction at the measured frequencies.
   *
   * @param smoothed as the window shows it, which is what the measured values estimate
   */
  public record Part(Series exact, Series smoothed) {}

  /** The circuit as it is from a time on, if its drives no longer change then. */
  static Optional<Circuit> settled(Circuit circuit, double from) {
    List<Population> populations = new ArrayList<>();
    for (Population neurons : circuit.populations()) {
      Drive drive = neurons.drive();
      if (drive instanceof Drive.Step step && step.onset() <= from) {
        populations.add(neurons.withDrive(new Drive.Constant(step.after())));
      } else if (drive.lowest() == drive.highest()) {
        populations.add(neurons);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new Circuit(populations, circuit.connections()));
  }

  /** Nothing if no stable state fits. The circuit's drives must be constant. */
  public static Optional<SpectrumFit> of(
      Circuit circuit, List<Integer> neurons, MeasuredSpectrum measured) {
    List<CircuitState> states = CircuitStates.of(circuit).states();
    return IntStream.range(0, states.size())
        .boxed()
        .filter(k -> states.get(k).stability() == Stability.STABLE)
        .filter(k -> misfit(states.get(k), neurons, measured) <= 1)
        .min(Comparator.comparingDouble(k -> misfit(states.get(k), neurons, measured)))
        .map(k -> new SpectrumFit(k + 1, predict(circuit, states.get(k), measured)))
        .filter(fit -> !fit.isDrownedBy(measured));
  }

  /** The worst distance between the rates, over what is allowed for bias and for chance. */
  private static double misfit(
      CircuitState state, List<Integer> neurons, MeasuredSpectrum measured) {
    double time = (double) measured.segments() / measured.resolution() / 2;
    double worst = 0;
    for (int i = 0; i < neurons.size(); i++) {
      double oneSpike = 1 / (time * neurons.get(i));
      double allowed =
          NEAR * state.rate(i) + 4 * Math.sqrt(state.rate(i) * oneSpike) + 3 * oneSpike;
      worst =
          Math.max(worst, Math.abs(measured.populations().get(i).rate() - state.rate(i)) / allowed);
    }
    return worst;
  }

  private boolean isDrownedBy(MeasuredSpectrum measured) {
    return measured.populations().stream()
            .mapToDouble(part -> part.scaledPower().stream().sum())
            .sum()
        > LOUDER * populations.stream().mapToDouble(part -> part.smoothed().stream().sum()).sum();
  }

  private static List<Part> predict(
      Circuit circuit, CircuitState state, MeasuredSpectrum measured) {
    Series frequencies = measured.frequencies();
    double spacing = measured.resolution() / POINTS_IN_A_HARMONIC;
    double top = frequencies.get(frequencies.size() - 1) + REACH * measured.resolution();
    // Even points follow the window, and the others follow peaks that are narrower than it.
    double[] nodes =
        DoubleStream.concat(
                IntStream.rangeClosed(0, (int) (top / spacing)).mapToDouble(k -> k * spacing),
                StateSpectrum.between(circuit, state, 0, top).frequencies().stream())
            .sorted()
            .distinct()
            .toArray();
    StateSpectrum fine = StateSpectrum.at(circuit, state, Series.of(nodes));
    StateSpectrum exact = StateSpectrum.at(circuit, state, frequencies);
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < circuit.size(); i++) {
      Series powers = fine.populations().get(i).scaledPower().orElseThrow();
      parts.add(
          new Part(
              exact.populations().get(i).scaledPower().orElseThrow(),
              Series.generate(
                  frequencies.size(),
                  k -> smoothed(nodes, powers, frequencies.get(k), measured.resolution()))));
    }
    return parts;
  }

  /** By the trapezoidal rule. The spectrum is even, so a node also stands for its negative. */
  private static double smoothed(
      double[] nodes, Series powers, double frequency, double resolution) {
    int found = Arrays.binarySearch(nodes, frequency - REACH * resolution);
    double sum = 0;
    double weights = 0;
    for (int j = found < 0 ? -found - 1 : found;
        j < nodes.length && nodes[j] <= frequency + REACH * resolution;
        j++) {
      double width = nodes[Math.min(nodes.length - 1, j + 1)] - nodes[Math.max(0, j - 1)];
      double passed =
          hann((nodes[j] - frequency) / resolution) + hann((nodes[j] + frequency) / resolution);
      sum += width * passed * powers.get(j);
      weights += width * passed;
    }
    return sum / weights;
  }

  /** The power that Hann's window passes from so many harmonics away. */
  private static double hann(double distance) {
    double amplitude =
        SINC.value(distance) + (SINC.value(distance - 1) + SINC.value(distance + 1)) / 2;
    return amplitude * amplitude;
  }
}
