package org.mfelab.core;

/**
 * A multiple firing event: a share of the network fires in one instant.
 *
 * @param time when it happens
 * @param size the share that fires, Δm
 * @param resolved false if a PDE mesh is too coarse to tell this event from none
 */
public record FiringEvent(double time, double size, boolean resolved) {}
