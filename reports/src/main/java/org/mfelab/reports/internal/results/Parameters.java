package org.mfelab.reports.internal.results;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mfelab.bench.internal.io.Digest;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.parameter.FirstFormat;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.Value;
import org.mfelab.bench.internal.parameter.Values;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Series;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A command's resolved parameters under their options' names, and what resolving them brought up.
 */
public final class Parameters {
  private final ObjectNode values = JsonNodeFactory.instance.objectNode();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Those that came after the first format and are at their defaults. */
  private final Set<String> untouched = new HashSet<>();

  private Units units = Units.PLAIN;

  /** Says what the times and voltages are in. */
  public void in(Units given) {
    units = given;
  }

  public Units units() {
    return units;
  }

  /** A declared parameter, as it is among these values. */
  public Parameters put(Parameter<?> parameter, Values among) {
    return put(parameter.name(), parameter, among);
  }

  /** The same under another name, as for one part of a circuit. */
  public Parameters put(String name, Parameter<?> parameter, Values among) {
    Value value = among.written(parameter);
    if (value instanceof Value.Real real) {
      put(name, real.number());
    } else if (value instanceof Value.Whole whole) {
      put(name, whole.number());
    } else {
      put(name, value.text());
    }
    if (!FirstFormat.has(parameter) && among.isAtDefault(parameter)) {
      untouched.add(name);
    }
    return this;
  }

  /** NaN stands for an option that does not apply. */
  public Parameters put(String option, double value) {
    // Without the mapper, whose start a refused option need not wait for.
    values.put(option, Double.isFinite(value) ? Double.valueOf(value) : null);
    return this;
  }

  public Parameters put(String option, long value) {
    values.put(option, value);
    return this;
  }

  public Parameters put(String option, boolean value) {
    values.put(option, value);
    return this;
  }

  public Parameters put(String option, String value) {
    values.put(option, value);
    untouched.remove(option);
    return this;
  }

  public Parameters put(String option, Series list) {
    values.set(option, Json.MAPPER.valueToTree(list));
    untouched.remove(option);
    return this;
  }

  public Parameters put(String option, List<String> list) {
    list.forEach(values.putArray(option)::add);
    untouched.remove(option);
    return this;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The same for any two commands that ask the same question, in this release or a later one. */
  public String digest() {
    // The digits are the JDK's, as in the markers of folders that users have.
    ObjectWriter writer = Json.MAPPER.writer().without(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);
    return Digest.of(
        writer.writeValueAsString(values.deepCopy().without(untouched))
            + units.suffix(Dimension.TIME));
  }

  ObjectNode json() {
    return values;
  }
}
