package org.mfelab.core.pde;

import org.mfelab.core.Series;

/**
 * A solution of the adaptive scheme, with the error of each number that is usually quoted.
 *
 * @param solution what {@link AdaptiveScheme#solve} gives
 * @param errors how far its numbers may be from the equation's
 */
public record AssessedSolution(PdeSolution solution, Errors errors) {
  /**
   * Estimates from the last three meshes, each in the unit of its number.
   *
   * @param eventTimes one for each listed event
   * @param eventSizes likewise
   * @param period NaN where there is no period
   * @param finalMeanVoltage of the first moment at the end time
   * @param finalRate of the rate at the end time; infinite if an event may lie on either side of it
   * @param peakRate above the peak itself where the true one is infinite
   */
  public record Errors(
      Series eventTimes,
      Series eventSizes,
      double period,
      double finalMeanVoltage,
      double finalRate,
      double peakRate) {}
}
