package org.mfelab.core;

/**
 * A run was stopped because a rate grows without bound. {@link UpToStop#solve} catches it, and
 * gives the results before the stop.
 */
public class RunawayException extends SolverException {
  private static final long serialVersionUID = 1L;

  private final double time;

  /** Reports a stop at a time above 0. */
  public RunawayException(String message, double time) {
    super(message);
    this.time = time;
  }

  /** A time just before the run met the criterion. */
  public double time() {
    return time;
  }

  /** The same stop, saying where it came: "in run 3". */
  public RunawayException in(String place) {
    return new RunawayException("in " + place + ", " + getMessage(), time);
  }
}
