package org.mfelab.reports.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.TextFile;
import org.mfelab.core.Series;

/**
 * The numbers in a delimited text file, with the header above them if there is one. The delimiter
 * and the decimal mark are found from the rows themselves, and must be the same throughout.
 *
 * @param titleLines the numbers of lines above the header, which were passed over
 */
record NumberGrid(Path file, List<String> header, List<Row> rows, List<Integer> titleLines) {
  private static final int MOST_ROWS = 2_000_000;
  private static final Pattern BLANK = Pattern.compile("[\\s,;|\"]*+");

  /** A spreadsheet's error, such as #N/A, starts like a comment but stands for a lost number. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "[\\s\"]*+(?!#(?:N/A|NV|[\\p{Lu}/0_]++[!?]|##++(?=\"?[,;\\t])))(#|%|//)\\s*+(.*)",
          Pattern.DOTALL);

  private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[+-]?(nan|inf|infinity|na)");
  private static final Pattern LOOSE_COMMA = Pattern.compile("\\s,|,\\s|\",|,\"");

  /** The fields of a line, counted from 1. */
  record Row(int line, List<String> fields) {}

  static NumberGrid read(Path file) {
    List<String> lines =
        TextFile.readTyped(file, TextFile.LARGE_LIMIT).lines().limit(MOST_ROWS + 1).toList();
    if (lines.size() > MOST_ROWS) {
      throw new BadInputException("%s has more than %s lines; thin the table", file, MOST_ROWS);
    }
    char delimiter = delimiter(lines);
    List<String> header = List.of();
    List<Integer> titles = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher comment = COMMENT.matcher(lines.get(i));
      if (BLANK.matcher(lines.get(i)).matches() || (comment.matches() && !rows.isEmpty())) {
        continue;
      }
      List<String> fields = split(comment.matches() ? comment.group(2) : lines.get(i), delimiter);
      if (!comment.matches() && (!rows.isEmpty() || isData(fields, delimiter))) {
        rows.add(new Row(i + 1, fields));
      } else {
        header = fields;
        titles.addAll(comment.matches() ? List.of() : List.of(i + 1));
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException("%s has no rows of numbers; give voltage and density", file);
    }
    return new NumberGrid(file, header, rows, titles.subList(0, Math.max(0, titles.size() - 1)));
  }

  /** Judged by a row from the middle, which is surely neither a title nor a footnote. */
  private static char delimiter(List<String> lines) {
    List<String> numeric =
        lines.stream()
            .filter(
                line -> line.matches("[\\s\",;|]*+[+.\\d-].*+") && !COMMENT.matcher(line).matches())
            .toList();
    String sample = numeric.isEmpty() ? "" : numeric.get(numeric.size() / 2).strip();
    for (char mark : new char[] {';', '|'}) {
      if (sample.indexOf(mark) >= 0) {
        return mark;
      }
    }
    if (LOOSE_COMMA.matcher(sample).find() || !sample.matches(".*\\s.*")) {
      return ',';
    }
    return sample.indexOf('\t') >= 0 && sample.indexOf(' ') < 0 && !sample.contains("\t\t")
        ? '\t'
        : ' ';
  }

  private static List<String> split(String line, char delimiter) {
    String text = delimiter == ' ' ? line.strip().replaceAll("\\s++", " ") : line;
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    List<String> fields = new ArrayList<>();
    if (text.indexOf('"') < 0) {
      fields.addAll(List.of(text.split(Pattern.quote(String.valueOf(delimiter)), -1)));
    } else {
      try (CSVParser parser = CSVParser.parse(text, format)) {
        parser.forEach(record -> fields.addAll(record.toList()));
      } catch (IOException | UncheckedIOException strayQuote) {
        return List.of(text);
      }
    }
    fields.replaceAll(String::strip);
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** A first row with a slip in it must be refused as data, not passed over as a title. */
  private static boolean isData(List<String> fields, char delimiter) {
    Predicate<String> numeric =
        field ->
            Numbers.DECIMAL.matcher(field.replace(',', '.')).matches()
                || NOT_A_NUMBER.matcher(field).matches();
    return fields.size() >= 2
        && (delimiter == ' '
            ? fields.stream().limit(2).allMatch(field -> field.matches("[+.\\d-].*"))
                || fields.stream().allMatch(numeric)
            : fields.stream().anyMatch(numeric));
  }

  /** The same numbers with rows for columns. */
  NumberGrid transposed() {
    return new NumberGrid(
        file,
        List.of(),
        IntStream.range(0, rows.get(0).fields().size())
            .mapToObj(
                column ->
                    new Row(
                        rows.get(0).line(), rows.stream().map(row -> field(row, column)).toList()))
            .toList(),
        titleLines);
  }

  /** The values of some columns, one series each. */
  List<Series> columns(int... columns) {
    Predicate<String> uses =
        mark ->
            rows.stream()
                .anyMatch(row -> IntStream.of(columns).anyMatch(c -> field(row, c).contains(mark)));
    boolean decimalCommas = uses.test(",") && !uses.test(".");
    return IntStream.of(columns)
        .mapToObj(column -> Series.from(rows, row -> number(row, column, decimalCommas)))
        .toList();
  }

  private static String field(Row row, int column) {
    return column < row.fields().size() ? row.fields().get(column) : "";
  }

  private double number(Row row, int column, boolean decimalCommas) {
    String field = field(row, column);
    String plain = decimalCommas ? field.replace(',', '.') : field;
    if (Numbers.DECIMAL.matcher(plain).matches() && Math.abs(Double.parseDouble(plain)) < 1e100) {
      return Double.parseDouble(plain);
    }
    throw BadInputException.at(
        file,
        row.line(),
        "column %s is '%s'; %s",
        column + 1,
        Numbers.abbreviate(field),
        field.contains(",")
            ? "use one decimal mark throughout, and no thousands separator"
            : "give a finite number, or start the line with # to skip it");
  }
}
