package org.mfelab.core.internal.pde.graded;

/**
 * What its inputs have done to every free neuron of a population since time 0, less what has leaked
 * away.
 *
 * @param voltage S, how far they have moved it, with dS/dt = -S/τ + push
 * @param variance W, how much variance their noise has given it, with dW/dt = -2·W/τ + 2·noise
 */
public record Offsets(double voltage, double variance) {}
