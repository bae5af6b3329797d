package org.mfelab.bench.internal.suite;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfelab.bench.jmh.Harness;

/**
 * One benchmark with its parameters.
 *
 * @param method its class and method, as JMH names them
 */
public record BenchmarkId(String method, SortedMap<String, String> parameters) {
  private static final String PACKAGE = Harness.class.getPackageName() + ".";

  /** Parameters come as pairs of name and value. */
  static BenchmarkId of(Class<? extends Harness> harness, String method, String... pairs) {
    SortedMap<String, String> parameters = new TreeMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      parameters.put(pairs[i], pairs[i + 1]);
    }
    return new BenchmarkId(harness.getName() + "." + method, parameters);
  }

  public boolean isOf(Class<? extends Harness> harness) {
    return method.startsWith(harness.getName() + ".");
  }

  /** A parameter's value, or the empty string. */
  public String get(String parameter) {
    return parameters.getOrDefault(parameter, "");
  }

  BenchmarkId with(String parameter, String value) {
    SortedMap<String, String> changed = new TreeMap<>(parameters);
    changed.put(parameter, value);
    return new BenchmarkId(method, changed);
  }

  /** As shown to users and matched by their patterns: {@code Step.step engine=dense}. */
  public String label() {
    return Stream.concat(
            Stream.of(method.replace(PACKAGE, "").replace("Benchmark.", ".")),
            parameters.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()))
        .collect(Collectors.joining(" "));
  }
}
