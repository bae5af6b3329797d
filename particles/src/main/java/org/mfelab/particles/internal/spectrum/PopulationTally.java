package org.mfelab.particles.internal.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.AggregateSummaryStatistics;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.mfelab.particles.internal.spectrum.SpikeSignal.Periodogram;

/**
 * Adds up one population's periodograms, run by run, once for each transient that is tried. It also
 * keeps the rate and the size of the fluctuations at each place in a run, to tell which will do.
 */
public final class PopulationTally {
  /** By so much, overlap may raise the variance of a mean over segments. */
  private static final double OVERLAP = 1.5;

  /** The lowest frequencies, whose power says how far a segment's rate should scatter. */
  private static final int LOWEST = 3;

  /** A scatter whose variance is this many times that is no noise of a stationary run. */
  private static final double WANDERS = 4;

  private static final int FEW_SPIKES = 100;

  private final Segments segments;
  private final int population;
  private final int neurons;
  private final Map<Integer, WelchMean> means = new TreeMap<>();
  private final List<SummaryStatistics> rates;
  private final List<SummaryStatistics> amplitudes;

  public PopulationTally(
      Segments segments, List<Integer> firstKept, int runs, int population, int neurons) {
    this.segments = segments;
    this.population = population;
    this.neurons = neurons;
    firstKept.forEach(first -> means.put(first, new WelchMean(segments, first, runs)));
    rates = Stream.generate(SummaryStatistics::new).limit(segments.count()).toList();
    amplitudes = Stream.generate(SummaryStatistics::new).limit(segments.count()).toList();
  }

  public void add(SpikeSignal run) {
    Periodogram[] all = run.periodograms(population, neurons);
    means.values().forEach(mean -> mean.add(all));
    for (int segment = 0; segment < all.length; segment++) {
      rates.get(segment).addValue(all[segment].rate);
      // The cube root of a sum of powers is nearly Gaussian.
      amplitudes.get(segment).addValue(StrictMath.cbrt(Arrays.stream(all[segment].powers).sum()));
    }
  }

  public WelchMean from(int first) {
    return means.get(first);
  }

  public double rateFrom(int first) {
    return pooled(rates, first, rates.size()).getMean();
  }

  /**
   * Whether the segments from this one on show no sign of a change. A few stray spikes show none.
   *
   * @param risk the chance with which each of five tests may fail a stationary run
   */
  public boolean isStationaryFrom(int first, double risk) {
    double spikes =
        rateFrom(first) * neurons * segments.span() / 2 * (double) from(first).segments();
    return spikes < FEW_SPIKES
        || !(startsApart(rates, first, risk)
            || startsApart(amplitudes, first, risk)
            || wanders(first, risk));
  }

  /** Student's test of the first segment, and of the first third, against the later half. */
  private static boolean startsApart(List<SummaryStatistics> places, int first, double risk) {
    int kept = places.size() - first;
    StatisticalSummary late = pooled(places, first + kept / 2, places.size());
    if (kept < 2 || late.getN() < 2) {
      return false;
    }
    double limit =
        new TDistribution(null, (double) late.getN() - 1)
            .inverseCumulativeProbability(1 - risk / 2);
    return Stream.of(1, Math.max(1, kept / 3))
        .map(count -> pooled(places, first, first + count))
        .anyMatch(
            early -> {
              double weight = 1.0 / (double) early.getN() + 1.0 / (double) late.getN();
              double error = Math.sqrt(OVERLAP * late.getVariance() * weight);
              return Math.abs(early.getMean() - late.getMean()) > limit * error;
            });
  }

  /** Finds a slow drift, a switch between states, and runs that rest in different states. */
  private boolean wanders(int first, double risk) {
    StatisticalSummary all = pooled(rates, first, rates.size());
    if (all.getN() < 2) {
      return false;
    }
    double power = from(first).powers().stream().limit(LOWEST).average().orElseThrow();
    // Hann's window has the bandwidth of 1.5 harmonics.
    double expected = 1.5 * power / (neurons * segments.span());
    double freedom = (double) all.getN() - 1;
    double limit =
        new FDistribution(null, freedom, LOWEST * freedom).inverseCumulativeProbability(1 - risk);
    return all.getVariance() > Math.max(WANDERS, limit) * expected;
  }

  private static StatisticalSummary pooled(List<SummaryStatistics> places, int from, int to) {
    return AggregateSummaryStatistics.aggregate(places.subList(from, to));
  }
}
