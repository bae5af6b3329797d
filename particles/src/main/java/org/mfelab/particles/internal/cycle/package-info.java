/** The oscillation of a finite network, measured in each run and told apart from its noise. */
package org.mfelab.particles.internal.cycle;
