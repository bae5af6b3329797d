package org.mfelab.bench.internal.stiffness;

import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.compare.PairedEvents;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.core.Problem;
import org.mfelab.core.Trajectory;

/**
 * The number whose bias is measured: the time of one event, or the mean firing rate.
 *
 * @param event counted from 1; 0 stands for the rate
 */
public record Observable(int event, Problem problem, double eventSize) {
  /** NaN if there is no such event. */
  double of(Trajectory meanField) {
    return event == 0
        ? meanField.last().dilatedTime() / problem.endTime()
        : events(meanField).pdeTime(event - 1);
  }

  /** Its value in a run, whose bursts are paired with the mean field's events. */
  ToDoubleFunction<RunRecord> inRuns(Trajectory meanField, int neurons) {
    PairedEvents events = events(meanField);
    return run ->
        event == 0
            ? (double) run.summary().spikes() / neurons / problem.endTime()
            : events.timesOf(run).get(event - 1);
  }

  /**
   * Its value in another solution, whose events are paired with the mean field's in the same way.
   */
  double in(Trajectory other, Trajectory meanField) {
    return event == 0 ? of(other) : events(meanField).timesOf(events(other)).get(event - 1);
  }

  private PairedEvents events(Trajectory meanField) {
    return PairedEvents.of(meanField, problem.model(), eventSize);
  }

  public String name() {
    return event == 0 ? "the mean rate" : "the time of event " + event;
  }
}
