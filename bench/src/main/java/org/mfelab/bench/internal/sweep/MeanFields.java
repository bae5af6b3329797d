package org.mfelab.bench.internal.sweep;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.CircuitTrajectory;
import org.mfelab.core.pde.AdaptiveScheme;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * Hands out the PDE solutions of some batches, each solved once. A solution is let go when its last
 * batch has taken it, so batches that are {@link #grouped} hold only those in use.
 */
public final class MeanFields {
  private final Sweep sweep;
  private final Function<Question, SolveShare> listeners;
  private final Map<Question, Integer> takersLeft = new HashMap<>();
  private final Map<Question, FutureTask<Solved>> held = new HashMap<>();

  record Question(CircuitProblem problem, PdeScheme scheme) {
    static Stream<Question> allOf(Comparison cell) {
      return cell.schemes().stream().map(scheme -> new Question(cell.problem(), scheme));
    }

    double secondsByFormula() {
      return scheme.estimateSeconds(problem);
    }

    Solved solve(SolveShare share) {
      if (scheme instanceof AdaptiveScheme adaptive) {
        Timed<AssessedCircuitSolution> assessed =
            Timed.of(() -> adaptive.solveAndAssess(problem, share));
        return solved(
            new Timed<>(assessed.value().solution(), assessed.seconds()),
            Optional.of(assessed.value()));
      }
      return solved(Timed.of(() -> scheme.solve(problem, share)), Optional.empty());
    }

    private Solved solved(
        Timed<CircuitSolution> solution, Optional<AssessedCircuitSolution> assessed) {
      return new Solved(
          solution.value().trajectory(), PdeRecord.of(problem.circuit(), solution, assessed));
    }

    /** Where the mean field is stored by itself, whichever cell solved it. */
    String key() {
      return CellKey.of(new Comparison(problem, scheme, Comparison.NO_PARTICLES, 0));
    }
  }

  /** A trajectory that comes from the store has only what L_error needs. */
  record Solved(CircuitTrajectory trajectory, PdeRecord record) {}

  /** A batch's solutions, one for each scheme. The first thread to ask for one solves it. */
  record Share(List<FutureTask<Solved>> solutions) {
    /** Does what no other thread has begun, and waits for nothing. A failure is kept for later. */
    void solve() {
      solutions.forEach(FutureTask::run);
    }

    List<Solved> await() {
      solve();
      return solutions.stream().map(OrderedWork::await).toList();
    }
  }

  MeanFields(Sweep sweep, List<Batch> batches, Function<Question, SolveShare> listeners) {
    this.sweep = sweep;
    this.listeners = listeners;
    batches.stream()
        .flatMap(this::questions)
        .forEach(question -> takersLeft.merge(question, 1, Integer::sum));
  }

  /** The batches with those of one mean field side by side, and otherwise in their order. */
  public static List<Batch> grouped(Sweep sweep, List<Batch> batches) {
    return groups(batches, batch -> sweep.cellOf(batch).problem())
        .flatMap(ofProblem -> groups(ofProblem, batch -> sweep.cellOf(batch).schemes()))
        .flatMap(List::stream)
        .toList();
  }

  private static <K> Stream<List<Batch>> groups(List<Batch> batches, Function<Batch, K> key) {
    Map<K, List<Batch>> groups =
        batches.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return groups.values().stream();
  }

  private Stream<Question> questions(Batch batch) {
    return Question.allOf(sweep.cellOf(batch));
  }

  /** To be called once for each batch, by one thread at a time. */
  Share take(Batch batch) {
    Share share = peek(batch);
    for (Question question : questions(batch).toList()) {
      if (takersLeft.merge(question, -1, Integer::sum) == 0) {
        held.remove(question);
      }
    }
    return share;
  }

  /** The share that a batch will take. */
  Share peek(Batch batch) {
    return new Share(
        questions(batch)
            .map(
                question ->
                    held.computeIfAbsent(question, one -> new FutureTask<>(() -> solve(one))))
            .toList());
  }

  private Solved solve(Question question) {
    SolveShare share = listeners.apply(question);
    Solved solved = sweep.stored(question).orElseGet(() -> question.solve(share));
    share.finish();
    return solved;
  }

  boolean haveSameShare(Batch one, Batch other) {
    return questions(one).toList().equals(questions(other).toList());
  }

  /** The number of solutions kept for batches still to come. */
  int held() {
    return held.size();
  }
}
