package org.mfelab.core.internal.pde.adjoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Progress;
import org.mfelab.core.Series;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.delay.SpikeHistory;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.graded.DilatedSystem;
import org.mfelab.core.internal.pde.graded.Exchange;
import org.mfelab.core.internal.pde.graded.GradedRun;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.internal.pde.graded.Jump;
import org.mfelab.core.internal.pde.graded.RunListener;

/**
 * A run of the adaptive scheme that can be played backward. Only its last stretch is held in
 * memory. Each earlier one is found by solving again from the start, which gives the same bits and
 * costs little beside the adjoint.
 */
public final class Tape {
  /** The numbers that a stretch may hold: 96 MB. */
  public static final long STANDARD_CAPACITY = 12_000_000;

  /** Sums of the same lags differ by less than this share of the time. */
  private static final double SAME_TIME = 4e-12;

  private static final double NEAR_BLOW_UP = 0.01;

  /**
   * A jump of the state.
   *
   * @param sizes the share of each population that fired; empty for a return
   * @param root the index of the blow-up that sets its time, or -1 if that time is certain
   * @param strength the most that it fires of a population, or moves one in drops
   * @param isDouble whether two loops of excitation blow up in it, each without the other
   */
  public record Instant(double time, Series sizes, int root, double strength, boolean isDouble) {}

  private final CircuitProblem problem;
  private final Function<RunListener, GradedSolver> solvers;
  private final long capacity;
  private final Wiring wiring;
  private final DilatedSystem system;
  private final GradedRun run;
  private final SpikeHistory spikes = new SpikeHistory(Double.POSITIVE_INFINITY);
  private final List<Instant> instants = new ArrayList<>();
  private final NavigableMap<Double, Instant> byTime = new TreeMap<>();
  private final List<Exchange> inFlight = new ArrayList<>();
  private final List<Long> stretchStarts = new ArrayList<>(List.of(0L));
  private final List<Consumer<RunListener>> lastStretch = new ArrayList<>();
  private boolean steppedSinceJump;

  /**
   * Solves a problem and records the run.
   *
   * @param solvers makes a solver for that problem with a listener, and the same one every time
   */
  public Tape(CircuitProblem problem, Function<RunListener, GradedSolver> solvers, long capacity) {
    this.problem = problem;
    this.solvers = solvers;
    this.capacity = capacity;
    wiring = new Wiring(problem.circuit());
    GradedSolver solver = solvers.apply(new FirstPass());
    system = solver.system();
    run = solver.solve(Progress.NONE);
  }

  public GradedRun run() {
    return run;
  }

  public List<Instant> instants() {
    return List.copyOf(instants);
  }

  CircuitProblem problem() {
    return problem;
  }

  Wiring wiring() {
    return wiring;
  }

  DilatedSystem system() {
    return system;
  }

  SpikeHistory spikes() {
    return spikes;
  }

  /** The births of the clouds that are still free at the end. */
  List<Exchange> inFlight() {
    return inFlight;
  }

  /** How far apart two times near this one may be, and still be one. */
  static double rounding(double time) {
    return SAME_TIME * time;
  }

  /** Tells a listener of the whole run, the last thing first. */
  void playBackward(RunListener listener) {
    List<Consumer<RunListener>> stretch = lastStretch;
    for (int k = stretchStarts.size() - 1; k >= 0; k--) {
      while (!stretch.isEmpty()) {
        stretch.remove(stretch.size() - 1).accept(listener);
      }
      if (k > 0) {
        Replay replay = new Replay(stretchStarts.get(k - 1), stretchStarts.get(k), stretch);
        solvers.apply(replay).runUntil(replay::isPastItsStretch);
      }
    }
  }

  /** Turns each thing that it hears into an entry, which tells another listener the same. */
  private abstract static class Transcriber implements RunListener {
    long heard;

    abstract boolean keeps();

    abstract void keep(Consumer<RunListener> entry);

    private void hear(Consumer<RunListener> entry) {
      if (keeps()) {
        keep(entry);
      }
      heard++;
    }

    @Override
    public void stepped(AcceptedStep step) {
      AcceptedStep kept = keeps() ? step.copy() : step;
      hear(listener -> listener.stepped(kept));
    }

    @Override
    public void willJump(boolean isEvent) {
      hear(listener -> listener.willJump(isEvent));
    }

    @Override
    public void jumped(Jump jump) {
      hear(listener -> listener.jumped(jump));
    }

    @Override
    public void exchanged(Exchange exchange) {
      hear(listener -> listener.exchanged(exchange));
    }
  }

  private static final class Replay extends Transcriber {
    private final long from;
    private final long to;
    private final List<Consumer<RunListener>> entries;

    Replay(long from, long to, List<Consumer<RunListener>> entries) {
      this.from = from;
      this.to = to;
      this.entries = entries;
    }

    boolean isPastItsStretch() {
      return heard >= to;
    }

    @Override
    boolean keeps() {
      return heard >= from && heard < to;
    }

    @Override
    void keep(Consumer<RunListener> entry) {
      entries.add(entry);
    }
  }

  private final class FirstPass extends Transcriber {
    private long held;

    @Override
    boolean keeps() {
      return true;
    }

    @Override
    void keep(Consumer<RunListener> entry) {
      lastStretch.add(entry);
    }

    @Override
    public void stepped(AcceptedStep step) {
      if (held > capacity) {
        lastStretch.clear();
        stretchStarts.add(heard);
        held = 0;
      }
      held += 5L * step.states().size();
      spikes.add(system.spikesIn(step));
      steppedSinceJump = true;
      super.stepped(step);
    }

    @Override
    public void jumped(Jump jump) {
      Series sizes = Series.from(jump.moves(), move -> move.outcome().size());
      Instant instant =
          new Instant(jump.time(), sizes, rootOf(jump), strengthOf(jump), isDouble(jump));
      instants.add(instant);
      byTime.put(jump.time(), instant);
      steppedSinceJump = false;
      super.jumped(jump);
    }

    @Override
    public void exchanged(Exchange exchange) {
      if (exchange.kind() == Exchange.Kind.HAND_OVER) {
        inFlight.removeIf(
            birth ->
                birth.population() == exchange.population()
                    && birth.cloud().equals(exchange.cloud()));
      } else {
        inFlight.add(exchange);
      }
      super.exchanged(exchange);
    }
  }

  private double strengthOf(Jump jump) {
    double strength = 0;
    for (int i = 0; i < jump.moves().size(); i++) {
      Jump.Move move = jump.moves().get(i);
      double noisy =
          move.noisyVolley().map(each -> Math.abs(each.shift()) + each.deviation()).orElse(0.0);
      double moved = (Math.abs(move.distance()) + noisy) / wiring.population(i).resetDrop();
      strength = Math.max(strength, Math.max(move.outcome().size(), moved));
    }
    return strength;
  }

  /** A second loop would blow up too, if any one population were taken away. */
  private boolean isDouble(Jump jump) {
    if (jump.cause() != Jump.Cause.BLOW_UP || jump.time() == 0) {
      return false;
    }
    for (int without = 0; without < wiring.size(); without++) {
      double[] densities = Series.from(jump.moves(), move -> move.before().lastDensity()).toArray();
      densities[without] = 0;
      if (system.clock().margin(densities) > NEAR_BLOW_UP) {
        return false;
      }
    }
    return true;
  }

  private int rootOf(Jump jump) {
    if (!steppedSinceJump) {
      return instants.isEmpty() ? -1 : instants.get(instants.size() - 1).root();
    }
    if (jump.cause() == Jump.Cause.BLOW_UP) {
      return instants.size();
    }
    double rounding = rounding(jump.time());
    for (double lag : wiring.lags()) {
      Map.Entry<Double, Instant> parent = byTime.floorEntry(jump.time() - lag + rounding);
      if (parent != null && parent.getKey() >= jump.time() - lag - rounding) {
        return parent.getValue().root();
      }
    }
    return -1;
  }
}
