package org.mfelab.core.internal.pde.graded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfelab.core.Series;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.Arrivals;
import org.mfelab.core.internal.pde.record.Cascade;

/**
 * One instant: the volleys land, instant excitation runs to its least fixed point, and the
 * survivors move by all of that and by the instant inhibition. A volley with noise is taken first,
 * and the kicks of those whom it fires then count as a volley.
 */
final class GradedCascade {
  private static final int BACKLOG_POINTS = 200;

  private final Wiring wiring;
  private final GradedState state;
  private final double[] volleys;
  private final List<Optional<NoisyVolley>> noisy = new ArrayList<>();
  private final List<MassNearThreshold> masses = new ArrayList<>();
  private final double[] depths;
  private final boolean resolved;

  /** Finds who fires. It hands the mesh any packet within reach, and moves nobody yet. */
  GradedCascade(Wiring wiring, GradedState state, Arrivals.Arrival arrival) {
    this.wiring = wiring;
    this.state = state;
    volleys = new double[wiring.size()];
    LeastFixedPoint search = new LeastFixedPoint(wiring, masses, volleys);
    double[] found;
    do {
      meet(arrival);
      found = search.depths();
    } while (handOverPacketsWithin(found));
    depths = found;
    resolved = search.isResolved(depths) || noisy.stream().anyMatch(Optional::isPresent);
  }

  private void meet(Arrivals.Arrival arrival) {
    noisy.clear();
    masses.clear();
    for (int i = 0; i < volleys.length; i++) {
      PopulationState population = state.population(i);
      Optional<NoisyVolley> volley =
          arrival.variance(i) > 0
              ? Optional.of(population.meet(arrival.kick(i), arrival.variance(i)))
              : Optional.empty();
      noisy.add(volley);
      masses.add(
          new MassNearThreshold(
              population.mesh(),
              volley.map(population::densityAfter).orElseGet(population::density)));
      volleys[i] = volley.isPresent() ? 0 : arrival.kick(i);
    }
    for (int to = 0; to < volleys.length; to++) {
      for (int from = 0; from < volleys.length; from++) {
        volleys[to] += wiring.excitation(to, from) * crossed(from);
      }
    }
  }

  private double crossed(int index) {
    return noisy.get(index).isPresent() ? noisy.get(index).get().fired() : 0;
  }

  /** The share of a population that fires if the cascade reaches a depth. */
  private double firedWithin(int index, double depth) {
    return crossed(index) + masses.get(index).within(depth);
  }

  private boolean handOverPacketsWithin(double[] reach) {
    boolean any = false;
    for (int i = 0; i < reach.length; i++) {
      any |=
          state
              .population(i)
              .handOverPacketsWithin(
                  reach[i]
                      + noisy
                          .get(i)
                          .map(each -> each.shift() + NoisyVolley.REACH * each.deviation())
                          .orElse(0.0));
    }
    return any;
  }

  /** The largest share of any population that fires. */
  double largestSize() {
    double largest = 0;
    for (int i = 0; i < depths.length; i++) {
      largest = Math.max(largest, firedWithin(i, depths[i]));
    }
    return largest;
  }

  /** Carries the state through the instant, and returns what each population did. */
  List<Jump.Move> carryOut() {
    List<Jump.Move> moves = new ArrayList<>();
    for (int to = 0; to < depths.length; to++) {
      double distance = depths[to];
      for (int from = 0; from < depths.length; from++) {
        distance += Math.min(0, wiring.instant(to, from)) * firedWithin(from, depths[from]);
      }
      noisy.get(to).ifPresent(state.population(to)::land);
      Cascade outcome = unfolded(to, state.population(to).fire(depths[to], distance, crossed(to)));
      moves.add(new Jump.Move(noisy.get(to), masses.get(to), depths[to], distance, outcome));
    }
    state.settle();
    return moves;
  }

  /** The backlog as if all populations delivered their kicks at an even pace. */
  private Cascade unfolded(int index, double size) {
    double[] times = new double[BACKLOG_POINTS + 1];
    double[] backlog = new double[BACKLOG_POINTS + 1];
    for (int i = 0; i <= BACKLOG_POINTS; i++) {
      double share = (double) i / BACKLOG_POINTS;
      double depth = volleys[index] + share * (depths[index] - volleys[index]);
      times[i] = size * share;
      backlog[i] = Math.max(0, firedWithin(index, depth) - times[i]);
    }
    return new Cascade(size, resolved, Series.of(times), Series.of(backlog));
  }
}
