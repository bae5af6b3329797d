/** Stationary states over one or two parameters: their branches, bifurcations and regions. */
package org.mfelab.core.bifurcation;
