package org.mfelab.reports.internal.view;

import java.util.List;
import org.mfelab.bench.internal.slurm.JobStates.Standing;
import org.mfelab.bench.internal.slurm.SweepStanding;
import org.mfelab.bench.internal.slurm.SweepStanding.TaskStatus;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.render.PlainText;

/** The view of {@code --status}. */
public record SweepStatus(SweepStanding standing) {
  public SweepTables.Overview overview(List<SweepTables.AxisLabels> axes) {
    Sweep sweep = standing.sweep();
    SweepStanding.Status summary = standing.status();
    Table cells =
        SweepTables.cells(sweep, axes)
            .text("state", i -> SweepTables.state(sweep, sweep.cells().get(i)))
            .wholeTable("cells", "Cells");
    Table jobs =
        Sheet.of(summary.tasks())
            .text("submission", TaskStatus::submission)
            .text("job", task -> task.job().orElse(""))
            .count("task", TaskStatus::task)
            .count(sweep.unit() + "s", TaskStatus::runs)
            .text("state", task -> Text.label(task.state()))
            .text("reason", task -> task.reason().orElse(""))
            .wholeTable("tasks", "Slurm tasks; their logs are in slurm/ in the results folder");
    return new SweepTables.Overview(
        summary,
        Text.fill(
            "%s: %s done, %s running, %s failed, %s waiting%s.\n\n%s%s%s",
            sweep.isOfMeanFieldsAlone() ? "Mean fields" : "Runs",
            summary.done(),
            summary.running(),
            summary.failed(),
            summary.waiting(),
            summary.unknown() == 0 ? "" : ", " + summary.unknown() + " unknown",
            PlainText.of(cells),
            summary.tasks().isEmpty() ? "" : "\n" + PlainText.of(jobs),
            summary.gather().map(SweepStatus::gatherLine).orElse("")));
  }

  private static String gatherLine(Standing gather) {
    return Text.fill(
        "\nThe job that writes the results: %s%s.\n",
        Text.label(gather.state()),
        gather.reason().map(why -> " (" + PlainText.printable(why) + ")").orElse(""));
  }
}
