package org.mfelab.bench.internal.stiffness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.Estimate;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.FirstMomentError;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Trajectory;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.pde.PdeSolution;
import org.mfelab.particles.Crossing;

/**
 * What a stiffness study found.
 *
 * @param converged the observable in the converged solution
 * @param rootCoefficient the predicted bias of the step test over √dt; NaN where it is not smooth
 */
public record Stiffness(
    Observable observable,
    double converged,
    double rootCoefficient,
    List<StepSeries> series,
    List<CascadeOdds> cascades,
    List<String> warnings) {

  /** -ζ(1/2)/√(2π): testing at the ends of steps raises the threshold by this many √(2a·dt). */
  private static final double OVERSHOOT = 0.5826;

  /** A PDE run is timed this often, for an error bar on its cost. */
  static final int PDE_REPEATS = 3;

  /** Reads the particles' runs from a finished sweep, and does the PDE runs. */
  public static Stiffness of(StiffnessPlan plan, Sweep sweep) {
    PdeSolution yardstick = plan.yardstick().solve(plan.problem());
    Observable observable = choose(plan, sweep, yardstick.trajectory());
    double converged = observable.of(yardstick.trajectory());
    List<StepSeries> series = new ArrayList<>();
    List<StepSeries> particles =
        plan.crossings().stream()
            .map(crossing -> particles(plan, sweep, crossing, observable, converged))
            .toList();
    if (plan.problem().model().coupling() == 0) {
      // Uncoupled neurons are the mean field's own, so there is no floor to share.
      particles.forEach(alone -> series.addAll(fitted(List.of(alone), false)));
    } else {
      series.addAll(fitted(particles, true));
    }
    plan.fixedSchemes().stream()
        .collect(Collectors.groupingBy(PdeScheme::name, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, schemes) -> {
              List<StepSeries.Point> points =
                  schemes.stream().map(scheme -> point(scheme, observable, yardstick)).toList();
              series.addAll(
                  fitted(List.of(new StepSeries(name, false, 1, points, Optional.empty())), true));
            });
    return new Stiffness(
        observable,
        converged,
        rootCoefficient(plan, observable, yardstick.trajectory()),
        series,
        plan.sizes().stream()
            .flatMap(size -> plan.series(size, plan.crossings().get(0)).stream())
            .map(cell -> CascadeOdds.of(cell, sweep.records(cell)))
            .toList(),
        yardstick.warnings());
  }

  /** The last event that every run has, so that no mean is taken over the lucky runs alone. */
  private static Observable choose(StiffnessPlan plan, Sweep sweep, Trajectory meanField) {
    double eventSize = plan.settings().eventSize();
    int common =
        plan.crossings().stream()
            .flatMap(crossing -> plan.series(plan.settings().neurons(), crossing).stream())
            .flatMap(sweep::records)
            .mapToInt(run -> run.summary().events().size())
            .min()
            .orElse(0);
    int event =
        Math.min(common, ComparisonSummary.comparable(meanField.events(), eventSize).size());
    return new Observable(event, plan.problem(), eventSize);
  }

  private static StepSeries particles(
      StiffnessPlan plan, Sweep sweep, Crossing crossing, Observable observable, double converged) {
    List<StepSeries.Point> points = new ArrayList<>();
    for (Comparison cell : plan.series(plan.settings().neurons(), crossing)) {
      ComparisonSummary summary = sweep.result(cell).summary();
      Estimate value =
          Estimate.of(
              sweep
                  .records(cell)
                  .mapToDouble(run -> observable.of(run.summary(), cell.settings().neurons())));
      points.add(
          new StepSeries.Point(
              cell.settings().timeStep(),
              value.mean() - converged,
              value.standardError(),
              summary.seconds().mean(),
              summary.seconds().standardError(),
              summary.l1Error().mean(),
              summary.l1Error().standardError(),
              OptionalLong.of(cell.settings().seed())));
    }
    return new StepSeries(
        Text.label(crossing), true, crossing == Crossing.STEP ? 0.5 : 1, points, Optional.empty());
  }

  private static StepSeries.Point point(
      FixedMeshScheme scheme, Observable observable, PdeSolution yardstick) {
    List<Timed<Trajectory>> repeats =
        Stream.generate(() -> Timed.of(() -> scheme.solve(observable.problem()).trajectory()))
            .limit(PDE_REPEATS)
            .toList();
    Trajectory solved = repeats.get(0).value();
    Estimate seconds = Estimate.of(repeats.stream().mapToDouble(Timed::seconds));
    double step = scheme.timeStep().orElseThrow();
    // Every event up to the observed one is rounded to a step.
    double rounding = step * Math.sqrt(observable.event() / 12.0);
    return new StepSeries.Point(
        step,
        observable.of(solved) - observable.of(yardstick.trajectory()),
        Math.hypot(rounding, yardstick.diagnostics().errorEstimate().orElseThrow()),
        seconds.mean(),
        seconds.standardError(),
        FirstMomentError.between(solved, yardstick.trajectory()),
        Double.NaN,
        OptionalLong.empty());
  }

  private static List<StepSeries> fitted(List<StepSeries> series, boolean hasFloor) {
    List<PowerLaw> laws =
        PowerLaw.fit(series.stream().map(StepSeries::fitPoints).toList(), hasFloor);
    return IntStream.range(0, series.size())
        .mapToObj(i -> series.get(i).withLaw(laws.stream().skip(i).findFirst()))
        .toList();
  }

  /** From the mean field's own response to a slightly higher threshold. */
  private static double rootCoefficient(
      StiffnessPlan plan, Observable observable, Trajectory meanField) {
    Problem problem = plan.problem();
    NetworkModel model = problem.model();
    double rise = 0.004 * Math.min(model.resetDrop(), Math.sqrt(model.diffusion()));
    NetworkModel raised =
        new NetworkModel(
            model.diffusion(), model.coupling(), model.resetVoltage(), model.threshold() + rise);
    Trajectory moved =
        plan.yardstick()
            .solve(new Problem(raised, problem.start(), problem.endTime()))
            .trajectory();
    return (observable.of(moved) - observable.of(meanField))
        / rise
        * OVERSHOOT
        * Math.sqrt(2 * model.diffusion());
  }
}
