package org.mfelab.reports.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;

/**
 * A start read from a table of voltage and density.
 *
 * @param notes what was done to it that its author may not expect
 */
record DensityTable(DensityCurve curve, List<String> notes) {
  private static final Pattern VOLTAGE =
      Pattern.compile("(v|x|volts?|voltages?|(membrane )?potential)\\b.*");
  private static final Pattern DENSITY =
      Pattern.compile("(p|p0|pdf|rho|density|densities|probability)\\b.*");
  private static final Pattern DIRAC = Pattern.compile("dirac mass");
  private static final double NOTABLE_RENORMALISATION = 1e-6;

  /** As a share of the distance between rows. */
  private static final double SPIKE_WIDTH = 1e-4;

  static DensityTable read(Path file) {
    NumberGrid grid = NumberGrid.read(file);
    if (grid.rows().size() == 2
        && grid.rows().get(0).fields().size() > 4
        && grid.rows().get(0).fields().size() == grid.rows().get(1).fields().size()
        && find(grid, VOLTAGE) < 0) {
      grid = grid.transposed();
    }
    List<Series> columns = grid.columns(chooseColumns(grid));
    check(grid, columns);
    int size = grid.rows().size();
    boolean rising = columns.get(0).get(1) > columns.get(0).get(0);
    List<Series> sorted =
        columns.stream()
            .map(column -> Series.generate(size, i -> column.get(rising ? i : size - 1 - i)))
            .toList();
    List<String> notes = new ArrayList<>();
    DensityCurve curve = new DensityCurve(sorted.get(0), sorted.get(1));
    if (sorted.size() == 3) {
      curve = withDiracMasses(curve, sorted.get(2));
    }
    if (!(curve.mass() > 0)) {
      throw new BadInputException("%s has no mass; give a density above 0 somewhere", file);
    } else if (Math.abs(curve.mass() - 1) > NOTABLE_RENORMALISATION) {
      notes.add(
          Text.fill(
              "the density in %s has mass %s, and was renormalised to 1",
              file, Text.number(curve.mass(), 7)));
    }
    if (!grid.titleLines().isEmpty()) {
      notes.add(
          Text.fill(
              "%s of %s passed over as a title",
              Text.count(grid.titleLines().size(), "line"), file));
    }
    return new DensityTable(curve, notes);
  }

  private static int[] chooseColumns(NumberGrid grid) {
    NumberGrid.Row first = grid.rows().get(0);
    int width = first.fields().size();
    int voltage = find(grid, VOLTAGE);
    int density = find(grid, DENSITY);
    boolean aligned = grid.header().size() == width;
    if (aligned && voltage >= 0 && density >= 0) {
      int dirac = find(grid, DIRAC);
      return dirac < 0 ? new int[] {voltage, density} : new int[] {voltage, density, dirac};
    }
    int[] filled =
        IntStream.range(0, width).filter(i -> !first.fields().get(i).isEmpty()).toArray();
    if (filled.length != 2) {
      throw BadInputException.at(
          grid.file(),
          first.line(),
          "there are %s columns; give two, or head them 'voltage' and 'density'. With decimal"
              + " commas, separate columns by semicolons or tabs",
          filled.length);
    }
    boolean swapped =
        (voltage >= 0 && density >= 0)
            ? density < voltage
            : aligned && (voltage == filled[1] || density == filled[0]);
    return swapped ? new int[] {filled[1], filled[0]} : filled;
  }

  private static int find(NumberGrid grid, Pattern name) {
    int[] found =
        IntStream.range(0, grid.header().size())
            .filter(
                i ->
                    name.matcher(grid.header().get(i).toLowerCase(Locale.ROOT).replace('_', ' '))
                        .matches())
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  private static void check(NumberGrid grid, List<Series> columns) {
    List<NumberGrid.Row> rows = grid.rows();
    if (rows.size() < 2) {
      throw BadInputException.at(
          grid.file(), rows.get(0).line(), "one row is no density; give more, or use point:V");
    }
    Series voltages = columns.get(0);
    double direction = Math.signum(voltages.get(1) - voltages.get(0));
    for (int i = 0; i < rows.size(); i++) {
      int line = rows.get(i).line();
      int index = i;
      if (rows.get(i).fields().size()
          > Math.max(grid.header().size(), rows.get(0).fields().size())) {
        throw BadInputException.at(
            grid.file(),
            line,
            "there are more columns than in the first row; remove the extra ones");
      } else if (columns.stream().skip(1).anyMatch(column -> column.get(index) < 0)) {
        throw BadInputException.at(
            grid.file(), line, "the density is negative; set it to 0, or check the columns' order");
      } else if (i > 0 && !((voltages.get(i) - voltages.get(i - 1)) * direction > 0)) {
        throw BadInputException.at(
            grid.file(),
            line,
            "voltage %s follows %s; sort the rows by voltage, and give each voltage once",
            voltages.get(i),
            voltages.get(i - 1));
      }
    }
  }

  /** Each mass becomes a triangle at its row, far narrower than any mesh. */
  private static DensityCurve withDiracMasses(DensityCurve curve, Series masses) {
    Series voltages = curve.voltages();
    NavigableMap<Double, Double> nodes = new TreeMap<>();
    voltages.stream().forEach(voltage -> nodes.put(voltage, curve.densityAt(voltage)));
    for (int i = 0; i < voltages.size(); i++) {
      if (masses.get(i) > 0) {
        double centre = voltages.get(i);
        double left = centre - SPIKE_WIDTH * (centre - voltages.get(Math.max(0, i - 1)));
        double right =
            centre + SPIKE_WIDTH * (voltages.get(Math.min(voltages.size() - 1, i + 1)) - centre);
        nodes.put(left, curve.densityAt(left));
        nodes.put(right, curve.densityAt(right));
        nodes.merge(centre, 2 * masses.get(i) / (right - left), Double::sum);
      }
    }
    return new DensityCurve(
        Series.from(List.copyOf(nodes.keySet()), voltage -> voltage),
        Series.from(List.copyOf(nodes.values()), density -> density));
  }
}
