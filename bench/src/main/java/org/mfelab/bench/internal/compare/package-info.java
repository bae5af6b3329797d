/** One comparison of a particle ensemble with the mean field, and its statistics. */
package org.mfelab.bench.internal.compare;
