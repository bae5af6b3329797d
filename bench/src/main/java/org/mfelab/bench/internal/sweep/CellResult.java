package org.mfelab.bench.internal.sweep;

import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.PdeRecord;

/** A finished cell. */
public record CellResult(Comparison cell, PdeRecord pde, ComparisonSummary summary) {}
