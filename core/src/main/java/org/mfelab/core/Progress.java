package org.mfelab.core;

/** Hears how far a computation has come. It may be called from any thread, and must be quick. */
@FunctionalInterface
public interface Progress {
  /** Ignores all reports. */
  Progress NONE = share -> {};

  /** Reports that a further share of the work is done; the shares add up to about 1. */
  void advance(double share);

  /** The listener for a part that makes up {@code weight} of this work. */
  default Progress part(double weight) {
    return share -> advance(share * weight);
  }
}
