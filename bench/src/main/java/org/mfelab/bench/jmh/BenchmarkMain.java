package org.mfelab.bench.jmh;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** JMH's own command line, with the profilers that add the error and latency metrics. */
public final class BenchmarkMain {
  /** The profilers that every run needs. */
  public static final List<String> PROFILERS =
      List.of(ErrorProfiler.class.getName(), LatencyProfiler.class.getName());

  private BenchmarkMain() {}

  /** Takes all of JMH's flags. */
  public static void main(String[] arguments) throws IOException {
    org.openjdk.jmh.Main.main(
        Stream.concat(
                PROFILERS.stream().flatMap(profiler -> Stream.of("-prof", profiler)),
                Stream.of(arguments))
            .toArray(String[]::new));
  }
}
