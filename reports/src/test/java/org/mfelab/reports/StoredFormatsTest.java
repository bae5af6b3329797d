package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfelab.bench.internal.io.AtomicFile;
import org.mfelab.bench.internal.io.Commit;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.core.Series;
import org.mfelab.reports.internal.page.Axis;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.HeatMap;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Report;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.render.ReportFiles;

/** Users' folders hold these very texts. Keys may be added; what is here must stay readable. */
class StoredFormatsTest {
  private static final Path FIXTURE = Path.of("src/test/fixtures/v1");

  private static final String REPORT =
      """
      {"formatVersion":1,"page":{"title":"title","answer":"answer","sections":[{"heading":"head",\
      "notes":["note"],"tables":[{"name":"t","caption":"table","columns":[{"title":"c",\
      "numeric":true}],"rows":[["1"]]}],"figures":[{"name":"f","caption":"figure","x":{"label":"x",\
      "logarithmic":true,"limits":[1.0,2.0],"categories":[]},"y":{"label":"y","logarithmic":false,\
      "limits":[3.0,4.0],"categories":["one"]},"curves":[{"label":"curve","style":"linked-points",\
      "colour":2,"x":[1.5],"y":[3.5],"low":[null],"high":[3.75]}],"heatMap":{"label":"heat",\
      "columns":[[9.0]]}}]}]},"warnings":["warning"],"command":"command","origin":"origin"}\
      """;

  @TempDir Path folder;

  private static Report report(Curve.Style style) {
    Table table =
        new Table("t", "table", List.of(new Table.Column("c", true)), List.of(List.of("1")));
    Figure figure =
        new Figure(
            "f",
            "figure",
            Axis.log("x").between(1, 2),
            new Axis("y", false, Series.of(3, 4), List.of("one")),
            List.of(
                Curve.of("curve", style, 2, Series.of(1.5), Series.of(3.5))
                    .within(Series.of(Double.NaN), Series.of(3.75))),
            Optional.of(new HeatMap("heat", List.of(Series.of(9)))),
            Optional.empty());
    Section section = new Section("head", List.of("note"), List.of(table), List.of(figure));
    return new Report(
        new Page("title", "answer", section), List.of("warning"), "command", "origin");
  }

  @Test
  void aReportIsThisTextInEveryStyle() throws IOException {
    List<String> names =
        List.of(
            "line",
            "dashed",
            "points",
            "linked-points",
            "band",
            "steps",
            "dots",
            "circles",
            "cells",
            "strips",
            "tiles");
    for (Curve.Style style : Curve.Style.values()) {
      ReportFiles.store(report(style), folder);
      assertEquals(
          REPORT.replace("linked-points", names.get(List.of(Curve.Style.values()).indexOf(style))),
          Files.readString(folder.resolve("report.json")));
      assertEquals(report(style), ReportFiles.load(folder));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"title\":\"title\", | ''",
        "[\"note\"] | [null]",
        "[[\"1\"]] | [[null]]",
        "[[9.0]] | [null]",
        "[1.5] | null",
        "[1.5] | [1.5,1.6]",
        "linked-points | wavy"
      })
  void aReportWithAHoleIsRefused(String sound, String damaged) throws IOException {
    Files.writeString(folder.resolve("report.json"), REPORT.replace(sound, damaged));
    Run.mfe("report", folder).assertRefused(2, "report.json is damaged");
  }

  @Test
  void aCommitIsThisText() {
    String text = "{\"id\":\"abc\",\"time\":7,\"modified\":true}";
    Commit commit = new Commit("abc", 7, true);
    assertEquals(text, Json.MAPPER.writeValueAsString(commit));
    assertEquals(Optional.of(commit), Commit.read(Json.MAPPER.readTree(text)));
  }

  @ParameterizedTest
  @CsvSource({
    "report.json, report DIR, report.json",
    "summary.json, report DIR --json, summary.json",
    "summary.json, study FILE --out DIR, summary.json",
    "report.json, study FILE --out DIR, report.json",
    "store/v2/1.runs, study FILE --out DIR, v2",
    "store/v2/1.runs, study FILE --dry-run --out DIR, v2",
    "slurm/job/plan.json, study FILE --status --out DIR, plan.json",
    "summary.json, bench compare DIR DIR --out NEW, summary.json",
    "summary.json, bench history DIR DIR --out NEW, summary.json",
    "summary.json, bench export DIR --format github, summary.json"
  })
  void everyReaderRefusesANewerFormatAndTouchesNothing(String file, String command, String named)
      throws IOException {
    Path results = folder.resolve("results");
    String newer = "{\"formatVersion\": 2, \"page\": 1, \"tasks\": 1}";
    AtomicFile.write(results.resolve(file), newer);
    Files.copy(FIXTURE.resolve("study/.mfe"), results.resolve(".mfe"));
    Files.copy(FIXTURE.resolve("jmh.json"), results.resolve("jmh.json"));
    Map<String, Path> paths =
        Map.of("DIR", results, "FILE", FIXTURE.resolve("study.toml"), "NEW", folder.resolve("new"));
    Run.mfe(
            Stream.of(command.split(" "))
                .map(word -> paths.containsKey(word) ? paths.get(word) : word)
                .toArray())
        .assertRefused(2, named + " has format 2; open it with a newer mfe");
    assertEquals(newer, Files.readString(results.resolve(file)));
    assertFalse(Files.exists(results.resolve(".unfinished")));
  }
}
