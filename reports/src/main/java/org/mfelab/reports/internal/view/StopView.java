package org.mfelab.reports.internal.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.Stop;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;

/** What a page and a summary say of results that end before the time that was asked for. */
public record StopView(Subject asked, Optional<Stop> stopped) {
  /** The keys of summary.json: the command's own, and one more. */
  public record Summary(Stop stopped, @JsonUnwrapped Record results) {}

  /** The outcome as it is, if the run reached its end. */
  public Outcome addTo(Outcome outcome) {
    if (stopped.isEmpty()) {
      return outcome;
    }
    Stop stop = new Stop(stopped.get().time(), StopWords.reason(stopped.get(), asked.units()));
    String time = asked.labels().given(stop.time(), Dimension.TIME);
    Page page = outcome.page();
    return new Outcome(
        new Summary(stop, outcome.summary()),
        new Page(
            page.title() + ", stopped at t = " + time,
            Text.fill(
                "Stopped at t = %s of the %s asked for, %s. Every result ends at the stop. %s",
                time,
                asked.end(),
                StopWords.isBlowUp(stop)
                    ? "just before the rate blows up, since no event is defined for noise without a"
                        + " delay"
                    : "since the rate grows without bound",
                page.answer()),
            page.sections()),
        outcome.files(),
        Stream.concat(Stream.of(stop.reason()), outcome.warnings().stream()).toList(),
        ExitStatus.RUN_FAILED);
  }
}
