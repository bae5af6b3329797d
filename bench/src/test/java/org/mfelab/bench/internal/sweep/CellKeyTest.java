package org.mfelab.bench.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.FirstFormat;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Model;
import org.mfelab.bench.internal.parameter.Origin;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Part;
import org.mfelab.bench.internal.parameter.Schemes;
import org.mfelab.bench.internal.parameter.Start;
import org.mfelab.bench.internal.parameter.StepRule;
import org.mfelab.bench.internal.parameter.Type;
import org.mfelab.bench.internal.parameter.TypedDrive;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.particles.Engine;

class CellKeyTest {
  private static final Values DENSE = Values.DEFAULTS.with(CellParameters.ENGINE, Engine.DENSE);

  static List<Parameter<?>> parameters() {
    return CellParameters.all().stream().filter(each -> each != CellParameters.MODEL).toList();
  }

  private static String key(Values values) {
    return CellKey.of(CellParameters.cell(values));
  }

  /** A new parameter is taken up by itself, as long as it has one of these types. */
  private static <T> Values changed(Values values, Parameter<T> parameter) {
    Optional<T> usual = values.find(parameter);
    Class<T> type = parameter.type().javaType();
    Object other;
    if (!parameter.type().choices().isEmpty()) {
      other =
          parameter.type().choices().stream()
              .filter(choice -> !usual.equals(Optional.of(choice)) && choice != Engine.AUTO)
              .findFirst()
              .orElseThrow();
    } else if (type == Double.class) {
      double absent =
          parameter == Schemes.V_MIN ? -5 : parameter.type().equals(Type.TIME) ? 1e-5 : 0.25;
      other =
          usual.map(value -> value.equals(0.0) ? 1e-3 : Math.nextUp((Double) value)).orElse(absent);
    } else if (type == Integer.class) {
      other = (Integer) usual.orElseThrow() + 1;
    } else if (type == Long.class) {
      other = (Long) usual.orElseThrow() + 1;
    } else if (type == StepRule.class) {
      other = new StepRule(0.5, true);
    } else if (type == TypedDrive.class) {
      other = TypedDrive.of(new Drive.Step(0, 0, 1));
    } else {
      other = new Start(new InitialDensity.Uniform(0.1, 0.5), "uniform:0.1,0.5", List.of());
    }
    return values.with(parameter, type.cast(other));
  }

  @ParameterizedTest
  @MethodSource("parameters")
  void everyParameterButTheNumberOfRunsChangesTheKey(Parameter<?> parameter) {
    for (Schemes.Kind scheme : Schemes.SCHEME.type().choices()) {
      boolean applies =
          parameter.group() == Group.PDE
              ? parameter == Schemes.SCHEME || scheme.takes(parameter)
              : FirstFormat.has(parameter) || scheme.name().equals("adaptive");
      if (applies) {
        Values usual = DENSE.with(Schemes.SCHEME, scheme);
        assertEquals(
            parameter == CellParameters.RUNS,
            key(usual).equals(key(changed(usual, parameter))),
            scheme.name());
      }
    }
  }

  @Test
  void inACircuitEveryValueOfEveryPartChangesTheKey() {
    List<Part> parts =
        List.of(
            Part.population("E"),
            Part.population("I"),
            Part.connection("E", "I"),
            Part.connection("I", "E"));
    List<String> keys = new ArrayList<>(List.of(key(parts, -1, CellParameters.A)));
    for (int i = 0; i < parts.size(); i++) {
      for (Parameter<?> parameter : parts.get(i).parameters()) {
        keys.add(key(parts, i, parameter));
      }
    }
    keys.add(key(parts.subList(0, 3), -1, CellParameters.A));
    keys.add(key(List.of(parts.get(0), parts.get(1), parts.get(3)), -1, CellParameters.A));
    keys.add(
        key(List.of(parts.get(1), parts.get(0), parts.get(2), parts.get(3)), -1, CellParameters.A));
    assertEquals(keys.size(), Set.copyOf(keys).size());
  }

  /** Of a circuit of defaults, but for one parameter of the part at an index. */
  private static String key(List<Part> parts, int index, Parameter<?> parameter) {
    List<Model.Member> members = new ArrayList<>();
    for (Part part : parts) {
      Values values =
          members.size() == index ? changed(Values.DEFAULTS, parameter) : Values.DEFAULTS;
      members.add(new Model.Member(part, Origin.COMMAND_LINE, values));
    }
    return key(DENSE.with(CellParameters.MODEL, new Model("ei.toml", members)));
  }

  /** A component that a record gains must be declared, or the key would not know of it. */
  @Test
  void thePartsOfACircuitHaveNoComponentWithoutAParameter() {
    ToLongFunction<Part> declared =
        part -> part.names().size() + part.parameters().stream().filter(Parameter::isInKey).count();
    assertEquals(
        Population.class.getRecordComponents().length, declared.applyAsLong(Part.population("E")));
    assertEquals(
        Connection.class.getRecordComponents().length,
        declared.applyAsLong(Part.connection("E", "I")));
  }

  @Test
  void aChangeOfOneMethodLeavesTheOthersKeysAlone() {
    MethodVersions before = new MethodVersions(List.of(Set.of("dense", "lazy", "paper")));
    MethodVersions after =
        new MethodVersions(List.of(before.changes().get(0), Set.of("lazy"), Set.of("adaptive")));
    for (Engine engine : List.of(Engine.DENSE, Engine.LAZY)) {
      for (String scheme : List.of("paper", "adaptive")) {
        Comparison cell =
            CellParameters.cell(
                DENSE
                    .with(CellParameters.ENGINE, engine)
                    .with(Schemes.SCHEME, Schemes.named(scheme)));
        String old = CellKey.of(cell, before);
        boolean untouched = engine == Engine.DENSE && scheme.equals("paper");
        assertEquals(untouched, old.equals(CellKey.of(cell, after)));
        assertNotEquals(untouched, CellKey.earlier(cell, after).anyMatch(old::equals));
      }
    }
  }
}
