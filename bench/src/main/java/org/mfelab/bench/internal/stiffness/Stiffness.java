package org.mfelab.bench.internal.stiffness;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.compare.WholeNoise;
import org.mfelab.bench.internal.stats.Estimate;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.FirstMomentError;
import org.mfelab.core.Population;
import org.mfelab.core.Series;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.FixedMeshScheme;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.particles.internal.kernel.Kernels;

/**
 * What a stiffness study found.
 *
 * @param runs at each step, those added for the advice included
 * @param converged the observable in the converged solution
 * @param rootCoefficient the predicted bias of the step test over √dt; NaN where it is not smooth
 */
public record Stiffness(
    Observable observable,
    int runs,
    double converged,
    double rootCoefficient,
    List<StepSeries> series,
    StepAdvice advice,
    List<CascadeOdds> cascades,
    List<String> warnings) {

  /** A run this long is not timed again: the JIT's warm-up is lost in its ensemble. */
  private static final double LONG_RUN = 0.5;

  /** Of a threshold, over the lesser of the drop and the noise's spread. */
  private static final double SLIGHT_RISE = 0.004;

  /**
   * Reads the particles' runs from a finished sweep, adds what the advice needs, and does the PDE
   * runs.
   *
   * @param compute finishes a sweep
   */
  public static Stiffness of(
      StiffnessPlan plan, Sweep sweep, Accuracy accuracy, int mostRuns, Consumer<Sweep> compute) {
    CircuitSolution yardstick = plan.yardstick().solve(plan.problem());
    BiasFit fit =
        BiasFit.refined(
            plan,
            yardstick.trajectory(),
            accuracy,
            mostRuns,
            more -> {
              Sweep longer = sweep.over(more.biasCells());
              compute.accept(longer);
              return longer;
            });
    Observable observable = fit.observable();
    List<StepSeries> series = new ArrayList<>(withWarmCosts(fit));
    plan.fixedSchemes().stream()
        .collect(Collectors.groupingBy(PdeScheme::name, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, schemes) -> series.add(fixedMesh(name, schemes, observable, yardstick)));
    return new Stiffness(
        observable,
        fit.plan().runs(),
        fit.converged(),
        rootCoefficient(plan, observable, yardstick.trajectory()),
        series,
        StepAdvice.of(series, accuracy.of(observable)),
        plan.sizes().stream()
            .flatMap(size -> plan.series(size, plan.crossings().get(0)).stream())
            .map(cell -> CascadeOdds.of(cell, sweep.records(cell)))
            .toList(),
        yardstick.warnings());
  }

  /** The bias that theory predicts for the step test, without the finite-size floor. */
  public double predictedStepBias(double step) {
    return rootCoefficient * Math.sqrt(step);
  }

  private static List<StepSeries> withWarmCosts(BiasFit fit) {
    Kernels.awaitCompiled();
    List<Comparison> cells = fit.plan().biasCells();
    Predicate<Comparison> isShort = cell -> cell.simulator().estimateSeconds() < LONG_RUN;
    Iterator<Estimate> warm =
        WarmCosts.of(
                0,
                cells.stream()
                    .filter(isShort)
                    .<Supplier<?>>map(cell -> () -> cell.simulator().run(1))
                    .toList())
            .iterator();
    Iterator<Comparison> cell = cells.iterator();
    List<StepSeries> timed = new ArrayList<>();
    for (StepSeries series : fit.series()) {
      List<StepSeries.Point> points = new ArrayList<>();
      for (StepSeries.Point point : series.points()) {
        points.add(isShort.test(cell.next()) ? point.withSeconds(warm.next()) : point);
      }
      timed.add(series.withPoints(points));
    }
    return timed;
  }

  private static StepSeries fixedMesh(
      String name,
      List<FixedMeshScheme> schemes,
      Observable observable,
      CircuitSolution yardstick) {
    Timed<List<CircuitTrajectory>> solved =
        Timed.of(
            () ->
                schemes.stream()
                    .map(scheme -> scheme.solve(observable.problem()).trajectory())
                    .toList());
    List<Estimate> seconds =
        WarmCosts.of(
            solved.seconds(),
            schemes.stream()
                .<Supplier<?>>map(scheme -> () -> scheme.solve(observable.problem()))
                .toList());
    List<StepSeries.Point> points =
        IntStream.range(0, schemes.size())
            .mapToObj(
                i ->
                    point(
                        schemes.get(i),
                        solved.value().get(i),
                        seconds.get(i),
                        observable,
                        yardstick))
            .toList();
    return StepSeries.fitted(List.of(StepSeries.of(name, false, points)), true).get(0);
  }

  private static StepSeries.Point point(
      FixedMeshScheme scheme,
      CircuitTrajectory solved,
      Estimate seconds,
      Observable observable,
      CircuitSolution yardstick) {
    CircuitTrajectory converged = yardstick.trajectory();
    double step = scheme.timeStep().orElseThrow();
    // Every event up to the observed one is rounded to a step.
    double rounding = step * Math.sqrt(observable.event() / 12.0);
    return new StepSeries.Point(
        step,
        observable.in(solved, converged) - observable.of(converged),
        observable
            .units()
            .shown(
                Math.hypot(rounding, yardstick.diagnostics().errorEstimate().orElseThrow()),
                observable.dimension()),
        seconds.mean(),
        seconds.standardError(),
        FirstMomentError.between(solved.network(), converged.network()),
        Double.NaN,
        OptionalLong.empty());
  }

  /**
   * From the mean field's response to the thresholds that a very short step makes. Noise that
   * follows a rate moves a threshold in time; it is taken at the run's mean rates.
   */
  private static double rootCoefficient(
      StiffnessPlan plan, Observable observable, CircuitTrajectory meanField) {
    Circuit circuit = plan.problem().circuit();
    Series rates =
        Series.generate(
            circuit.size(),
            i ->
                meanField.populations().get(i).trajectory().last().dilatedTime()
                    / plan.problem().endTime());
    List<Population> noisy = WholeNoise.in(circuit, rates);
    double rootStep =
        noisy.stream()
            .mapToDouble(each -> SLIGHT_RISE * Scales.length(each) / risePerRootStep(each))
            .min()
            .orElseThrow();
    List<Population> raised =
        IntStream.range(0, circuit.size())
            .mapToObj(
                i -> {
                  Population own = circuit.population(i);
                  double rise = rootStep * risePerRootStep(noisy.get(i));
                  return own.withVoltages(own.resetVoltage(), own.threshold() + rise);
                })
            .toList();
    CircuitTrajectory moved =
        plan.yardstick()
            .solve(
                new CircuitProblem(
                    new Circuit(raised, circuit.connections()), plan.problem().endTime()))
            .trajectory();
    return (observable.in(moved, meanField) - observable.of(meanField)) / rootStep;
  }

  private static double risePerRootStep(Population neurons) {
    return FiniteNetwork.OVERSHOOT * Math.sqrt(2 * neurons.diffusion() / neurons.timeConstant());
  }
}
