/** Which events belong to one burst, and which bursts of different runs are the same one. */
package org.mfelab.particles.internal.burst;
