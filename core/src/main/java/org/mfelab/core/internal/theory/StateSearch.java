package org.mfelab.core.internal.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Finds the solutions of the rate equations. Boxes of inputs are narrowed and halved until each is
 * empty or holds one solution, which proves that there are no others. That takes time exponential
 * in the populations at worst; when its budget is spent, the search goes on from single points.
 */
public final class StateSearch {
  /** In units of about one multiplication; a second or so. */
  private static final double BUDGET = 2e8;

  /** What one evaluation of Siegert's formula costs, where the boxes cannot share them. */
  private static final double EVALUATION = 1000;

  /** Populations times states; each state costs a search for its modes. */
  private static final int MOST_RATES = 1024;

  /** Populations times starts of Newton's method. */
  private static final int START_BUDGET = 1024;

  private final RateEquations equations;
  private final int size;
  private final List<NewtonRoot> roots = new ArrayList<>();
  private boolean complete = true;

  /** Runs the search. */
  public StateSearch(RateEquations equations) {
    this.equations = equations;
    size = equations.size();
    if (!exhaustBoxes()) {
      complete = false;
      tryPoints();
    }
  }

  /** Each solution's inputs. */
  public List<double[]> solutions() {
    return roots.stream().map(NewtonRoot::excess).toList();
  }

  /** Whether there is surely no other solution. */
  public boolean isComplete() {
    return complete;
  }

  private boolean exhaustBoxes() {
    Deque<InputBox> open = new ArrayDeque<>(List.of(InputBox.whole(equations)));
    int inputs = equations.inputCount();
    double cost = inputs * (inputs * inputs + 500.0);
    for (double spent = 0; !open.isEmpty() && spent < BUDGET && !isFull(); spent += cost) {
      InputBox box = open.pop();
      int before = equations.surfaceEvaluations();
      InputBox.Outcome outcome = box.narrow();
      spent += EVALUATION * (equations.surfaceEvaluations() - before);
      switch (outcome) {
        case EMPTY -> {}
        case SHRUNK -> open.push(box);
        case STALLED -> {
          List<InputBox> halves = box.halves();
          open.push(halves.get(1));
          open.push(halves.get(0));
        }
        case LINEAR -> {
          Optional<NewtonRoot> root = NewtonRoot.from(equations, box.centre()).filter(box::touches);
          root.ifPresent(this::add);
          complete &= root.isPresent();
        }
      }
    }
    return open.isEmpty();
  }

  private void tryPoints() {
    InputBox whole = InputBox.whole(equations);
    for (double level : new double[] {-4, 4}) {
      double[] start = new double[size];
      Arrays.setAll(start, i -> level * (level > 0 ? 1 + equations.curve(i).gap() : 1));
      Homotopy.follow(equations, equations.withNoises(start)).ifPresent(this::add);
    }
    SobolSequenceGenerator spread = new SobolSequenceGenerator(size + 1);
    for (int count = 0; count < START_BUDGET / size && !isFull(); count++) {
      double[] shares = spread.nextVector();
      double[] start =
          count % 2 == 0 && roots.size() > 1
              ? between(shares[size], count / 2)
              : equations.withNoises(
                  IntStream.range(0, size).mapToDouble(i -> scattered(whole, i, shares)).toArray());
      NewtonRoot.from(equations, start).ifPresent(this::add);
    }
  }

  /** A saddle tends to lie between two other states. */
  private double[] between(double share, int turn) {
    double[] one = roots.get(turn % roots.size()).excess();
    double[] other = roots.get((turn + 1) % roots.size()).excess();
    Arrays.setAll(one, i -> one[i] + (0.05 + 0.9 * share) * (other[i] - one[i]));
    return one;
  }

  /** From silence to brisk firing, partly in common, since populations tend to rise together. */
  private double scattered(InputBox whole, int population, double[] shares) {
    double share = (shares[population] + shares[size]) / 2;
    double top = RateCurve.compress(10 * (1 + equations.curve(population).gap()));
    double excess = RateCurve.expand(-2.5 + share * (top + 2.5));
    return Math.max(whole.at(population, 0), Math.min(whole.at(population, 1), excess));
  }

  private void add(NewtonRoot root) {
    if (roots.stream().noneMatch(root::isSameAs)) {
      roots.add(root);
    }
  }

  private boolean isFull() {
    return roots.size() * size >= MOST_RATES;
  }
}
