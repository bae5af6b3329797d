package org.mfelab.particles.internal.spectrum;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.mfelab.particles.internal.run.SpikeCounter;

/**
 * The spikes of one run, and their periodograms. Plain bins would fold the power of high
 * frequencies onto low ones. So each spike is spread over four nodes by a cubic B-spline, as in
 * particle-mesh methods, and the spline's known roll-off is divided out. What is still folded onto
 * a frequency f has the weight (f/(f_nodes - f))^8, at most 2e-5.
 */
public final class SpikeSignal implements SpikeCounter {
  private final Segments segments;

  /** By population. Node j is at index j + 1. */
  private final double[][] nodes;

  /** One segment of a population: its rate under the window, and its scaled powers. */
  static final class Periodogram {
    final double rate;
    final double[] powers;

    Periodogram(double rate, double[] powers) {
      this.rate = rate;
      this.powers = powers;
    }
  }

  public SpikeSignal(Segments segments, int populations) {
    this.segments = segments;
    nodes = new double[populations][segments.end() + 6];
  }

  @Override
  public void add(int population, long step, int spikes) {
    if (spikes == 0) {
      return;
    }
    int node = (int) (step / segments.stride());
    double past = (double) (step % segments.stride()) / (double) segments.stride();
    double left = 1 - past;
    double sixth = spikes / 6.0;
    double[] row = nodes[population];
    row[node] += sixth * left * left * left;
    row[node + 1] += sixth * (4 - 3 * past * past * (1 + left));
    row[node + 2] += sixth * (4 - 3 * left * left * (1 + past));
    row[node + 3] += sixth * past * past * past;
  }

  /** Of each segment in turn, under Hann's window. */
  Periodogram[] periodograms(int population, int neurons) {
    int length = segments.length();
    double[] window = new double[length];
    Arrays.setAll(window, j -> (1 - StrictMath.cos(2 * Math.PI * j / length)) / 2);
    double[] scales = new double[segments.frequencies()];
    Arrays.setAll(
        scales, k -> 8 / (3 * segments.span() * neurons * rollOff(segments.frequency(k))));
    Periodogram[] all = new Periodogram[segments.count()];
    for (int segment = 0; segment < all.length; segment++) {
      int first = segments.firstNode(segment) + 1;
      double[][] parts = new double[2][length];
      Arrays.setAll(parts[0], j -> window[j] * nodes[population][first + j]);
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      double[] powers = new double[scales.length];
      for (int k = 0; k < powers.length; k++) {
        double real = parts[0][k + Segments.FIRST_HARMONIC];
        double imaginary = parts[1][k + Segments.FIRST_HARMONIC];
        powers[k] = scales[k] * (real * real + imaginary * imaginary);
      }
      all[segment] = new Periodogram(2 * parts[0][0] / segments.span() / neurons, powers);
    }
    return all;
  }

  /** The share of the power that the spline passes, for spikes that lie on whole steps. */
  private double rollOff(double frequency) {
    double angle = Math.PI * frequency * segments.step();
    double stride = (double) segments.stride();
    double box = StrictMath.sin(stride * angle) / (stride * StrictMath.sin(angle));
    double amplitude = StrictMath.pow(box, 4) * (2 + StrictMath.cos(2 * angle)) / 3;
    return amplitude * amplitude;
  }
}
