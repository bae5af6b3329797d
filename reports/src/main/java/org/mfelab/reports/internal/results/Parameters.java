package org.mfelab.reports.internal.results;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mfelab.bench.internal.io.Digest;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.core.Series;
import tools.jackson.databind.node.ObjectNode;

/**
 * A command's resolved parameters under their options' names, and what resolving them brought up.
 */
public final class Parameters {
  private final ObjectNode values = Json.MAPPER.createObjectNode();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** NaN stands for an option that does not apply. */
  public Parameters put(String option, double value) {
    values.set(option, Json.MAPPER.valueToTree(value));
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
    return this;
  }

  public Parameters put(String option, Series list) {
    values.set(option, Json.MAPPER.valueToTree(list));
    return this;
  }

  public Parameters put(String option, List<String> list) {
    list.forEach(values.putArray(option)::add);
    return this;
  }

  public void putAll(Parameters others) {
    values.setAll(others.values);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The same for any two commands that ask the same question. */
  public String digest() {
    return Digest.of(values.toString());
  }

  ObjectNode json() {
    return values;
  }
}
