package org.mfelab.bench.internal.sweep;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The version of each engine and scheme, which is part of a stored run's key. A method starts at 1,
 * and each change that names it adds 1.
 *
 * @param changes oldest first, each with the methods whose results it moved
 */
record MethodVersions(List<Set<String>> changes) {
  // Add an entry at the end with any change that moves a bit of a method's results.
  static final MethodVersions PRESENT =
      new MethodVersions(
          List.of(
              Set.of("reference", "dense", "lazy", "paper", "implicit", "adaptive"),
              Set.of("lazy"),
              Set.of("adaptive"),
              Set.of("adaptive"),
              Set.of("adaptive"),
              Set.of("lazy")));

  long of(String method) {
    return 1 + changes.stream().filter(change -> change.contains(method)).count();
  }

  /** The versions as they were before each change. */
  Stream<MethodVersions> earlier() {
    return IntStream.range(0, changes.size())
        .mapToObj(count -> new MethodVersions(changes.subList(0, count)));
  }
}
