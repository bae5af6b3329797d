package org.mfelab.reports.internal.cli.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.io.Digest;
import org.mfelab.bench.internal.study.SizeLaws;
import org.mfelab.bench.internal.study.Study;
import org.mfelab.bench.internal.study.StudyOutlooks;
import org.mfelab.bench.internal.study.StudyPredictions;
import org.mfelab.bench.internal.study.StudyResult;
import org.mfelab.bench.internal.sweep.CellKey;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.internal.burst.RunListener;
import org.mfelab.reports.internal.cli.frame.ProgressDisplay;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.results.ResultsFolder;
import org.mfelab.reports.internal.results.RunFiles;
import org.mfelab.reports.internal.study.StudyReader;
import org.mfelab.reports.internal.study.StudyView;
import org.mfelab.reports.internal.view.SweepTables.AxisLabels;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code mfe study}. */
@Command(
    name = "study",
    description =
        "Compare the mean field and the finite network over the parameter values in a TOML file, or"
            + " with runs = 0 map the mean field alone. If it is interrupted, repeat the command to"
            + " go on.",
    footer =
        "  mfe study examples/finite-size.toml%n  mfe study big.toml --slurm --time 2:00:00 --cpus"
            + " 8%n")
public final class StudyCommand extends SweepCommand {
  @CommandLine.Parameters(paramLabel = "FILE", description = "The study file.")
  Path file;

  private List<Comparison> cells = List.of();
  private List<AxisLabels> axes = List.of();
  private double predictingSeconds;

  @Override
  Plan plan() {
    Study study = StudyReader.read(file, parameters);

    cells = study.comparisons();
    predictingSeconds = dryRun || slurm.submit ? StudyPredictions.seconds(study) : 0;
    axes =
        study.axes().stream()
            .map(
                axis ->
                    new AxisLabels(
                        axis.name(), study.cells().stream().map(cell -> cell.label(axis)).toList()))
            .toList();
    return new Plan(
        cells, predictingSeconds, (sweep, computed) -> conclude(study, sweep, computed));
  }

  private Outcome conclude(Study study, Sweep sweep, long computed) {
    if (study.hasRuns()) {
      return RunFiles.ofStudy(
          heldFolder(), runs -> outcome(StudyResult.of(study, sweep, computed, runs), sweep));
    }
    RunFiles.remove(heldFolder());
    return outcome(StudyResult.of(study, sweep, computed, cell -> RunListener.NONE), sweep);
  }

  private Outcome outcome(StudyResult result, Sweep sweep) {
    try (ProgressDisplay progress = new ProgressDisplay(console(), 0)) {
      double ofOutlooks = result.study().predicts() ? 0.01 : 1;
      StudyOutlooks outlooks = StudyOutlooks.of(result, sweep, threads, progress.part(ofOutlooks));
      StudyPredictions predictions =
          StudyPredictions.of(result, sweep, threads, progress.part(1 - ofOutlooks));
      return new StudyView(result, SizeLaws.of(result), predictions, outlooks, sweep).outcome();
    }
  }

  @Override
  String laterWork() {
    return predictingSeconds > 0
        ? Text.fill(
            "\nThe predictions add roughly %s on one core, even if all runs are stored.\n",
            Text.duration(predictingSeconds))
        : "";
  }

  /** The parameters describe the first cell and the axes, which does not settle every cell. */
  @Override
  protected String question() {
    return Digest.of(
        cells.stream()
            .map(cell -> CellKey.of(cell) + cell.runs())
            .collect(Collectors.joining(";", parameters.digest(), "")));
  }

  @Override
  List<AxisLabels> axes() {
    return axes;
  }

  @Override
  boolean toleratesGaps() {
    return true;
  }

  @Override
  Optional<Path> earlierFolder() {
    return Optional.of(ResultsFolder.named(StudyReader.folderName(file)));
  }
}
