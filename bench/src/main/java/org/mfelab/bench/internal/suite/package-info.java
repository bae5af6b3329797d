/** Which benchmarks {@code mfe bench} runs, how it runs them, and what their results say. */
package org.mfelab.bench.internal.suite;
