package org.mfelab.reports.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mfelab.bench.internal.parameter.Formula;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Origin;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Notation;
import org.mfelab.reports.internal.input.Typed;
import org.mfelab.reports.internal.render.PlainText;
import picocli.CommandLine;

/** Reads the [parameters] of a model file, and the formulas in which they stand. */
public record NamedNumbers(Values values) {
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]{0,59}");
  private static final Pattern FACTOR =
      Pattern.compile("\\s*(" + NAME + ")\\s*(?:\\^\\s*(-?\\d{1,2})\\s*)?");

  /** Before each sign that starts a term, and so is in no exponent. */
  private static final Pattern TERMS = Pattern.compile("(?<![\\d.][eE])(?<!\\^)(?=[-+])");

  static NamedNumbers read(List<TomlKey> keys) {
    Values values = Values.DEFAULTS;
    for (TomlKey key : keys) {
      if (!NAME.matcher(key.name()).matches() || Typed.isUnit(key.name())) {
        throw key.refusal(
            "a parameter's name is a letter and then letters, digits or _, and is no unit; rename"
                + " '%s'",
            PlainText.printable(key.name()));
      }
      Parameter<Double> parameter = Formula.named(key.name().toLowerCase(Locale.ROOT));
      if (values.asGiven(parameter).isPresent()) {
        throw key.refusal("%s is set twice; remove one", parameter);
      }
      values = values.with(OptionSyntax.read(parameter, ModelFile.only(key), key.origin()));
    }
    return new NamedNumbers(values);
  }

  /** The parameter of a model that a study's key names. */
  public static Parameter<?> in(Model model, TomlKey key) {
    NamedNumbers named = new NamedNumbers(model.named());
    return named
        .find(key.name())
        .orElseThrow(
            () ->
                key.refusal(
                    "%s has no parameter '%s'; %s",
                    model.text(), PlainText.printable(key.name()), named.listed()));
  }

  Optional<Parameter<Double>> find(String name) {
    String typed = name.strip().toLowerCase(Locale.ROOT);
    return values.all().stream()
        .map(given -> given.parameter().name())
        .filter(typed::equals)
        .findAny()
        .map(Formula::named);
  }

  /** The end of a refusal of a name. */
  String listed() {
    return values.all().isEmpty()
        ? "a model file names its parameters under [parameters]"
        : values.all().stream()
            .map(given -> given.parameter().name())
            .collect(Collectors.joining(", ", "the parameters are ", ""));
  }

  /** Empty for a value that is to be read in the usual way. */
  Optional<Formula> formula(Parameter<?> parameter, String text, TomlKey key) {
    boolean usesName = NAME.matcher(text).results().anyMatch(w -> find(w.group()).isPresent());
    boolean mayUseOne = !values.all().isEmpty() && text.contains("*");
    if (!Formula.suits(parameter) || text.contains(":") || !(usesName || mayUseOne)) {
      return Optional.empty();
    }
    List<Typed<Formula.Term>> terms = new ArrayList<>();
    try {
      for (String term : TERMS.split(text.strip().replace("**", "^").replace('−', '-'), -1)) {
        terms.add(term(term, parameter.type().dimension()));
      }
    } catch (CommandLine.TypeConversionException fault) {
      throw key.refusal(
          "%s is '%s', in which a term's number %s. A formula is a sum of terms, each one number"
              + " times powers of parameters, as in \"5 - 1.25 * g^2\"; %s",
          parameter, PlainText.printable(text), fault.getMessage(), listed());
    }
    List<Notation> notations =
        terms.stream()
            .map(Typed::notation)
            .filter(each -> each != Notation.EITHER)
            .distinct()
            .toList();
    if (notations.size() > 1) {
      throw key.refusal("%s is '%s'; give every term a unit, or none", parameter, text);
    }
    Notation notation = notations.isEmpty() ? Notation.EITHER : notations.get(0);
    Origin origin = key.origin();
    return Optional.of(
        new Formula(parameter, terms.stream().map(Typed::value).toList(), text, notation, origin));
  }

  /** Whatever is no parameter must make up the one number, which may be typed as 20*mV. */
  private Typed<Formula.Term> term(String text, Dimension dimension) {
    double sign = text.startsWith("-") ? -1 : 1;
    List<Formula.Factor> factors = new ArrayList<>();
    List<String> number = new ArrayList<>();
    for (String piece : text.replaceFirst("^[-+]", "").split("\\*", -1)) {
      Matcher factor = FACTOR.matcher(piece);
      Optional<Parameter<Double>> base =
          factor.matches() ? find(factor.group(1)) : Optional.empty();
      if (base.isPresent()) {
        int power = factor.group(2) == null ? 1 : Integer.parseInt(factor.group(2));
        factors.add(new Formula.Factor(base.get(), power));
      } else {
        number.add(piece.strip());
      }
    }
    return Typed.number(number.isEmpty() ? "1" : String.join("*", number), dimension)
        .map(size -> new Formula.Term(sign * size, List.copyOf(factors)));
  }
}
