/** Estimates the power spectra of runs, and the law of the intervals between their spikes. */
package org.mfelab.particles.internal.spectrum;
