package org.mfelab.particles.internal.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Moments;
import org.mfelab.core.internal.cycle.FiringCurve;
import org.mfelab.core.internal.cycle.LateRun;

/**
 * The waves of one population's firing. A crest is the circular mean of the spikes' times within
 * one period, so it follows the phase wherever that drifts.
 *
 * @param amplitudes of each wave: the length of Σ exp(2πi·t/period) over its spikes, per neuron
 * @param strength the square of that length over the number of spikes; about 1 for Poisson spikes
 */
record Crests(Series times, Series amplitudes, double strength) {
  private static final double LEAST_STRENGTH = 10;

  /** As shares of their means. Noise about a stable state has Rayleigh's amplitudes, with 0.52. */
  static final double MOST_AMPLITUDE_SCATTER = 0.25;

  private static final double MOST_INTERVAL_SCATTER = 0.15;

  /** The slowest line with this share of the highest one's power is the fundamental. */
  private static final double FUNDAMENTAL = 0.1;

  private static final int FEWEST_POINTS_IN_A_CYCLE = 8;
  private static final int MOST_BINS = 1 << 15;
  private static final int PHASES = 64;
  private static final double[] COSINES = table(0);
  private static final double[] SINES = table(Math.PI / 2);

  private static double[] table(double lag) {
    return Series.generate(
            PHASES, k -> StrictMath.cos(2 * Math.PI * ((k + 0.5) / PHASES - 0.5) - lag))
        .toArray();
  }

  /** Empty unless there are enough waves that stand out from the noise of counting. */
  static Optional<Crests> of(FiringCurve curve, int neurons, double from, double until) {
    return fundamental(curve, neurons, from, until)
        .flatMap(period -> follow(curve, neurons, from, until, period))
        .flatMap(first -> follow(curve, neurons, from, until, first.period()))
        .filter(found -> found.strength >= LEAST_STRENGTH && found.areCrests(curve));
  }

  /** A rough period, from the spectrum under Hann's window. */
  private static Optional<Double> fundamental(
      FiringCurve curve, int neurons, double from, double until) {
    int points = Math.max(PHASES, curve.pointsBetween(from, until));
    int bins = Math.min(MOST_BINS, Integer.highestOneBit(points));
    double total = curve.countedBy(until) - curve.countedBy(from);
    // Padded, so that a line between two frequencies is not lost to one of its harmonics.
    double[][] wave = new double[2][4 * bins];
    double before = curve.countedBy(from);
    for (int i = 0; i < bins; i++) {
      double after = curve.countedBy(from + (until - from) * (i + 1) / bins);
      double window = 1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / bins);
      wave[0][i] = window * (after - before - total / bins);
      before = after;
    }
    FastFourierTransformer.transformInPlace(wave, DftNormalization.STANDARD, TransformType.FORWARD);
    Series power =
        Series.generate(2 * bins, k -> wave[0][k] * wave[0][k] + wave[1][k] * wave[1][k]);
    int slowest = 4 * LateRun.FEWEST_CYCLES - 2;
    double highest = power.stream().skip(slowest).max().orElseThrow();
    if (!(highest * neurons > LEAST_STRENGTH * total)) {
      return Optional.empty();
    }
    int line = slowest;
    while (power.get(line) < FUNDAMENTAL * highest) {
      line++;
    }
    // A drifting phase splits a line, so its top is looked for up to halfway to the next harmonic.
    for (int k = line, end = Math.min(power.size(), line * 3 / 2); k < end; k++) {
      line = power.get(k) > power.get(line) ? k : line;
    }
    return Optional.of(4 * (until - from) / line);
  }

  private static Optional<Crests> follow(
      FiringCurve curve, int neurons, double from, double until, double period) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder amplitudes = DoubleStream.builder();
    double last = from - period;
    while (true) {
      Wave wave = new Wave(last + period, 0);
      for (int round = 0; round < 3; round++) {
        wave = Wave.around(curve, Math.min(wave.crest, until - period / 2), period);
      }
      if (wave.crest + period / 2 > until || wave.crest < last + period / 4) {
        break;
      }
      last = wave.crest;
      times.add(last);
      amplitudes.add(wave.amplitude);
    }
    Series crests = Series.of(times.build().toArray());
    if (crests.size() < LateRun.FEWEST_CYCLES || until - last > 2 * period) {
      return Optional.empty();
    }
    Series sizes = Series.of(amplitudes.build().toArray());
    double mean = sizes.stream().average().orElseThrow();
    double spikes = (curve.countedBy(last) - curve.countedBy(crests.get(0))) / (crests.size() - 1);
    return Optional.of(new Crests(crests, sizes, neurons * mean * mean / spikes));
  }

  private record Wave(double crest, double amplitude) {
    static Wave around(FiringCurve curve, double centre, double period) {
      double cosine = 0;
      double sine = 0;
      double before = curve.countedBy(centre - period / 2);
      for (int k = 0; k < PHASES; k++) {
        double after = curve.countedBy(centre + period * ((k + 1.0) / PHASES - 0.5));
        cosine += COSINES[k] * (after - before);
        sine += SINES[k] * (after - before);
        before = after;
      }
      return new Wave(
          centre + period * StrictMath.atan2(sine, cosine) / (2 * Math.PI),
          Math.sqrt(cosine * cosine + sine * sine));
    }
  }

  /** On a rate that merely rises or falls, the search slides on without coming to rest. */
  private boolean areCrests(FiringCurve curve) {
    double period = period();
    return times.stream()
            .map(time -> Math.abs(Wave.around(curve, time, period).crest - time))
            .average()
            .orElseThrow()
        < period / 8;
  }

  double period() {
    return (times.get(times.size() - 1) - times.get(0)) / (times.size() - 1);
  }

  Series intervals() {
    return Series.generate(times.size() - 1, k -> times.get(k + 1) - times.get(k));
  }

  boolean isResolved(FiringCurve curve) {
    return curve.pointsBetween(times.get(0), times.get(times.size() - 1))
        >= FEWEST_POINTS_IN_A_CYCLE * (times.size() - 1);
  }

  boolean isRegular() {
    return times.size() > LateRun.FEWEST_CYCLES
        && scatter(amplitudes) <= MOST_AMPLITUDE_SCATTER
        && scatter(intervals()) <= MOST_INTERVAL_SCATTER;
  }

  /** The standard deviation over the mean. */
  static double scatter(Series values) {
    Moments moments = new Moments();
    values.stream().forEachOrdered(moments::add);
    return Math.sqrt(moments.variance()) / moments.mean();
  }

  /** Every so many of them, counted back from the last. */
  Crests every(int stride) {
    List<Integer> kept = new ArrayList<>();
    for (int k = (times.size() - 1) % stride; k < times.size(); k += stride) {
      kept.add(k);
    }
    return new Crests(Series.from(kept, times::get), Series.from(kept, amplitudes::get), strength);
  }

  /** How strong and how steady they are. */
  RunCycle.Swing swing() {
    double mean = amplitudes.stream().average().orElseThrow();
    SimpleRegression line = new SimpleRegression();
    for (int k = 0; k < amplitudes.size(); k++) {
      line.addData((double) k / (amplitudes.size() - 1), amplitudes.get(k) / mean);
    }
    return new RunCycle.Swing(strength * times.size(), line.getSlope(), line.getSlopeStdErr());
  }
}
