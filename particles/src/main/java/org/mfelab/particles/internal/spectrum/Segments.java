package org.mfelab.particles.internal.spectrum;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.particles.internal.run.PilotRun;
import org.mfelab.particles.internal.setup.Discretisation;

/**
 * How a run is cut for its spectrum. Spikes are gathered on evenly spaced nodes. Segments of those
 * overlap by half, and the last one ends with the run.
 *
 * @param stride the steps from node to node. It is whole, or the steps' own rhythm would alias
 * @param length the nodes in a segment, a power of two
 * @param end the first node that lacks spikes from beyond the run
 * @param frequencies how many are measured, from {@link #FIRST_HARMONIC} on
 */
public record Segments(double step, long stride, int length, int end, int frequencies) {
  /** Hann's window confines the mean rate to the harmonics 0 and 1, so these are left out. */
  static final int FIRST_HARMONIC = 2;

  /** Nodes in a cycle of the highest frequency: as planned, and at the least after rounding. */
  private static final int NODES_IN_A_CYCLE = 8;

  private static final int FEWEST_IN_A_CYCLE = 5;

  /** In all populations of a run, which then takes 64 MB. */
  private static final double MOST_NODES = 1 << 23;

  private static final int FEWEST_NODES = 32;
  private static final int FEWEST_HARMONICS = 8;
  private static final int USUAL_HARMONICS = 1000;
  private static final int MOST_HARMONICS = 20_000;

  /** The shares of a run that are tried as its transient. */
  private static final List<Double> TRANSIENTS = List.of(0.1, 0.25, 0.5);

  /** Chooses what is not given, and refuses what the run cannot give. */
  public static Segments of(
      Discretisation run,
      int runs,
      OptionalDouble transientTime,
      OptionalDouble resolution,
      OptionalDouble highestFrequency) {
    TimeGrid grid = run.grid();
    double duration = run.problem().endTime();
    double kept = duration - transientTime.orElse(TRANSIENTS.get(0) * duration);
    Require.that(kept > 0, "transient", "leaves nothing of the run; give less than `t-end`");
    double affordable = MOST_NODES / (2 * NODES_IN_A_CYCLE * run.circuit().size() * duration);
    double highest = highestFrequency.orElseGet(() -> Math.min(affordable, usualHighest(run)));
    double span =
        resolution.isPresent()
            ? 1 / resolution.getAsDouble()
            : usualSpan(run.circuit(), runs, kept, highest);
    if (highestFrequency.isEmpty()) {
      highest = Math.max(FEWEST_HARMONICS, Math.min(MOST_HARMONICS / 2.0, highest * span)) / span;
    }
    double harmonics = highest * span;
    Require.that(
        harmonics > FEWEST_HARMONICS - 1 && harmonics <= MOST_HARMONICS,
        "spectrum-highest",
        "is %s times the spacing of the frequencies; give from %s to %s times it, or change"
            + " `spectrum-resolution`",
        harmonics,
        FEWEST_HARMONICS,
        MOST_HARMONICS);
    int length = Integer.highestOneBit((int) Math.ceil(NODES_IN_A_CYCLE * harmonics) - 1) * 2;
    while (length > 1 && span < length * grid.step()) {
      length /= 2;
    }
    Require.that(
        length >= FEWEST_NODES,
        "spectrum",
        "needs segments of at least %s time steps; %s, or lower `dt`",
        FEWEST_NODES,
        resolution.isPresent() ? "lower `spectrum-resolution`" : "raise `t-end`");
    long stride = Math.round(span / length / grid.step());
    long end = grid.fullSteps() / stride - 1;
    Require.that(
        (double) end * run.circuit().size() <= 2 * MOST_NODES,
        "spectrum",
        "would take too much memory for so long a run; lower `spectrum-highest` or"
            + " `spectrum-resolution`, or take more and shorter runs");
    double top = highest * length * (double) stride * grid.step() + 1e-9;
    int last = (int) Math.min(top, (double) length / FEWEST_IN_A_CYCLE);
    Segments segments =
        new Segments(grid.step(), stride, length, (int) end, last - FIRST_HARMONIC + 1);
    Require.that(
        !segments.firstKept(transientTime).isEmpty(),
        "spectrum-resolution",
        "needs a segment as long as its inverse, and the run has less after its transient; raise"
            + " it, or raise `t-end`");
    return segments;
  }

  /** Past the membranes' cut-off, the neurons' own rhythms, and the rhythms that delays make. */
  private static double usualHighest(Discretisation run) {
    double tau = run.circuit().timeScale();
    double spikes =
        PilotRun.spikesPerNeuron(run).stream().mapToDouble(Double::doubleValue).max().orElse(0);
    double ofDelays =
        run.circuit().connections().stream()
            .filter(each -> each.delay() > 0)
            .mapToDouble(each -> Math.min(1.5 / each.delay(), 50 / tau))
            .max()
            .orElse(0);
    return Math.max(Math.max(5 / tau, ofDelays), 4 * spikes / run.problem().endTime());
  }

  /** More data go equally to more segments and to more frequencies, so both errors fall. */
  private static double usualSpan(Circuit circuit, int runs, double kept, double highest) {
    double balanced = Math.min(Math.sqrt(4 * kept * runs / highest), USUAL_HARMONICS / highest);
    return Math.min(kept / 4.1, Math.max(balanced, 4 * slowestTime(circuit)));
  }

  /** The longest time constant, dead time or delay. */
  public static double slowestTime(Circuit circuit) {
    return DoubleStream.concat(
            circuit.populations().stream().mapToDouble(Segments::slowestTime),
            circuit.connections().stream().mapToDouble(Connection::delay))
        .max()
        .orElseThrow();
  }

  private static double slowestTime(Population neurons) {
    return Math.max(neurons.timeConstant(), neurons.refractoryTime());
  }

  /** The segments in a run. The first two nodes lack spikes from before it. */
  public int count() {
    return Math.max(0, (end - 2) / (length / 2) - 1);
  }

  int firstNode(int segment) {
    return end - (count() + 1 - segment) * (length / 2);
  }

  public double start(int segment) {
    return firstNode(segment) * spacing();
  }

  double spacing() {
    return (double) stride * step;
  }

  /** A segment's duration, which is one over the spacing of the frequencies. */
  public double span() {
    return length * spacing();
  }

  public double frequency(int index) {
    return (index + FIRST_HARMONIC) / span();
  }

  /** For each transient that is to be tried, the first segment after it. */
  public List<Integer> firstKept(OptionalDouble transientTime) {
    DoubleStream times =
        transientTime.isPresent()
            ? transientTime.stream()
            : TRANSIENTS.stream().mapToDouble(share -> share * end * spacing());
    return times
        .mapToObj(time -> IntStream.range(0, count()).filter(k -> start(k) >= time).findFirst())
        .flatMap(first -> first.stream().boxed())
        .distinct()
        .toList();
  }
}
