package org.mfelab.core.internal.pde.graded;

/** What it takes to reach a time on one set of meshes. The cells are those of all populations. */
public record Effort(double cells, double steps, double events, double time) {
  /** Cells times steps. */
  public double work() {
    return cells * steps;
  }

  /** The effort to reach another time, if the run goes on as it began. */
  public Effort until(double end) {
    return new Effort(cells, steps * end / time, events * end / time, end);
  }

  /** The effort to expect on meshes half as wide. */
  public Effort refined() {
    return refined(2);
  }

  /** The same on meshes that are some times as fine. */
  public Effort refined(double ratio) {
    return new Effort(
        StrictMath.pow(ratio, 1.1) * cells, StrictMath.pow(ratio, 0.77) * steps, events, time);
  }
}
