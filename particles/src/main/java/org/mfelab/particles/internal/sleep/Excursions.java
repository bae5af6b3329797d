package org.mfelab.particles.internal.sleep;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The few sleepers whose noise is going to reach the {@link Barrier}. Each is held apart from its
 * level, and wakes at the end of the step in which that happens, or with its level if that is
 * sooner.
 */
final class Excursions {
  private final Barrier barrier;
  private final FreeMotion motion;
  private final PriorityQueue<Excursion> waiting =
      new PriorityQueue<>((one, other) -> Long.compare(one.wakeStep(), other.wakeStep()));
  private final int[] onLevel;

  /** Bit l is set if level l has any. */
  private long levels;

  private long nextWake = Long.MAX_VALUE;
  private long untilNext;

  /**
   * One sleeper.
   *
   * @param value X when it fell asleep
   * @param approach when its noise reaches the barrier, and the way there as onlookers have seen it
   * @param stepLeft the part of the step before {@code wakeStep} that follows the passage
   */
  record Excursion(
      double value,
      int label,
      int level,
      long asleep,
      Approach approach,
      long wakeStep,
      double stepLeft) {}

  Excursions(Barrier barrier, FreeMotion motion, int levels) {
    this.barrier = barrier;
    this.motion = motion;
    onLevel = new int[levels];
    untilNext = barrier.pathsBelow();
  }

  /** Of so many who fall asleep, the number that come before the first excursion; all if none. */
  int pass(int sleepers) {
    if (untilNext >= sleepers) {
      untilNext -= sleepers;
      return sleepers;
    }
    int passed = (int) untilNext;
    untilNext = barrier.pathsBelow();
    return passed;
  }

  void add(double value, int label, int level, long step) {
    double passage = barrier.firstPassage();
    double steps = motion.stepsAt(level, passage);
    long whole = Math.max(1, Math.min(1L << level, (long) Math.ceil(steps)));
    double left = Math.max(0, (double) whole - steps);
    waiting.add(
        new Excursion(value, label, level, step, barrier.approach(passage), step + whole, left));
    onLevel[level]++;
    levels |= 1L << level;
    nextWake = Math.min(nextWake, step + whole);
  }

  long nextWake() {
    return nextWake;
  }

  /** Takes out the one whose step is next. */
  Excursion takeNext() {
    Excursion next = waiting.remove();
    forget(next);
    return next;
  }

  boolean anyUpTo(int top) {
    return Long.numberOfTrailingZeros(levels) <= top;
  }

  /** Takes out those of the levels up to {@code top}. */
  List<Excursion> takeUpTo(int top) {
    List<Excursion> taken = new ArrayList<>();
    for (Iterator<Excursion> each = waiting.iterator(); each.hasNext(); ) {
      Excursion excursion = each.next();
      if (excursion.level() <= top) {
        each.remove();
        taken.add(excursion);
      }
    }
    taken.forEach(this::forget);
    return taken;
  }

  private void forget(Excursion excursion) {
    if (--onLevel[excursion.level()] == 0) {
      levels &= ~(1L << excursion.level());
    }
    nextWake = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().wakeStep();
  }

  /** Draws X at the step at which it wakes. */
  double valueAt(Excursion excursion, long step) {
    double time = motion.clock(excursion.level(), step - excursion.asleep());
    return valueOf(excursion, step, barrier.at(excursion.approach().end(), time));
  }

  /** X at its wake, had the noise stopped at the barrier. */
  double valueAtBarrier(Excursion excursion) {
    return valueOf(excursion, excursion.wakeStep(), barrier.height());
  }

  private double valueOf(Excursion excursion, long step, double noise) {
    return (excursion.value() + motion.reach(excursion.level()) * noise)
        / (1 + motion.brownian().growth(step - excursion.asleep()));
  }

  /** Visits a draw of each X at a step, from noise that the run does not use. */
  void sampleWithoutWaking(long step, NormalizedGaussianSampler spare, DoubleConsumer visitor) {
    for (Excursion excursion : waiting) {
      double time = motion.clock(excursion.level(), step - excursion.asleep());
      visitor.accept(valueOf(excursion, step, excursion.approach().at(time, spare)));
    }
  }
}
