package org.mfelab.core;

/**
 * A settled cycle, with its errors.
 *
 * @param cycle what was measured
 * @param errors of the mean field, how far each number may be from that of the equation's limit
 *     cycle; of particles, the standard errors over the runs. NaN where there is no estimate
 */
public record Oscillation(Cycle cycle, Cycle errors) {}
