package org.mfelab.bench.internal.parameter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.InvalidInputException;
import org.mfelab.core.Population;

/**
 * A circuit as it was described: by a model file, or by the options of one population.
 *
 * @param text the file's path as it was typed; empty for the options
 * @param members the populations in their order, and the connections
 * @param named the numbers under the file's [parameters]
 * @param formulas those of each part's values that follow from these numbers
 */
public record Model(
    String text, List<Member> members, Values named, Map<Part, List<Formula>> formulas) {
  /** Only a model file has it, so it is in no list of options. */
  public static final Parameter<Double> SHARE =
      new Parameter.Declaration<>(new ArrayList<>(), Group.POPULATION, "share", Type.NUMBER)
          .checkedBy((name, share) -> Population.named(name).withShare(share))
          .heldIn(cell -> Value.of(cell.population().share()));

  /** A part with its values, and the place where its description begins. */
  public record Member(Part part, Origin origin, Values values) {
    private Member with(Values others) {
      return new Member(part, origin, others);
    }

    private <T> T make(Supplier<T> maker) {
      try {
        return maker.get();
      } catch (InvalidInputException fault) {
        String context = origin.file().isPresent() ? "in " + part + ", " : "";
        throw values.originOf(fault).orElse(origin).refusal(context, fault);
      }
    }
  }

  /** One that names no numbers. */
  public Model(String text, List<Member> members) {
    this(text, members, Values.DEFAULTS, Map.of());
  }

  /** The model file among some values, or else their one population. */
  public static Model of(Values values) {
    Optional<Model> file = values.given(CellParameters.MODEL);
    if (file.isPresent()) {
      file.get().refuseBeside(values);
      return file.get();
    }
    String name = Circuit.SOLE_NAME;
    return new Model(
        "",
        List.of(
            new Member(Part.population(name), Origin.COMMAND_LINE, values),
            new Member(Part.connection(name, name), Origin.COMMAND_LINE, values)));
  }

  private void refuseBeside(Values values) {
    for (Parameter<?> parameter : CellParameters.all()) {
      Optional<Given<?>> given = values.asGiven(parameter);
      if (given.isPresent() && parameter.group().isOfAPart()) {
        Member example = exampleOf(parameter.group());
        throw given
            .get()
            .refusal(
                "cannot stand beside a `model` file, which replaces it; %s",
                given.get().origin().file().isPresent()
                    ? "write " + example.part().key(parameter.name())
                    : "set it there, as for " + example.part() + example.origin().mention());
      }
    }
  }

  private Member exampleOf(Group group) {
    Member first = populations().get(0);
    Part loop = Part.connection(names().get(0), names().get(0));
    return group == Group.POPULATION
        ? first
        : connections().stream()
            .findFirst()
            .orElse(new Member(loop, first.origin(), Values.DEFAULTS));
  }

  public List<String> names() {
    return populations().stream().map(each -> each.part().names().get(0)).toList();
  }

  public boolean isFromFile() {
    return !text.isEmpty();
  }

  public List<Member> populations() {
    return members.stream().filter(member -> member.part().isPopulation()).toList();
  }

  /** In the populations' order, so that their own order in a file changes no result. */
  public List<Member> connections() {
    List<String> order = names();
    return members.stream()
        .filter(member -> !member.part().isPopulation())
        .sorted(
            Comparator.comparingInt(
                member ->
                    order.indexOf(member.part().names().get(0)) * order.size()
                        + order.indexOf(member.part().names().get(1))))
        .toList();
  }

  public Optional<Member> member(Part part) {
    if (part.equals(Part.NAMED)) {
      return Optional.of(new Member(part, members.get(0).origin(), named));
    }
    return members.stream().filter(member -> member.part().equals(part)).findAny();
  }

  public List<Formula> formulasOf(Part part) {
    return formulas.getOrDefault(part, List.of());
  }

  /**
   * With one value of one part replaced, along with any formula for it. A connection that it lacks
   * is added.
   */
  public Model with(Part part, Given<?> given) {
    if (part.equals(Part.NAMED)) {
      Model renumbered = new Model(text, members, named.with(given), formulas);
      return renumbered.changed(renumbered::workedOut);
    }
    Member old = member(part).orElseGet(() -> new Member(part, given.origin(), Values.DEFAULTS));
    Member changed = old.with(old.values().withoutAnyWayOf(given.parameter()).with(given));
    List<Member> all = new ArrayList<>(members);
    if (all.contains(old)) {
      all.set(all.indexOf(old), changed);
    } else {
      all.add(changed);
    }
    Map<Part, List<Formula>> left = new HashMap<>(formulas);
    left.put(
        part,
        formulasOf(part).stream()
            .filter(each -> each.parameter().meant() != given.parameter().meant())
            .toList());
    return new Model(text, List.copyOf(all), named, Map.copyOf(left));
  }

  private Values workedOut(Member member) {
    Values values = member.values();
    for (Formula formula : formulasOf(member.part())) {
      values = values.with(formula.at(named));
    }
    return values;
  }

  /** With the shares of the other populations scaled, so that they fill what these leave. */
  public Model withSharesAround(List<Part> fixed, Model before) {
    List<Member> others =
        populations().stream().filter(each -> !fixed.contains(each.part())).toList();
    double left = 1 - fixed.stream().mapToDouble(this::share).sum();
    double had = others.stream().mapToDouble(each -> before.share(each.part())).sum();
    return changed(
        member -> {
          if (!others.contains(member)) {
            return member.values();
          }
          double share = tidy(before.share(member.part()) / had * left);
          // Without a share it is refused in the circuit, at the line of those that leave it none.
          return share > 0 ? member.values().with(SHARE, share) : member.values().without(SHARE);
        });
  }

  /**
   * With each population started at its reset, for a question on which the start has no bearing.
   */
  public Model withoutStarts() {
    return changed(
        member ->
            member.part().isPopulation()
                ? member
                    .values()
                    .with(
                        CellParameters.INIT, Start.at(member.values().get(CellParameters.V_RESET)))
                : member.values());
  }

  /** With every b at 0, for a command that sets it. */
  public Model uncoupled() {
    return changed(
        member ->
            member.part().isPopulation()
                ? member.values()
                : member.values().with(CellParameters.B, 0.0));
  }

  private Model changed(Function<Member, Values> change) {
    return new Model(
        text,
        members.stream().map(member -> member.with(change.apply(member))).toList(),
        named,
        formulas);
  }

  /** A population's own share, or an equal part of what those that have one leave. */
  public double share(Part population) {
    return member(population).orElseThrow().values().given(SHARE).orElseGet(this::usualShare);
  }

  private double usualShare() {
    List<Double> given = givenShares();
    double left = 1 - given.stream().mapToDouble(share -> share).sum();
    return (given.isEmpty() ? 1 : tidy(left)) / (populations().size() - given.size());
  }

  private List<Double> givenShares() {
    return populations().stream().flatMap(each -> each.values().given(SHARE).stream()).toList();
  }

  /** What 0.8 leaves is the 0.2 that a user would type, and so has the same key. */
  private static double tidy(double share) {
    return Math.rint(share * 1e14) / 1e14;
  }

  /** Makes the circuit, and refuses a fault at the place where it was typed. */
  public Circuit circuit(Units units) {
    List<Population> populations = new ArrayList<>();
    for (Member member : populations()) {
      double share = share(member.part());
      if (!(share > 0)) {
        throw sharesRefused(
            new InvalidInputException(
                "share", "leaves nothing for " + member.part() + "; give shares that add up to 1"));
      }
      populations.add(member.make(() -> population(member, share, units)));
    }
    List<Connection> connections =
        connections().stream().map(member -> member.make(() -> connection(member, units))).toList();
    try {
      return new Circuit(populations, connections);
    } catch (InvalidInputException fault) {
      throw sharesRefused(fault);
    }
  }

  private RuntimeException sharesRefused(InvalidInputException fault) {
    return populations().stream()
        .flatMap(member -> member.values().asGiven(SHARE).stream())
        .map(Given::origin)
        .reduce((earlier, later) -> later)
        .orElse(members.get(0).origin())
        .refusal(fault);
  }

  private static Population population(Member member, double share, Units units) {
    member.values().requireOwn(units, Group.POPULATION.parameters());
    Population population =
        CellParameters.population(member.part().names().get(0), member.values(), units);
    // Only a problem checks the start, and in the whole circuit's the line would be lost.
    new CircuitProblem(new Circuit(List.of(population), List.of()), 1, 1);
    return population.withShare(share);
  }

  private static Connection connection(Member member, Units units) {
    member.values().requireOwn(units, Group.COUPLING.parameters());
    List<String> ends = member.part().names();
    return CellParameters.connection(ends.get(0), ends.get(1), member.values());
  }
}
