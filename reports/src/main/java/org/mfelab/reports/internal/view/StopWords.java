package org.mfelab.reports.internal.view;

import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Stop;
import org.mfelab.core.internal.pde.graded.NoiseBlowUp;
import org.mfelab.reports.internal.results.Advice;

/** Tells a stop at a blow-up from one of a rate that runs away, and words it for the user. */
public final class StopWords {
  private StopWords() {}

  public static boolean isBlowUp(Stop stop) {
    return NoiseBlowUp.isToldIn(stop.reason());
  }

  /** The solver's reason, with options for its parameters and a unit for a blow-up's time. */
  public static String reason(Stop stop, Units units) {
    return Advice.spelled(NoiseBlowUp.withUnit(stop.reason(), units.suffix(Dimension.TIME)));
  }
}
