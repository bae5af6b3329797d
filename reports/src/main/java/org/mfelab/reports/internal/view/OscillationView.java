package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.CircuitOscillation.Verdict;
import org.mfelab.core.Cycle;
import org.mfelab.core.Oscillation;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;

/** One solver's oscillation, in keys, sentences and a table. */
public record OscillationView(Subject subject, CircuitOscillation found, boolean ofParticles) {
  private static final int DIGITS = 5;

  /** The keys of summary.json. */
  public record Shown(
      double period, double meanRate, double lowestRate, double highestRate, Cycle errors) {

    static Shown of(Oscillation found, Units units) {
      Cycle cycle = inUnits(found.cycle(), units);
      return new Shown(
          cycle.period(),
          cycle.meanRate(),
          cycle.lowestRate(),
          cycle.highestRate(),
          inUnits(found.errors(), units));
    }
  }

  private static Cycle inUnits(Cycle cycle, Units units) {
    return new Cycle(
        cycle.period(),
        units.rate(cycle.meanRate()),
        units.rate(cycle.lowestRate()),
        units.rate(cycle.highestRate()));
  }

  Optional<Shown> network() {
    return found.network().map(own -> Shown.of(own, subject.units()));
  }

  Optional<Shown> population(int index) {
    return found.population(index).map(own -> Shown.of(own, subject.units()));
  }

  /** Whether there is a cycle without events. Those of events are told by their times. */
  boolean isSmooth() {
    return found.network().filter(own -> Double.isFinite(own.cycle().highestRate())).isPresent();
  }

  private String digits(Oscillation own, ToDoubleFunction<Cycle> figure) {
    return digits(own, figure, subject.units(), ofParticles);
  }

  /** One of its numbers, with its standard error or to the digits that are known. */
  public static String digits(
      Oscillation own, ToDoubleFunction<Cycle> figure, Units units, boolean ofParticles) {
    double value = figure.applyAsDouble(inUnits(own.cycle(), units));
    double error = figure.applyAsDouble(inUnits(own.errors(), units));
    if (Double.isInfinite(value)) {
      return "infinite";
    }
    return ofParticles ? Phrases.plusMinus(value, error) : KnownDigits.of(value, error, DIGITS);
  }

  /** "period 2.251, and a rate that swings from 0.01 to 1.48 about a mean of 0.4425". */
  String numbers() {
    Oscillation all = found.network().orElseThrow();
    String hertz = subject.units().suffix(Dimension.RATE);
    return Text.fill(
        "period %s, and a rate that swings from %s to %s about a mean of %s",
        digits(all, Cycle::period) + subject.units().suffix(Dimension.TIME),
        digits(all, Cycle::lowestRate),
        digits(all, Cycle::highestRate) + hertz,
        digits(all, Cycle::meanRate) + hertz);
  }

  /** A sentence with its leading space, or nothing. */
  String sentence(boolean hasEvents) {
    if (isSmooth()) {
      return Text.fill(
          " %s an oscillation with %s.",
          ofParticles ? "The runs show" : "It has settled into", numbers());
    }
    return doubt(hasEvents);
  }

  /** The same for a rate that swings without a settled cycle. Events have words of their own. */
  String doubt(boolean hasEvents) {
    if (hasEvents || found.verdict() != Verdict.UNSETTLED) {
      return "";
    }
    return ofParticles
        ? " The rate rises and falls, but in no steady cycle; a longer --t-end or more --neurons"
            + " may show one."
        : " The mean field's rate rises and falls, but in no settled cycle; a longer --t-end may"
            + " show one.";
  }

  List<String> warnings() {
    return found.verdict() == Verdict.UNRESOLVED ? List.of(tooCoarse(ofParticles)) : List.of();
  }

  /** What to say where a cycle was too coarsely computed to be measured. */
  public static String tooCoarse(boolean ofParticles) {
    return ofParticles
        ? "the particles oscillate too fast for their samples, so no oscillation is given;"
            + " lower --sample-dt, and if need be --dt"
        : "the mean field oscillates, but its samples or its meshes are too coarse to"
            + " measure that; lower --sample-dt or --tol";
  }

  private record Row(String name, OscillationView solver, Oscillation numbers) {}

  /** Of one solver or both. It has no rows where nothing repeats. */
  static Table table(OscillationView... solvers) {
    Subject subject = solvers[0].subject;
    List<Row> rows = new ArrayList<>();
    add(rows, "whole network", solvers, CircuitOscillation::network);
    for (int i : subject.size() > 1 ? subject.indices() : List.<Integer>of()) {
      add(rows, subject.name(i), solvers, found -> found.population(i));
    }
    Sheet<Row> sheet = Sheet.of(rows).text("neurons", Row::name);
    if (solvers.length > 1) {
      sheet.text("solver", row -> row.solver.ofParticles ? "particles" : "mean field");
    }
    boolean hasErrors =
        rows.stream().anyMatch(row -> row.solver.ofParticles && row.numbers.errors().period() >= 0);
    return sheet
        .numeral("period", row -> row.solver.digits(row.numbers, Cycle::period))
        .numeral("mean_rate", row -> row.solver.digits(row.numbers, Cycle::meanRate))
        .numeral("lowest_rate", row -> row.solver.digits(row.numbers, Cycle::lowestRate))
        .numeral("highest_rate", row -> row.solver.digits(row.numbers, Cycle::highestRate))
        .table(
            "oscillation",
            subject.labels().caption("The oscillation", Dimension.TIME, Dimension.RATE)
                + (hasErrors ? ", with the particles' standard errors" : ""));
  }

  private static void add(
      List<Row> rows,
      String name,
      OscillationView[] solvers,
      Function<CircuitOscillation, Optional<Oscillation>> part) {
    for (OscillationView solver : solvers) {
      part.apply(solver.found).ifPresent(numbers -> rows.add(new Row(name, solver, numbers)));
    }
  }

  /** The opening of a comparison, with its trailing space; or nothing. */
  static String lead(OscillationView pde, OscillationView particles) {
    if (pde.isSmooth() && particles.isSmooth()) {
      return Text.fill(
          "The mean field oscillates with %s. The particles have %s. ",
          pde.numbers(), particles.numbers());
    } else if (pde.isSmooth()) {
      return Text.fill(
          "The mean field oscillates with %s. %s ",
          pde.numbers(),
          particles.found.network().isPresent()
              ? "In the particles the waves are events."
              : "The particles show no steady cycle; more --neurons or a longer --t-end may bring"
                  + " it out.");
    }
    return particles.isSmooth()
        ? Text.fill(
            "The particles oscillate with %s, but the mean field has %s. ",
            particles.numbers(),
            pde.found.network().isPresent() ? "a cycle of events" : "settled into no cycle")
        : "";
  }
}
