package org.mfelab.core.pde;

import org.mfelab.core.Series;

/**
 * What a τ-phase found.
 *
 * @param size Δm
 * @param resolved whether the mesh can tell it from no event
 * @param dilatedTimes τ from 0 at its start
 * @param backlog M at those times
 */
record Cascade(double size, boolean resolved, Series dilatedTimes, Series backlog) {}
