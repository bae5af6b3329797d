package org.mfelab.core.internal.theory;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.mfelab.core.theory.Mode;
import org.mfelab.core.theory.Stability;

/**
 * Finds the rightmost mode of a stationary state. Each {@link LineScan} counts the modes to the
 * right of a line and hints at those near it, which are then solved for. The search ends when a
 * line just right of the best mode so far has none beyond it. Where a chain of modes has a
 * {@linkplain Characteristic#chainGrowth limit}, that is the best to begin with, so no line is laid
 * left of it, where the modes beyond would be endless.
 */
public final class ModeSearch {
  /** No mode's growth exceeds the leading one's by this share of it, or of the slowest rate. */
  private static final double LEAD = 1e-6;

  /** Evaluations of one population's response; a few seconds. */
  private static final int BUDGET = 400_000;

  private static final int LEAST_EVALUATIONS = 12_000;
  private static final int FIRST_PER_LINE = 1000;
  private static final int DEEPENING = 8;

  /** So many lines may prove too long before longer ones are allowed. */
  private static final int PATIENCE = 3;

  /** In slowest rates. Both are uneven, since modes often lie at whole multiples of -1/τ. */
  private static final double FIRST = -0.013;

  private static final double STRIDE = 0.53;

  private static final int MOST_LINES = 100;
  private static final int HINTS_TRIED = 4;

  private final Characteristic function;
  private final ModeSolver solver;
  private final double slowRate;
  private final boolean wantsMode;
  private final Optional<Complex> chainLimit;
  private Optional<Complex> best;

  /** The rightmost line that has modes beyond it. */
  private double crowded = Double.NEGATIVE_INFINITY;

  /** The leftmost line with no mode beyond it. */
  private double clear = Double.POSITIVE_INFINITY;

  /** Runs the search, at a solution of the rate equations. */
  public static ModeSearch of(RateEquations equations, double[] excess) {
    return new ModeSearch(equations, excess, true);
  }

  /** Searches only until the stability is known, which mostly takes one line. */
  public static Stability stabilityOf(RateEquations equations, double[] excess) {
    return new ModeSearch(equations, excess, false).stability();
  }

  private ModeSearch(RateEquations equations, double[] excess, boolean wantsMode) {
    this.wantsMode = wantsMode;
    function = new Characteristic(equations, excess);
    solver = new ModeSolver(function);
    slowRate = function.slowRate();
    chainLimit = function.chainGrowth().stream().mapToObj(Complex::new).findAny();
    best = chainLimit;
    int budget = Math.max(LEAST_EVALUATIONS, BUDGET / equations.size());
    for (int perLine = FIRST_PER_LINE; ; perLine *= DEEPENING) {
      boolean last = perLine >= budget / 8;
      search(last ? budget / 4 : perLine, budget, last ? MOST_LINES : PATIENCE);
      if (last || isDone()) {
        break;
      }
    }
  }

  /**
   * Lines further right are shorter, so one that is too long is passed over as if it had modes
   * beyond it. It comes up again in a later search, which allows longer lines.
   */
  private void search(int perLine, int budget, int patience) {
    double left = crowded;
    int failures = 0;
    for (int lines = 1; lines <= MOST_LINES && function.evaluations() < budget; lines++) {
      double line = nextLine(left, lines % 4 != 0);
      if (isDone() || failures == patience || !(line > left && line < clear)) {
        return;
      }
      scan(line, perLine);
      left = line < clear ? line : left;
      failures += line > crowded && line < clear && Double.isFinite(clear) ? 1 : 0;
    }
  }

  /** The rightmost mode, if it is sure to be that. */
  public Optional<Mode> leadingMode() {
    return best.filter(mode -> isConfirmed() && mode.getReal() < clear)
        .map(
            mode ->
                new Mode(
                    mode.getReal(),
                    best.equals(chainLimit) ? Double.POSITIVE_INFINITY : mode.getImaginary()));
  }

  /** It may be known where the leading mode is not. */
  public Stability stability() {
    if (function.hasNoLoop()) {
      return Stability.STABLE;
    }
    if (crowded > 0 || best.filter(mode -> mode.getReal() > solver.resolution(mode)).isPresent()) {
      return Stability.UNSTABLE;
    }
    boolean contradicted = best.filter(mode -> mode.getReal() >= clear).isPresent();
    return clear < 0 && !contradicted ? Stability.STABLE : Stability.UNDECIDED;
  }

  private boolean isDone() {
    return isConfirmed() || (!wantsMode && stability() != Stability.UNDECIDED);
  }

  private boolean isConfirmed() {
    return best.isPresent() && clear <= justPast(best.get());
  }

  /** The line that confirms a mode. For one that decays it lies left of 0, to confirm that too. */
  private double justPast(Complex mode) {
    double size = Math.abs(mode.getReal());
    return mode.getReal()
        + Math.max(solver.resolution(mode), Math.min(size / 2, LEAD * (size + slowRate)));
  }

  /** Bisection now and then keeps a long chain of modes from being climbed one by one. */
  private double nextLine(double left, boolean mayConfirm) {
    double confirming = best.map(this::justPast).orElse(Double.NEGATIVE_INFINITY);
    if (left == Double.NEGATIVE_INFINITY) {
      return Math.max(confirming, clear < 0 ? 2 * clear - STRIDE * slowRate : FIRST * slowRate);
    }
    if (mayConfirm && confirming > left) {
      return confirming;
    }
    double from = Math.max(left, confirming);
    return clear == Double.POSITIVE_INFINITY
        ? Math.max(0, 3 * from) + STRIDE * slowRate
        : (from + clear) / 2;
  }

  private void scan(double line, int budget) {
    LineScan scan = new LineScan(function, line, budget);
    if (scan.count().orElse(0) > 0) {
      crowded = line;
    } else if (scan.count().isPresent()) {
      clear = line;
    }
    if (!isDone()) {
      promising(scan.hints())
          .forEach(
              hint -> solver.near(hint.lambda(), hint.distance(), line).ifPresent(this::offer));
    }
    if (best.isPresent() && best.get().getReal() > line + solver.resolution(best.get())) {
      crowded = line;
    }
  }

  private static List<LineScan.Hint> promising(List<LineScan.Hint> hints) {
    return Stream.concat(
            hints.stream()
                .sorted(Comparator.comparingDouble(LineScan.Hint::growth).reversed())
                .limit(HINTS_TRIED),
            hints.stream().min(Comparator.comparingDouble(LineScan.Hint::distance)).stream())
        .distinct()
        .toList();
  }

  private void offer(Complex mode) {
    if (best.isEmpty() || mode.getReal() > best.get().getReal() + solver.resolution(mode) / 2) {
      best = Optional.of(mode);
    }
  }
}
