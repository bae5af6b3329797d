package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfelab.bench.internal.compare.ComparisonSummary;
import org.mfelab.bench.internal.compare.EventLags;
import org.mfelab.bench.internal.stats.Estimate;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.core.Drive;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.CircuitEnsemble;
import org.mfelab.particles.ParticleSettings;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.results.Outcome;

/** The result of {@code mfe compare}. */
public record CompareView(PdeView pde, ParticlesView particles, ComparisonSummary comparison) {

  /** The keys of summary.json. */
  public record Summary(
      PdeView.Summary pde,
      ParticlesView.Summary particles,
      Estimate l1Error,
      List<Part> populations,
      List<ComparisonSummary.EventComparison> events) {}

  /** One population. */
  public record Part(String name, Estimate l1Error) {}

  private Subject subject() {
    return pde.subject();
  }

  public Outcome outcome() {
    Subject subject = subject();
    ParticleSettings settings = particles.simulator().settings();
    EventLags lags = EventLags.of(comparison, pde.solution().trajectory(), settings.eventSize());
    List<Figure> own =
        subject.isFew() ? List.of(drift(lags.lags())) : List.of(drift(lags.lags()), errors());
    List<Section> sections =
        new ArrayList<>(particles.figures().sections(Optional.of(pde.solution()), own));
    Labels labels = subject.labels();
    sections.add(
        Section.ofTables(
            "Numbers",
            OscillationView.table(pde.oscillation(), particles.oscillation()),
            events(lags, isCutOff())
                .table(
                    "events",
                    labels.caption("Event times", Dimension.TIME, Dimension.TIME_SQUARED)
                        + ". A run that misses an event has no part in its other figures; "
                        + ParticlesView.SPLIT_AND_EXTRA
                        + ParticlesView.cutOffNote(isCutOff())),
            (subject.size() > 1 ? populations() : Sheet.indexed(0))
                .table(
                    "populations",
                    labels.caption("Each population's L_error", Dimension.VOLTAGE_TIME)
                        + ", and its spikes per neuron in both solvers"),
            pde.checks(),
            particles.checks()));
    List<Outcome.DataFile> files = new ArrayList<>(pde.files("pde/"));
    files.addAll(particles.files("particles/"));
    files.add(new Outcome.DataFile("events.csv", events(lags, true)));
    if (subject.size() > 1) {
      files.add(new Outcome.DataFile("populations.csv", populations()));
    }
    return new Outcome(
        new Summary(
            pde.summary(),
            particles.summary(),
            comparison.l1Error(),
            subject.indices().stream().map(i -> new Part(subject.name(i), error(i))).toList(),
            comparison.events()),
        new Page("Particles against the mean field " + subject.where(), answer(lags), sections),
        files,
        warnings(lags));
  }

  private Estimate error(int population) {
    return comparison.populations().get(population).l1Error();
  }

  private Sheet<Integer> populations() {
    List<CircuitEnsemble.Part> runs = particles.timed().value().populations();
    return CourseFiles.populations(subject())
        .count("neurons", i -> runs.get(i).neurons())
        .number("l1_error", 3, i -> error(i).mean())
        .spread("standard_error", 2, i -> error(i).standardError())
        .number(
            "pde_spikes_per_neuron",
            4,
            i -> pde.solution().populations().get(i).trajectory().last().dilatedTime())
        .number("spikes_per_neuron", 4, i -> runs.get(i).spikesPerNeuron());
  }

  private Figure errors() {
    List<Integer> all = subject().indices();
    Curve errors =
        Curve.of("", Curve.Style.POINTS, 1, all, i -> i + 1, i -> error(i).mean())
            .plusMinus(Series.from(all, i -> error(i).standardError()));
    return new Figure(
        "l1-errors",
        "Each population's L_error" + Phrases.standardErrors(List.of(errors)),
        PopulationMaps.populations(subject()),
        subject().labels().axis("L_error", Dimension.VOLTAGE_TIME),
        errors);
  }

  private List<String> warnings(EventLags lags) {
    List<String> warnings = new ArrayList<>(pde.warnings());
    warnings.addAll(particles.warnings());
    if (lags.leftOut() > 0) {
      warnings.add(
          Text.fill(
              "the comparison of times leaves out %s of the PDE, for being too small for the mesh"
                  + " to resolve or smaller than --event-size",
              Text.count(lags.leftOut(), "event")));
    }
    return warnings;
  }

  private String answer(EventLags lags) {
    Estimate error = comparison.l1Error();
    String distance =
        OscillationView.lead(pde.oscillation(), particles.oscillation())
            + Text.fill(
                "%s, the first moment of %s differs from the mean field's by L_error = %s over"
                    + " %s.%s",
                subject().opening(),
                particles.neurons(),
                subject()
                    .labels()
                    .plusMinus(error.mean(), error.standardError(), Dimension.VOLTAGE_TIME),
                Text.count(error.runs(), "run"),
                phaseNote());
    long missed = lags.missedBySome();
    String misses =
        missed == 0
            ? ""
            : Text.fill("; some runs miss %s of the mean field", Text.count(missed, "event"));
    if (lags.mostTelling().isEmpty()) {
      if (isCutOff() && comparison.runsWithEvent() > 0 && !lags.pdeIndices().isEmpty()) {
        return distance + " The runs end too soon to compare event times; raise --t-end.";
      }
      return comparison.events().isEmpty()
          ? distance + " Neither has an event."
          : distance
              + Text.fill(
                  " Only the %s events.",
                  lags.pdeIndices().isEmpty() ? "particles have" : "mean field has");
    }
    EventLags.Lag lag = lags.mostTelling().get();
    return distance
        + Text.fill(
            " Event %s comes %s %s%s.",
            lag.event() + 1,
            subject().labels().plusMinus(Math.abs(lag.mean()), lag.standardError(), Dimension.TIME),
            lag.mean() >= 0 ? "late" : "early",
            misses)
        + ParticlesView.irregularities(
            comparison.events().stream().mapToLong(ComparisonSummary.EventComparison::split).sum(),
            comparison.events().stream().mapToLong(ComparisonSummary.EventComparison::extra).sum());
  }

  /** A sentence with its leading space, or nothing. */
  private String phaseNote() {
    if (!pde.oscillation().isSmooth()) {
      return pde.oscillation().doubt(!comparison.events().isEmpty());
    }
    // A drive that keeps changing may hold the phase of every run.

    return subject().circuit().populations().stream()
            .allMatch(
                own -> own.drive() instanceof Drive.Constant || own.drive() instanceof Drive.Step)
        ? " That mostly measures how far the runs drift in phase, and says little about the cycle"
            + " itself."
        : "";
  }

  private boolean isCutOff() {
    return comparison.events().stream().anyMatch(ComparisonSummary.EventComparison::cutOff);
  }

  private ComparisonSummary.EventComparison event(int index) {
    return comparison.events().get(index);
  }

  private Figure drift(List<EventLags.Lag> lags) {
    Curve drift =
        Curve.of(
                "", Curve.Style.LINKED_POINTS, 1, lags, EventLags.Lag::pdeTime, EventLags.Lag::mean)
            .plusMinus(Series.from(lags, EventLags.Lag::standardError));
    return new Figure(
        "drift",
        "How late the particles' events come"
            + (comparison.l1Error().runs() > 1 ? " in the runs that have them" : "")
            + Phrases.standardErrors(List.of(drift)),
        subject().labels().axis("time of the mean field's event", Dimension.TIME),
        subject().labels().axis("particles' time − mean field's", Dimension.TIME),
        drift);
  }

  private Sheet<Integer> events(EventLags lags, boolean marksCutOff) {
    List<Integer> inPde = lags.pdeIndices();
    Sheet<Integer> sheet =
        Sheet.indexed(comparison.events().size())
            .count("event", k -> k + 1L)
            .number(
                "pde_time",
                k -> event(k).pdeTime(),
                k -> k < inPde.size() ? pde.timeText(inPde.get(k)) : "")
            .number("mean_time", k -> event(k).meanTime())
            .spread("variance_time", 3, k -> event(k).varianceTime())
            .number("mse", 3, k -> event(k).mse())
            .count("missed", k -> event(k).missed())
            .count("split", k -> event(k).split())
            .count("extra", k -> event(k).extra());
    return marksCutOff ? sheet.flag("cut_off", k -> event(k).cutOff()) : sheet;
  }
}
