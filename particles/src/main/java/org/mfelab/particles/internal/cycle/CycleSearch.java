package org.mfelab.particles.internal.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Moments;
import org.mfelab.core.internal.cycle.Cycles;
import org.mfelab.core.internal.cycle.FiringCurve;
import org.mfelab.core.internal.cycle.LateRun;

/** Finds the cycle of one run; docs/oscillations.md states the rules. */
final class CycleSearch {
  /** Two rhythms are locked if they slip by less than this share of a period in the late run. */
  private static final double MOST_SLIP = 0.25;

  private static final int LONGEST_PATTERN = 4;

  /** Waves make a pattern if it leaves no more than this share of their scatter. */
  private static final double UNEXPLAINED = 0.25;

  /** Waves that scatter by less than this share are alike. */
  private static final double SAMENESS = 0.02;

  private final Circuit circuit;
  private final LateRun run;
  private final List<Integer> neurons;
  private final List<FiringCurve> curves;

  CycleSearch(Circuit circuit, LateRun run, List<Integer> ofPopulations) {
    this.circuit = circuit;
    this.run = run;
    neurons = new ArrayList<>(ofPopulations);
    neurons.add(ofPopulations.stream().mapToInt(Integer::intValue).sum());
    curves = run.parts().stream().map(CycleSearch::withoutStairs).toList();
  }

  /** A busy step is recorded as a jump, but its spikes belong to all of it. Events stay jumps. */
  private static FiringCurve withoutStairs(Trajectory course) {
    List<TrajectoryPoint> points = course.points();
    return FiringCurve.of(
        IntStream.range(0, points.size())
            .filter(
                i ->
                    points.get(i).kind() != TrajectoryPoint.Kind.BURST
                        || points.get(i).time() < points.get(i + 1).time())
            .mapToObj(points::get)
            .toList());
  }

  RunCycle find() {
    Series borders = run.hasEvents() ? run.eventBorders() : Series.of();
    if (borders.size() > 0) {
      return measure(borders, List.of(), Optional.empty());
    }
    List<Optional<Crests>> all =
        IntStream.range(0, circuit.size())
            .mapToObj(i -> Crests.of(curves.get(i), neurons.get(i), run.from(), run.until()))
            .toList();
    List<Crests> waves = all.stream().flatMap(Optional::stream).toList();
    if (waves.isEmpty()) {
      return RunCycle.without(Verdict.NONE);
    }
    double longest = waves.stream().mapToDouble(Crests::period).max().orElseThrow();
    Crests lead =
        waves.stream()
            .filter(own -> Math.rint(longest / own.period()) == 1)
            .max(Comparator.comparingDouble(Crests::strength))
            .orElseThrow();
    int leader = all.indexOf(Optional.of(lead));
    if (!lead.isResolved(curves.get(leader))) {
      return RunCycle.without(Verdict.UNRESOLVED);
    }
    int pattern = pattern(lead);
    Crests whole = lead.every(pattern);
    if (!whole.isRegular()
        || !run.goesOn(leader)
        || !waves.stream().allMatch(own -> isLocked(own, lead))) {
      return RunCycle.without(Verdict.UNSETTLED);
    }
    // A population's own crests also take out its jitter against the leader.
    List<Optional<Series>> own =
        all.stream()
            .map(
                found ->
                    found
                        .filter(crests -> Math.rint(whole.period() / crests.period()) == 1)
                        .filter(Crests::isRegular)
                        .map(Crests::times))
            .toList();
    return measure(whole.times(), own, Optional.of(whole.swing()));
  }

  private static boolean isLocked(Crests own, Crests lead) {
    double turns = lead.period() / own.period();
    return Math.abs(turns - Math.rint(turns)) * (lead.times().size() - 1) <= MOST_SLIP;
  }

  /** The number of waves in a cycle, which is above 1 where the period has doubled, for example. */
  private static int pattern(Crests lead) {
    int most = Math.min(LONGEST_PATTERN, (lead.times().size() - 1) / (LateRun.FEWEST_CYCLES + 1));
    return IntStream.rangeClosed(2, most)
        .filter(
            pattern ->
                Stream.of(lead.amplitudes(), lead.intervals())
                    .anyMatch(values -> repeats(values, pattern)))
        .findFirst()
        .orElse(1);
  }

  private static boolean repeats(Series values, int pattern) {
    double variance = 0;
    for (int place = 0; place < pattern; place++) {
      Moments alike = new Moments();
      for (int k = place; k < values.size(); k += pattern) {
        alike.add(values.get(k));
      }
      variance += alike.variance() / pattern;
    }
    double scatter = Crests.scatter(values);
    double left = Math.sqrt(variance) / values.stream().average().orElseThrow();
    return scatter > SAMENESS && left <= UNEXPLAINED * scatter;
  }

  private RunCycle measure(
      Series borders, List<Optional<Series>> crests, Optional<RunCycle.Swing> swing) {
    int cycles = borders.size() - 1;
    double start = borders.get(0);
    double end = borders.get(cycles);
    double period = (end - start) / cycles;
    if (!Cycles.fitsDrives(circuit, period, MOST_SLIP * period / cycles / 2)) {
      return RunCycle.without(Verdict.UNSETTLED);
    }
    List<Cycle> parts = new ArrayList<>();
    for (FiringCurve curve : curves) {
      int part = parts.size();
      Series centres = part < crests.size() ? crests.get(part).orElse(borders) : borders;
      FoldedRate folded = new FoldedRate(curve, neurons.get(part), centres, period, run.until());
      parts.add(
          new Cycle(
              period,
              meanRate(curve, borders, period),
              folded.lowest(),
              run.firesAtOnce(part, start) ? Double.POSITIVE_INFINITY : folded.highest()));
    }
    return new RunCycle(Verdict.CYCLE, parts, swing);
  }

  /** Counted from half a period before the crests, where a small shift gains or loses least. */
  private static double meanRate(FiringCurve curve, Series borders, double period) {
    int first = borders.get(0) >= period / 2 ? 0 : 1;
    double start = borders.get(first) - period / 2;
    double end = borders.get(borders.size() - 1) - period / 2;
    return (curve.countedBy(end) - curve.countedBy(start)) / (end - start);
  }
}
