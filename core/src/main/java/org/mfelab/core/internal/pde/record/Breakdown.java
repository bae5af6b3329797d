package org.mfelab.core.internal.pde.record;

import org.mfelab.core.SolverException;

/** A solution has lost its mass or its sign, which a finer mesh may cure. */
public final class Breakdown extends SolverException {
  private static final long serialVersionUID = 1L;

  public Breakdown(String message) {
    super(message);
  }
}
