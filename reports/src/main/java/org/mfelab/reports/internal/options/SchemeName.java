package org.mfelab.reports.internal.options;

/** The values of {@code --scheme}. */
public enum SchemeName {
  PAPER,
  IMPLICIT,
  ADAPTIVE
}
