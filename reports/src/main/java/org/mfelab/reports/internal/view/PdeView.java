package org.mfelab.reports.internal.view;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Timed;
import org.mfelab.bench.internal.meanfield.RatePeak;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.CircuitOscillation;
import org.mfelab.core.FiringEvent;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Text;
import org.mfelab.core.pde.AssessedCircuitSolution;
import org.mfelab.core.pde.AssessedCircuitSolution.CourseErrors;
import org.mfelab.core.pde.AssessedSolution.Errors;
import org.mfelab.core.pde.CircuitSolution;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.core.pde.PdeSolution;
import org.mfelab.reports.internal.page.Figure;
import org.mfelab.reports.internal.page.Page;
import org.mfelab.reports.internal.page.Section;
import org.mfelab.reports.internal.page.Sheet;
import org.mfelab.reports.internal.page.Table;
import org.mfelab.reports.internal.results.Outcome;

/**
 * The result of {@code mfe pde}.
 *
 * @param assessed empty on a fixed mesh, which has no error estimate
 */
public record PdeView(
    Subject subject,
    PdeScheme scheme,
    Timed<CircuitSolution> timed,
    Optional<AssessedCircuitSolution> assessed,
    CircuitOscillation cycle) {
  private static final int QUOTED_DIGITS = 4;

  /** The keys of summary.json. */
  public record Summary(
      List<Event> events,
      long eventCount,
      OptionalDouble period,
      Optional<OscillationView.Shown> oscillation,
      double massError,
      double minDensity,
      double peakRate,
      OptionalDouble errorEstimate,
      Optional<ShownErrors> errors,
      int cells,
      long steps,
      @JsonProperty("final") Last last,
      List<Part> populations,
      double seconds) {}

  /** An event, with its size in the whole network and in each population. */
  public record Event(double time, double size, Series sizes, boolean resolved) {}

  /** The state at the end time. */
  public record Last(double time, double meanVoltage, double rate, double spikesPerNeuron) {}

  /** One population. */
  public record Part(
      String name,
      @JsonProperty("final") Last last,
      Optional<ShownErrors> errors,
      Optional<OscillationView.Shown> oscillation) {}

  /** Each in the unit in which its number is shown. */
  public record ShownErrors(
      Series eventTimes,
      Series eventSizes,
      double period,
      double finalMeanVoltage,
      double finalRate,
      double finalSpikesPerNeuron,
      double peakRate) {}

  public CircuitSolution solution() {
    return timed.value();
  }

  private Trajectory network() {
    return solution().trajectory().network();
  }

  private Optional<Errors> errors() {
    return assessed.map(known -> known.network().numbers());
  }

  OscillationView oscillation() {
    return new OscillationView(subject, cycle, false);
  }

  List<String> warnings() {
    return Stream.concat(solution().warnings().stream(), oscillation().warnings().stream())
        .toList();
  }

  public Outcome outcome() {
    List<Section> sections = new ArrayList<>(figures());
    sections.add(
        Section.ofTables(
            "Numbers",
            OscillationView.table(oscillation()),
            eventTable(),
            populationTable(),
            checks()));
    Page page = new Page("Mean field " + subject.where(), answer(), sections);
    return new Outcome(summary(), page, files(""), warnings());
  }

  private PdeFigures figuresOf(int population) {
    return new PdeFigures(
        solution().populations().get(population),
        assessed.map(known -> known.populations().get(population).numbers()),
        subject.labels(),
        subject.hasDeadTime(population));
  }

  private List<Section> figures() {
    if (subject.labels().papers()) {
      return List.of(Section.ofFigures("Figures", figuresOf(0).all(List.of())));
    }
    CircuitFigures circuit = new CircuitFigures(subject, List.of(Portrait.of(subject, solution())));
    if (subject.size() == 1) {
      return List.of(Section.ofFigures("Figures", figuresOf(0).all(circuit.ofSolePopulation())));
    }
    List<Section> sections = new ArrayList<>(circuit.sections(List.of()));
    if (subject.isFew()) {
      List<Figure> maps = new ArrayList<>();
      for (int i : subject.indices()) {
        Figure map = figuresOf(i).heatMap();
        maps.add(map.renamed("heat-map-" + (i + 1), subject.name(i) + ". " + map.caption()));
      }
      sections.add(Section.ofFigures("The densities over time", maps));
    }
    return sections;
  }

  Summary summary() {
    PdeSolution.Diagnostics checks = solution().diagnostics();
    return new Summary(
        IntStream.range(0, network().events().size()).mapToObj(this::event).toList(),
        network().eventCount(),
        network().period(),
        oscillation().network(),
        checks.massError(),
        checks.minDensity(),
        subject.units().rate(checks.peakRate()),
        checks.errorEstimate(),
        assessed.map(known -> shown(known.network())),
        solution().resolution().cells(),
        solution().resolution().steps(),
        last(network()),
        subject.indices().stream().map(this::part).toList(),
        timed.seconds());
  }

  private Event event(int index) {
    FiringEvent event = network().events().get(index);
    Series sizes = Series.generate(subject.size(), i -> size(index, i));
    return new Event(event.time(), event.size(), sizes, event.resolved());
  }

  private double size(int event, int population) {
    return solution().populations().get(population).trajectory().events().get(event).size();
  }

  private Part part(int index) {
    return new Part(
        subject.name(index),
        last(solution().populations().get(index).trajectory()),
        assessed.map(known -> shown(known.populations().get(index))),
        oscillation().population(index));
  }

  private Last last(Trajectory course) {
    TrajectoryPoint last = course.last();
    return new Last(
        last.time(), last.meanVoltage(), subject.units().rate(last.rate()), last.dilatedTime());
  }

  private ShownErrors shown(CourseErrors course) {
    Errors errors = course.numbers();
    return new ShownErrors(
        errors.eventTimes(),
        errors.eventSizes(),
        errors.period(),
        errors.finalMeanVoltage(),
        subject.units().rate(errors.finalRate()),
        course.finalSpikesPerNeuron(),
        subject.units().rate(errors.peakRate()));
  }

  private String answer() {
    Trajectory trajectory = network();
    String course =
        trajectory.events().isEmpty()
            ? Text.fill("no event up to t = %s, and %s", subject.end(), peak())
            : Text.fill(
                "%s up to t = %s, the first at t = %s%s",
                Text.count(trajectory.eventCount(), "event"),
                subject.end(),
                quoted(
                    trajectory.events().get(0).time(),
                    known -> known.eventTimes().get(0),
                    Dimension.TIME),
                trajectory.period().isPresent()
                    ? ", with period "
                        + quoted(trajectory.period().getAsDouble(), Errors::period, Dimension.TIME)
                    : "");
    return Text.fill(
        "%s the mean field has %s. %s ends with mean voltage %s and rate %s.%s%s",
        subject.opening(),
        course,
        subject.size() == 1 ? "It" : "The whole network",
        quoted(trajectory.last().meanVoltage(), Errors::finalMeanVoltage, Dimension.VOLTAGE),
        quoted(trajectory.last().rate(), Errors::finalRate, Dimension.RATE),
        oscillation().sentence(!trajectory.events().isEmpty()),
        assessed.isPresent()
            ? ""
            : " These are one mesh's numbers; mfe converge finds their error.");
  }

  private String peak() {
    double peak = solution().diagnostics().peakRate();
    return switch (RatePeak.of(subject.circuit(), solution(), errors())) {
      case AT_START -> "its rate is highest at the start";
      case UNRESOLVED -> "the peak of its rate is beyond what the mesh resolves";
      case RESOLVED -> "its rate peaks at " + quoted(peak, Errors::peakRate, Dimension.RATE, 3);
    };
  }

  private String quoted(double value, ToDoubleFunction<Errors> kind, Dimension dimension) {
    return quoted(value, kind, dimension, QUOTED_DIGITS);
  }

  private String quoted(
      double value, ToDoubleFunction<Errors> kind, Dimension dimension, int digits) {
    Units units = subject.units();
    double error = error(errors(), kind);
    return KnownDigits.of(units.shown(value, dimension), units.shown(error, dimension), digits)
        + (Double.isInfinite(error) ? "" : units.suffix(dimension));
  }

  /** NaN on a fixed mesh. */
  private static <T> double error(Optional<T> errors, ToDoubleFunction<T> kind) {
    return errors.isPresent() ? kind.applyAsDouble(errors.get()) : Double.NaN;
  }

  /** The time of an event, counted from 0, to the digits that are known. */
  String timeText(int event) {
    double time = network().events().get(event).time();
    return KnownDigits.of(time, error(errors(), known -> known.eventTimes().get(event)));
  }

  /** With a column for each of some populations, whose title is made from its name. */
  private Sheet<Integer> events(boolean byPopulation, UnaryOperator<String> title) {
    List<FiringEvent> events = network().events();
    Sheet<Integer> sheet =
        Sheet.indexed(events.size())
            .count("event", k -> k + 1L)
            .number("time", k -> events.get(k).time(), this::timeText)
            .number(
                "size",
                k -> events.get(k).size(),
                k ->
                    KnownDigits.of(
                        events.get(k).size(), error(errors(), known -> known.eventSizes().get(k))))
            .flag("resolved", k -> events.get(k).resolved());
    for (int i : byPopulation && subject.size() > 1 ? subject.indices() : List.<Integer>of()) {
      Optional<ShownErrors> errors = part(i).errors();
      sheet.number(
          title.apply(subject.name(i)),
          k -> size(k, i),
          k -> KnownDigits.of(size(k, i), error(errors, known -> known.eventSizes().get(k))));
    }
    return sheet;
  }

  private Table eventTable() {
    return events(subject.isFew(), name -> "size in " + name)
        .table("events", subject.labels().caption("Events", Dimension.TIME));
  }

  private Sheet<Integer> populations() {
    Sheet<Integer> sheet =
        CourseFiles.populations(subject)
            .number("share", i -> subject.circuit().population(i).share());
    addFinal(sheet, "final_mean_voltage", Last::meanVoltage, ShownErrors::finalMeanVoltage);
    addFinal(sheet, "final_rate", Last::rate, ShownErrors::finalRate);
    addFinal(sheet, "spikes_per_neuron", Last::spikesPerNeuron, ShownErrors::finalSpikesPerNeuron);
    return sheet;
  }

  private void addFinal(
      Sheet<Integer> sheet,
      String name,
      ToDoubleFunction<Last> value,
      ToDoubleFunction<ShownErrors> kind) {
    ToDoubleFunction<Integer> number = i -> value.applyAsDouble(part(i).last());
    sheet.number(
        name, number, i -> KnownDigits.of(number.applyAsDouble(i), error(part(i).errors(), kind)));
  }

  /** It has no rows where the answer says it all. */
  private Table populationTable() {
    return (subject.size() > 1 ? populations() : Sheet.indexed(0))
        .table(
            "populations",
            subject.labels().caption("The populations", Dimension.VOLTAGE, Dimension.RATE));
  }

  Table checks() {
    return Sheet.of(List.of(summary()))
        .text("scheme", row -> scheme.name())
        .count("cells", Summary::cells)
        .count("steps", Summary::steps)
        .number("error estimate", 2, row -> row.errorEstimate().orElse(Double.NaN))
        .number("mass error", 2, Summary::massError)
        .number("least density", 2, Summary::minDensity)
        .number("seconds", 2, Summary::seconds)
        .table("pde-run", "The PDE run");
  }

  List<Outcome.DataFile> files(String folder) {
    CourseFiles course = new CourseFiles(subject, folder);
    List<Outcome.DataFile> files = new ArrayList<>(PdeFiles.of(course, solution()));
    files.addAll(course.ofNetwork(network().points(), populations()));
    files.add(course.file("events.csv", events(true, name -> "population." + name + ".size")));
    return files;
  }
}
