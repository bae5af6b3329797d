package org.mfelab.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Report;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.render.ReportFiles;
import tools.jackson.databind.JsonNode;

/** Reports as a browser and LaTeX see them. */
class PagesTest {
  private static final String HOSTILE =
      "</title><script>alert(1)</script> & \\input{x} 100% $_#^~ [é|ß] 神 *b*";

  /** Shows the report at a phone's width, and writes down what it measures. */
  private static final String PROBE =
      """
      <!DOCTYPE html><iframe src="report.html" style="width:375px;height:700px;border:0"></iframe><pre></pre>
      <script>
      const frame = document.querySelector('iframe');
      frame.onload = () => {
        const page = frame.contentDocument;
        const drawn = [...page.querySelectorAll('figure svg')].filter(svg => svg.querySelector('path'));
        const ids = [...page.querySelectorAll('[id]')].map(element => element.id);
        document.querySelector('pre').textContent = JSON.stringify({
          figures: drawn.filter(svg => svg.getBoundingClientRect().height > 50).length,
          smallestLabel: Math.min(...[...page.querySelectorAll('svg text')].map(text => text.getBoundingClientRect().height)),
          overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          requests: frame.contentWindow.performance.getEntriesByType('resource').length,
          scripts: page.scripts.length,
          repeatedIds: ids.length - new Set(ids).size,
          first: page.querySelector('h1 + p').className,
          last: page.querySelector('footer pre').textContent.slice(0, 4),
        });
      };
      </script>
      """;

  @TempDir Path folder;

  private Path hostileStudy() throws IOException {
    Files.writeString(folder.resolve("<b>=1.csv"), "0,0\n0.5,2\n1,0\n");
    return Files.writeString(
        folder.resolve("study.toml"),
        "name = '"
            + HOSTILE
            + "'\n"
            + "runs = 2\n"
            + "t-end = 0.05\n"
            + "b = [0, 2]\n"
            + "neurons = [50, 200]\n"
            + "init = ['point:0', 'file:<b>=1.csv']");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "pde --t-end 0.3, 8",
    "compare --t-end 0.3 --neurons 1000 --runs 3, 7",
    "stiffness --b 1 --t-end 0.1 --neurons 1600 --runs 8 --tol 1e-3 --h 0.05, 7",
    "reproduce --quick --only=table2 --only=fig4 --only=fig10 --only=fig11, 8",
    "study, 3"
  })
  void aPageHasItsFiguresAndFitsAPhoneWithoutErrorsOrRequests(String command, int figures)
      throws IOException {
    String chromium = Run.program("chromium");
    Path results = folder.resolve("results");
    Run run = Run.mfe(command, command.equals("study") ? hostileStudy() : "", "--out", results);
    assertEquals(0, run.status(), run.err());
    List<String> browser =
        new ArrayList<>(
            List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      browser.add("--no-sandbox");
    }
    browser.add(Files.writeString(results.resolve("probe.html"), PROBE).toUri().toString());
    Run shown = Run.of(new ProcessBuilder(browser));
    assertFalse(shown.err().contains(":CONSOLE"), shown.err());
    JsonNode seen = Json.MAPPER.readTree(shown.out().replaceAll("(?s).*?<pre>(.*?)</pre>.*", "$1"));
    assertEquals(figures, seen.get("figures").intValue());
    assertTrue(seen.get("smallestLabel").doubleValue() >= 8, seen.toString());
    Stream.of("overflow", "requests", "scripts", "repeatedIds")
        .forEach(key -> assertEquals(0, seen.get(key).intValue(), key));
    assertEquals("answer", seen.get("first").stringValue());
    assertEquals("mfe ", seen.get("last").stringValue());
  }

  @Test
  void aReportIsDrawnAgainFromItsDataAloneInEveryFormat() throws Exception {
    Path results = folder.resolve("results");
    assertEquals(0, Run.mfe("study", hostileStudy(), "--out", results).status());
    Path copy = Files.createDirectory(folder.resolve("copy"));
    Files.copy(results.resolve("report.json"), copy.resolve("report.json"));
    assertEquals(0, Run.mfe("report", copy).status());
    assertEquals(
        Files.readString(results.resolve("report.html")),
        Files.readString(copy.resolve("report.html")));
    Path figure = copy.resolve("figures/error-by-neurons.svg");
    assertTrue(
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(figure.toFile())
            .getDocumentElement()
            .getTextContent()
            .contains("file:<b>=1.csv"));
    assertTrue(ImageIO.read(copy.resolve("figures/regimes.png").toFile()).getWidth() > 1000);
    assertTrue(
        Files.readString(copy.resolve("figures/regimes.pdf"), StandardCharsets.ISO_8859_1)
            .startsWith("%PDF"));
    assertTrue(Files.readString(copy.resolve("tables/cells.md")).contains("file:\\<b\\>=1.csv"));
  }

  /** What LaTeX says of a plain article that has the table. */
  private String typeset(Table table) throws IOException {
    String pdflatex = Run.program("pdflatex");
    ReportFiles.draw(
        new Report(new Page("", "", Section.ofTables("", table)), List.of(), "", ""),
        folder,
        false);
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\begin{document}\\input{tables/"
            + table.name()
            + "}\\end{document}");
    Run run =
        Run.of(
            new ProcessBuilder(pdflatex, "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
                .directory(folder.toFile()));
    assertEquals(0, run.status(), run.out());
    return run.out();
  }

  @Test
  void aTableOfAnyTextCompilesInPlainLatex() throws IOException {
    typeset(
        Sheet.of(List.of(HOSTILE, "[1]", "*", "N_p ± τ √ ő İ \u0000 😀"))
            .text(HOSTILE, text -> text)
            .number("±", text -> -1e-7 * text.length())
            .table("any", HOSTILE));
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 5", "25, 1, 5", "60, 12, 3", "200, 3, 1"})
  void aLargeTableStaysOnItsPages(int rows, int words, int numbers) throws IOException {
    Sheet<Integer> sheet =
        Sheet.of(IntStream.range(0, rows).boxed().toList())
            .text("claim", row -> "network ".repeat(words) + "row" + row + ".");
    for (int i = 0; i < numbers; i++) {
      sheet = sheet.numeral("variance of the time " + i, row -> "8.27e-6");
    }
    String said = typeset(sheet.table("large", "A caption."));
    assertFalse(said.contains("Overfull") || said.contains("too large"), said);
    String latex = Files.readString(folder.resolve("tables/large.tex"));
    assertEquals(rows, Pattern.compile("row\\d+\\.").matcher(latex).results().count());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{}",
        "{\"formatVersion\": 2}",
        "{\"formatVersion\": 1}",
        "{\"formatVersion\": 1, \"warnings\": [], \"command\": \"\", \"origin\": \"\", \"page\":"
            + " {\"title\": \"\", \"answer\": \"\", \"sections\": [{\"heading\": \"\", \"notes\":"
            + " [], \"figures\": [], \"tables\": [{\"name\": \"../x\", \"caption\": \"\","
            + " \"columns\": [], \"rows\": [[]]}]}]}}"
      })
  void aDamagedOrNewerReportIsRefused(String stored) throws IOException {
    Files.writeString(folder.resolve("report.json"), stored);
    Run.mfe("report", folder).assertRefused(2, "report.json");
  }
}
