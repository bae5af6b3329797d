package org.mfelab.core.internal.pde.graded;

import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;

/**
 * Mass that is still too far from the threshold to feel it, and so is exactly a Gaussian. By the
 * time that it comes near, its width is a fixed share of its depth, and the graded mesh resolves
 * it.
 *
 * @param offset its mean at its birth, less the voltage offset S and the drive of time 0
 * @param birthVariance its variance then, less the variance offset W
 */
public record FreePacket(double mass, double birth, double offset, double birthVariance) {
  /** The depth, in standard deviations, at which the mesh takes over; 3e-14 of it lies beyond. */
  private static final double HAND_OVER = 7.5;

  /**
   * The depth from which a point that falls at a speed stays free: the largest value over t of the
   * hand-over's distance 7.5·√(2at) less speed·t. The speed is per τ.
   */
  static double escapeDepth(double diffusion, double speed) {
    return HAND_OVER * HAND_OVER * diffusion / (2 * speed);
  }

  /** The packet as it is at some time. */
  public record Bell(double mass, double mean, double deviation) {
    boolean reaches(double voltage) {
      return mean + HAND_OVER * deviation >= voltage;
    }

    InitialDensity law() {
      return deviation > 0
          ? new InitialDensity.Gaussian(mean, deviation)
          : new InitialDensity.Point(mean);
    }
  }

  public Bell at(double time, Offsets offsets, Population population) {
    double age = ageAt(time, population);
    double diffusion = population.diffusion();
    double variance = birthVariance - StrictMath.expm1(-2 * age) * (diffusion - birthVariance);
    return new Bell(
        mass,
        meanAt(time, offsets, population),
        Math.sqrt(Math.max(0, variance + offsets.variance())));
  }

  double meanAt(double time, Offsets offsets, Population population) {
    double decay = StrictMath.exp(-ageAt(time, population));
    return population.drive().at(0) + (offsets.voltage() + offset * decay);
  }

  /** In τ. */
  private double ageAt(double time, Population population) {
    return Math.max(0, time - birth) / population.timeConstant();
  }
}
