/**
 * The finite network, stepped by Euler-Maruyama with the exact cascade after every step. Start at
 * {@link org.mfelab.particles.ParticleSimulator}.
 */
package org.mfelab.particles;
