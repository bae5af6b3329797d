package org.mfelab.reports.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.mfelab.bench.internal.io.FileErrors;
import org.mfelab.particles.RunSummary;
import org.mfelab.particles.internal.burst.BurstTally;
import org.mfelab.particles.internal.burst.RunListener;
import org.mfelab.reports.internal.page.Digits;

/**
 * Streams each run's results and bursts into a results folder, during some work that has them. The
 * files appear only if that work ends well. Runs and events are numbered from 1.
 */
public final class RunFiles {
  private static final String RUNS = "runs.csv";
  private static final String EVENTS = "run-events.csv";

  private RunFiles() {}

  /** For an ensemble without a mean field. */
  public static <T> T ofEnsemble(Path folder, Function<RunListener, T> work) {
    return during(folder, "", false, lines -> work.apply(lines.apply("")));
  }

  public static <T> T ofComparison(Path folder, Function<RunListener, T> work) {
    return during(folder, "", true, lines -> work.apply(lines.apply("")));
  }

  /** The work gets a listener for each cell's number. */
  public static <T> T ofStudy(Path folder, Function<IntFunction<RunListener>, T> work) {
    return during(folder, "cell,", true, lines -> work.apply(cell -> lines.apply(cell + ",")));
  }

  /** For a study without runs, beside which an earlier study's files would pass for its own. */
  public static void remove(Path folder) {
    try {
      Files.deleteIfExists(folder.resolve(RUNS));
      Files.deleteIfExists(folder.resolve(EVENTS));
    } catch (IOException e) {
      throw FileErrors.cannot("write to", folder, e);
    }
  }

  private static <T> T during(
      Path folder,
      String firstTitle,
      boolean hasError,
      Function<Function<String, RunListener>, T> work) {
    try (StreamedFile runs = new StreamedFile(folder.resolve(RUNS));
        StreamedFile events = new StreamedFile(folder.resolve(EVENTS))) {
      runs.write(firstTitle + "run,spikes,final_mean_voltage,largest_cascade");
      runs.write(hasError ? ",l1_error\n" : "\n");
      events.write(firstTitle + "run,event,time,size\n");
      T result = work.apply(start -> new Lines(runs, events, start, hasError));
      runs.publish();
      events.publish();
      return result;
    } catch (IOException e) {
      throw FileErrors.cannot("write to", folder, e);
    }
  }

  /** Writes rows that all have the same start. */
  private record Lines(StreamedFile runs, StreamedFile events, String start, boolean hasError)
      implements RunListener {
    @Override
    public void results(int run, RunSummary summary, double l1Error) {
      runs.write(start + (run + 1) + "," + summary.spikes());
      runs.write(field(summary.finalMeanVoltage()) + "," + summary.largestCascade());
      runs.write(hasError ? field(l1Error) + "\n" : "\n");
    }

    @Override
    public void bursts(int run, List<BurstTally.Placed> bursts) {
      for (BurstTally.Placed each : bursts) {
        String event = each.row().isPresent() ? Integer.toString(each.row().getAsInt() + 1) : "";
        events.write(start + (run + 1) + "," + event);
        events.write(field(each.burst().time()) + field(each.burst().size()) + "\n");
      }
    }

    private static String field(double value) {
      return Double.isFinite(value) ? "," + Digits.exact(value) : ",";
    }
  }
}
