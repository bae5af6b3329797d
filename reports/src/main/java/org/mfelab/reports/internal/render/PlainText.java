package org.mfelab.reports.internal.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Table;

/** A page for the terminal: its answer, notes and tables. */
public final class PlainText {
  private PlainText() {}

  public static String of(Page page) {
    StringBuilder text = new StringBuilder(printable(page.answer())).append('\n');
    for (Section section : page.sections()) {
      section.tables().forEach(table -> text.append('\n').append(of(table)));
      if (!section.tables().isEmpty() || section.figures().isEmpty()) {
        section.notes().forEach(note -> text.append('\n').append(printable(note)).append('\n'));
      }
    }
    return text.toString();
  }

  public static String of(Table table) {
    List<Table.Column> columns = table.columns();
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Table.Column::title).toList());
    lines.addAll(table.rows());
    int[] widths = new int[columns.size()];
    Arrays.setAll(
        widths, i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElseThrow());
    StringBuilder text = new StringBuilder(printable(table.caption())).append('\n');
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = printable(line.get(i));
        String padding = " ".repeat(widths[i] - cell.length());
        row.append("  ").append(columns.get(i).numeric() ? padding + cell : cell + padding);
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Control characters would break a line, steer a terminal, or make XML invalid. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ");
  }
}
