package org.mfelab.bench.internal.suite;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.core.Series;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The results of one run of JMH, read from its own JSON.
 *
 * @param cpu known if the results lie in a results folder
 */
public record BenchmarkRun(List<Timing> timings, String jdk, Optional<String> cpu) {
  /** The name of JMH's JSON in a results folder. */
  public static final String FILE = "jmh.json";

  private static final Map<String, Double> SECONDS =
      Map.of(
          "ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day", 86_400.0);

  public Optional<Timing> find(BenchmarkId id) {
    return timings.stream().filter(timing -> timing.id().equals(id)).findAny();
  }

  /** Reads a results folder of {@code mfe bench}, or a file written with JMH's {@code -rf json}. */
  public static BenchmarkRun read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(FILE) : path;
    JsonNode results = Json.read(file);
    if (!results.isArray() || results.isEmpty()) {
      throw new BadInputException(
          "%s holds no benchmark results; give a folder of mfe bench, or JMH's -rf json", file);
    }
    Map<BenchmarkId, Timing> timings = new LinkedHashMap<>();
    for (JsonNode result : results) {
      Timing timing;
      try {
        timing = timing(result);
      } catch (JacksonException | IllegalArgumentException e) {
        throw new BadInputException(
            "%s: result %s is not as JMH writes it: %s",
            file,
            timings.size() + 1,
            e instanceof JacksonException json ? json.getOriginalMessage() : e.getMessage());
      }
      if (timings.put(timing.id(), timing) != null) {
        throw new BadInputException(
            "%s has %s twice; run JMH in one mode", file, timing.id().label());
      }
    }
    Path summary = file.resolveSibling("summary.json");
    boolean inFolder = file.endsWith(FILE) && Files.exists(summary);
    JsonNode first = results.get(0);
    return new BenchmarkRun(
        List.copyOf(timings.values()),
        first.path("vmName").asString("") + " " + first.path("jdkVersion").asString(""),
        inFolder ? Json.read(summary).path("cpu").stringValueOpt() : Optional.empty());
  }

  private static Timing timing(JsonNode result) {
    SortedMap<String, String> parameters = new TreeMap<>();
    result.path("params").forEachEntry((name, value) -> parameters.put(name, value.asString()));
    Map<String, Double> metrics = new TreeMap<>();
    result
        .path("secondaryMetrics")
        .forEachEntry(
            (name, metric) -> metrics.put(name, metric.path("score").asDouble(Double.NaN)));
    JsonNode primary = result.required("primaryMetric");
    String unit = primary.required("scoreUnit").stringValue();
    boolean throughput = unit.startsWith("ops/");
    double scale = SECONDS.getOrDefault(unit.replaceAll("^ops/|/op$", ""), Double.NaN);
    boolean sampled = primary.has("rawDataHistogram");
    double[] forks =
        primary
            .required(sampled ? "rawDataHistogram" : "rawData")
            .valueStream()
            .mapToDouble(
                fork ->
                    sampled
                        ? sampledMean(fork)
                        : fork.valueStream().mapToDouble(JsonNode::doubleValue).average().orElse(0))
            .map(score -> throughput ? scale / score : scale * score)
            .toArray();
    if (forks.length == 0
        || !Arrays.stream(forks).allMatch(time -> time > 0 && Double.isFinite(time))) {
      throw new IllegalArgumentException("its scores are not positive times or rates");
    }
    return new Timing(
        new BenchmarkId(result.required("benchmark").stringValue(), parameters),
        Series.of(forks),
        metrics);
  }

  private static double sampledMean(JsonNode fork) {
    List<JsonNode> bins = fork.valueStream().flatMap(JsonNode::valueStream).toList();
    return bins.stream()
            .mapToDouble(bin -> bin.path(0).doubleValue() * bin.path(1).doubleValue())
            .sum()
        / bins.stream().mapToDouble(bin -> bin.path(1).doubleValue()).sum();
  }
}
