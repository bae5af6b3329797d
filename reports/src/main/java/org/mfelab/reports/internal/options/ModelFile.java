package org.mfelab.reports.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Formula;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.core.Circuit;
import org.mfelab.reports.internal.render.PlainText;

/** Reads a model file. Its keys may be in any letter case, and with hyphens or underscores. */
public final class ModelFile {
  private static final int LONGEST_NAME = 60;
  private static final List<String> ENDS = List.of("from", "to");

  private final NamedNumbers named;
  private final Map<Part, List<Formula>> formulas = new HashMap<>();

  private ModelFile(NamedNumbers named) {
    this.named = named;
  }

  static Model read(Path path, String text) {
    List<TomlKey> numbers = new ArrayList<>();
    List<TomlKey> populations = new ArrayList<>();
    List<TomlKey> connections = new ArrayList<>();
    for (TomlKey key : TomlKey.in(path)) {
      if (key.is("population")) {
        populations.addAll(tablesUnder(key, "[population.NAME]"));
      } else if (key.is("connection")) {
        connections.addAll(key.items());
      } else if (key.is("parameter")) {
        numbers.addAll(numbersUnder(key));
      } else {
        throw misplaced(key);
      }
    }
    if (populations.isEmpty()) {
      throw new BadInputException(
          "%s has no population; start one with [population.NAME], as in examples/", path);
    }
    Comparator<TomlKey> byLine = Comparator.comparingInt(key -> key.origin().line());
    populations.sort(byLine);
    connections.sort(byLine);
    if (populations.size() > Circuit.MOST_POPULATIONS) {
      throw populations
          .get(Circuit.MOST_POPULATIONS)
          .refusal(
              "there are %s populations, and the limit is %s; merge some",
              populations.size(), Circuit.MOST_POPULATIONS);
    }
    return new ModelFile(NamedNumbers.read(numbers)).model(text, populations, connections);
  }

  /** The keys of the table of named numbers. */
  public static List<TomlKey> numbersUnder(TomlKey key) {
    if (!key.isTable()) {
      throw key.refusal("a name is missing here; write g = 5 under [parameters], or parameter.g");
    }
    return key.keys();
  }

  private Model model(String text, List<TomlKey> populations, List<TomlKey> connections) {
    Map<Part, Model.Member> members = new LinkedHashMap<>();
    populations.forEach(key -> add(members, key, population(key)));
    List<String> names = populations.stream().map(TomlKey::name).toList();
    connections.forEach(key -> add(members, key, connection(key, names)));
    for (Given<?> number : named.values().all()) {
      if (formulas.values().stream()
          .flatMap(List::stream)
          .noneMatch(formula -> formula.uses(number.parameter()))) {
        throw number.refusal(
            "is a parameter that no value uses; remove it, or use it as in b = \"-2 * %s\"",
            number.parameter());
      }
    }
    return new Model(text, List.copyOf(members.values()), named.values(), Map.copyOf(formulas));
  }

  private static BadInputException misplaced(TomlKey key) {
    Optional<Group> group = CellParameters.named(key.word()).map(Parameter::group);
    if (key.isTable() || group.isEmpty()) {
      return key.refusal(
          "there is no '%s' in a model file, which holds [population.NAME], [[connection]] and"
              + " [parameters]; did you mean %s?",
          key.name(),
          TomlKey.nearest(key.word(), List.of("population", "connection", "parameters")));
    }
    return key.refusal("%s does not belong here; %s", key.word(), home(key.word(), group.get()));
  }

  private static String home(String name, Group group) {
    return switch (group) {
      case POPULATION -> "put it under a [population.NAME]";
      case COUPLING -> "put it under a [[connection]]";
      default -> "give --" + name + " on the command line, or set it in a study file";
    };
  }

  /** The tables within a table, where {@code form} shows how one is written. */
  public static List<TomlKey> tablesUnder(TomlKey key, String form) {
    List<TomlKey> inner = key.isTable() ? key.keys() : List.of(key);
    for (TomlKey each : inner) {
      if (!each.isTable()) {
        throw each.refusal("a name is missing here; write %s", form);
      }
    }
    return inner;
  }

  private static void add(Map<Part, Model.Member> members, TomlKey key, Model.Member member) {
    Model.Member earlier = members.putIfAbsent(member.part(), member);
    if (earlier != null) {
      throw key.refusal(
          "%s is given twice, first on line %s; keep one of them",
          member.part(), earlier.origin().line());
    }
  }

  private Model.Member population(TomlKey table) {
    String name = table.name();
    if (name.isBlank() || name.length() > LONGEST_NAME || name.matches("(?s).*\\p{Cc}.*")) {
      throw table.refusal(
          "a population's name needs 1 to %s printable characters; rename it", LONGEST_NAME);
    }
    return member(Part.population(name), table, table.keys());
  }

  private Model.Member connection(TomlKey table, List<String> names) {
    if (!table.isTable()) {
      throw table.refusal("start each connection with [[connection]], over its from, to and b");
    }
    List<TomlKey> keys = new ArrayList<>(table.keys());
    keys.stream()
        .filter(key -> !ENDS.contains(key.word()))
        .forEach(key -> parameter(Part.connection("", ""), key, ENDS));
    List<String> ends = new ArrayList<>();
    for (String end : ENDS) {
      List<TomlKey> found = keys.stream().filter(key -> key.word().equals(end)).toList();
      if (found.size() != 1) {
        throw table.refusal(
            "this connection needs one '%s'; write %s = \"%s\"", end, end, names.get(0));
      }
      ends.add(populationAmong(names, only(found.get(0)), found.get(0)));
      keys.removeAll(found);
    }
    Model.Member member = member(new Part(ends), table, keys);
    if (member.values().given(CellParameters.B).isEmpty()) {
      throw table.refusal("%s has no b; give one, negative for inhibition", member.part());
    }
    return member;
  }

  /**
   * The population that a key names: exactly, or in another letter case if that leaves no doubt.
   */
  public static String populationAmong(List<String> names, String typed, TomlKey key) {
    List<String> alike = names.stream().filter(typed.strip()::equalsIgnoreCase).toList();
    if (names.contains(typed)) {
      return typed;
    } else if (alike.size() == 1) {
      return alike.get(0);
    }
    throw key.refusal(
        "there is no population '%s'; did you mean %s? The populations are %s",
        PlainText.printable(typed), TomlKey.nearest(typed, names), String.join(", ", names));
  }

  /** The parameter of a part that a key names, where some other keys may stand too. */
  public static Parameter<?> parameter(Part part, TomlKey key, List<String> others) {
    List<Parameter<?>> own = part.parameters();
    return own.stream()
        .filter(parameter -> parameter.name().equals(key.word()))
        .findAny()
        .orElseThrow(
            () ->
                CellParameters.named(key.word()).isPresent()
                    ? misplaced(key)
                    : key.unknownAmong(
                        Stream.concat(own.stream().map(Parameter::name), others.stream())
                            .toList()));
  }

  private Model.Member member(Part part, TomlKey table, List<TomlKey> keys) {
    Values values = Values.DEFAULTS;
    for (TomlKey key : keys) {
      Parameter<?> parameter = parameter(part, key, List.of());
      if (values.asGiven(parameter).isPresent()) {
        throw key.refusal("%s is set twice; remove one", key.word());
      }
      Optional<Formula> formula = named.formula(parameter, only(key), key);
      if (formula.isPresent()) {
        formulas.computeIfAbsent(part, any -> new ArrayList<>()).add(formula.get());
        values = values.with(formula.get().at(named.values()));
      } else {
        values = values.with(OptionSyntax.read(parameter, only(key), key.origin()));
      }
    }
    return new Model.Member(part, table.origin(), values);
  }

  static String only(TomlKey key) {
    if (key.texts().size() > 1) {
      throw key.refusal(
          "%s is a list; give one value here, and vary it in a study file", key.word());
    }
    return key.texts().get(0);
  }
}
