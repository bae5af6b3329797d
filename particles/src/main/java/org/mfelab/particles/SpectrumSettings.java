package org.mfelab.particles;

import java.util.OptionalDouble;
import org.mfelab.core.internal.Require;

/**
 * How a spectrum is measured. What is empty is chosen from the model and the runs.
 *
 * @param transientTime the least time that is dropped from the start of each run
 * @param resolution roughly the spacing of the frequencies, in cycles per unit of time
 * @param highestFrequency where the spectrum ends, unless a fifth of 1/δt is lower
 */
public record SpectrumSettings(
    OptionalDouble transientTime, OptionalDouble resolution, OptionalDouble highestFrequency) {
  /** Leaves every choice open. */
  public static final SpectrumSettings AUTOMATIC =
      new SpectrumSettings(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  /** Throws {@link org.mfelab.core.InvalidInputException} on a bad value. */
  public SpectrumSettings {
    transientTime.ifPresent(time -> Require.duration("transient", time));
    resolution.ifPresent(spacing -> Require.positive("spectrum-resolution", spacing));
    highestFrequency.ifPresent(highest -> Require.positive("spectrum-highest", highest));
  }
}
