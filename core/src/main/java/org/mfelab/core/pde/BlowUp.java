package org.mfelab.core.pde;

import org.mfelab.core.FiringEvent;
import org.mfelab.core.Series;

/**
 * The inside of one event, unfolded in dilated time.
 *
 * @param event its time and size
 * @param before the profile that set it off
 * @param after the shifted survivors, and the fired as a Dirac mass at V_R
 * @param dilatedTimes values of the global clock τ across the event
 * @param backlog M(τ) at those: the mass past the threshold whose kicks are still to come
 */
public record BlowUp(
    FiringEvent event,
    DensityProfile before,
    DensityProfile after,
    Series dilatedTimes,
    Series backlog) {}
