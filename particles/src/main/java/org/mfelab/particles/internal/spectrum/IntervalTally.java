package org.mfelab.particles.internal.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfelab.core.Series;
import org.mfelab.particles.Intervals;

/**
 * Adds up the intervals of one population. In a time W, an interval of length x is seen whole only
 * if it starts in the first W - x. So it counts with the weight 1/(W - x), without which a short
 * run would give too low a mean and too low a CV.
 */
public final class IntervalTally {
  private static final int FINE_BINS = 8192;
  private static final int MOST_BINS = 80;
  private static final int FEWEST_INTERVALS = 10;
  private static final int BLOCKS = 32;
  private static final int FEWEST_BLOCKS = 8;

  /**
   * If a greater share of the neurons is silent through half of the time, intervals that are too
   * long to be seen may matter. At this share, those of Poisson neurons hold 0.5% of the CV.
   */
  private static final double MOST_SILENT = 0.01;

  /** The halves' counts differ clearly if by this share, and by so many standard deviations. */
  private static final double DRIFT = 0.1;

  private static final double CLEARLY = 4;

  private final double start;
  private final double end;
  private final double step;
  private final double[] latest;
  private final long[] spikesInHalves = new long[2];

  /** Sums of w·d^k and of w²·d^k, with d the distance from the first interval. */
  private final double[] weighted = new double[3];

  private final double[] twiceWeighted = new double[5];

  /** Sums of d^k, by the block of time in which an interval starts. */
  private final double[][] blocks = new double[BLOCKS][3];

  private final double[] binWeights = new double[FINE_BINS];
  private final double[] binCounts = new double[FINE_BINS];
  private long stepsInABin = 1;
  private double firstInterval;
  private double longest;
  private long count;

  public IntervalTally(int neurons, double start, double end, double step) {
    this.start = start;
    this.end = end;
    this.step = step;
    latest = new double[neurons];
    Arrays.fill(latest, Double.NEGATIVE_INFINITY);
  }

  public void add(int neuron, double time) {
    if (time > start) {
      spikesInHalves[time > (start + end) / 2 ? 1 : 0]++;
      if (latest[neuron] > start) {
        addInterval(latest[neuron], time - latest[neuron]);
      }
      latest[neuron] = time;
    }
  }

  private void addInterval(double from, double interval) {
    if (count++ == 0) {
      firstInterval = interval;
    }
    double weight = 1 / Math.max(step, end - start - interval);
    longest = Math.max(longest, interval);
    double[] block = blocks[Math.min(BLOCKS - 1, (int) (BLOCKS * (from - start) / (end - start)))];
    double term = 1;
    for (int k = 0; k < twiceWeighted.length; k++, term *= interval - firstInterval) {
      twiceWeighted[k] += weight * weight * term;
      if (k < weighted.length) {
        weighted[k] += weight * term;
        block[k] += term;
      }
    }
    long steps = Math.max(1, Math.round(interval / step));
    while ((steps - 1) / stepsInABin >= FINE_BINS) {
      mergePairs(binWeights);
      mergePairs(binCounts);
      stepsInABin *= 2;
    }
    int bin = (int) ((steps - 1) / stepsInABin);
    binWeights[bin] += weight;
    binCounts[bin]++;
  }

  private static void mergePairs(double[] bins) {
    Arrays.setAll(bins, k -> 2 * k < bins.length ? bins[2 * k] + bins[2 * k + 1] : 0);
  }

  public Intervals intervals(String population) {
    long silent = Arrays.stream(latest).filter(time -> time <= (start + end) / 2).count();
    boolean seesAll = (double) silent <= MOST_SILENT * latest.length;
    Optional<Intervals.Moments> moments =
        seesAll && count >= FEWEST_INTERVALS ? Optional.of(moments()) : Optional.empty();
    double spikes = (double) (spikesInHalves[0] + spikesInHalves[1]);
    double noise = Math.sqrt(spikes) * Math.max(1, moments.map(Intervals.Moments::cv).orElse(1.0));
    double change = (double) Math.abs(spikesInHalves[0] - spikesInHalves[1]);
    // Where long intervals are missed, the spikes say how many there are in all.
    double total = seesAll ? weighted[0] : Math.max(weighted[0], spikes / (end - start));
    int[] filled = IntStream.range(0, FINE_BINS).filter(k -> binCounts[k] > 0).toArray();
    int lowest = count == 0 ? 0 : filled[0];
    int range = count == 0 ? 0 : filled[filled.length - 1] - lowest + 1;
    int wanted = (int) Math.max(1, Math.min(MOST_BINS, Math.sqrt((double) count)));
    int merged = Math.max(1, (range + wanted - 1) / wanted);
    int bins = (range + merged - 1) / merged;
    double fineWidth = (double) stepsInABin * step;
    return new Intervals(
        population,
        count,
        moments,
        change <= Math.max(DRIFT * spikes / 2, CLEARLY * noise),
        Series.generate(bins + 1, k -> step / 2 + (lowest + k * merged) * fineWidth),
        Series.generate(bins, k -> sum(binCounts, lowest + k * merged, merged)),
        Series.generate(
            bins, k -> sum(binWeights, lowest + k * merged, merged) / total / merged / fineWidth));
  }

  private static double sum(double[] bins, int from, int length) {
    return Arrays.stream(bins, from, Math.min(bins.length, from + length)).sum();
  }

  /** A mean and a CV, each with the polynomial in d by which one interval moves it. */
  private record Estimates(double mean, Series ofMean, double cv, Series ofCv) {}

  private Estimates estimates(double[] sums) {
    double shift = sums[1] / sums[0];
    double mean = firstInterval + shift;
    double variance = Math.max(0, sums[2] / sums[0] - shift * shift);
    double cv = Math.sqrt(variance) / mean;
    double bySquare = variance > 0 ? cv / (2 * variance) : 0;
    double byMean = -cv / mean;
    return new Estimates(
        mean,
        Series.of(-shift, 1, 0),
        cv,
        Series.of(
            bySquare * (shift * shift - variance) - byMean * shift,
            byMean - 2 * bySquare * shift,
            bySquare));
  }

  /** The errors are the delta method's. */
  private Intervals.Moments moments() {
    Estimates all = estimates(weighted);
    return new Intervals.Moments(
        all.mean(),
        Math.max(errorIfIndependent(all.ofMean()), errorFromBlocks(Estimates::ofMean)),
        all.cv(),
        Math.max(errorIfIndependent(all.ofCv()), errorFromBlocks(Estimates::ofCv)));
  }

  private double errorIfIndependent(Series influence) {
    double sum = 0;
    for (int j = 0; j < influence.size(); j++) {
      for (int k = 0; k < influence.size(); k++) {
        sum += influence.get(j) * influence.get(k) * twiceWeighted[j + k];
      }
    }
    return Math.sqrt(Math.max(0, sum)) / weighted[0];
  }

  /**
   * Neurons that fire together share their intervals, which shows in the scatter between blocks of
   * time. The last blocks lack their long intervals, and are left out.
   */
  private double errorFromBlocks(Function<Estimates, Series> which) {
    int whole = (int) (BLOCKS * (1 - longest / (end - start)));
    double[] sums = new double[weighted.length];
    Arrays.setAll(sums, k -> IntStream.range(0, whole).mapToDouble(b -> blocks[b][k]).sum());
    if (whole < FEWEST_BLOCKS || sums[0] == 0) {
      return 0;
    }
    Series influence = which.apply(estimates(sums));
    double squares = 0;
    for (int block = 0; block < whole; block++) {
      double move = 0;
      for (int k = 0; k < sums.length; k++) {
        move += influence.get(k) * blocks[block][k];
      }
      squares += move * move;
    }
    return Math.sqrt(squares * whole / (whole - 1) / sums[0] / (double) count);
  }
}
