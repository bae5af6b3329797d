package org.mfelab.bench.internal.sweep;

import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.core.CircuitOscillation;

/** A finished cell, with the oscillation of its runs. */
public record CellResult(
    Comparison cell, PdeRecord pde, ComparisonSummary summary, CircuitOscillation oscillation) {}
