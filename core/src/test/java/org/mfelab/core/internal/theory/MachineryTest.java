package org.mfelab.core.internal.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfelab.core.theory.RandomCircuits.between;

import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Circuit;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.theory.Mode;
import org.mfelab.core.theory.RandomCircuits;

/** What the searches rest on, at noise too weak for a mesh. */
class MachineryTest {
  private static final int TRIALS = Integer.getInteger("trials", 6);
  private static final boolean NOISY = Boolean.getBoolean("noisy");
  private static final int STARTS = 100;

  private final SplittableRandom random = new SplittableRandom(1);

  private double eitherSign(double least, double most) {
    return (random.nextBoolean() ? 1 : -1) * between(random, least, most);
  }

  @Test
  void aBandHoldsTheRate() {
    for (int trial = 0; trial < 400; trial++) {
      RateCurve curve =
          new RateCurve(
              Population.named("P")
                  .withDiffusion(between(random, 1e-6, 1e4))
                  .withRefractoryTime(random.nextBoolean() ? 0 : between(random, 1e-3, 10)));
      double low = eitherSign(0.1, trial % 2 == 0 ? 10 : 1e6);
      double width = Math.abs(low) * between(random, 1e-3, 10);
      RateCurve.Band band = curve.over(low, low + width);
      for (int i = 0; i < 5; i++) {
        double excess = low + width * random.nextDouble();
        double rate = curve.at(excess).rate();
        double stray = Math.abs(rate - band.intercept() - band.slope() * excess);
        assertTrue(stray <= band.halfWidth() + 1e-13 * band.most(), "trial " + trial);
        assertTrue(band.least() <= rate && rate <= band.most(), "trial " + trial);
      }
    }
  }

  @Test
  void aSlabHoldsTheRateUnderAddedNoise() {
    for (int trial = 0; trial < 600; trial++) {
      RateSurface surface =
          new RateSurface(
              Population.named("P")
                  .withDiffusion(between(random, 1e-6, 1e4))
                  .withRefractoryTime(random.nextBoolean() ? 0 : between(random, 1e-3, 10)));
      double low = eitherSign(0.1, trial % 2 == 0 ? 10 : 1e6);
      double width = Math.abs(low) * between(random, 1e-4, 10);
      double quiet = trial % 5 == 0 ? 0 : between(random, 1e-3, 1e6);
      double height = (1 + quiet) * between(random, 1e-4, 10);
      RateSurface.Slab slab = surface.over(low, low + width, quiet, quiet + height);
      RateCurve.Band band = slab.band();
      for (int i = 0; i < 9; i++) {
        // The corners, the middles of the sides and the centre, where the bounds are tightest.
        double excess = low + width * (i % 3) / 2;
        double noise = quiet + height * Math.floorDiv(i, 3) / 2;
        double rate = surface.at(excess, noise).rate();
        double plane = band.intercept() + band.slope() * excess + slab.noiseSlope() * noise;
        double rounding = 1e-12 * band.most() + Double.MIN_NORMAL;
        assertTrue(Math.abs(rate - plane) <= band.halfWidth() + rounding, "trial " + trial);
        assertTrue(
            band.least() - rounding <= rate && rate <= band.most() + rounding, "trial " + trial);
      }
    }
  }

  /** A continuation finds its folds from these. */
  @Test
  void theElasticitiesIncludeTheNoise() {
    for (int trial = 0; trial < 20; trial++) {
      Stationarity map =
          new Stationarity(
              RandomCircuits.withNoisyConnections(random, RandomCircuits.of(random, 2, 0.1, 1)));
      Series above = map.responseTo(Series.of(-1, -2 + 1e-5)).logRates();
      Series below = map.responseTo(Series.of(-1, -2 - 1e-5)).logRates();
      for (int i = 0; i < 2; i++) {
        double slope = (above.get(i) - below.get(i)) / 2e-5;
        double given = map.responseTo(Series.of(-1, -2)).elasticities().getEntry(i, 1);
        assertEquals(slope, given, 1e-6 * (1 + Math.abs(slope)), "trial " + trial);
      }
    }
  }

  /** The derivative of the solution for s is a multiple of the solution for s + 1. */
  @Test
  void theBackwardSolutionObeysItsRecurrence() {
    for (int trial = 0; trial < 2000; trial++) {
      Complex s = new Complex(eitherSign(0.01, 50), between(random, 0.01, 1e6));
      double from = eitherSign(0.1, trial % 2 == 0 ? 30 : 1e4);
      double length = between(random, 0.01, 100);
      BackwardSolution lower = new BackwardSolution(s, from);
      BackwardSolution upper = new BackwardSolution(s.add(1), from);
      Complex first = lower.slope();
      Complex rise = lower.advance(length);
      Complex stray =
          upper.advance(length).subtract(rise).subtract(lower.slope().divide(first).log());
      assertEquals(0, stray.abs(), 1e-10 * (1 + rise.abs()), "trial " + trial);
      Complex expected = s.divide(lower.slope()).add(from + length);
      assertEquals(
          0,
          upper.slope().subtract(expected).abs(),
          1e-10 * (expected.abs() + Math.abs(from + length)),
          "trial " + trial);
    }
  }

  /** This tests the count alone, since both sides use one characteristic function. */
  @Test
  void newtonsMethodFindsNoModeBeyondTheLeadingOne() {
    int states = 0;
    int met = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Circuit circuit = RandomCircuits.of(random, 1 + trial % 2, 0.003, 30);
      RateEquations equations =
          new RateEquations(NOISY ? RandomCircuits.withNoisyConnections(random, circuit) : circuit);
      for (double[] excess : new StateSearch(equations).solutions()) {
        Optional<Mode> leading = ModeSearch.of(equations, excess).leadingMode();
        if (leading.isPresent()) {
          Mode mode = leading.get();
          double margin =
              2e-6 * (1 + Math.abs(mode.growth()))
                  + (mode.isLimit() ? 0 : 1e-8 * mode.angularFrequency());
          double found = rightmost(new Characteristic(equations, excess), mode.growth());
          assertTrue(found < mode.growth() + margin, "trial " + trial);
          states++;
          met += found > mode.growth() - margin ? 1 : 0;
        }
      }
    }
    System.out.println(
        "Newton's method met the leading mode of " + met + " of " + states + " states");
    assertTrue(met > 0);
  }

  private double rightmost(Characteristic function, double growth) {
    double rightmost = Double.NEGATIVE_INFINITY;
    for (int start = 0; start < STARTS; start++) {
      Complex lambda = new Complex(growth + between(random, 1e-3, 3), between(random, 0.01, 1e4));
      for (int step = 0; step < 20 && lambda.abs() < 1e6 && lambda.getReal() > growth - 5; step++) {
        Complex correction =
            CharacteristicProbe.at(function, lambda, growth - 5, 1e-6).logSlope().reciprocal();
        lambda = lambda.subtract(correction);
        if (correction.abs() < 1e-8) {
          rightmost = Math.max(rightmost, lambda.getReal());
          break;
        }
      }
    }
    return rightmost;
  }
}
