package org.mfelab.reports.internal.study;

import java.nio.file.Path;
import java.util.List;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.Digest;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Origin;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.study.Setting;
import org.mfelab.bench.internal.study.Study;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.InvalidInputException;
import org.mfelab.reports.internal.options.Request;
import org.mfelab.reports.internal.options.SampleRows;
import org.mfelab.reports.internal.results.Parameters;

/** Makes a study from its file, and reports a fault with its line. */
public final class StudyReader {
  private StudyReader() {}

  /** Checks every cell, and records the first cell's parameters and the axes. */
  public static Study read(Path path, Parameters parameters) {
    StudyFile file = StudyFile.read(path);
    List<Setting> settings = Study.inForce(file.settings());
    if (Study.size(settings) > Sweep.MOST_CELLS) {
      throw new BadInputException(
          "%s makes %s cells, and the limit is %s; shorten an axis or split the study",
          path, Study.size(settings), Sweep.MOST_CELLS);
    }
    Study study;
    try {
      study = Study.of(file.name(), settings, file.predicts());
    } catch (InvalidInputException ofNoLine) {
      throw Origin.at(path, 0).refusal("with this file's settings, ", ofNoLine);
    }
    if (study.predicts() && !study.hasRuns()) {
      parameters.warn("predict = true does nothing while runs = 0; raise runs, or use mfe predict");
      study = new Study(study.name(), study.cells(), study.settings(), false);
    }
    record(study, parameters);
    return study;
  }

  /** The name of a file's usual results folder, which is the same each time so that it resumes. */
  public static String folderName(Path path) {
    String relative =
        Path.of("").toAbsolutePath().relativize(path.toAbsolutePath().normalize()).toString();
    return "study-"
        + StudyFile.stem(path).replaceAll("[^A-Za-z0-9_-]+", "-")
        + "-"
        + Digest.of(relative).substring(0, 6);
  }

  private static void record(Study study, Parameters parameters) {
    // One with runs has all the parameters.
    Values firstCell =
        study.cells().stream()
            .filter(cell -> cell.comparison().hasRuns())
            .findFirst()
            .orElse(study.cells().get(0))
            .values();
    Request first = new Request(firstCell, parameters);
    CircuitProblem problem = first.problem();
    first.scheme();
    if (study.hasRuns()) {
      first.simulator(problem);
      parameters.put(CellParameters.DT.name(), firstCell.get(CellParameters.DT).text());
    } else {
      first.record(CellParameters.RUNS);
    }
    parameters.put("name", study.name());
    if (study.predicts()) {
      parameters.put("predict", true);
    }
    study.axes().forEach(axis -> parameters.put(axis.name(), axis.labels()));
    // The other cells' problems add only their warnings.
    for (Study.Cell cell : study.cells()) {
      Parameters own = new Parameters();
      Request request = new Request(cell.values(), own);
      CircuitProblem asked = request.problem();
      if (cell.comparison().hasRuns()) {
        new SampleRows(request).warnIfUneven(asked);
      }
      own.warnings().forEach(parameters::warn);
    }
  }
}
