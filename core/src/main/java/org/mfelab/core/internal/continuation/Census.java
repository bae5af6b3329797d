package org.mfelab.core.internal.continuation;

import java.util.OptionalInt;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.internal.theory.StateModes;
import org.mfelab.core.theory.Stability;

/**
 * Decides the stability of states, and counts their growing modes where that is cheap or needed.
 * All the states of one diagram share a fixed allowance for long counts.
 */
final class Census {
  /** In evaluations of the characteristic function. */
  private static final int SHORT = 600;

  private static final int LONG = 40_000;
  private static final int ALLOWANCE = 1_000_000;

  /** In slowest rates, a line that stands for the imaginary axis. */
  private static final double AXIS = 1e-9;

  private int left = ALLOWANCE;

  /** A state's stability, with the number of its growing modes and their conjugates if known. */
  record Verdict(Stability stability, OptionalInt growing) {
    private static Verdict of(OptionalInt growing) {
      if (growing.isEmpty()) {
        return new Verdict(Stability.UNDECIDED, growing);
      }
      return new Verdict(growing.getAsInt() == 0 ? Stability.STABLE : Stability.UNSTABLE, growing);
    }
  }

  /** The stability alone, leaving out any mode that grows more slowly than a margin. */
  Stability stability(Family family, RealVector point, double margin) {
    return family.determinant(point) < 0
        ? Stability.UNSTABLE
        : judge(family.modes(point), false, margin).stability();
  }

  /** Leaves an unstable state uncounted if a short count fails. */
  Verdict quick(StateModes modes, boolean isSaddle) {
    return judge(modes, isSaddle, 0);
  }

  /** Counts the modes of an unstable state too, if the allowance lasts. */
  Verdict thorough(StateModes modes, boolean isSaddle) {
    Verdict counted = Verdict.of(countAtLength(modes, AXIS * modes.slowRate()));
    return counted.growing().isPresent() || !(isSaddle || showsGrowth(modes, 0))
        ? counted
        : new Verdict(Stability.UNSTABLE, OptionalInt.empty());
  }

  private Verdict judge(StateModes modes, boolean isSaddle, double margin) {
    double line = margin + AXIS * modes.slowRate();
    OptionalInt count = modes.countBeyond(line, SHORT);
    if (count.isEmpty() && (isSaddle || showsGrowth(modes, line))) {
      return new Verdict(Stability.UNSTABLE, count);
    }
    Verdict verdict = Verdict.of(count.isPresent() ? count : countAtLength(modes, line));
    return verdict.stability() == Stability.UNDECIDED && showsGrowth(modes, line)
        ? new Verdict(Stability.UNSTABLE, OptionalInt.empty())
        : verdict;
  }

  private OptionalInt countAtLength(StateModes modes, double line) {
    int before = modes.evaluations();
    OptionalInt count = modes.countBeyond(line, left > 0 ? LONG : SHORT);
    left -= modes.evaluations() - before;
    return count;
  }

  /** One growing mode is proof enough, and a count that failed has often passed one. */
  private static boolean showsGrowth(StateModes modes, double line) {
    return modes.seen(3, growth -> -growth).stream()
        .anyMatch(mode -> mode.getReal() > line + 1e-8 * (mode.abs() + modes.slowRate()));
  }
}
