/** The period and the rates of an oscillation: what both solvers share, and the mean field's. */
package org.mfelab.core.internal.cycle;
