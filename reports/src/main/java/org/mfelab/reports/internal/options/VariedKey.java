package org.mfelab.reports.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.Given;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Origin;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.TypedDrive;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Notation;
import org.mfelab.core.Drive;
import org.mfelab.core.bifurcation.Range;
import org.mfelab.core.internal.Require;
import org.mfelab.core.internal.Text;
import org.mfelab.reports.internal.input.Typed;

/**
 * A number of the model and the range over which {@code --along} varies it.
 *
 * @param text as it was typed: {@code connection.I.E.delay=0:4ms}
 * @param part the population or connection of a model file; empty for one population's options
 * @param range in the solvers' units
 */
public record VariedKey(
    String text, Optional<Part> part, Parameter<?> parameter, Range range, Notation notation) {
  private static final String OPTION = "along";
  private static final Pattern FORM = Pattern.compile("(.+)=([^=:]+):([^=:]+)");

  /** One of the words of a dotted key, which may be in quotes. */
  private static final Pattern WORD =
      Pattern.compile("\\G\\s*(?:\"([^\"]+)\"|([^.\"]+))\\s*(?:\\.|$)");

  /** Reads NAME=LOW:HIGH, where NAME is spelled as in a study of this model. */
  static VariedKey read(String text, Model model) {
    Matcher form = FORM.matcher(text);
    require(form.matches(), text, "give NAME=LOW:HIGH, such as b=-4:0 or delay=0:5ms");
    List<String> words =
        WORD.matcher(form.group(1))
            .results()
            .map(word -> word.group(1) == null ? word.group(2).strip() : word.group(1))
            .toList();
    require(!words.isEmpty(), text, "give a name before the =, such as b");
    Optional<Parameter<?>> named = named(text, words, model);
    Optional<Part> part = named.isPresent() ? Optional.of(Part.NAMED) : part(text, words, model);
    Parameter<?> parameter =
        named.orElseGet(() -> parameter(text, words.get(words.size() - 1), part, model));
    List<Typed<Double>> ends =
        Stream.of(form.group(2), form.group(3))
            .map(
                end ->
                    OptionSyntax.read(
                        OPTION,
                        Origin.COMMAND_LINE,
                        () -> Typed.number(end.strip(), parameter.type().dimension())))
            .toList();
    List<Notation> notations =
        ends.stream()
            .map(Typed::notation)
            .filter(each -> each != Notation.EITHER)
            .distinct()
            .toList();
    require(notations.size() < 2, text, "give both ends a unit, or neither");
    double low = ends.get(0).value();
    double high = ends.get(1).value();
    require(low < high, text, "give the lower end first, and then a higher one");
    require(
        high - low > 1e-7 * Math.max(Math.abs(low), Math.abs(high)),
        text,
        "give ends that differ within their first seven digits");
    return new VariedKey(
        text,
        part,
        parameter,
        new Range(low, high),
        notations.isEmpty() ? Notation.EITHER : notations.get(0));
  }

  /** One of the model file's own parameters, as {@code parameter.g} or just {@code g}. */
  private static Optional<Parameter<?>> named(String text, List<String> words, Model model) {
    NamedNumbers numbers = new NamedNumbers(model.named());
    String name = words.get(words.size() - 1);
    Optional<Parameter<?>> found = numbers.find(name).map(own -> own);
    boolean isSpelledOut = words.size() == 2 && spelled(words.get(0)).matches("parameters?");
    boolean canBeNoOther =
        words.size() == 1
            && !model.named().all().isEmpty()
            && CellParameters.named(spelled(name)).isEmpty();
    require(
        found.isPresent() || !(isSpelledOut || canBeNoOther),
        text,
        "the model has no parameter '%s'; %s",
        name,
        numbers.listed());
    return words.size() == 1 || isSpelledOut ? found : Optional.empty();
  }

  private static Optional<Part> part(String text, List<String> words, Model model) {
    if (words.size() == 1) {
      return Optional.empty();
    }
    require(
        model.isFromFile(),
        text,
        "such a name needs a `model` file; without one, write %s",
        words.get(words.size() - 1));
    String table = spelled(words.get(0));
    require(
        (table.equals("population") && words.size() == 3)
            || (table.equals("connection") && words.size() == 4),
        text,
        "name a number as in population.NAME.drive or connection.FROM.TO.b");
    return Optional.of(
        new Part(
            words.subList(1, words.size() - 1).stream()
                .map(name -> population(text, name, model))
                .toList()));
  }

  private static String population(String text, String typed, Model model) {
    List<String> alike = model.names().stream().filter(typed::equalsIgnoreCase).toList();
    boolean isExact = alike.contains(typed);
    require(
        isExact || alike.size() == 1,
        text,
        "there is no population '%s'; the populations are %s",
        typed,
        String.join(", ", model.names()));
    return isExact ? typed : alike.get(0);
  }

  private static Parameter<?> parameter(
      String text, String word, Optional<Part> part, Model model) {
    List<Parameter<?>> numeric =
        part.map(own -> own.parameters().stream())
            .orElseGet(() -> CellParameters.all().stream().filter(each -> each.group().isOfAPart()))
            .filter(each -> each.type().javaType() == Double.class || each == CellParameters.DRIVE)
            .toList();
    List<String> names = numeric.stream().map(Parameter::name).toList();
    int index = names.indexOf(spelled(word));
    require(
        index >= 0,
        text,
        "%s is no number on which the states depend; give one of %s",
        word,
        String.join(", ", names));
    Parameter<?> parameter = numeric.get(index);
    String first = model.names().get(0);
    Part example =
        parameter.group() == Group.COUPLING
            ? Part.connection(first, first)
            : Part.population(first);
    require(
        part.isPresent() || !model.isFromFile(),
        text,
        "with a `model` file, say whose %s it is, as in %s",
        parameter,
        example.key(parameter.name()));
    return parameter;
  }

  private static String spelled(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
  }

  /** Refuses the option with advice that follows its text. */
  static void require(boolean holds, String text, String advice, Object... values) {
    Require.that(holds, OPTION, "is '%s'; %s", text, Text.fill(advice, values));
  }

  /** Its key in a study file, or the bare name of one of the model file's own parameters. */
  public String name() {
    return part.equals(Optional.of(Part.NAMED)) ? parameter.name() : nameOf(parameter);
  }

  /** The key of another parameter of the same part. */
  String nameOf(Parameter<?> other) {
    return part.map(own -> own.key(other.name())).orElse(other.name());
  }

  public Dimension dimension() {
    return parameter.type().dimension();
  }

  Given<?> at(double value) {
    return given(
        parameter,
        parameter == CellParameters.DRIVE ? TypedDrive.of(new Drive.Constant(value)) : value);
  }

  private <T> Given<T> given(Parameter<T> own, Object value) {
    return new Given<>(own, own.type().javaType().cast(value), text, notation, Origin.COMMAND_LINE);
  }
}
