package org.mfelab.core.internal.pde.refine;

import java.util.function.Supplier;
import org.mfelab.core.SolverException;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.pde.graded.AcceptedStep;
import org.mfelab.core.internal.pde.graded.GradedSolver;
import org.mfelab.core.internal.pde.graded.RunListener;
import org.mfelab.core.internal.pde.record.Breakdown;

/**
 * Ends a run whose mesh is so coarse that its steps follow wiggles of its own making. Under strong
 * feedback those can take minutes. A finer mesh normally needs more steps, so the sign is that it
 * gets as far in many fewer.
 */
final class CrawlWatch implements RunListener {
  private static final int FIRST_CHECK = 2000;

  /** The finer mesh may try this share of the steps. */
  private static final double HANDICAP = 0.25;

  private final Supplier<GradedSolver> finer;
  private GradedSolver rival;
  private long steps;
  private long nextCheck = FIRST_CHECK;

  CrawlWatch(Supplier<GradedSolver> finer) {
    this.finer = finer;
  }

  @Override
  public void stepped(AcceptedStep step) {
    if (++steps == nextCheck && rivalTime() > step.endTime()) {
      throw new Breakdown(Text.fill("the mesh is too coarse to get past t = %s", step.endTime()));
    }
  }

  private double rivalTime() {
    nextCheck *= 2;
    try {
      rival = rival == null ? finer.get() : rival;
      return rival.tryFor(HANDICAP * steps * rival.tryFor(0).cells()).time();
    } catch (SolverException failure) {
      // The finer mesh's own run will say why.
      nextCheck = 0;
      return 0;
    }
  }
}
