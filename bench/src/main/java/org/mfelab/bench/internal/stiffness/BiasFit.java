package org.mfelab.bench.internal.stiffness;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.stats.Estimate;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.Crossing;

/** The particles' biases and their laws, before anything is timed. */
public record BiasFit(
    StiffnessPlan plan, Observable observable, double converged, List<StepSeries> series) {

  /** More runs are worth it while they could allow a step this many times longer. */
  private static final double WORTHWHILE_GAIN = 8;

  /** While the floor is uncertain by this share of the accuracy, luck would decide the advice. */
  private static final double DECISIVE_SHARE = 1.0 / 3;

  /** Reads the runs of a finished sweep. */
  public static BiasFit of(
      StiffnessPlan plan, Sweep sweep, CircuitTrajectory meanField, Accuracy accuracy) {
    int event = accuracy.isOfTime() ? lastCommonEvent(plan, sweep, meanField) : 0;
    if (event == 0) {
      accuracy.requireRate("no event comes in every run");
    }
    Observable observable =
        new Observable(event, plan.problem(), plan.settings().eventSize(), plan.units());
    double converged = observable.of(meanField);
    List<StepSeries> bare =
        plan.crossings().stream()
            .map(crossing -> series(plan, sweep, crossing, observable, meanField))
            .toList();
    // Uncoupled neurons follow the mean field exactly, so there is no floor to share.
    List<StepSeries> fitted =
        plan.problem().circuit().connections().stream()
                .allMatch(each -> each.coupling() == 0 && !each.isNoisy())
            ? bare.stream().map(alone -> StepSeries.fitted(List.of(alone), false).get(0)).toList()
            : StepSeries.fitted(bare, true);
    return new BiasFit(plan, observable, converged, fitted);
  }

  /** Doubles the runs, up to {@code mostRuns}, for as long as that decides the advice. */
  public static BiasFit refined(
      StiffnessPlan plan,
      CircuitTrajectory meanField,
      Accuracy accuracy,
      int mostRuns,
      Function<StiffnessPlan, Sweep> compute) {
    BiasFit fit = of(plan, compute.apply(plan), meanField, accuracy);
    while (fit.plan.runs() < mostRuns && fit.wantsMoreRuns(accuracy.of(fit.observable))) {
      StiffnessPlan more = plan.withRuns((int) Math.min(mostRuns, 2L * fit.plan.runs()));
      fit = of(more, compute.apply(more), meanField, accuracy);
    }
    return fit;
  }

  boolean wantsMoreRuns(double accuracy) {
    return series.stream()
        .filter(one -> one.law().isPresent() && !one.law().get().floorExceeds(accuracy))
        .anyMatch(
            one ->
                one.stepFor(accuracy)
                        .map(advice -> advice.dt() * WORTHWHILE_GAIN < one.likeliestStep(accuracy))
                        .orElse(true)
                    || one.law().get().floorUncertainty() > DECISIVE_SHARE * accuracy);
  }

  /** The last event that every run has, so that no mean is taken over the lucky runs alone. */
  private static int lastCommonEvent(StiffnessPlan plan, Sweep sweep, CircuitTrajectory meanField) {
    double eventSize = plan.settings().eventSize();
    PairedEvents events = PairedEvents.of(meanField, plan.problem().circuit(), eventSize);
    BitSet common = new BitSet();
    common.set(0, events.count());
    plan.biasCells().stream()
        .flatMap(sweep::records)
        .map(events::timesOf)
        .forEach(
            times ->
                IntStream.range(0, times.size())
                    .filter(event -> Double.isNaN(times.get(event)))
                    .forEach(common::clear));
    return common.length();
  }

  private static StepSeries series(
      StiffnessPlan plan,
      Sweep sweep,
      Crossing crossing,
      Observable observable,
      CircuitTrajectory meanField) {
    List<StepSeries.Point> points = new ArrayList<>();
    for (Comparison cell : plan.series(plan.settings().neurons(), crossing)) {
      ComparisonSummary summary = sweep.result(cell).summary();
      Estimate value =
          Estimate.of(
              sweep
                  .records(cell)
                  .mapToDouble(observable.inRuns(meanField, cell.settings().neurons())));
      points.add(
          new StepSeries.Point(
              cell.simulator().timeStep(),
              value.mean() - observable.of(meanField),
              value.standardError(),
              summary.seconds().mean(),
              summary.seconds().standardError(),
              summary.l1Error().mean(),
              summary.l1Error().standardError(),
              OptionalLong.of(cell.settings().seed())));
    }
    return StepSeries.of(Text.label(crossing), true, points);
  }
}
