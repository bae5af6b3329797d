package org.mfelab.reports.internal.options;

import static org.mfelab.bench.internal.parameter.CellParameters.B;
import static org.mfelab.bench.internal.parameter.CellParameters.DRIVE;
import static org.mfelab.bench.internal.parameter.CellParameters.INIT;

import java.util.function.Predicate;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Contents;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.ReadDrive;
import org.mfelab.bench.internal.parameter.Start;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.results.Parameters;

/** Enters a model among a command's parameters, with what its author should be told of it. */
record ModelRecord(Model model, Units units, Parameters parameters) {
  private static final double NOTABLE_CUT = 1e-6;

  ModelRecord {
    if (model.isFromFile()) {
      parameters.put(CellParameters.MODEL.name(), model.text());
    }
    for (Given<?> number : model.named().all()) {
      parameters.put(Part.NAMED.key(number.parameter().name()), number.parameter(), model.named());
    }
  }

  void populations(CircuitProblem problem) {
    Circuit circuit = problem.circuit();
    for (int i = 0; i < circuit.size(); i++) {
      Model.Member member = model.populations().get(i);
      Start start = CellParameters.start(member.values(), units);
      population(member, member.values().with(INIT, start), each -> true);
      if (start.isFromFile()) {
        parameters.put(key(member, "init-digest"), Contents.of(start.density()));
        start.notes().forEach(parameters::warn);
      }
      warnOfBareTimes(member.values().get(DRIVE).in(units), problem.endTime());
      Population population = circuit.population(i);
      if (1 - population.keptMass() > NOTABLE_CUT) {
        parameters.warn(
            Text.fill(
                "%s%s%% of the start %s lies above v-fire = %s%s; it was cut off and the rest"
                    + " renormalised",
                where(member),
                Text.number(100 * (1 - population.keptMass()), 3),
                start.text(),
                population.threshold(),
                units.suffix(Dimension.VOLTAGE)));
      }
    }
  }

  void populationsWithoutStarts() {
    model
        .populations()
        .forEach(member -> population(member, member.values(), each -> each != INIT));
  }

  void connections() {
    model.connections().forEach(member -> enter(member, member.values(), each -> true));
  }

  void connectionsWithoutCouplings() {
    model.connections().forEach(member -> enter(member, member.values(), each -> each != B));
  }

  private void population(Model.Member member, Values values, Predicate<Parameter<?>> used) {
    if (model.isFromFile()) {
      parameters.put(key(member, Model.SHARE.name()), model.share(member.part()));
    }
    enter(member, values, used.and(each -> each != Model.SHARE));
    ReadDrive drive = values.get(DRIVE).in(units);
    if (drive.isFromFile()) {
      parameters.put(key(member, "drive-digest"), Contents.of(drive.drive()).text());
      drive.notes().forEach(parameters::warn);
    }
    if (units == Units.PHYSICAL) {
      values
          .leftAsInThePaper(member.part().parameters().stream().filter(used).toList())
          .forEach(
              zero ->
                  parameters.warn(
                      Text.fill(
                          "%s%s is not given, and so is the paper's 0 mV", where(member), zero)));
    }
  }

  private void enter(Model.Member member, Values values, Predicate<Parameter<?>> used) {
    member.part().parameters().stream()
        .filter(used)
        .filter(each -> each.meant() == each || values.asGiven(each).isPresent())
        .filter(each -> each != CellParameters.A1 || values.givenFor(each).isPresent())
        .forEach(each -> parameters.put(key(member, each.name()), each, values));
  }

  /** Times without a unit are surely ms only if they then span about as much as the run. */
  private void warnOfBareTimes(ReadDrive drive, double endTime) {
    if (drive.hasBareTimes() && drive.drive() instanceof Drive.Tabulated table) {
      double last = table.times().get(table.times().size() - 1);
      if (last < endTime / 2 || last > 100 * endTime) {
        parameters.warn(
            Text.fill(
                "the times in %s have no unit and were taken as ms, so the table ends at %s ms;"
                    + " head their column 'time (ms)' or 'time (s)'",
                drive.text(), last));
      }
    }
  }

  private String key(Model.Member member, String name) {
    return model.isFromFile() ? member.part().key(name) : name;
  }

  private String where(Model.Member member) {
    return model.isFromFile() ? "in " + member.part() + ", " : "";
  }
}
