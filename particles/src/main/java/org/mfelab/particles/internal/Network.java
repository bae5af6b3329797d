package org.mfelab.particles.internal;

import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.mfelab.core.internal.Work;

/**
 * The voltages of one run, held by one engine. A step is {@link #advance}, {@link #findCascade}
 * and, if anyone fires, {@link #fire}.
 */
public interface Network extends AutoCloseable {
  /** The network at time 0, on the engine that the setup names. */
  static Network create(RunSetup setup, int threads, Kernel kernel) {
    return create(setup, setup.drawStart(), threads, kernel);
  }

  /** A network that takes over the given voltages. */
  static Network create(RunSetup setup, double[] voltages, int threads, Kernel kernel) {
    return switch (setup.settings().engine()) {
      case REFERENCE -> new ReferenceNetwork(setup, voltages);
      case DENSE -> new DenseNetwork(setup, voltages, threads, kernel);
      case LAZY -> new LazyNetwork(setup, voltages, kernel);
      case AUTO -> throw new IllegalArgumentException("the engine must be chosen first");
    };
  }

  /**
   * Takes at least one step, and none past {@code limit} or past the first at which a neuron
   * reaches the threshold. Returns the number of steps taken since time 0.
   */
  long advance(long limit);

  /** The number of neurons that fire now. No voltage changes yet. */
  int findCascade();

  /**
   * Resets the neurons of the cascade just found and kicks the rest, naming the watched that fire.
   */
  void fire(int size, IntConsumer watchedSpike);

  /** Asks for the present mean voltage to be included in {@link #markedMeans}. */
  void markMean();

  /** The marked mean voltages in order. Only at the end of the run. */
  double[] markedMeans();

  /** Visits every voltage. Only at the start, on either side of an event, and at the end. */
  void forEachVoltage(DoubleConsumer visitor);

  /** A bound on the chance that a crossing went unseen. */
  default double missedCrossingBound() {
    return 0;
  }

  /** Ends the run, and adds its counts to {@link Work}. */
  @Override
  void close();
}
