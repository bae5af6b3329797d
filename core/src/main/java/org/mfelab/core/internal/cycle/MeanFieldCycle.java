package org.mfelab.core.internal.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.Cycle;
import org.mfelab.core.Oscillation;
import org.mfelab.core.Series;

/**
 * The last cycle of the mean field on one mesh; docs/oscillations.md states the rules.
 *
 * @param parts as {@link Cycles} defines them, with the errors of sampling and of the transient.
 *     They are there whenever three cycles could be measured, settled or not
 */
public record MeanFieldCycle(Verdict verdict, List<Oscillation> parts) {
  /** A rate that moves by less than this share of itself is at rest. */
  private static final double LEAST_SWING = 1e-3;

  /** A rate that counts as none, in spikes in the shortest τ. */
  private static final double NO_RATE = 1e-2;

  /** What is left of the transient may be this share of the period, or of a rate's swing. */
  private static final double MOST_UNREST = 0.05;

  /** Cycles that agree this well are not told apart to make a longer one. */
  private static final double SAMENESS = 2e-3;

  /** A cycle of several rises must repeat this many times better than a shorter one. */
  private static final double BETTER = 8;

  private static final int MOST_RISES = 8;

  /** That of a sine with eight points to its period, as a share of its swing. */
  private static final double MOST_ROUGHNESS = 0.02;

  /** The share of the largest value to which the solver's steps keep one cycle like the next. */
  private static final double STEP_NOISE = 1e-6;

  public static MeanFieldCycle of(Circuit circuit, CircuitTrajectory course) {
    return new Search(circuit, LateRun.of(course)).find();
  }

  /** For a mesh whose own error nobody knows. */
  public CircuitOscillation withoutErrors() {
    return verdict == Verdict.CYCLE
        ? Cycles.ofParts(
            parts.stream().map(part -> new Oscillation(part.cycle(), Cycles.UNKNOWN)).toList())
        : CircuitOscillation.without(verdict);
  }

  /**
   * The last cycle between some borders.
   *
   * @param unrest the largest share by which it may yet change
   * @param mismatch the largest by which it differs from the cycles before, beyond their noise
   */
  private record Fit(List<Oscillation> parts, double unrest, double mismatch) {}

  private static final class Search {
    private final Circuit circuit;
    private final LateRun run;
    private final double lastQuarter;

    /** Every part's curve with all its points, with the even ones, and with the odd ones. */
    private final List<List<FiringCurve>> samplings = new ArrayList<>();

    /** The population whose rate swings most, beside its own level. */
    private final int leader;

    Search(Circuit circuit, LateRun run) {
      this.circuit = circuit;
      this.run = run;
      lastQuarter = (run.from() + run.until()) / 2;
      samplings.add(run.parts().stream().map(part -> FiringCurve.of(part.points())).toList());
      leader =
          IntStream.range(0, circuit.size())
              .boxed()
              .max(Comparator.comparingDouble(this::depth))
              .orElseThrow();
    }

    private double depth(int part) {
      DoubleSummaryStatistics rates = samplings.get(0).get(part).rates(lastQuarter, run.until());
      return (rates.getMax() - rates.getMin()) / (rates.getMax() + NO_RATE / circuit.timeScale());
    }

    private static MeanFieldCycle without(Verdict reason) {
      return new MeanFieldCycle(reason, List.of());
    }

    private void thin() {
      for (int parity : new int[] {0, 1}) {
        samplings.add(samplings.get(0).stream().map(curve -> curve.thinned(parity)).toList());
      }
    }

    MeanFieldCycle find() {
      if (!run.hasEvents()) {
        return depth(leader) < LEAST_SWING ? without(Verdict.NONE) : ofRises();
      }
      Series borders = run.eventBorders();
      if (borders.size() == 0) {
        return without(run.course().network().eventCount() > 1 ? Verdict.UNSETTLED : Verdict.NONE);
      }
      thin();
      return judged(fit(List.of(borders, borders, borders)), true);
    }

    private MeanFieldCycle ofRises() {
      FiringCurve lead = samplings.get(0).get(leader);
      DoubleSummaryStatistics range = lead.rates(lastQuarter, run.until());
      double swing = range.getMax() - range.getMin();
      double lower = range.getMin() + swing / 4;
      double level = range.getMin() + swing / 2;
      Series rises = lead.rises(run.from(), run.until(), lower, level);
      if (rises.size() <= LateRun.FEWEST_CYCLES) {
        return without(rises.size() > 1 ? Verdict.UNSETTLED : Verdict.NONE);
      }
      thin();
      List<Series> all = new ArrayList<>();
      for (List<FiringCurve> curves : samplings) {
        all.add(nearest(curves.get(leader).rises(0, run.until(), lower, level), rises));
      }

      Fit best = fit(all);
      int most = Math.min(MOST_RISES, (rises.size() - 1) / LateRun.FEWEST_CYCLES);
      for (int pattern = 2; pattern <= most && best.mismatch > SAMENESS; pattern++) {
        int stride = pattern;
        Fit longer = fit(all.stream().map(times -> every(stride, times)).toList());
        best = BETTER * longer.unrest < best.mismatch ? longer : best;
      }
      if (lead.roughness(lastQuarter, run.until()) > MOST_ROUGHNESS * swing) {
        return new MeanFieldCycle(Verdict.UNRESOLVED, best.parts);
      }
      double pause = run.until() - rises.get(rises.size() - 1);
      return judged(best, pause <= (1 + MOST_UNREST) * best.parts.get(0).cycle().period());
    }

    /** For each wanted time the nearest found one, so that a rise that was lost shows as error. */
    private static Series nearest(Series found, Series wanted) {
      double[] times = new double[wanted.size()];
      for (int k = 0, at = 0; k < times.length && found.size() > 0; k++) {
        while (at + 1 < found.size() && found.get(at) + found.get(at + 1) < 2 * wanted.get(k)) {
          at++;
        }
        times[k] = found.get(at);
      }
      return Series.of(times);
    }

    /** Counted back from the last. */
    private static Series every(int stride, Series times) {
      int last = times.size() - 1;
      return Series.generate(last / stride + 1, k -> times.get(last % stride + k * stride));
    }

    private MeanFieldCycle judged(Fit fit, boolean goesOn) {
      Oscillation lead = fit.parts.get(leader);
      double period = lead.cycle().period();
      double slack = 2 * lead.errors().period() + SAMENESS * period;
      boolean isSettled =
          fit.unrest <= MOST_UNREST
              && goesOn
              && run.goesOn(leader)
              && Cycles.fitsDrives(circuit, period, slack);
      return new MeanFieldCycle(isSettled ? Verdict.CYCLE : Verdict.UNSETTLED, fit.parts);
    }

    /** Given the borders of the cycles under each sampling. */
    private Fit fit(List<Series> borders) {
      List<Oscillation> parts = new ArrayList<>();
      double unrest = 0;
      double mismatch = 0;
      for (int part = 0; part < run.parts().size(); part++) {
        List<Cycle> all = cycles(0, part, borders.get(0));
        List<Cycle> even = cycles(1, part, borders.get(1));
        List<Cycle> odd = cycles(2, part, borders.get(2));
        Cycle last = all.get(all.size() - 1);
        double top = Double.isFinite(last.highestRate()) ? last.highestRate() : last.meanRate();
        Cycle size = new Cycle(last.period(), top, top, top);
        Cycle noise =
            Cycles.each(
                figure ->
                    Math.max(distance(all, even, figure), distance(all, odd, figure))
                        + STEP_NOISE * figure.applyAsDouble(size));
        Cycle left =
            Cycles.each(
                figure -> Settling.distance(Series.from(all, figure), figure.applyAsDouble(noise)));
        Cycle errors =
            Cycles.each(figure -> figure.applyAsDouble(noise) + figure.applyAsDouble(left));
        parts.add(new Oscillation(last, errors));
        // A population that hardly takes part is not held to its own tiny swing.
        double least = depth(leader) * (top + NO_RATE / circuit.timeScale()) / 10;
        double swing = Math.max(top - last.lowestRate(), least);
        Cycle unlike =
            Cycles.each(
                figure ->
                    Settling.scatter(Series.from(all, figure)) - 2 * figure.applyAsDouble(noise));
        unrest = Math.max(unrest, largestShare(left, last, swing));
        mismatch = Math.max(mismatch, largestShare(unlike, last, swing));
      }
      return new Fit(parts, unrest, mismatch);
    }

    /** Of a cycle's period, or for the rates of their swing. */
    private static double largestShare(Cycle changes, Cycle cycle, double swing) {
      double ofPeak = Double.isFinite(cycle.highestRate()) ? changes.highestRate() : 0;
      double ofRates = Math.max(ofPeak, Math.max(changes.meanRate(), changes.lowestRate()));
      return Math.max(changes.period() / cycle.period(), ofRates / swing);
    }

    private static double distance(
        List<Cycle> one, List<Cycle> other, ToDoubleFunction<Cycle> figure) {
      return IntStream.range(0, one.size())
          .mapToDouble(k -> figure.applyAsDouble(one.get(k)) - figure.applyAsDouble(other.get(k)))
          .map(Math::abs)
          .max()
          .orElseThrow();
    }

    private List<Cycle> cycles(int sampling, int part, Series borders) {
      FiringCurve curve = samplings.get(sampling).get(part);
      boolean isInfinite = run.firesAtOnce(part, borders.get(0));
      List<Cycle> cycles = new ArrayList<>();
      for (int k = 1; k < borders.size(); k++) {
        double start = borders.get(k - 1);
        double end = borders.get(k);
        DoubleSummaryStatistics rates = curve.rates(start, end);
        cycles.add(
            new Cycle(
                end - start,
                (curve.spikesBy(end) - curve.spikesBy(start)) / (end - start),
                rates.getMin(),
                isInfinite ? Double.POSITIVE_INFINITY : rates.getMax()));
      }
      return cycles;
    }
  }
}
