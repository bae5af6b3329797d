package org.mfelab.core.internal.continuation;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.internal.theory.StateModes;
import org.mfelab.core.theory.Stability;

/**
 * Decides the stability of one state after another, and counts their growing modes where that is
 * cheap or needed. All the states of one diagram share a fixed allowance for long counts.
 */
final class Census {
  /** In evaluations of the characteristic function. */
  private static final int SHORT = 600;

  private static final int LONG = 40_000;
  private static final int LEAST_LONG = 2500;
  private static final int ALLOWANCE = 1_000_000;

  /**
   * In spikes per time constant. Faster states, on their way to infinity, get a sixteenth of it.
   */
  private static final double FAST = 100;

  /** In slowest rates, a line that stands for the imaginary axis. */
  private static final double AXIS = 1e-9;

  private int left = ALLOWANCE;
  private int leftForFast = ALLOWANCE / 16;

  /** It shrinks while long counts fail, since the next state is much like the last. */
  private int longCount = LONG;

  private Optional<Complex> lastGrowing = Optional.empty();

  /** A state's stability, with the number of its growing modes and their conjugates if known. */
  record Verdict(Stability stability, OptionalInt growing) {
    static final Verdict UNCOUNTED = new Verdict(Stability.UNSTABLE, OptionalInt.empty());

    private static Verdict of(OptionalInt growing) {
      if (growing.isEmpty()) {
        return new Verdict(Stability.UNDECIDED, growing);
      }
      return new Verdict(growing.getAsInt() == 0 ? Stability.STABLE : Stability.UNSTABLE, growing);
    }
  }

  /** How much it matters to have the count of a state that is known to be unstable. */
  enum Need {
    NONE,
    IF_CHEAP,
    AT_LENGTH
  }

  /** The stability alone, leaving out any mode that grows more slowly than a margin. */
  Stability stability(Family family, RealVector point, double margin) {
    return judge(family.modes(point), family.determinant(point) < 0, margin, Need.NONE).stability();
  }

  /** A mode that grows faster than a margin, if one is found. */
  Optional<Complex> growingMode(StateModes modes, double margin) {
    if (judge(modes, false, margin, Need.NONE).stability() != Stability.UNSTABLE) {
      return Optional.empty();
    }
    return lastGrowing.or(
        () ->
            modes.seen(6, growth -> -growth).stream()
                .filter(mode -> mode.getReal() > margin / 2)
                .findFirst());
  }

  /** A saddle, whose determinant is negative, has a real mode that grows. */
  Verdict judge(StateModes modes, boolean isSaddle, double margin, Need need) {
    double line = margin + AXIS * modes.slowRate();
    if (need == Need.NONE && (isSaddle || grows(modes, continued(modes), line))) {
      return Verdict.UNCOUNTED;
    }
    OptionalInt count = isSpentOn(modes) ? OptionalInt.empty() : modes.countBeyond(line, SHORT);
    if (count.isPresent()) {
      return Verdict.of(count);
    }
    boolean isUnstable =
        isSaddle
            || grows(modes, continued(modes), line)
            || grows(modes, fastestSeen(modes), line)
            || grows(modes, modes.nearFiringRates(), line);
    if (!isUnstable || need == Need.AT_LENGTH) {
      count = countAtLength(modes, line);
    }
    return count.isEmpty() && (isUnstable || grows(modes, fastestSeen(modes), line))
        ? Verdict.UNCOUNTED
        : Verdict.of(count);
  }

  private boolean isSpentOn(StateModes modes) {
    return leftForFast <= 0 && modes.highestRate() > FAST;
  }

  private OptionalInt countAtLength(StateModes modes, double line) {
    if (left <= 0 || isSpentOn(modes)) {
      return OptionalInt.empty();
    }
    int before = modes.evaluations();
    OptionalInt count = modes.countBeyond(line, longCount);
    left -= modes.evaluations() - before;
    leftForFast -= modes.highestRate() > FAST ? modes.evaluations() - before : 0;
    longCount = count.isPresent() ? LONG : Math.max(LEAST_LONG, longCount / 4);
    return count;
  }

  private Stream<Complex> continued(StateModes modes) {
    return lastGrowing
        .flatMap(mode -> modes.near(mode, modes.slowRate() + mode.abs() / 20))
        .stream();
  }

  private static Stream<Complex> fastestSeen(StateModes modes) {
    return modes.seen(3, growth -> -growth).stream();
  }

  /** One growing mode is proof enough. */
  private boolean grows(StateModes modes, Stream<Complex> candidates, double line) {
    lastGrowing =
        candidates
            .filter(mode -> mode.getReal() > line + 1e-8 * (mode.abs() + modes.slowRate()))
            .findFirst();
    return lastGrowing.isPresent();
  }
}
