package org.mfelab.bench.internal.study;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.compare.Outlook;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.Regime;
import org.mfelab.bench.internal.sweep.Sweep;
import org.mfelab.core.Progress;
import org.mfelab.particles.internal.threads.OrderedWork;

/**
 * The outlook of each finished cell whose regime is undecided. None is stored.
 *
 * @param cells by the cell's number
 */
public record StudyOutlooks(Map<Integer, Outlook> cells) {
  /** None, unless the study shows regimes. Cells with one mean field share theirs. */
  public static StudyOutlooks of(StudyResult result, Sweep sweep, int threads, Progress progress) {
    List<List<StudyRow>> groups =
        result.meanFieldsAlong(List.of()).values().stream()
            .map(rows -> rows.stream().filter(StudyOutlooks::isUndecided).toList())
            .filter(rows -> !rows.isEmpty())
            .toList();
    Map<Integer, Outlook> cells = new HashMap<>();
    if (result.study().showsRegimes()) {
      OrderedWork.run(
          groups.size(),
          Math.max(1, Math.min(threads, groups.size())),
          i -> ofMeanField(groups.get(i), sweep),
          part -> {
            cells.putAll(part);
            progress.advance(1.0 / groups.size());
          });
    }
    return new StudyOutlooks(cells);
  }

  private static boolean isUndecided(StudyRow row) {
    return row.regime().equals(Optional.of(Regime.UNDECIDED));
  }

  /** From the fullest record, since an earlier release may have stored some of the cells. */
  private static Map<Integer, Outlook> ofMeanField(List<StudyRow> rows, Sweep sweep) {
    PdeRecord pde =
        rows.stream()
            .map(row -> sweep.pde(row.cell().comparison()))
            .max(Comparator.comparingInt(each -> each.lastQuarters().size()))
            .orElseThrow();
    Outlook outlook = Outlook.of(rows.get(0).cell().comparison().problem(), pde);
    return rows.stream().collect(Collectors.toMap(StudyRow::number, row -> outlook));
  }

  public Optional<Outlook> of(StudyRow row) {
    return Optional.ofNullable(cells.get(row.number()));
  }

  /** A number of a row's outlook, or NaN if it has none. */
  public double value(StudyRow row, ToDoubleFunction<Outlook> figure) {
    return of(row).map(figure::applyAsDouble).orElse(Double.NaN);
  }
}
