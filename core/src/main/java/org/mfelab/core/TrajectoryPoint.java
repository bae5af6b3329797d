package org.mfelab.core;

/**
 * The network at one time.
 *
 * @param kind why the point was recorded
 * @param time t
 * @param meanVoltage the first moment L(t)
 * @param rate the firing rate N(t); for particles, its mean since the sample before, without events
 * @param dilatedTime τ, the spikes per neuron so far, events included
 */
public record TrajectoryPoint(
    Kind kind, double time, double meanVoltage, double rate, double dilatedTime) {
  /** Why a point was recorded. */
  public enum Kind {
    /** On the regular grid, which every run of an ensemble shares. */
    SAMPLE,
    /** Between samples, because they are too far apart to follow the firing or the noise. */
    BURST,
    /** At an event, before anyone has fired. */
    BEFORE_EVENT,
    /** At an event, after the reset. */
    AFTER_EVENT
  }
}
