package org.mfelab.particles;

/** How the network is stepped. All engines sample the same chain, each with its own noise. */
public enum Engine {
  /** The cheapest of the others by a cost formula; never chosen by timing or by thread count. */
  AUTO,
  /** The paper's loop, plain and scalar: the oracle and the baseline. */
  REFERENCE,
  /** Every neuron at every step, on vector instructions and threads. */
  DENSE,
  /** Neurons far from the threshold sleep, and catch up in one exact draw. */
  LAZY
}
