package org.mfelab.reports.internal.cli.frame;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.InputFiles;
import org.mfelab.bench.internal.io.Machine;
import org.mfelab.bench.internal.io.Shell;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Report;
import org.mfelab.reports.internal.render.PlainText;
import org.mfelab.reports.internal.render.ReportFiles;
import org.mfelab.reports.internal.results.ExitStatus;
import org.mfelab.reports.internal.results.Outcome;
import org.mfelab.reports.internal.results.Parameters;
import org.mfelab.reports.internal.results.Product;
import org.mfelab.reports.internal.results.ResultsFolder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that fills a results folder. */
public abstract class ResultCommand implements Callable<Integer> {
  /** The options that say where and how results go, not what they are. */
  protected static final Set<String> OUTPUT_OPTIONS =
      Set.of("--out", "--json", "--threads", "--supplied", "--no-report");

  @Spec protected CommandSpec spec;

  @Option(
      names = "--out",
      order = 100,
      paramLabel = "DIR",
      description = "Results folder (default: one under results/).")
  protected Optional<Path> out = Optional.empty();

  @Option(names = "--json", order = 101, description = "Print summary.json in place of the text.")
  protected boolean json;

  @Option(
      names = "--no-figures",
      order = 102,
      description = "Save the figures' data only; mfe report draws them later.")
  protected boolean noFigures;

  @Option(
      names = "--threads",
      order = 103,
      paramLabel = "N",
      description = "Threads for particle runs; no result depends on it (default: all cores).")
  protected int threads = Machine.cores();

  /** Where the Python module has put its arrays and dicts, as files. */
  @Option(names = "--supplied", hidden = true)
  Optional<Path> supplied = Optional.empty();

  /** For the Python module's save=False. The figures' data take longer than most short runs. */
  @Option(names = "--no-report", hidden = true)
  boolean noReport;

  protected final Parameters parameters = new Parameters();

  /** The files that the question was read from, of which the folder keeps copies. */
  protected InputFiles inputs = InputFiles.recording();

  private Optional<ResultsFolder> held = Optional.empty();

  @Override
  public final Integer call() {
    Require.count("threads", threads, ParticleSimulator.MOST_THREADS);
    supplied.ifPresent(folder -> inputs = InputFiles.recordingWith(folder));
    try {
      return execute().code();
    } finally {
      held.ifPresent(ResultsFolder::close);
    }
  }

  protected abstract ExitStatus execute();

  protected final Console console() {
    return Invocation.of(spec).console();
  }

  protected final String commandName() {
    return spec.qualifiedName("-").substring("mfe-".length());
  }

  /** A digest that two commands share only if they ask for the same results. */
  protected String question() {
    return parameters.digest();
  }

  /** Takes the folder once the parameters are resolved, and passes on what that brought up. */
  protected final ResultsFolder claim(Supplier<Path> usual, boolean shared) {
    ResultsFolder folder =
        hold(ResultsFolder.claim(out.orElseGet(usual), commandName(), question(), shared));
    parameters.warnings().forEach(console()::warn);
    return folder;
  }

  /** Keeps a folder in use until the command ends. */
  protected final ResultsFolder hold(ResultsFolder folder) {
    held = Optional.of(folder);
    return folder;
  }

  /** The folder that was claimed. */
  protected final Path heldFolder() {
    return held.orElseThrow().path();
  }

  /** The options that the page's command line leaves out. */
  protected Set<String> incidentalOptions() {
    return OUTPUT_OPTIONS;
  }

  protected String text(Page page) {
    return PlainText.of(page);
  }

  /** Saves and prints an outcome. The numbers go first, so that drawing cannot lose them. */
  protected final ExitStatus publish(ResultsFolder folder, Outcome outcome) {
    Report report =
        new Report(
            outcome.page(),
            Stream.concat(parameters.warnings().stream(), outcome.warnings().stream()).toList(),
            "mfe " + Shell.join(Invocation.of(spec).argumentsWithout(spec, incidentalOptions())),
            Text.fill("MFE Lab %s on %s, %s.", Product.release(), Product.jdk(), Machine.cpu()));
    String summary = folder.save(outcome, parameters.put("threads", threads), report);
    folder.keep(inputs);
    console().print(json ? summary : text(outcome.page()));
    outcome.warnings().forEach(console()::warn);
    if (!noReport) {
      ReportFiles.draw(report, folder.path(), !noFigures).ifPresent(console()::warn);
    }
    if (outcome.status() != ExitStatus.RUN_FAILED) {
      folder.finish();
    }
    console().say("results are in " + folder.path().resolve("report.html"));
    return outcome.status();
  }
}
