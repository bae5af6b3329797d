package org.mfelab.bench.internal.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.paper.Predictions.Constant;
import org.mfelab.bench.internal.paper.Predictions.Predicted;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.FirstMomentError;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Progress;
import org.mfelab.core.SolverException;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.prediction.Estimate;
import org.mfelab.core.prediction.FiniteNetwork;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.core.prediction.Predictor;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.particles.internal.threads.OrderedWork;

/** Predicts the networks' entries in tables 1 to 5, and the constant C against b. */
record PaperTheory(PaperSetup setup, PaperParts parts) {
  /** Closest near the critical b of the fitted set-up. */
  private static final List<Double> COUPLINGS =
      List.of(
          0.25, 0.35, 0.5, 0.7, 0.8, 0.9, 0.95, 1.0, 1.05, 1.1, 1.2, 1.3, 1.5, 2.0, 2.5, 3.0, 4.0,
          5.0, 7.0);

  /** The fitted end time of the paper's L_error. */
  private static final double CONSTANT_END = 1;

  /** A figure needs fewer digits than a table. */
  private static final AdaptiveScheme FIGURE_SCHEME = AdaptiveScheme.of(1e-3);

  private static final double FIGURE_PRECISION = 0.03;
  private static final double SECONDS_A_PROBLEM = 0.2;

  /** Tables 2 to 5 show these events, counted from 1. */
  private static final int FIRST_EVENT = 5;

  private static final int LAST_EVENT = 9;

  private List<PrintedEntry> printed() {
    return PrintedEntry.all().stream()
        .filter(entry -> entry.isPredictable() && parts.has("table" + entry.table()))
        .toList();
  }

  /** One job for each problem, since its predictor serves every N_p and δt. */
  private List<Supplier<Predictions>> jobs() {
    List<Supplier<Predictions>> jobs = new ArrayList<>();
    printed().stream()
        .map(PrintedEntry::coupling)
        .distinct()
        .forEach(b -> jobs.add(() -> new Predictions(entriesAt(b), List.of())));
    if (parts.has(PaperParts.CONSTANT)) {
      // The quick ones go last, so that no thread ends on a long one alone.
      COUPLINGS.stream()
          .sorted(Comparator.reverseOrder())
          .forEach(b -> jobs.add(() -> new Predictions(List.of(), List.of(constantAt(b)))));
    }
    return jobs;
  }

  double estimateSeconds() {
    return SECONDS_A_PROBLEM * jobs().size();
  }

  Predictions predict(int threads) {
    List<Supplier<Predictions>> jobs = jobs();
    List<Predicted> entries = new ArrayList<>();
    List<Constant> constants = new ArrayList<>();
    OrderedWork.run(
        jobs.size(),
        threads,
        i -> jobs.get(i).get(),
        found -> {
          entries.addAll(found.entries());
          constants.addAll(found.constants());
        });
    constants.sort(Comparator.comparingDouble(Constant::b));
    return new Predictions(entries, constants);
  }

  /** A model that defeats the theory must not cost the user the simulated results. */
  private Constant constantAt(double coupling) {
    try {
      CircuitProblem problem = CircuitProblem.of(setup.problem(coupling, CONSTANT_END));
      Prediction found =
          Predictor.of(problem, FIGURE_SCHEME, FIGURE_PRECISION, Progress.NONE)
              .at(FiniteNetwork.of(Predictions.CONSTANT_NEURONS));
      Estimate constant = found.l1Error().constant();
      return new Constant(
          coupling,
          constant.value(),
          constant.error(),
          found.events().size(),
          found.reliable(),
          note(found));
    } catch (SolverException | InvalidInputException failure) {
      return new Constant(coupling, Double.NaN, Double.NaN, 0, false, note(failure));
    }
  }

  private List<Predicted> entriesAt(double coupling) {
    List<PrintedEntry> wanted =
        printed().stream().filter(entry -> entry.coupling() == coupling).toList();
    try {
      CircuitProblem problem = CircuitProblem.of(setup.problem(coupling));
      Predictor predictor =
          Predictor.of(
              problem, AdaptiveScheme.of(AdaptiveScheme.STANDARD_TOLERANCE), Progress.NONE);
      CircuitTrajectory paper = setup.paperScheme().solve(problem).trajectory();
      CircuitTrajectory converged = predictor.meanField().solution().trajectory();
      Map<FiniteNetwork, Prediction> byNetwork = new HashMap<>();
      return wanted.stream()
          .map(
              entry ->
                  new Reading(
                          predictor,
                          byNetwork.computeIfAbsent(setup.network(entry), predictor::at),
                          converged,
                          paper)
                      .of(entry))
          .toList();
    } catch (SolverException | InvalidInputException failure) {
      return wanted.stream()
          .map(entry -> entry.predicted(Double.NaN, Double.NaN, false, note(failure)))
          .toList();
    }
  }

  private static String note(RuntimeException failure) {
    return "there is no prediction, since " + withoutAdvice(failure.getMessage());
  }

  private static String note(Prediction prediction) {
    return prediction.warnings().stream()
        .map(PaperTheory::withoutAdvice)
        .collect(Collectors.joining("; "));
  }

  /** The paper fixes the parameters that the advice would have changed. */
  private static String withoutAdvice(String message) {
    return message.replaceAll("; [^;]*`[^;]*", "");
  }

  /** Reads the tables' quantities off one network's prediction. */
  private record Reading(
      Predictor predictor,
      Prediction prediction,
      CircuitTrajectory converged,
      CircuitTrajectory paper) {
    Predicted of(PrintedEntry entry) {
      int event = entry.event().orElse(LAST_EVENT);
      double schemeError =
          switch (entry.quantity()) {
            case L1_ERROR -> FirstMomentError.between(paper.network(), converged.network());
            case PARTICLE_TIME_MSE -> timeIn(paper, event) - timeIn(converged, event);
            default -> Double.NaN;
          };
      double value =
          switch (entry.quantity()) {
            case L1_ERROR -> prediction.l1Error().mean().value();
            case PARTICLE_TIME_MEAN -> meanTime(event);
            case PARTICLE_TIME_VARIANCE -> variance(event);
            case PARTICLE_TIME_MSE ->
                variance(event) + Math.pow(meanTime(event) - timeIn(paper, event), 2);
            case PARTICLE_PERIOD ->
                (meanTime(LAST_EVENT) - meanTime(FIRST_EVENT)) / (LAST_EVENT - FIRST_EVENT);
            default -> throw new IllegalArgumentException("no theory of " + entry.quantity());
          };
      if (Double.isNaN(value)) {
        return entry.predicted(value, schemeError, false, "the PDE has no such event to predict");
      }
      return entry.quantity() != Quantity.L1_ERROR
              && predictor.doubtsOnlyTheEnd(prediction.network())
          ? entry.predicted(value, schemeError, true, "")
          : entry.predicted(value, schemeError, prediction.reliable(), note(prediction));
    }

    private double meanTime(int event) {
      return predicted(event).map(found -> found.time() + found.lag()).orElse(Double.NaN);
    }

    private double variance(int event) {
      return predicted(event).map(Prediction.Event::varianceTime).orElse(Double.NaN);
    }

    private Optional<Prediction.Event> predicted(int event) {
      return place(converged, event).map(prediction.events()::get);
    }

    private static double timeIn(CircuitTrajectory course, int event) {
      return place(course, event)
          .map(index -> course.network().events().get(index).time())
          .orElse(Double.NaN);
    }

    /** The tables count, from 1, only the events that a network would count. */
    private static Optional<Integer> place(CircuitTrajectory course, int event) {
      return PairedEvents.comparable(course, ParticleSettings.STANDARD_EVENT_SIZE).stream()
          .skip(event - 1L)
          .findFirst();
    }
  }
}
