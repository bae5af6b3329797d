package org.mfelab.core.pde;

import org.mfelab.core.DensityCurve;

/**
 * The law of the voltage at one time: a density, and a Dirac mass straight after an event.
 *
 * @param time t
 * @param curve the density from V_min to V_F
 * @param diracMass the mass at a single voltage, or 0
 * @param diracVoltage where that mass is
 */
public record DensityProfile(
    double time, DensityCurve curve, double diracMass, double diracVoltage) {}
