package org.mfelab.bench.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.Forecast;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.compare.PredictionCheck;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Progress;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.pde.refine.TrialSolve;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.prediction.Prediction;
import org.mfelab.core.prediction.Predictor;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * The prediction for each cell that is done, beside its runs. None is stored, and cells with one
 * mean field share one predictor.
 *
 * @param cells by the cell's number
 * @param failures why a cell that is done has no prediction, by its number
 */
public record StudyPredictions(Map<Integer, OfCell> cells, Map<Integer, String> failures) {
  public static final StudyPredictions NONE = new StudyPredictions(Map.of(), Map.of());

  /** A predictor takes roughly so many times as long as its mean field. */
  private static final double SOLUTIONS = 10;

  private static final int MOST_TRIALS = 5;

  /** The heap that is set aside for each predictor at work. */
  private static final long BYTES = 500L << 20;

  /**
   * What the tables need of one prediction.
   *
   * @param constant the limit of √N_p·L_error without the time step's bias
   * @param verdict over all events, also those that {@code check} leaves out
   */
  public record OfCell(
      double constant,
      boolean reliable,
      List<String> warnings,
      PredictionCheck check,
      PredictionCheck.Verdict verdict) {
    /** The check of an event counted from 1, if the mean field has it. */
    public Optional<PredictionCheck.EventCheck> event(int number) {
      return check.events().stream().filter(each -> each.event() == number).findFirst();
    }
  }

  private record Question(CircuitProblem problem, AdaptiveScheme scheme) {
    /** The theory needs the adaptive scheme, whatever the runs are measured against. */
    static Question of(Comparison cell) {
      return new Question(
          cell.problem(),
          cell.schemes().get(0) instanceof AdaptiveScheme own
              ? own
              : AdaptiveScheme.of(AdaptiveScheme.STANDARD_TOLERANCE));
    }

    double seconds() {
      try {
        return SOLUTIONS * new TrialSolve(problem, scheme).seconds();
      } catch (InvalidInputException refused) {
        // The predictor will refuse it too, and its cells will say why.
        return 0;
      }
    }
  }

  /** A rough time for all of a study's predictions on one core, from trials of a few. */
  public static double seconds(Study study) {
    if (!study.predicts()) {
      return 0;
    }
    List<Question> all =
        new ArrayList<>(
            study.comparisons().stream()
                .filter(Comparison::hasRuns)
                .map(Question::of)
                .distinct()
                .toList());
    Collections.shuffle(all, new Random(1));
    return all.size()
        * all.stream().limit(MOST_TRIALS).mapToDouble(Question::seconds).average().orElse(0);
  }

  /** None, unless the study asks for them. */
  public static StudyPredictions of(
      StudyResult result, Sweep sweep, int threads, Progress progress) {
    if (!result.study().predicts()) {
      return NONE;
    }
    List<List<StudyRow>> groups =
        List.copyOf(
            result.rows().stream()
                .filter(row -> row.hasRuns() && row.figures().isPresent())
                .collect(
                    Collectors.groupingBy(
                        row -> Question.of(row.cell().comparison()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    long workers =
        Math.min(Math.min(threads, groups.size()), Runtime.getRuntime().maxMemory() / BYTES);
    StudyPredictions all = new StudyPredictions(new HashMap<>(), new HashMap<>());
    OrderedWork.run(
        groups.size(),
        (int) Math.max(1, workers),
        i ->
            ofMeanField(
                groups.get(i), sweep, result.eventsPerCell(), progress.part(1.0 / groups.size())),
        part -> {
          all.cells.putAll(part.cells);
          all.failures.putAll(part.failures);
        });
    return all;
  }

  private static StudyPredictions ofMeanField(
      List<StudyRow> rows, Sweep sweep, int mostEvents, Progress progress) {
    Question question = Question.of(rows.get(0).cell().comparison());
    try {
      Predictor predictor =
          Forecast.predictor(
              question.problem(), question.scheme(), rows.get(0).cell().values().units(), progress);
      Map<Integer, OfCell> cells = new HashMap<>();
      for (StudyRow row : rows) {
        cells.put(row.number(), ofCell(predictor, row.cell().comparison(), sweep, mostEvents));
      }
      return new StudyPredictions(cells, Map.of());
    } catch (SolverException | InvalidInputException failure) {
      return new StudyPredictions(
          Map.of(),
          rows.stream().collect(Collectors.toMap(StudyRow::number, row -> failure.getMessage())));
    }
  }

  private static OfCell ofCell(Predictor predictor, Comparison cell, Sweep sweep, int mostEvents) {
    Prediction prediction = predictor.at(PredictionCheck.networkOf(cell.simulator()));
    PredictionCheck check =
        PredictionCheck.of(
            prediction,
            PairedEvents.comparable(
                predictor.meanField().solution().trajectory(), cell.settings().eventSize()),
            cell.schemes().get(0) instanceof AdaptiveScheme,
            sweep.result(cell).summary());
    return new OfCell(
        prediction.l1Error().constant().value(),
        prediction.reliable(),
        prediction.warnings(),
        new PredictionCheck(check.l1Error(), check.events().stream().limit(mostEvents).toList()),
        check.verdict());
  }

  public Optional<OfCell> cell(int number) {
    return Optional.ofNullable(cells.get(number));
  }

  /** A number of a row's prediction, or NaN if it has none. */
  public double value(StudyRow row, ToDoubleFunction<OfCell> figure) {
    return cell(row.number()).map(figure::applyAsDouble).orElse(Double.NaN);
  }

  public double meanError(StudyRow row) {
    return value(row, own -> own.check().l1Error().predicted());
  }

  public boolean isUnreliable(StudyRow row) {
    return cell(row.number()).filter(own -> !own.reliable()).isPresent();
  }
}
