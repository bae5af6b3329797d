package org.mfelab.particles.internal.engine;

import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/**
 * The voltages of one population, as one engine holds them. {@link Network} says what happens in an
 * instant, and in which order.
 */
interface Neurons extends AutoCloseable {
  /**
   * Takes at least one step, and none past {@code limit} or past the first at which a neuron
   * reaches the threshold. Returns the number of steps taken since time 0.
   */
  long advance(long limit);

  /**
   * A number of further steps, from 1 to {@code most}, before whose end nobody will reach the
   * threshold. Asking changes nothing in the run.
   */
  default long safeSteps(long most) {
    return 1;
  }

  /**
   * Sets the diffusion of the steps to come, in place of the population's a. Only for an engine
   * with {@link Feature#NOISY_KICKS}.
   */
  default void setDiffusion(double diffusion) {
    throw new UnsupportedOperationException(Feature.NOISY_KICKS.phrase());
  }

  /**
   * Moves each free neuron below the threshold by a shift plus a Gaussian of its own. Until {@link
   * #kick}, whoever looks at the voltages still sees those from before. Only for an engine with
   * {@link Feature#NOISY_KICKS}.
   */
  default void landVolley(double shift, double deviation) {
    throw new UnsupportedOperationException(Feature.NOISY_KICKS.phrase());
  }

  /**
   * Counts who fires now: those at the threshold, and those whom a lift and the population's own
   * excitation bring there. Nobody moves. Within an instant it may be asked again, for a greater
   * lift.
   */
  int detect(double lift);

  /** Moves every free neuron that does not fire. */
  void kick(double volts);

  /**
   * Resets those who fire, holds them if there is a dead time, and names the watched among them.
   */
  void reset(IntConsumer watchedSpike);

  /** Ends an instant, and frees so many of those who have been held longest. */
  void release(int count);

  /** Asks for the present mean voltage to be included in {@link #markedMeans}. */
  void markMean();

  /** The marked mean voltages in order. Only at the end of the run. */
  double[] markedMeans();

  /**
   * Writes the present voltages of the first neurons into a row, now or later, and leaves the
   * places of those who are held. It must follow {@link #markMean}.
   */
  void markVoltages(double[] row);

  /** How many of the latest rows are not yet whole. All are after {@link #markedMeans}. */
  default int unfinishedRows() {
    return 0;
  }

  /** Visits every free neuron's voltage. */
  void forEachVoltage(DoubleConsumer visitor);

  /** A bound on the chance that a crossing went unseen. */
  default double missedCrossingBound() {
    return 0;
  }

  /** Ends the run, and adds its counts to {@link Work}. */
  @Override
  void close();
}
