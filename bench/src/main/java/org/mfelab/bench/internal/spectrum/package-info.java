/** Measures spectra and intervals beside an ensemble, and sets the theory against them. */
package org.mfelab.bench.internal.spectrum;
