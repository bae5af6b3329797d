/** Benchmark results over time: for dashboards, and as a history with its step changes. */
package org.mfelab.bench.internal.history;
