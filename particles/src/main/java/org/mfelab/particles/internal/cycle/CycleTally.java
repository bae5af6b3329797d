package org.mfelab.particles.internal.cycle;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.Oscillation;
import org.mfelab.core.internal.Moments;
import org.mfelab.core.internal.cycle.Cycles;

/** Adds up the runs' cycles, and judges whether together they show one that is settled. */
public final class CycleTally {
  /** The share of the runs that must have the cycle. */
  private static final double QUORUM = 0.75;

  /** Runs whose periods scatter by more than this share follow different cycles. */
  private static final double MOST_PERIOD_SCATTER = 0.1;

  /** A few weak waves of noise can be alike by chance. */
  private static final double LEAST_EVIDENCE = 500;

  /** The growth of the amplitude that is let pass, and the most that chance may excuse. */
  private static final double STEADY = 0.02;

  private static final double MOST_GROWTH = 0.15;
  private static final double STANDARD_ERRORS = 3;

  private final Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
  private final List<Part> parts = new ArrayList<>();
  private final Moments growth = new Moments();
  private final Moments growthVariance = new Moments();
  private final Moments amplitude = new Moments();
  private double evidence;
  private int measured;

  private record Part(Moments period, Moments mean, Moments lowest, Moments highest) {
    void add(Cycle cycle) {
      period.add(cycle.period());
      mean.add(cycle.meanRate());
      lowest.add(cycle.lowestRate());
      highest.add(cycle.highestRate());
    }

    /** Noise can put an unbiased extreme on the wrong side of the mean, or below 0. */
    Oscillation result() {
      return new Oscillation(
          new Cycle(
              period.mean(),
              mean.mean(),
              Math.max(0, Math.min(mean.mean(), lowest.mean())),
              Double.isFinite(highest.mean())
                  ? Math.max(mean.mean(), highest.mean())
                  : Double.POSITIVE_INFINITY),
          new Cycle(
              period.standardError(),
              mean.standardError(),
              lowest.standardError(),
              highest.standardError()));
    }
  }

  public void add(RunCycle run) {
    verdicts.merge(run.verdict(), 1, Integer::sum);
    measured += run.verdict() == Verdict.UNMEASURED ? 0 : 1;
    for (int i = 0; i < run.parts().size(); i++) {
      if (i == parts.size()) {
        parts.add(new Part(new Moments(), new Moments(), new Moments(), new Moments()));
      }
      parts.get(i).add(run.parts().get(i));
    }
    run.swing()
        .ifPresent(
            swing -> {
              evidence += swing.evidence();
              amplitude.add(Math.sqrt(swing.evidence()));
              growth.add(swing.growth());
              growthVariance.add(swing.growthError() * swing.growthError());
            });
  }

  private int count(Verdict verdict) {
    return verdicts.getOrDefault(verdict, 0);
  }

  /** Unmeasured if any run is, so that the result is never that of fewer runs than it seems. */
  public CircuitOscillation result() {
    if (measured == 0 || count(Verdict.UNMEASURED) > 0) {
      return CircuitOscillation.without(Verdict.UNMEASURED);
    } else if (2L * count(Verdict.NONE) > measured) {
      return CircuitOscillation.without(Verdict.NONE);
    } else if (2L * count(Verdict.UNRESOLVED) > measured) {
      return CircuitOscillation.without(Verdict.UNRESOLVED);
    }
    return count(Verdict.CYCLE) >= QUORUM * measured
            && agree(parts.get(0).period(), MOST_PERIOD_SCATTER)
            && (growth.count() < count(Verdict.CYCLE) || isSteady())
        ? Cycles.ofParts(parts.stream().map(Part::result).toList())
        : CircuitOscillation.without(Verdict.UNSETTLED);
  }

  private static boolean agree(Moments values, double share) {
    return values.count() == 1 || Math.sqrt(values.variance()) <= share * values.mean();
  }

  private boolean isSteady() {
    double within = Math.sqrt(growthVariance.mean() / growth.count());
    double error = growth.count() > 1 ? Math.max(within, growth.standardError()) : within;
    return evidence >= LEAST_EVIDENCE
        && agree(amplitude, Crests.MOST_AMPLITUDE_SCATTER)
        && Math.abs(growth.mean()) <= Math.min(MOST_GROWTH, STEADY + STANDARD_ERRORS * error);
  }
}
