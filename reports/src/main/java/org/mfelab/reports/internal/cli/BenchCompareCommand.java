package org.mfelab.reports.internal.cli;

import java.nio.file.Path;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.suite.BenchmarkRun;
import org.mfelab.bench.internal.suite.Gate;
import org.mfelab.core.internal.Require;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.render.Markdown;
import org.mfelab.reports.internal.view.GateView;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Compare two benchmark runs, and exit 1 if cost or error has got worse.",
    footer = "  mfe bench compare baseline candidate --markdown%n")
final class BenchCompareCommand extends SingleCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A results folder, or JMH's JSON.")
  Path old;

  @CommandLine.Parameters(index = "1", paramLabel = "NEW", description = "Likewise.")
  Path next;

  @Option(
      names = "--threshold",
      paramLabel = "SHARE",
      description = "The worsening that still passes (default: 0.1).")
  double threshold = 0.1;

  @Option(names = "--strict", description = "Exit 1 for missing and too-noisy benchmarks too.")
  boolean strict;

  @Option(names = "--markdown", description = "Print Markdown in place of the text.")
  boolean markdown;

  @Override
  Job prepare() {
    Require.that(
        threshold >= 0 && threshold < 5,
        "threshold",
        "is %s; give a share, such as 0.1 for a tenth",
        threshold);
    Gate gate = Gate.compare(BenchmarkRun.read(old), BenchmarkRun.read(next), threshold);
    if (gate.rows().stream().allMatch(row -> row.ratio().isEmpty())) {
      throw new BadInputException(
          "%s and %s have no benchmark in common; run the same ones", old, next);
    }
    parameters
        .put("old", old.toString())
        .put("new", next.toString())
        .put("threshold", threshold)
        .put("strict", strict);
    return new Job(0, progress -> new GateView(gate, threshold, strict).outcome());
  }

  @Override
  String text(Page page) {
    return markdown ? Markdown.of(page) : super.text(page);
  }
}
