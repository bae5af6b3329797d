package org.mfelab.core.bifurcation;

/**
 * A state at which a mode's growth passes through 0.
 *
 * @param branch the index of its branch in the diagram
 * @param angularFrequency Im λ of that mode, which is 0 but for a Hopf point
 * @param changesStability whether the branch is stable on one side of it
 */
public record Bifurcation(
    Kind kind, int branch, Branch.Point point, double angularFrequency, boolean changesStability) {
  /** What happens there. */
  public enum Kind {
    /** Two states meet and vanish. */
    FOLD,
    /** An oscillating mode begins or ceases to grow. */
    HOPF,
    /** Two branches cross, as where like populations begin to differ. */
    BRANCH_POINT
  }
}
