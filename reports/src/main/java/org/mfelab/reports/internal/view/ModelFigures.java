package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.page.Curve;
import org.mfelab.reports.internal.page.Diagram;
import org.mfelab.reports.internal.page.Figure;

/** Pictures of what was asked: the wiring and the drives. */
record ModelFigures(Subject subject) {
  private static final int DRIVE_POINTS = 2000;
  private static final int MOST_BREAKS = 20_000;

  /** Up to this size a ring has room for every link. */
  private static final int FULL_RING = 3;

  Figure wiring() {
    Circuit circuit = subject.circuit();
    List<Diagram.Link> links =
        circuit.connections().stream()
            .filter(each -> each.coupling() != 0 || each.isNoisy())
            .map(this::link)
            .toList();
    // Links across a larger ring would cross, and their labels collide.
    boolean ring =
        subject.size() <= FULL_RING
            || (subject.isFew() && links.stream().allMatch(this::joinsNeighbours));
    double strongest = links.stream().mapToDouble(each -> Math.abs(each.weight())).max().orElse(0);
    return new Figure(
        "circuit",
        (ring
                ? "The circuit, with each connection's b. An arrowhead excites and a dot inhibits;"
                    + " a dashed connection has a delay."
                : Text.fill(
                    "The circuit's connections. Red excites and blue inhibits, darkest at |b| ="
                        + " %s.",
                    subject.labels().given(strongest, Dimension.VOLTAGE)))
            + noise(links, ring)
            + constantDrives(),
        new Diagram(
            ring ? Diagram.Layout.RING : Diagram.Layout.MATRIX,
            subject.indices().stream()
                .map(i -> new Diagram.Node(subject.name(i), Subject.colour(i)))
                .toList(),
            links));
  }

  /** A sentence with its leading space, if any noise follows a rate. */
  private String noise(List<Diagram.Link> links, boolean ring) {
    if (!subject.circuit().hasNoisyConnections()) {
      return "";
    }
    return " A connection with an a1 adds noise that follows its source's rate"
        + (links.stream().anyMatch(link -> link.weight() == 0)
            ? "; one that adds only noise " + (ring ? "ends in a ring." : "is grey.")
            : ".");
  }

  private boolean joinsNeighbours(Diagram.Link link) {
    int apart = Math.abs(link.from() - link.to());
    return apart <= 1 || apart == subject.size() - 1;
  }

  private Diagram.Link link(Connection connection) {
    Units units = subject.units();
    String coupling = units.text(connection.coupling(), 3, Dimension.VOLTAGE).replace('-', '−');
    List<String> labels = new ArrayList<>(List.of(coupling));
    if (connection.isNoisy()) {
      labels.add("a1 " + units.text(connection.diffusionCoupling(), 3, Dimension.VOLTAGE_SQUARED));
    }
    if (connection.delay() > 0) {
      labels.add("after " + units.text(connection.delay(), 3, Dimension.TIME));
    }
    return new Diagram.Link(
        subject.circuit().indexOf(connection.from()),
        subject.circuit().indexOf(connection.to()),
        connection.coupling(),
        connection.delay(),
        List.copyOf(labels));
  }

  /** Of a few populations. It is empty where no drive changes. */
  Figure drives() {
    List<Curve> curves = new ArrayList<>();
    boolean sole = subject.size() == 1;
    if (someDriveChanges()) {
      for (int i : subject.indices()) {
        curves.add(drive(i).as(sole ? "drive" : subject.name(i), Subject.colour(i)));
      }
      if (sole) {
        curves.add(level("threshold", 0, subject.circuit().population(0).threshold()));
        curves.add(level("reset", 7, subject.circuit().population(0).resetVoltage()));
      }
    }
    return new Figure(
        "drive",
        "The drive, which is the voltage that a free neuron relaxes to.",
        subject.labels().time(),
        subject.labels().axis("drive μ(t)", Dimension.VOLTAGE),
        curves);
  }

  boolean someDriveChanges() {
    return subject.indices().stream().anyMatch(i -> drive(i).y().stream().distinct().count() > 1);
  }

  /** A sentence with its leading space, for the drives of a few populations that get no figure. */
  private String constantDrives() {
    if (!subject.isFew()
        || someDriveChanges()
        || subject.indices().stream().noneMatch(subject::hasDrive)) {
      return "";
    }
    return subject.indices().stream()
        .map(
            i ->
                subject.labels().given(drive(i).y().get(0), Dimension.VOLTAGE)
                    + " for "
                    + subject.name(i))
        .collect(Collectors.joining(", ", " The drive is constant: ", "."));
  }

  private Curve level(String label, int colour, double voltage) {
    return Curve.guide(label, colour, 0, voltage, subject.problem().endTime(), voltage);
  }

  /** At even times, and on both sides of each jump or kink. */
  Curve drive(int population) {
    Drive drive = subject.circuit().population(population).drive();
    double end = subject.problem().endTime();
    int even = drive instanceof Drive.Constant ? 1 : DRIVE_POINTS;
    double[] times =
        DoubleStream.concat(
                IntStream.rangeClosed(0, even).mapToDouble(i -> end * i / even),
                DoubleStream.iterate(drive.nextBreak(0), time -> time <= end, drive::nextBreak)
                    .limit(MOST_BREAKS)
                    .flatMap(time -> DoubleStream.of(Math.nextDown(time), time)))
            .sorted()
            .toArray();
    return Curve.of(
        "",
        Curve.Style.LINE,
        0,
        Series.of(times),
        Series.generate(times.length, i -> drive.at(times[i])));
  }
}
