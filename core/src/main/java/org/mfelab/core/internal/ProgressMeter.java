package org.mfelab.core.internal;

import java.util.concurrent.CancellationException;
import org.mfelab.core.Progress;

/** Passes a solver's position on to a listener a thousand times a run, and honours interruption. */
public final class ProgressMeter {
  private static final double GRAIN = 1e-3;

  private static final int PATIENCE = 1 << 12;

  private final Progress listener;
  private final double total;
  private double reported;
  private int calls;

  /** A meter for work that runs from position 0 to {@code total}. */
  public ProgressMeter(Progress listener, double total) {
    this.listener = listener;
    this.total = total;
  }

  /** Notes the position; cheap enough to call at every step. */
  public void reach(double position) {
    // A run that crawls must still hear that it is cancelled.
    if (position - reported >= GRAIN * total
        || (++calls % PATIENCE == 0 && position > reported)
        || (position >= total && position > reported)) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      listener.advance((position - reported) / total);
      reported = position;
    }
  }
}
