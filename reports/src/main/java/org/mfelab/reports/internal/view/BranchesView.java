package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.bifurcation.Bifurcation;
import org.mfelab.core.bifurcation.BifurcationDiagram;
import org.mfelab.core.bifurcation.Branch;
import org.mfelab.core.bifurcation.Doubt;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.internal.Text;
import org.mfelab.core.theory.Stability;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/** The result of {@code mfe steady} along one parameter. */
public record BranchesView(BifurcationDiagram diagram, Swept swept) {
  private static final int MOST_IN_A_SENTENCE = 4;

  /** The keys of summary.json. */
  public record Summary(
      List<Swept.Along> along,
      List<Found> bifurcations,
      List<Followed> branches,
      List<Swept.Unsure> doubts,
      List<SteadyView.Named> populations) {}

  /** A bifurcation, with its branch counted from 1. */
  public record Found(
      String kind,
      double at,
      double rate,
      double angularFrequency,
      boolean changesStability,
      int branch,
      List<Double> rates) {}

  /** A branch by its two ends. */
  public record Followed(Tip start, Tip end) {}

  /** One end of a branch, and why it ends there. */
  public record Tip(String kind, double at, double rate) {}

  private record Row(int branch, Branch.Point point) {}

  public Outcome outcome() {
    List<Found> found = diagram.bifurcations().stream().map(this::shown).toList();
    List<Followed> followed =
        diagram.branches().stream()
            .map(
                branch ->
                    new Followed(
                        tip(branch.start(), branch.points().get(0)),
                        tip(branch.end(), last(branch))))
            .toList();
    Page page =
        new Page(
            "Stationary states along " + swept.keys().get(0).name(),
            answer(),
            Section.ofTables("Bifurcations", bifurcationsTable(found), branchesTable(followed))
                .withFigures(new BranchFigures(diagram, swept).all())
                .withNotes(notes()));
    return new Outcome(
        new Summary(
            swept.along(), found, followed, Swept.unsure(diagram.doubts()), swept.populations()),
        page,
        List.of(new Outcome.DataFile("branches.csv", branchesSheet())),
        swept.warnings(diagram.doubts()));
  }

  private static Branch.Point last(Branch branch) {
    return branch.points().get(branch.points().size() - 1);
  }

  private Tip tip(Branch.End kind, Branch.Point point) {
    return new Tip(Text.label(kind), point.at(), swept.rate(point.logRate()));
  }

  private Found shown(Bifurcation bifurcation) {
    return new Found(
        Text.label(bifurcation.kind()),
        bifurcation.point().at(),
        swept.rate(bifurcation.point().logRate()),
        swept.units().shown(bifurcation.angularFrequency(), Dimension.GROWTH),
        bifurcation.changesStability(),
        bifurcation.branch() + 1,
        swept.rates(bifurcation.point().logRates()));
  }

  private Table bifurcationsTable(List<Found> found) {
    Units units = swept.units();
    ToDoubleFunction<Found> angular =
        row -> row.angularFrequency() > 0 ? row.angularFrequency() : Double.NaN;
    return Sheet.of(found)
        .text("kind", Found::kind)
        .number(swept.label(0), 8, Found::at)
        .count("branch", Found::branch)
        .number(units.label("rate", Dimension.RATE), 7, Found::rate)
        .spread(
            units.label("frequency", Dimension.RATE),
            7,
            row -> angular.applyAsDouble(row) / (2 * Math.PI))
        .flag("changes_stability", Found::changesStability)
        .table("bifurcations", "The points at which a mode begins or ceases to grow");
  }

  private Table branchesTable(List<Followed> followed) {
    List<Tip> tips =
        followed.stream().flatMap(branch -> Stream.of(branch.start(), branch.end())).toList();
    return Sheet.indexed(tips.size())
        .count("branch", row -> row / 2 + 1L)
        .number(swept.label(0), row -> tips.get(row).at())
        .number(swept.units().label("rate", Dimension.RATE), row -> tips.get(row).rate())
        .text("end", row -> tips.get(row).kind())
        .table("branch-ends", "The two ends of each branch");
  }

  private Sheet<Row> branchesSheet() {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < diagram.branches().size(); k++) {
      for (Branch.Point point : diagram.branches().get(k).points()) {
        rows.add(new Row(k + 1, point));
      }
    }
    Sheet<Row> sheet =
        Sheet.of(rows)
            .count("branch", Row::branch)
            .number(swept.keys().get(0).name(), row -> row.point().at());
    return swept
        .withRates(sheet, row -> row.point().logRate(), row -> row.point().logRates())
        .text(
            "stable",
            row ->
                row.point().stability() == Stability.UNDECIDED
                    ? ""
                    : String.valueOf(row.point().stability() == Stability.STABLE));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    swept.sentence(Doubt.Kind.FURTHER_HOPF_POINTS, diagram.doubts()).ifPresent(notes::add);
    notes.add(
        "The branches were followed from all the states at evenly spaced values. A closed branch"
            + " that fits between two of those values would be missed, and a narrower range would"
            + " show it.");
    return notes;
  }

  private String answer() {
    int count = diagram.branches().size();
    String start = "For " + swept.whole() + ", ";
    if (count == 0) {
      return start + "no stationary state was found." + swept.caveat(diagram.doubts());
    }
    return Text.fill(
        "%sthe stationary states form %s %s%s%s%s",
        start,
        count,
        count == 1 ? "branch" : "branches",
        bifurcations(),
        runaways(),
        swept.caveat(diagram.doubts()));
  }

  private String bifurcations() {
    List<Bifurcation> all = diagram.bifurcations();
    List<Bifurcation> main =
        all.stream()
            .filter(each -> each.changesStability() || each.kind() != Bifurcation.Kind.HOPF)
            .toList();
    List<Stability> stabilities =
        diagram.branches().stream()
            .flatMap(branch -> branch.points().stream())
            .map(Branch.Point::stability)
            .distinct()
            .toList();
    String alike =
        stabilities.size() == 1 && stabilities.get(0) != Stability.UNDECIDED
            ? " Every state is " + Text.label(stabilities.get(0)) + "."
            : "";
    String further =
        all.size() == main.size()
            ? ""
            : Text.fill(
                " States that are already unstable pass %s.",
                Text.count(
                    all.size() - main.size(), (main.isEmpty() ? "" : "further ") + "Hopf point"));
    String listed =
        main.size() > MOST_IN_A_SENTENCE
            ? main.size() + " bifurcations that change the states or their stability"
            : main.stream().map(this::describe).collect(Collectors.joining(", and "));
    return (main.isEmpty()
            ? (all.isEmpty() ? ", on which no bifurcation was found." : ".")
            : ", with " + listed + ".")
        + alike
        + further;
  }

  private String describe(Bifurcation bifurcation) {
    double at = bifurcation.point().at();
    String place = swept.place(0, new Range(at, at), 7);
    return switch (bifurcation.kind()) {
      case FOLD -> "a fold at " + place;
      case BRANCH_POINT -> "a branch point at " + place;
      case HOPF ->
          Text.fill(
              "a Hopf point at %s (frequency %s)",
              place,
              swept
                  .units()
                  .text(bifurcation.angularFrequency() / (2 * Math.PI), 4, Dimension.RATE));
    };
  }

  private String runaways() {
    List<String> places =
        diagram.branches().stream()
            .flatMap(
                branch ->
                    Stream.concat(
                        Stream.of(branch.points().get(0))
                            .filter(point -> branch.start() == Branch.End.UNBOUNDED),
                        Stream.of(last(branch))
                            .filter(point -> branch.end() == Branch.End.UNBOUNDED)))
            .map(point -> swept.place(0, new Range(point.at(), point.at()), 3))
            .distinct()
            .toList();
    return places.isEmpty()
        ? ""
        : " The rate runs off towards infinity near " + String.join(" and ", places) + ".";
  }
}
