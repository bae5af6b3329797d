package org.mfelab.core.pde;

import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.Trajectory;

/**
 * A solution of the mean-field equation.
 *
 * @param trajectory the first moment, the rate, the dilated clock and the events
 * @param blowUps the inside of the first hundred events (fewer on a very fine mesh)
 * @param initial the density at time 0, as the mesh holds it
 * @param last the density at the end time
 * @param frames the density at about 200 even times, on at most 600 nodes, for pictures
 * @param diagnostics how well the run kept its invariants
 * @param resolution the mesh and the steps that were used
 * @param warnings what a user should know before trusting the numbers
 */
public record PdeSolution(
    Trajectory trajectory,
    List<BlowUp> blowUps,
    DensityProfile initial,
    DensityProfile last,
    List<DensityProfile> frames,
    Diagnostics diagnostics,
    Resolution resolution,
    List<String> warnings) {
  /** Copies the lists. */
  public PdeSolution {
    blowUps = List.copyOf(blowUps);
    frames = List.copyOf(frames);
    warnings = List.copyOf(warnings);
  }

  /**
   * Checks on a run.
   *
   * @param massError the largest distance of the mass from 1 at a recorded point
   * @param minDensity the least density at a recorded point
   * @param peakRate the largest firing rate at any step; at an event it reflects the mesh
   * @param errorEstimate the least tolerance that the adaptive scheme's event times and first
   *     moment meet
   */
  public record Diagnostics(
      double massError, double minDensity, double peakRate, OptionalDouble errorEstimate) {}

  /**
   * The discretisation of a run.
   *
   * @param lowestVoltage V_min
   * @param cells the number of mesh intervals
   * @param steps the number of time steps
   * @param meshWidth h, on a uniform mesh
   * @param timeStep δt, where steps are equal
   */
  public record Resolution(
      double lowestVoltage,
      int cells,
      long steps,
      OptionalDouble meshWidth,
      OptionalDouble timeStep) {}
}
