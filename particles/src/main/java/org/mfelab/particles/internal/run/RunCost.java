package org.mfelab.particles.internal.run;

import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.Engine;
import org.mfelab.particles.Recording;
import org.mfelab.particles.internal.engine.Engines;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.sleep.SleepPolicy;

/** The time and the memory of one run, by formula. */
public final class RunCost {
  private static final double NANOSECOND = 1e-9;
  private static final double NANOS_TO_START_A_POPULATION = 5e4;
  private static final double NANOS_PER_SAMPLE = 200;

  /** A voltage, and room for the neuron among a cascade's candidates and counts. */
  private static final long BYTES_PER_NEURON = 24;

  /**
   * For each of: the voltage before a bridged step, that before a noisy volley, and a place in the
   * dead time's queue.
   */
  private static final long BYTES_MORE = 8;

  /** Several finished runs may wait for their turn. */
  private static final double BYTES_PER_SAMPLE = 400;

  private static final double BYTES_PER_VOLLEY = 40;
  private static final long BYTES_PER_RUN = 8L << 20;

  /** The rows at both ends of a sleep, the sleepers' starts, and the listener's copy. */
  private static final int ROWS_IN_HAND = 4;

  private RunCost() {}

  /** On one core, with the engine chosen. */
  public static double seconds(Discretisation discretisation) {
    return NANOSECOND
        * (Engines.nanoseconds(Engines.terms(discretisation))
            + recordingNanoseconds(discretisation));
  }

  /** The part that is the same on every engine. */
  public static double recordingNanoseconds(Discretisation discretisation) {
    return discretisation.circuit().size()
        * (NANOS_TO_START_A_POPULATION + NANOS_PER_SAMPLE * discretisation.samples());
  }

  /** The most heap that a recording adds: one instant's spikes, and the rows that wait. */
  public static long bytes(Discretisation discretisation, Recording recording) {
    double rows = ROWS_IN_HAND;
    if (discretisation.settings().engine() == Engine.LAZY) {
      double slowest =
          discretisation.circuit().populations().stream()
              .mapToDouble(Population::timeConstant)
              .max()
              .orElseThrow();
      rows +=
          discretisation.samples()
              * Math.min(
                  1, SleepPolicy.LONGEST_SLEEP * slowest / discretisation.problem().endTime());
    }
    return (long) (Double.BYTES * (recording.spikeNeurons() + rows * recording.voltageNeurons()));
  }

  /** The most heap. */
  public static long bytes(Discretisation discretisation) {
    int populations = discretisation.circuit().size();
    long perNeuron =
        BYTES_PER_NEURON
            + (discretisation.settings().crossing() == Crossing.BRIDGE ? BYTES_MORE : 0)
            + (discretisation.hasNoisyKicks() ? BYTES_MORE : 0);
    double bytes =
        BYTES_PER_SAMPLE * discretisation.samples() * (populations == 1 ? 1 : populations + 1);
    for (int i = 0; i < populations; i++) {
      bytes +=
          (double) (perNeuron + (discretisation.deadSteps(i) > 0 ? BYTES_MORE : 0))
              * discretisation.neurons(i);
      bytes +=
          BYTES_PER_VOLLEY
              * (double) Math.min(discretisation.deadSteps(i), discretisation.neurons(i));
    }
    for (Link link : discretisation.links()) {
      bytes +=
          BYTES_PER_VOLLEY
              * (double)
                  Math.min(discretisation.delaySteps(link), discretisation.neurons(link.from()));
    }
    return (long) bytes + BYTES_PER_RUN;
  }
}
