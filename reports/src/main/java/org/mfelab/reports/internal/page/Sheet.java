package org.mfelab.reports.internal.page;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.mfelab.core.internal.Text;

/** Typed columns over rows. It becomes a CSV file at full precision, or a rounded {@link Table}. */
public final class Sheet<T> {
  private static final int MOST_SHOWN_ROWS = 200;
  private static final int SHOWN_DIGITS = 6;
  private static final CSVFormat CSV = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  /** A spreadsheet would run text that starts like this as a formula, unless it is a number. */
  private static final Pattern FORMULA = Pattern.compile("^(?!-[\\d.]+(e-?\\d+)?$)\\s*[=+@-]");

  private final List<T> rows;
  private final List<Field<T>> fields = new ArrayList<>();

  private record Field<T>(
      Table.Column column,
      Function<T, String> exact,
      Function<T, String> shown,
      boolean isDigits,
      boolean optional) {}

  private Sheet(List<T> rows) {
    this.rows = rows;
  }

  public static <T> Sheet<T> of(List<T> rows) {
    return new Sheet<>(rows);
  }

  /** A sheet whose rows are the indices up to a size. */
  public static Sheet<Integer> indexed(int size) {
    return of(IntStream.range(0, size).boxed().toList());
  }

  public Sheet<T> number(String name, ToDoubleFunction<T> value) {
    return number(name, SHOWN_DIGITS, value);
  }

  /** A column shown to the given digits. NaN is a missing value. */
  public Sheet<T> number(String name, int digits, ToDoubleFunction<T> value) {
    return number(name, value, row -> Text.number(value.applyAsDouble(row), digits));
  }

  /** A standard error or a variance. Single runs have none, and only the CSV file keeps it then. */
  public Sheet<T> spread(String name, int digits, ToDoubleFunction<T> value) {
    number(name, digits, value);
    Field<T> field = fields.remove(fields.size() - 1);
    fields.add(new Field<>(field.column(), field.exact(), field.shown(), true, true));
    return this;
  }

  /** A column whose digits differ from row to row. */
  public Sheet<T> number(String name, ToDoubleFunction<T> value, Function<T, String> shown) {
    fields.add(
        new Field<>(
            new Table.Column(name, true),
            row -> ifFinite(value.applyAsDouble(row), Digits::exact),
            row -> ifFinite(value.applyAsDouble(row), number -> shown.apply(row)),
            true,
            false));
    return this;
  }

  public Sheet<T> count(String name, ToLongFunction<T> value) {
    return numeral(name, row -> Long.toString(value.applyAsLong(row)));
  }

  /** A column of numbers that are already written out. */
  public Sheet<T> numeral(String name, Function<T, String> digits) {
    return add(new Table.Column(name, true), digits, digits);
  }

  public Sheet<T> flag(String name, Predicate<T> value) {
    return add(
        new Table.Column(name, false),
        row -> Boolean.toString(value.test(row)),
        row -> value.test(row) ? "yes" : "no");
  }

  public Sheet<T> text(String name, Function<T, String> value) {
    return add(
        new Table.Column(name, false),
        value.andThen(text -> FORMULA.matcher(text).find() ? "'" + text : text),
        value);
  }

  private Sheet<T> add(Table.Column column, Function<T, String> exact, Function<T, String> shown) {
    fields.add(new Field<>(column, exact, shown, false, false));
    return this;
  }

  private static String ifFinite(double value, DoubleFunction<String> format) {
    return Double.isFinite(value) ? format.apply(value) : "";
  }

  /** The first rows, for reading. */
  public Table table(String name, String caption) {
    return rows.size() <= MOST_SHOWN_ROWS
        ? wholeTable(name, caption)
        : table(
            name,
            Text.fill("%s (the first %s of %s rows)", caption, MOST_SHOWN_ROWS, rows.size()),
            MOST_SHOWN_ROWS);
  }

  public Table wholeTable(String name, String caption) {
    return table(name, caption, rows.size());
  }

  /**
   * In titles {@code mean_time} loses its bar. N_p keeps it, and so does a key or a phrase, which
   * may hold a user's name.
   */
  private Table table(String name, String caption, int shownRows) {
    List<Field<T>> kept =
        fields.stream()
            .filter(
                field ->
                    !field.optional()
                        || rows.stream().map(field.shown()).anyMatch(cell -> !cell.isEmpty()))
            .toList();
    return new Table(
        name,
        caption,
        kept.stream()
            .map(Field::column)
            .map(
                column ->
                    column.title().contains(".") || column.title().contains(" ")
                        ? column
                        : new Table.Column(
                            column.title().replaceAll("(?<=[a-z0-9]{2})_", " "), column.numeric()))
            .toList(),
        rows.stream()
            .limit(shownRows)
            .map(row -> kept.stream().map(field -> field.shown().apply(row)).toList())
            .toList());
  }

  public void writeCsv(OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    CSV.printRecord(writer, fields.stream().map(field -> field.column().title()).toArray());
    StringBuilder line = new StringBuilder();
    for (T row : rows) {
      line.setLength(0);
      for (int i = 0; i < fields.size(); i++) {
        String cell = fields.get(i).exact().apply(row);
        // The library's look for what needs quotes costs more than a number's digits do.
        if (fields.get(i).isDigits() && !cell.isEmpty()) {
          line.append(i == 0 ? "" : ",").append(cell);
        } else {
          CSV.print(cell, line, i == 0);
        }
      }
      writer.append(line.append('\n'));
    }
    writer.flush();
  }
}
