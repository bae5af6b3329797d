package org.mfelab.bench.internal.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.sweep.MeanFields.Question;
import org.mfelab.core.internal.pde.refine.TrialSolve;
import org.mfelab.core.pde.AdaptiveScheme;

/**
 * The rough times of a sweep's work. A formula cannot foresee an adaptive solution's events and
 * meshes, so its time is that of a stored solution, or else what a short trial shows. Where there
 * are too many to try, the rest are scaled as the known ones were.
 */
public final class SweepCosts {
  /** For all trials, by their counted work. */
  private static final double SECONDS_TO_PLAN = 4;

  /** Less, since a run's own pace soon corrects the estimate. */
  private static final double SECONDS_BEFORE_A_RUN = 1;

  /** A shorter solution was timed mostly while the JIT warmed up. */
  private static final double LEAST_TELLING_SECONDS = 2;

  /** For a solution that only has to be read. */
  private static final Forecast READING = new Forecast(0.01, 1);

  private final Sweep sweep;
  private final Map<Question, Forecast> known = new HashMap<>();
  private double knownSeconds;
  private double knownByFormula;

  /** As in {@link TrialSolve}. */
  record Forecast(double seconds, double work) {}

  /** For a dry run or a cluster's limits. */
  public static SweepCosts toPlan(Sweep sweep, List<Batch> batches) {
    return new SweepCosts(sweep, batches, SECONDS_TO_PLAN);
  }

  /** For the progress of batches that are about to be done. */
  public static SweepCosts toRun(Sweep sweep, List<Batch> batches) {
    return new SweepCosts(sweep, batches, SECONDS_BEFORE_A_RUN);
  }

  private SweepCosts(Sweep sweep, List<Batch> batches, double trialSeconds) {
    this.sweep = sweep;
    Map<Question, Double> open = new LinkedHashMap<>();
    questions(batches).filter(sweep::keeps).forEach(question -> known.put(question, READING));
    questions(batches)
        .filter(
            question -> question.scheme() instanceof AdaptiveScheme && !known.containsKey(question))
        .forEach(question -> open.put(question, question.secondsByFormula()));
    for (Comparison cell : sweep.cells()) {
      Question question = new Question(cell.problem(), cell.schemes().get(0));
      if (open.containsKey(question) && sweep.hasPde(cell)) {
        double seconds = sweep.pde(cell).seconds();
        if (seconds >= LEAST_TELLING_SECONDS) {
          learn(question, new Forecast(seconds, 1));
          open.remove(question);
        }
      }
    }
    double spent = 0;
    for (Question question : inOrderOfTrial(open)) {
      if (spent < trialSeconds && question.scheme() instanceof AdaptiveScheme scheme) {
        TrialSolve trial = new TrialSolve(question.problem(), scheme);
        learn(question, new Forecast(trial.seconds(), trial.work()));
        spent += trial.ownSeconds();
      }
    }
  }

  /** First the one that looks dearest, which sets a time limit, and then a fair sample. */
  private static List<Question> inOrderOfTrial(Map<Question, Double> byFormula) {
    List<Question> order = new ArrayList<>(byFormula.keySet());
    Collections.shuffle(order, new Random(1));
    order.stream()
        .max(Comparator.comparingDouble(byFormula::get))
        .ifPresent(dearest -> Collections.swap(order, 0, order.indexOf(dearest)));
    return order;
  }

  private void learn(Question question, Forecast forecast) {
    known.put(question, forecast);
    knownSeconds += forecast.seconds();
    knownByFormula += question.secondsByFormula();
  }

  Forecast forecast(Question question) {
    if (known.containsKey(question)) {
      return known.get(question);
    }
    boolean scaled = question.scheme() instanceof AdaptiveScheme && knownByFormula > 0;
    return new Forecast(
        question.secondsByFormula() * (scaled ? knownSeconds / knownByFormula : 1), 1);
  }

  private Stream<Question> questions(List<Batch> batches) {
    return batches.stream().map(sweep::cellOf).flatMap(Question::allOf).distinct();
  }

  private DoubleStream solutions(Stream<Question> questions) {
    return questions.mapToDouble(question -> forecast(question).seconds());
  }

  public double pdeSeconds(Comparison cell) {
    return solutions(Question.allOf(cell)).sum();
  }

  /** For a cell alone, on one core. */
  public double seconds(Comparison cell) {
    return pdeSeconds(cell) + cell.runs() * cell.runSeconds();
  }

  /** On one core, with each mean field solved once. */
  public double seconds(List<Batch> batches) {
    return solutions(questions(batches)).sum() + particleSeconds(batches);
  }

  /** On several cores, which cannot share one solution. */
  public double wallSeconds(List<Batch> batches, int cores) {
    return Math.max(seconds(batches) / cores, solutions(questions(batches)).max().orElse(0));
  }

  /**
   * How many tasks of so many seconds the batches fill. A solution fills at most one, since tasks
   * that divide its runs must each repeat it.
   */
  public double tasksFilled(List<Batch> batches, double taskSeconds) {
    return particleSeconds(batches) / taskSeconds
        + solutions(questions(batches)).map(seconds -> Math.min(1, seconds / taskSeconds)).sum();
  }

  private double particleSeconds(List<Batch> batches) {
    return batches.stream()
        .mapToDouble(batch -> batch.runs() * sweep.cellOf(batch).runSeconds())
        .sum();
  }
}
