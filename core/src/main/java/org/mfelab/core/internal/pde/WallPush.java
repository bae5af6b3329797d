package org.mfelab.core.internal.pde;

/** How much the lower wall has raised the mean voltage. */
public final class WallPush {
  private final double diffusion;
  private double current;
  private double largest;

  public WallPush(double diffusion) {
    this.diffusion = diffusion;
  }

  /** The wall adds a·p(V_min) to dL/dt, and the leak takes it away again. A length is in τ. */
  public void advance(double length, double densityAtWall) {
    advance(length, diffusion, densityAtWall);
  }

  /** The same while a has another value. */
  public void advance(double length, double presentDiffusion, double densityAtWall) {
    current = (current + length * presentDiffusion * densityAtWall) / (1 + length);
    largest = Math.max(largest, current);
  }

  /** Notes a rise at one time. */
  public void add(double rise) {
    current += rise;
    largest = Math.max(largest, current);
  }

  public double largest() {
    return largest;
  }
}
