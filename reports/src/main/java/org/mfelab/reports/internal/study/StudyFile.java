package org.mfelab.reports.internal.study;

import static org.mfelab.bench.internal.parameter.CellParameters.B;
import static org.mfelab.bench.internal.parameter.CellParameters.MODEL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.study.Setting;
import org.mfelab.reports.internal.options.ModelFile;
import org.mfelab.reports.internal.options.NamedNumbers;
import org.mfelab.reports.internal.options.OptionSyntax;
import org.mfelab.reports.internal.options.TomlKey;

/**
 * The settings in a study file. Keys are the options' names in any letter case, with hyphens or
 * underscores; each stands in its own table or at the top.
 */
record StudyFile(String name, List<Setting> settings, boolean predicts) {
  private static final String MODEL_TABLE = Group.CIRCUIT.table();
  private static final String PREDICT = "predict";

  static StudyFile read(Path path) {
    List<TomlKey> options = new ArrayList<>();
    List<TomlKey> parts = new ArrayList<>();
    collect(TomlKey.in(path), "", options, parts);
    List<TomlKey> names = options.stream().filter(key -> key.word().equals("name")).toList();
    List<TomlKey> predicts = options.stream().filter(key -> key.word().equals(PREDICT)).toList();
    options.removeAll(names);
    options.removeAll(predicts);
    if (names.size() > 1 || names.stream().anyMatch(name -> name.texts().size() > 1)) {
      throw names.get(0).refusal("name is a list, or is set twice; give one name");
    } else if (predicts.size() > 1) {
      throw predicts.get(1).refusal("predict is set twice; remove one");
    } else if (options.isEmpty() && parts.isEmpty()) {
      throw new BadInputException("%s sets no option; examples/ has studies to start from", path);
    }
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (TomlKey key : options) {
      add(settings, Optional.empty(), option(key).orElseThrow(), key);
    }
    for (TomlKey key : parts) {
      addParts(settings, key);
    }
    refuseUncoupled(settings);
    return new StudyFile(
        names.isEmpty() ? stem(path) : names.get(0).texts().get(0),
        settings.values().stream()
            .sorted(Comparator.comparingInt(each -> each.levels().get(0).origin().line()))
            .toList(),
        predicts.stream().anyMatch(TomlKey::flag));
  }

  static String stem(Path path) {
    return path.getFileName().toString().replaceFirst("\\.[^.]*$", "");
  }

  /** In the table [model], the option of that name is called "file". */
  private static Optional<Parameter<?>> option(TomlKey key) {
    return key.word().equals("file") ? Optional.of(MODEL) : CellParameters.named(key.word());
  }

  private static void collect(
      List<TomlKey> keys, String table, List<TomlKey> options, List<TomlKey> parts) {
    for (TomlKey key : keys) {
      boolean ofAPart = key.is("population") || key.is("connection") || key.is("parameter");
      if (ofAPart && (table.isEmpty() || table.equals(MODEL_TABLE))) {
        parts.add(key);
      } else if (!key.isTable()) {
        checkKey(key, table);
        options.add(key);
      } else if (table.isEmpty()
          && Stream.of(Group.values()).anyMatch(group -> group.table().equals(key.word()))) {
        collect(key.keys(), key.word(), options, parts);
      } else {
        throw key.refusal("there is no table [%s]; use [model], [particles] or [pde]", key.name());
      }
    }
  }

  private static void checkKey(TomlKey key, String table) {
    Optional<String> home = option(key).map(parameter -> parameter.group().table());
    if (home.isPresent() && !table.isEmpty() && !table.equals(home.get())) {
      throw key.refusal(
          "%s does not belong in [%s]; move it to [%s]%s",
          key.word(), table, home.get(), key.word().equals("dt") ? ", or write pde-dt" : "");
    } else if (home.isEmpty()
        && !key.word().equals(PREDICT)
        && !(key.word().equals("name") && table.isEmpty())) {
      throw key.unknownAmong(
          Stream.concat(
                  Stream.of(PREDICT),
                  CellParameters.all().stream()
                      .filter(
                          parameter -> table.isEmpty() || parameter.group().table().equals(table))
                      .map(parameter -> parameter == MODEL ? "file" : parameter.name()))
              .toList());
    }
  }

  private static void add(
      Map<String, Setting> settings, Optional<Part> part, Parameter<?> parameter, TomlKey key) {
    Setting setting =
        new Setting(
            part,
            key.texts().stream()
                .<Given<?>>map(text -> OptionSyntax.read(parameter, text, key.origin()))
                .toList());
    for (Setting earlier : settings.values()) {
      if (earlier.part().equals(part) && earlier.parameter().meant() == parameter.meant()) {
        throw key.refusal(
            "%s is set twice%s; remove one",
            parameter.meant(),
            earlier.parameter() == parameter
                ? ""
                : ", as " + earlier.parameter() + " and as " + parameter);
      }
    }
    settings.put(setting.name(), setting);
  }

  private static List<Model> models(Map<String, Setting> settings) {
    return Stream.ofNullable(settings.get(MODEL.name()))
        .flatMap(setting -> setting.levels().stream())
        .map(level -> (Model) level.value())
        .toList();
  }

  /**
   * Reads {@code population.NAME.KEY}, {@code connection.FROM.TO.KEY} or {@code parameter.NAME}.
   */
  private static void addParts(Map<String, Setting> settings, TomlKey top) {
    List<Model> models = models(settings);
    if (models.isEmpty()) {
      throw top.refusal(
          "a study can only vary the %s of a model file; name one in [model], as file ="
              + " \"ei.toml\"",
          top.word());
    }
    if (top.is("parameter")) {
      for (TomlKey key : ModelFile.numbersUnder(top)) {
        // All the models must have it.
        List<Parameter<?>> own =
            models.stream().<Parameter<?>>map(model -> NamedNumbers.in(model, key)).toList();
        add(settings, Optional.of(Part.NAMED), own.get(0), key);
      }
      return;
    }
    boolean ofPopulation = top.is("population");
    String form = ofPopulation ? "population.NAME.drive" : "connection.FROM.TO.b";
    for (TomlKey first : ModelFile.tablesUnder(top, form)) {
      if (ofPopulation) {
        addPart(settings, Part.population(populationIn(models, first)), first);
      } else {
        for (TomlKey second : ModelFile.tablesUnder(first, form)) {
          addPart(
              settings,
              Part.connection(populationIn(models, first), populationIn(models, second)),
              second);
        }
      }
    }
  }

  private static void addPart(Map<String, Setting> settings, Part part, TomlKey table) {
    for (TomlKey key : table.keys()) {
      add(settings, Optional.of(part), ModelFile.parameter(part, key, List.of()), key);
    }
  }

  /** The population that a key names, which all the models must have. */
  private static String populationIn(List<Model> models, TomlKey key) {
    List<String> found =
        models.stream()
            .map(model -> ModelFile.populationAmong(model.names(), key.name(), key))
            .distinct()
            .toList();
    if (found.size() > 1) {
      throw key.refusal("the model files spell %s in several ways; use one", key.name());
    }
    return found.get(0);
  }

  /** A connection that the model lacks may be added, but its delay alone would change nothing. */
  private static void refuseUncoupled(Map<String, Setting> settings) {
    for (Setting setting : settings.values()) {
      for (Model model : models(settings)) {
        Optional<Part> lacking = setting.part().filter(part -> model.member(part).isEmpty());
        if (lacking.isPresent() && !settings.containsKey(lacking.get().key(B.name()))) {
          throw setting
              .levels()
              .get(0)
              .refusal(
                  "belongs to %s, which %s lacks; check that the source comes before the target, or"
                      + " set its b too",
                  lacking.get(), model.text());
        }
      }
    }
  }
}
