package org.mfelab.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.stream.Stream;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;

/**
 * All that a command found.
 *
 * @param summary its components become the keys of {@code summary.json}
 */
public record Outcome(
    Record summary, Page page, List<DataFile> files, List<String> warnings, ExitStatus status) {

  public Outcome {
    warnings = warnings.stream().map(Advice::spelled).toList();
  }

  /** A CSV file, by its path within the results folder. */
  public record DataFile(String path, Sheet<?> sheet) {}

  public Outcome(Record summary, Page page, List<DataFile> files, List<String> warnings) {
    this(summary, page, files, warnings, ExitStatus.DONE);
  }

  /** The keys of two summaries, side by side. */
  public record Joined(@JsonUnwrapped Record first, @JsonUnwrapped Record second) {}

  /** With what an option adds. Its sentence, which may be empty, ends the answer. */
  public Outcome plus(
      Record keys,
      String sentence,
      Section section,
      List<DataFile> moreFiles,
      List<String> moreWarnings) {
    return new Outcome(
        new Joined(summary, keys),
        new Page(
            page.title(),
            (page.answer() + " " + sentence).strip(),
            Stream.concat(page.sections().stream(), Stream.of(section)).toList()),
        Stream.concat(files.stream(), moreFiles.stream()).toList(),
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        status);
  }
}
