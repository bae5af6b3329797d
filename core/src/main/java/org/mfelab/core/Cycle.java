package org.mfelab.core;

/**
 * One turn of an oscillation, for a population or a whole network; or the errors of those numbers.
 *
 * @param period the time after which the whole circuit repeats
 * @param meanRate the spikes per neuron in a period, those of events included, over the period
 * @param lowestRate the least rate within a period
 * @param highestRate the greatest; infinite if these neurons fire in an event
 */
public record Cycle(double period, double meanRate, double lowestRate, double highestRate) {}
