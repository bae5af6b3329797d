package org.mfelab.particles.internal.run;

/** Hears, on a run's thread, how many neurons of each population fire at the end of a step. */
@FunctionalInterface
public interface SpikeCounter {
  SpikeCounter NONE = (population, step, spikes) -> {};

  void add(int population, long step, int spikes);
}
