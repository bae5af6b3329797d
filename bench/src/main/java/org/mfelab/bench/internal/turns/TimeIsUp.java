package org.mfelab.bench.internal.turns;

import java.util.concurrent.CancellationException;

/** The budget ended, or the user interrupted, while a process was awaited. */
public final class TimeIsUp extends CancellationException {
  private static final long serialVersionUID = 1L;

  TimeIsUp(String message) {
    super(message);
  }
}
