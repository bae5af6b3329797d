package org.mfelab.reports.internal.view;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.mfelab.bench.internal.compare.EnsembleTrace;
import org.mfelab.bench.internal.compare.MeanTrajectory;
import org.mfelab.bench.internal.compare.ParticleWarnings;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.particles.CircuitEnsemble;
import org.mfelab.particles.CircuitRun;
import org.mfelab.particles.Engine;
import org.mfelab.particles.EnsembleSummary;
import org.mfelab.particles.ParticleSimulator;
import org.mfelab.particles.VoltageHistogram;
import org.mfelab.particles.internal.burst.BurstTally;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/** The result of {@code mfe particles}. */
public record ParticlesView(
    Subject subject,
    ParticleSimulator simulator,
    Timed<CircuitEnsemble> timed,
    EnsembleTrace trace) {

  static final String SPLIT_AND_EXTRA =
      "split counts the runs in which it came in several cascades, and extra the bursts before it"
          + " that have no partner";

  /** One burst over the runs that have it; {@link BurstTally.Row} explains the last three keys. */
  public record Event(
      int runs,
      double meanTime,
      double varianceTime,
      double meanSize,
      Series meanSizes,
      int missed,
      int split,
      long extra,
      boolean cutOff) {}

  /** The keys of summary.json. */
  public record Summary(
      Engine engine,
      boolean vectorized,
      Optional<String> fallbackReason,
      int runs,
      long steps,
      long spikes,
      List<Event> events,
      OptionalDouble period,
      Optional<OscillationView.Shown> oscillation,
      @JsonProperty("final") Last last,
      List<Part> populations,
      double missedCrossingBound,
      double seconds) {}

  /** The state at the end time, as a mean over the runs. */
  public record Last(double time, double meanVoltage, double spikesPerNeuron) {}

  /** One population. */
  public record Part(
      String name,
      int neurons,
      @JsonProperty("final") Last last,
      Optional<OscillationView.Shown> oscillation) {}

  private EnsembleSummary ensemble() {
    return timed.value().network();
  }

  public Outcome outcome() {
    List<Section> sections = new ArrayList<>(figures().sections(Optional.empty(), List.of()));
    sections.add(
        Section.ofTables(
            "Numbers",
            OscillationView.table(oscillation()),
            events(subject.isFew(), name -> "mean size in " + name, isCutOff())
                .table(
                    "events",
                    (bursts().stream().anyMatch(event -> event.runs() > 1)
                            ? subject
                                .labels()
                                .caption("Events", Dimension.TIME, Dimension.TIME_SQUARED)
                            : subject.labels().caption("Events", Dimension.TIME))
                        + "; "
                        + SPLIT_AND_EXTRA
                        + cutOffNote(isCutOff())),
            (subject.size() > 1 ? populations() : Sheet.indexed(0))
                .table(
                    "populations",
                    subject.labels().caption("The populations", Dimension.VOLTAGE, Dimension.RATE)),
            checks()));
    Page page = new Page(neurons() + " " + subject.where(), answer(), sections);
    return new Outcome(summary(), page, files(""), warnings());
  }

  OscillationView oscillation() {
    return new OscillationView(subject, trace.oscillation(), true);
  }

  ParticleFigures figures() {
    return new ParticleFigures(subject, trace, simulator.settings());
  }

  String neurons() {
    return Text.count(simulator.settings().neurons(), "neuron");
  }

  Summary summary() {
    EnsembleSummary ensemble = ensemble();
    return new Summary(
        simulator.settings().engine(),
        simulator.vectorized(),
        simulator.fallbackReason(),
        ensemble.runs(),
        simulator.steps(),
        ensemble.spikes(),
        bursts(),
        ensemble.period(),
        oscillation().network(),
        new Last(subject.problem().endTime(), ensemble.finalMeanVoltage(), spikesPerNeuron()),
        subject.indices().stream().map(this::part).toList(),
        ensemble.missedCrossingBound(),
        timed.seconds());
  }

  private double spikesPerNeuron() {
    return (double) ensemble().spikes() / simulator.settings().neurons() / ensemble().runs();
  }

  private Part part(int index) {
    CircuitEnsemble.Part own = timed.value().populations().get(index);
    return new Part(
        subject.name(index),
        own.neurons(),
        new Last(subject.problem().endTime(), own.finalMeanVoltage(), own.spikesPerNeuron()),
        oscillation().population(index));
  }

  private List<Event> bursts() {
    List<Event> events = new ArrayList<>();
    for (BurstTally.Row row : trace.bursts()) {
      EnsembleSummary.EventStatistics seen = row.statistics();
      events.add(
          new Event(
              seen.runs(),
              seen.meanTime(),
              seen.varianceTime(),
              seen.meanSize(),
              Series.from(timed.value().populations(), own -> own.meanSizes().get(events.size())),
              trace.runs() - seen.runs(),
              row.split(),
              row.extra(),
              row.isCutOff(subject.problem().endTime())));
    }
    return events;
  }

  private boolean isCutOff() {
    return bursts().stream().anyMatch(Event::cutOff);
  }

  /** The end of a caption, or nothing. */
  static String cutOffNote(boolean isCutOff) {
    return isCutOff
        ? ". An event is cut off if some runs end before it: its mean time is then too early, and"
            + " its scatter too small"
        : "";
  }

  /** A sentence with its leading space, or nothing. */
  static String irregularities(long split, long extra) {
    return split + extra == 0
        ? ""
        : Text.fill(
            " In all, %s came in several cascades, and %s had no partner.",
            Text.count(split, "burst"), extra);
  }

  List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(
            ParticleWarnings.afterRuns(
                subject.problem(), simulator, timed.value(), subject.units()));
    warnings.addAll(oscillation().warnings());
    simulator
        .fallbackReason()
        .ifPresent(
            why ->
                warnings.add("the slower scalar kernel was used, with the same results: " + why));
    return warnings;
  }

  private String answer() {
    EnsembleSummary ensemble = ensemble();
    Units units = subject.units();
    String course =
        subject.canCascade() ? "no cascade was large enough to be an event" : "there was no event";
    if (!ensemble.events().isEmpty() && bursts().get(0).cutOff()) {
      course =
          Text.fill(
              "only %s had an event before the end; raise --t-end to find its mean time",
              ensemble.events().get(0).runs());
    } else if (!ensemble.events().isEmpty()) {
      EnsembleSummary.EventStatistics first = ensemble.events().get(0);
      course =
          Text.fill(
                  "%s the first event came at t = %s%s",
                  first.runs() == ensemble.runs()
                      ? ""
                      : "only " + first.runs() + " had an event; there",
                  subject
                      .labels()
                      .plusMinus(
                          first.meanTime(),
                          Math.sqrt(first.varianceTime() / first.runs()),
                          Dimension.TIME),
                  ensemble.period().isPresent()
                      ? ", and the period was "
                          + units.text(ensemble.period().getAsDouble(), 4, Dimension.TIME)
                      : "")
              .strip();
    }
    double meanRate = spikesPerNeuron() / subject.problem().endTime();
    return Text.fill(
            "In %s of %s %s, %s. The mean voltage at t = %s was %s%s.",
            Text.count(ensemble.runs(), "run"),
            neurons(),
            subject.where(),
            course,
            subject.end(),
            units.text(ensemble.finalMeanVoltage(), 4, Dimension.VOLTAGE),
            subject.labels().papers()
                ? ""
                : ", and the mean rate until then " + units.text(meanRate, 3, Dimension.RATE))
        + oscillation().sentence(!ensemble.events().isEmpty())
        + irregularities(
            bursts().stream().mapToLong(Event::split).sum(),
            bursts().stream().mapToLong(Event::extra).sum());
  }

  private Sheet<Integer> events(
      boolean byPopulation, UnaryOperator<String> title, boolean marksCutOff) {
    List<Event> events = bursts();
    Sheet<Integer> sheet =
        Sheet.indexed(events.size())
            .count("event", k -> k + 1L)
            .count("runs", k -> events.get(k).runs())
            .number("mean_time", k -> events.get(k).meanTime())
            .spread("variance_time", 3, k -> events.get(k).varianceTime())
            .number("mean_size", k -> events.get(k).meanSize())
            .count("missed", k -> events.get(k).missed())
            .count("split", k -> events.get(k).split())
            .count("extra", k -> events.get(k).extra());
    if (byPopulation && subject.size() > 1) {
      subject
          .indices()
          .forEach(
              i ->
                  sheet.number(
                      title.apply(subject.name(i)), 4, k -> events.get(k).meanSizes().get(i)));
    }
    return marksCutOff ? sheet.flag("cut_off", k -> events.get(k).cutOff()) : sheet;
  }

  private Sheet<Integer> populations() {
    return CourseFiles.populations(subject)
        .count("neurons", i -> part(i).neurons())
        .number("final_mean_voltage", 4, i -> part(i).last().meanVoltage())
        .number("spikes_per_neuron", 4, i -> part(i).last().spikesPerNeuron())
        .number(
            "mean_rate",
            4,
            i ->
                subject
                    .units()
                    .rate(part(i).last().spikesPerNeuron() / subject.problem().endTime()));
  }

  Table checks() {
    return Sheet.of(List.of(summary()))
        .text("engine", row -> Text.label(row.engine()))
        .flag("vectorized", Summary::vectorized)
        .number(subject.units().label("dt", Dimension.TIME), row -> simulator.timeStep())
        .count("steps", Summary::steps)
        .count("spikes", Summary::spikes)
        .number("missed-crossing bound", 2, Summary::missedCrossingBound)
        .number("seconds", 2, Summary::seconds)
        .table("particle-run", "The particle runs");
  }

  List<Outcome.DataFile> files(String folder) {
    CourseFiles course = new CourseFiles(subject, folder);
    List<Outcome.DataFile> files = new ArrayList<>();
    for (int i : subject.indices()) {
      MeanTrajectory mean = trace.population(i);
      files.addAll(course.ofPopulation(i, mean.points(), mean.refractoryShares(), snapshots(i)));
    }
    files.addAll(course.ofNetwork(trace.network().points(), populations()));
    files.add(
        course.file("events.csv", events(true, name -> "population." + name + ".mean_size", true)));
    return files;
  }

  private List<CourseFiles.Snapshot> snapshots(int population) {
    CircuitRun.Part part = trace.firstRun().populations().get(population);
    List<CourseFiles.Snapshot> snapshots = new ArrayList<>();
    for (VoltageHistogram each : trace.snapshots(population)) {
      int i = snapshots.size();
      String name =
          switch (each.kind()) {
            case BEFORE_EVENT -> "event-" + (i + 1) / 2 + "-before";
            case AFTER_EVENT -> "event-" + i / 2 + "-after";
            case SAMPLE, BURST -> i == 0 ? "initial" : "final";
          };
      Series centres = Series.generate(each.densities().size(), each::centre);
      double free = each.densities().stream().sum() * (each.high() - each.low()) / centres.size();
      double held = Math.rint((1 - free) * part.neurons()) / part.neurons();
      double reset = subject.circuit().population(population).resetVoltage();
      snapshots.add(
          new CourseFiles.Snapshot(
              name, each.time(), CourseFiles.density(centres, each.densities(), held, reset)));
    }
    return snapshots;
  }
}
