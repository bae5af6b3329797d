package org.mfelab.reports.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.mfelab.reports.internal.results.ResultsFolder;
import org.mfelab.reports.internal.study.Study;
import org.mfelab.reports.internal.study.StudyView;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "study",
    description = "Run the sweep in a TOML file. The same command goes on where it stopped.",
    footer =
        "  mfe study examples/finite-size.toml%n  mfe study big.toml --slurm --time 2:00:00 --cpus"
            + " 8%n")
final class StudyCommand extends SweepCommand {
  @CommandLine.Parameters(paramLabel = "FILE", description = "The study file.")
  Path file;

  @Override
  Plan plan() {
    Study study = Study.read(file, parameters);
    return new Plan(
        study.cells().stream().map(Study.Cell::comparison).toList(),
        0,
        (sweep, computed) -> new StudyView(study, sweep, computed).outcome());
  }

  @Override
  boolean toleratesGaps() {
    return true;
  }

  @Override
  Optional<Path> earlierFolder() {
    return Optional.of(ResultsFolder.named(Study.folderName(file)));
  }
}
