package org.mfelab.particles;

/** How a step decides that a neuron has reached the threshold. */
public enum Crossing {
  /** By its voltage at the end of the step, as in the paper. The bias is of order √δt. */
  STEP,
  /** Also by the chance that it crossed and came back within the step. The bias is of order δt. */
  BRIDGE
}
