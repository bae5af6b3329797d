package org.mfelab.bench.internal.stiffness;

import java.util.List;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Problem;
import org.mfelab.core.Trajectory;
import org.mfelab.particles.RunSummary;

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
        : time(ComparisonSummary.comparable(meanField.events(), eventSize));
  }

  double of(RunSummary run, int neurons) {
    return event == 0 ? (double) run.spikes() / neurons / problem.endTime() : time(run.events());
  }

  private double time(List<FiringEvent> events) {
    return event <= events.size() ? events.get(event - 1).time() : Double.NaN;
  }

  public String name() {
    return event == 0 ? "the mean rate" : "the time of event " + event;
  }
}
