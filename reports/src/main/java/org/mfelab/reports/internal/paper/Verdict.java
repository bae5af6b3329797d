package org.mfelab.reports.internal.paper;

/** Whether a printed number comes back. */
public enum Verdict {
  MATCH,
  /** It does not, and ours is the very value that the docs record for the fitted set-up. */
  KNOWN_DIFFERENCE,
  MISMATCH
}
