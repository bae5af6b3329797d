package org.mfelab.core.internal.pde.adjoint;

/**
 * How one {@link Observable} of a finite network differs from the mean field's, to leading order.
 *
 * @param scaledVariance N_p times its variance
 * @param thresholdResponse its change, over ε, when each threshold is raised by ε·√(2a/τ), where a
 *     includes the noise of kicks at each time
 * @param slope its derivative in time, if it is read at a given time
 */
public record Fluctuation(double scaledVariance, double thresholdResponse, double slope) {}
