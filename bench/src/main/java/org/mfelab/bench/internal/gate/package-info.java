/** The regression gate: building two sides, measuring them in pairs, and judging the ratios. */
package org.mfelab.bench.internal.gate;
