/**
 * The engines and their kernels. Classes are public only so that MFE Lab's benchmarks can reach
 * them; anything here may change.
 */
package org.mfelab.particles.internal;
