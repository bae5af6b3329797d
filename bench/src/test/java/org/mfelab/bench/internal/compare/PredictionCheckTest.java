package org.mfelab.bench.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mfelab.bench.internal.compare.ComparisonSummary.EventComparison;
import org.mfelab.bench.internal.compare.PredictionCheck.EventCheck;
import org.mfelab.bench.internal.compare.PredictionCheck.Verdict;
import org.mfelab.bench.internal.stats.Estimate;
import org.mfelab.bench.internal.stats.Interval;
import org.mfelab.core.Series;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.particles.EnsembleSummary;

class PredictionCheckTest {
  private static final double TIME = 50;
  private static final double LAG = 1.5;

  /** An event too small to be compared, and then one of variance 1. L_error is 1. */
  private static Prediction prediction(boolean reliable) {
    var one = new org.mfelab.core.prediction.Estimate(1, 0);
    return new Prediction(
        FiniteNetwork.of(1),
        List.of(
            new Prediction.Event(10, one, 7, 7, 0, List.of(), Series.of()),
            new Prediction.Event(TIME, one, 1, LAG, 0, List.of(), Series.of())),
        new Prediction.Final(0, 0, one, one, 0),
        List.of(),
        new Prediction.L1Error(one, one),
        new Prediction.Spread(Series.of(), Series.of(), Series.of()),
        0,
        reliable,
        List.of());
  }

  private static ComparisonSummary summary(int runs, double error, EventComparison event) {
    Estimate errors = new Estimate(runs, error, 0.04, 0.2 / Math.sqrt(runs));
    EnsembleSummary ensemble =
        new EnsembleSummary(runs, 0, List.of(), 0, OptionalDouble.empty(), 0, 0);
    return new ComparisonSummary(
        ensemble, runs, List.of(errors), List.of(event, EventComparison.NONE), errors, List.of());
  }

  private static EventComparison seen(double lag, double variance, int missed, boolean cutOff) {
    return new EventComparison(TIME, TIME + lag, variance, Double.NaN, missed, 0, 0, cutOff);
  }

  private static PredictionCheck check(int runs, double error, EventComparison event) {
    return PredictionCheck.of(prediction(true), List.of(1), true, summary(runs, error, event));
  }

  @Test
  void pairsOnlyTheComparableEventsAndUsesTheTabulatedChiSquare() {
    PredictionCheck check = check(101, 1, seen(LAG, 1, 0, false));
    assertEquals(1, check.events().size());
    assertEquals(Verdict.AGREES, check.verdict());
    Interval variance = check.events().get(0).varianceTime().measured();
    assertEquals(100 / 129.561, variance.low(), 1e-5);
    assertEquals(100 / 74.222, variance.high(), 1e-4);
  }

  @Test
  void allowsTenPercentBeyondTheInterval() {
    EventComparison right = seen(LAG, 1, 0, false);
    // The interval's half-width is 1.966 · 0.2 / 20.
    assertEquals(Verdict.AGREES, check(400, 1.119, right).verdict());
    assertEquals(Verdict.DIFFERS, check(400, 1.121, right).verdict());
    assertEquals(Verdict.DIFFERS, check(400, 0.879, right).verdict());
    EventCheck wide = check(400, 1, seen(LAG, 1.4, 0, false)).events().get(0);
    assertEquals(Verdict.DIFFERS, wide.varianceTime().verdict());
    assertEquals(Verdict.AGREES, wide.lag().verdict());
    EventCheck late = check(400, 1, seen(2, 1, 0, false)).events().get(0);
    assertEquals(Verdict.DIFFERS, late.lag().verdict());
    assertEquals(Verdict.DIFFERS, late.mse().verdict());
  }

  @Test
  void whatCannotBeToldIsUndecidedEvenWhereTheNumbersMatch() {
    EventComparison right = seen(LAG, 1, 0, false);
    ComparisonSummary good = summary(400, 1, right);
    for (PredictionCheck check :
        List.of(
            PredictionCheck.of(prediction(false), List.of(1), true, good),
            PredictionCheck.of(prediction(true), List.of(1), false, good),
            PredictionCheck.of(prediction(true), List.of(0, 1), true, good),
            check(400, 1, seen(LAG, 1, 1, true)),
            check(400, 1, seen(LAG, 1, 40, false)),
            check(400, 1, seen(Double.NaN, Double.NaN, 400, false)),
            check(1, 1, seen(LAG, Double.NaN, 0, false)),
            check(20, 1, right))) {
      assertEquals(Verdict.UNDECIDED, check.verdict(), check.toString());
      assertTrue(check.checks().stream().map(c -> c.reason()).anyMatch(Optional::isPresent));
    }
  }

  @Test
  void theIntervalOfTheMseHoldsNineteenTimesInTwenty() {
    Random random = new Random(1);
    int trials = 1000;
    int held = 0;
    for (int trial = 0; trial < trials; trial++) {
      Estimate lags = Estimate.of(random.doubles(40).map(u -> LAG + random.nextGaussian()));
      EventComparison event = seen(lags.mean(), lags.variance(), 0, false);
      Interval mse = check(40, 1, event).events().get(0).mse().measured();
      held += mse.low() <= 1 + LAG * LAG && 1 + LAG * LAG <= mse.high() ? 1 : 0;
    }
    assertEquals(0.95, held / (double) trials, 3 * Math.sqrt(0.95 * 0.05 / trials));
  }
}
