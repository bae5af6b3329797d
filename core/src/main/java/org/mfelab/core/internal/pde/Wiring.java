package org.mfelab.core.internal.pde;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.mfelab.core.Circuit;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.Require;

/**
 * A circuit's connections by the indices of their populations. Those that do nothing are left out.
 */
public final class Wiring {
  /** A run takes a step within every lag, and is refused if that makes more than this many. */
  private static final double MOST_FORCED_STEPS = 200_000;

  private static final int STEPS_PER_PERIOD = 4;

  private final Circuit circuit;
  private final double[][] instant;
  private final double[][] instantNoise;
  private final boolean[] noisy;
  private final boolean hasInstantNoise;
  private final List<Link> delayed = new ArrayList<>();

  public Wiring(Circuit circuit) {
    this.circuit = circuit;
    instant = new double[size()][size()];
    instantNoise = new double[size()][size()];
    noisy = new boolean[size()];
    boolean anyInstantNoise = false;
    for (Link link : Link.allOf(circuit)) {
      noisy[link.to()] |= link.diffusionCoupling() > 0;
      if (link.delay() == 0) {
        instant[link.to()][link.from()] = link.coupling();
        instantNoise[link.to()][link.from()] = link.diffusionCoupling();
        anyInstantNoise |= link.diffusionCoupling() > 0;
      } else if (link.coupling() != 0 || link.diffusionCoupling() > 0) {
        delayed.add(link);
      }
    }
    hasInstantNoise = anyInstantNoise;
    if (delayed.size() > 1) {
      delayed.sort(
          Comparator.comparingDouble(Link::delay)
              .thenComparingInt(Link::from)
              .thenComparingInt(Link::to));
    }
  }

  public int size() {
    return circuit.size();
  }

  public Population population(int index) {
    return circuit.population(index);
  }

  /** The voltage that a population's neurons go below only under strong inhibition. */
  public double floor(int index) {
    return Domain.floor(circuit, index);
  }

  /** The b of a connection without delay, or 0. */
  public double instant(int to, int from) {
    return instant[to][from];
  }

  /** The same if it excites, or 0. */
  public double excitation(int to, int from) {
    return instant[to][from] > 0 ? instant[to][from] : 0;
  }

  /** The a1 of a connection without delay, or 0. */
  public double instantNoise(int to, int from) {
    return instantNoise[to][from];
  }

  /** Whether there is such an a1. Then a blow-up ends the run. */
  public boolean hasInstantNoise() {
    return hasInstantNoise;
  }

  /** Whether a population's noise follows any rate. */
  public boolean isNoisy(int index) {
    return noisy[index];
  }

  /** Whether a population's spikes can take part in a cascade. */
  public boolean excitesInstantly(int from) {
    for (double[] row : instant) {
      if (row[from] > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The populations that share a loop of instant excitation or noise with one, itself included. It
   * is empty if there is no such loop, and then that population cannot start a blow-up.
   */
  public BitSet instantLoop(int index) {
    BitSet loop = reached(index, true);
    loop.and(reached(index, false));
    return loop;
  }

  private BitSet reached(int origin, boolean downstream) {
    BitSet reached = new BitSet();
    BitSet pending = new BitSet();
    for (int at = origin; at >= 0; at = pending.nextSetBit(0)) {
      pending.clear(at);
      for (int other = 0; other < size(); other++) {
        int to = downstream ? other : at;
        int from = downstream ? at : other;
        if (!reached.get(other) && (instant[to][from] > 0 || instantNoise[to][from] > 0)) {
          reached.set(other);
          pending.set(other);
        }
      }
    }
    return reached;
  }

  /** By rising delay. */
  public List<Link> delayed() {
    return Collections.unmodifiableList(delayed);
  }

  /** The distinct delays and dead times above 0, rising. */
  public double[] lags() {
    TreeSet<Double> lags = new TreeSet<>();
    for (Link link : delayed) {
      lags.add(link.delay());
    }
    for (Population population : circuit.populations()) {
      lags.add(population.refractoryTime());
    }
    lags.remove(0.0);
    return lags.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The longest time that a step may span: it needs its past, and must not skip a sine's wave. */
  public double longestSpan() {
    double span = delayed.isEmpty() ? Double.POSITIVE_INFINITY : delayed.get(0).delay();
    for (Population population : circuit.populations()) {
      if (population.refractoryTime() > 0) {
        span = Math.min(span, population.refractoryTime());
      }
      if (population.drive() instanceof Drive.Sine sine) {
        span = Math.min(span, sine.period() / STEPS_PER_PERIOD);
      }
    }
    return span;
  }

  /** Refuses a delay, a dead time or a period that is too short for a run so long. */
  public void requireAffordable(double endTime) {
    double least = endTime / MOST_FORCED_STEPS;
    for (Link link : delayed) {
      requireLag("delay", "is", link.delay(), least, "0 or ");
    }
    for (Population population : circuit.populations()) {
      if (population.refractoryTime() > 0) {
        requireLag("refractory", "is", population.refractoryTime(), least, "0 or ");
      }
      if (population.drive() instanceof Drive.Sine sine) {
        requireLag("drive", "has period", sine.period(), STEPS_PER_PERIOD * least, "");
      }
    }
  }

  private static void requireLag(
      String parameter, String verb, double lag, double least, String alternative) {
    // The slack lets the advice through, which is rounded to six digits.
    Require.that(
        lag >= least * (1 - 1e-5),
        parameter,
        "%s %s, which the adaptive scheme would need too many steps to follow; give %sat least %s,"
            + " or lower `t-end`",
        verb,
        lag,
        alternative,
        least);
  }
}
