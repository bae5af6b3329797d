package org.mfelab.particles.internal.sleep;

import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** One neuron's X between two steps at which the run knows it. */
interface Course {
  /**
   * Draws it on to a step that is no earlier than the last, from noise that the run does not use.
   */
  double at(long step, NormalizedGaussianSampler spare);
}
