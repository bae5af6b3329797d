/** The one runner of many comparisons, and the store that lets it resume. */
package org.mfelab.bench.internal.sweep;
