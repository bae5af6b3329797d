package org.mfelab.core.internal.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.MathUtils;
import org.mfelab.core.internal.theory.LinearNoise.Sample;

/**
 * Chooses the frequencies at which a spectrum is drawn. A peak may be far narrower than a gap
 * between them and leave no trace in the power at its ends, but it turns a phase by π. So gaps are
 * halved, the roughest first, until the phases and the powers all change little across each.
 */
public final class FrequencyGrid {
  private static final int FIRST_GAPS = 200;
  private static final int MOST_SAMPLES = 5000;

  /** A range wider than this ratio starts evenly in logarithms. */
  private static final double WIDE = 50;

  /** Radians in a gap: of a delay or an interval, and of a determinant or a denominator. */
  private static final double ECHO_TURN = 0.5;

  private static final double RESONANCE_TURN = 0.2;

  /** An echo that is weaker than this leaves too small a ripple to follow. */
  private static final double FAINT = 0.02;

  /** The change in the logarithm of a power or a gain that a gap may hold. */
  private static final double RISE = 0.1;

  /** A gap with a peak in it has a roughness of about 15. One below this holds only a ripple. */
  private static final double HIDES_NO_PEAK = 4;

  /** A maximum is a peak if the power falls by this factor on both sides of it. */
  private static final double PROMINENT = 1.001;

  private final LinearNoise noise;
  private final NavigableMap<Double, Sample> samples = new TreeMap<>();
  private final PriorityQueue<Gap> rough =
      new PriorityQueue<>(Comparator.comparingDouble(Gap::roughness).reversed());

  private record Gap(Sample left, Sample right, double roughness) {}

  /** Samples the theory from {@code low} to {@code high}. */
  public FrequencyGrid(LinearNoise noise, double low, double high) {
    this.noise = noise;
    Sample left = sample(low);
    for (int k = 1; k <= FIRST_GAPS; k++) {
      double part = (double) k / FIRST_GAPS;
      double frequency =
          isWide(low, high) ? low * StrictMath.pow(high / low, part) : low + (high - low) * part;
      Sample right = sample(k == FIRST_GAPS ? high : frequency);
      offer(left, right);
      left = right;
    }
    while (!rough.isEmpty() && samples.size() < MOST_SAMPLES) {
      Gap gap = rough.remove();
      Sample middle = sample((gap.left().frequency() + gap.right().frequency()) / 2);
      offer(gap.left(), middle);
      offer(middle, gap.right());
    }
  }

  /** Whether a range is better seen in logarithms. */
  public static boolean isWide(double low, double high) {
    return low > 0 && high > WIDE * low;
  }

  private Sample sample(double frequency) {
    return samples.computeIfAbsent(frequency, noise::at);
  }

  private void offer(Sample left, Sample right) {
    double roughness = roughness(left, right);
    if (roughness > 1 && right.frequency() - left.frequency() > 1e-12 * right.frequency()) {
      rough.add(new Gap(left, right, roughness));
    }
  }

  private double roughness(Sample left, Sample right) {
    double worst = turn(left.loopPhase(), right.loopPhase()) / RESONANCE_TURN;
    for (int i = 0; i < left.powers().size(); i++) {
      Complex from = left.logReturns().get(i);
      Complex to = right.logReturns().get(i);
      double size = StrictMath.exp(Math.min(from.getReal(), to.getReal()));
      double reach = StrictMath.exp(Math.max(from.getReal(), to.getReal()));
      double angle = Math.abs(to.getImaginary() - from.getImaginary());
      // Only after half a turn can a neuron's own rhythm resonate.
      if (Math.abs(to.getImaginary()) > Math.PI) {
        worst = Math.max(worst, Math.min(angle / ECHO_TURN, reach / FAINT));
        worst = Math.max(worst, size * turn(returnPhase(from), returnPhase(to)) / RESONANCE_TURN);
      }
      worst = Math.max(worst, rise(left.powers().get(i), right.powers().get(i)) / RISE);
      worst = Math.max(worst, rise(left.gains().get(i), right.gains().get(i)) / RISE);
    }
    double width = 2 * Math.PI * (right.frequency() - left.frequency());
    for (int k = 0; k < left.echoes().size(); k++) {
      double echo = Math.max(left.echoes().get(k), right.echoes().get(k));
      worst =
          Math.max(worst, Math.min(width * noise.links().get(k).delay() / ECHO_TURN, echo / FAINT));
    }
    return worst;
  }

  private static double returnPhase(Complex logReturn) {
    return Complex.ONE.subtract(logReturn.exp()).getArgument();
  }

  private static double turn(double from, double to) {
    return Math.abs(MathUtils.normalizeAngle(to - from, 0));
  }

  private static double rise(double from, double to) {
    return Math.min(from, to) > Double.MIN_NORMAL ? Math.abs(StrictMath.log(to / from)) : 0;
  }

  /** False if the allowed samples ran out, so that a peak may lie between two of them. */
  public boolean isResolved() {
    return rough.isEmpty() || rough.element().roughness() < HIDES_NO_PEAK;
  }

  /** By rising frequency. */
  public List<Sample> samples() {
    return List.copyOf(samples.values());
  }

  /** The top of a population's highest peak inside the range, which joins the samples. */
  public Optional<Sample> locatePeak(int population) {
    List<Sample> all = new ArrayList<>(samples.values());
    double[] powers = all.stream().mapToDouble(each -> each.powers().get(population)).toArray();
    double[] lowestBefore = powers.clone();
    double[] lowestAfter = powers.clone();
    for (int k = 1, last = powers.length - 1; k <= last; k++) {
      lowestBefore[k] = Math.min(powers[k], lowestBefore[k - 1]);
      lowestAfter[last - k] = Math.min(powers[last - k], lowestAfter[last - k + 1]);
    }
    return IntStream.range(1, powers.length - 1)
        .filter(k -> powers[k] >= powers[k - 1] && powers[k] >= powers[k + 1])
        .filter(k -> powers[k] > PROMINENT * Math.max(lowestBefore[k], lowestAfter[k]))
        .boxed()
        .max(Comparator.comparingDouble(k -> powers[k]))
        .map(k -> top(population, all.get(k - 1).frequency(), all.get(k + 1).frequency()));
  }

  private Sample top(int population, double low, double high) {
    double part =
        new BrentOptimizer(1e-8, 1e-8)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(
                    x -> noise.at(low + x * (high - low)).powers().get(population)),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1))
            .getPoint();
    return sample(low + part * (high - low));
  }
}
