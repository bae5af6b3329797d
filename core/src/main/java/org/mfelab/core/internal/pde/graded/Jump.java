package org.mfelab.core.internal.pde.graded;

import java.util.List;
import java.util.Optional;
import org.mfelab.core.internal.pde.record.Cascade;

/**
 * A change of the state in one instant.
 *
 * @param moves what the cascade did to each population; empty after a return
 */
public record Jump(double time, Cause cause, boolean isEvent, List<Move> moves) {
  /** What sets the time of a jump. */
  public enum Cause {
    /** The rate becomes infinite. */
    BLOW_UP,
    /** The kicks of an earlier jump arrive after their delay. */
    VOLLEY,
    /** Those who fired in an earlier jump come back from their dead time. */
    RETURN
  }

  /**
   * One population's part in a cascade.
   *
   * @param noisyVolley what landed first, if its volley had noise; the rest describes what followed
   * @param before its density on the mesh
   * @param depth those within this depth of V_F fired
   * @param distance the others moved by this much
   */
  public record Move(
      Optional<NoisyVolley> noisyVolley,
      MassNearThreshold before,
      double depth,
      double distance,
      Cascade outcome) {}
}
