package org.mfelab.bench.internal.parameter;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.mfelab.bench.internal.units.Dimension;

/** One declared parameter. {@link Declaration} says what its parts mean. */
public final class Parameter<T> {
  private final Declaration<T> declared;
  private final Function<ParameterContext, Value> held;

  private Parameter(Declaration<T> declared, Function<ParameterContext, Value> held) {
    this.declared = declared;
    this.held = held;
  }

  /** The option without its dashes, the key in a study file, and the entry in summary.json. */
  public String name() {
    return declared.name;
  }

  /** Its column in a CSV file. */
  public String column() {
    return name().replace('-', '_');
  }

  public Group group() {
    return declared.group;
  }

  public Type<T> type() {
    return declared.type;
  }

  /** What stands for the value in the help. */
  public String label() {
    return declared.label;
  }

  /** The help's sentence, for a command that gives these values where the user gives none. */
  public String help(Values usual) {
    String fallback =
        usual
            .given(this)
            .or(() -> declared.constant)
            .map(value -> type().write(value).text())
            .orElse(declared.defaultInWords);
    return declared.description + " (default: " + fallback + ").";
  }

  Optional<T> defaultAmong(Values others) {
    return declared.constant.or(() -> declared.formula.map(formula -> formula.apply(others)));
  }

  /** The parameter of which this is another way to say the value; as a rule, itself. */
  public Parameter<T> meant() {
    return declared.meant.orElse(this);
  }

  T asMeant(T value, Values others) {
    return declared.conversion.apply(value, others);
  }

  /** Whether its default is a time or a voltage of the paper's, and not just the lack of a time. */
  boolean hasPapersDefault() {
    Dimension dimension = type().dimension();
    return dimension != Dimension.NONE
        && declared
            .constant
            .filter(value -> !(value instanceof StepRule))
            .filter(value -> dimension != Dimension.TIME || !value.equals(0.0))
            .isPresent();
  }

  void check(T value) {
    declared.check.accept(name(), value);
  }

  public boolean isInKey() {
    return declared.inKey;
  }

  /** Its value in a cell, exactly. */
  public Value heldIn(ParameterContext cell) {
    return held.apply(cell);
  }

  /** Whether a cell has it at a default that is a constant, or leaves it to the solver. */
  public boolean isAtDefaultIn(ParameterContext cell) {
    return heldIn(cell).equals(declared.constant.map(type()::write).orElse(Value.NONE));
  }

  /** What its column says of a cell that was made from these values. */
  public Value shownFor(ParameterContext cell, Values values) {
    return declared.shown.map(shown -> shown.apply(cell, values)).orElseGet(() -> heldIn(cell));
  }

  @Override
  public String toString() {
    return name();
  }

  /** A parameter in the making. {@link #heldIn} ends it, and adds it to its list. */
  static final class Declaration<T> {
    private final List<Parameter<?>> list;
    private final Group group;
    private final String name;
    private final Type<T> type;
    private String label = "";
    private String description = "";
    private Optional<T> constant = Optional.empty();
    private Optional<Function<Values, T>> formula = Optional.empty();
    private String defaultInWords = "none";
    private BiConsumer<String, T> check = (parameter, value) -> {};
    private boolean inKey = true;
    private Optional<Parameter<T>> meant = Optional.empty();
    private BiFunction<T, Values, T> conversion = (value, others) -> value;
    private Optional<BiFunction<ParameterContext, Values, Value>> shown = Optional.empty();

    Declaration(List<Parameter<?>> list, Group group, String name, Type<T> type) {
      this.list = list;
      this.group = group;
      this.name = name;
      this.type = type;
    }

    /** What stands for the value in the help, and a sentence without its full stop. */
    Declaration<T> help(String valueLabel, String sentence) {
      label = valueLabel;
      description = sentence;
      return this;
    }

    Declaration<T> byDefault(T value) {
      constant = Optional.of(value);
      return this;
    }

    /** A default that follows from other parameters. */
    Declaration<T> byDefault(String inWords, Function<Values, T> fromOthers) {
      defaultInWords = inWords;
      formula = Optional.of(fromOthers);
      return this;
    }

    /** No default here: the solver chooses, as the words say. */
    Declaration<T> leftToSolver(String inWords) {
      defaultInWords = inWords;
      return this;
    }

    /**
     * Refuses a bad value, given the name. What the library's record refuses needs no check here:
     * it must refuse that for Java callers too, and its message reaches the user.
     */
    Declaration<T> checkedBy(BiConsumer<String, T> refusal) {
      check = refusal;
      return this;
    }

    /** For a parameter on which no single run's result depends. */
    Declaration<T> outsideTheKey() {
      inKey = false;
      return this;
    }

    /** For another way to give a parameter, which alone is in the key. Giving both is refused. */
    Declaration<T> inPlaceOf(Parameter<T> other, BiFunction<T, Values, T> toOther) {
      meant = Optional.of(other);
      conversion = toOther;
      return outsideTheKey();
    }

    /** For a column that should say something more useful than what the cell holds. */
    Declaration<T> shownAs(BiFunction<ParameterContext, Values, Value> column) {
      shown = Optional.of(column);
      return this;
    }

    /** Where a cell holds the value. The stored key is read from there, whoever made the cell. */
    Parameter<T> heldIn(Function<ParameterContext, Value> place) {
      Parameter<T> parameter = new Parameter<>(this, place);
      list.add(parameter);
      return parameter;
    }
  }
}
