package org.mfelab.particles.internal.sleep;

import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * A Brownian motion W on its way from 0 to a known end, below a line. The line's height less W is
 * then the length of a Brownian bridge in space; {@link Barrier} has the source.
 */
final class Approach {
  private final double height;
  private final double end;
  private final double endX;
  private final double endY;
  private double known;
  private double x;
  private double y;
  private double z;

  /** To a first passage at the given time. */
  Approach(double height, double passage) {
    this(height, passage, 0, 0);
  }

  /** With the bridge in space running from (height, 0, 0) to (endX, endY, 0). */
  Approach(double height, double end, double endX, double endY) {
    this.height = height;
    this.end = end;
    this.endX = endX;
    this.endY = endY;
    x = height;
  }

  /** The time at which it ends. */
  double end() {
    return end;
  }

  /** Draws it on to a time that is no earlier than the last. */
  double at(double time, NormalizedGaussianSampler noise) {
    double left = time < end ? (end - time) / (end - known) : 0;
    double spread = Math.sqrt(Math.max(0, time - known) * left);
    known = time;
    x = x * left + endX * (1 - left) + spread * noise.sample();
    y = y * left + endY * (1 - left) + spread * noise.sample();
    z = z * left + spread * noise.sample();
    return height - Math.sqrt(x * x + y * y + z * z);
  }
}
