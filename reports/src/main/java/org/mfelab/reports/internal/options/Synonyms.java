package org.mfelab.reports.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What other simulators call our parameters, where no likeness of spelling would find them. */
final class Synonyms {
  private static final Map<String, List<String>> OTHER_NAMES =
      Map.of(
          "b", List.of("weight", "weights", "w", "j", "coupling", "strength"),
          "v-fire", List.of("threshold", "v-th", "v-thresh", "v-threshold", "theta"),
          "drive", List.of("mu", "input", "current", "i-e"),
          "in-degree", List.of("indegree", "k", "c", "inputs"),
          "sigma", List.of("noise"),
          "refractory", List.of("t-ref", "tau-ref", "tau-refrac"),
          "from", List.of("source", "pre"),
          "to", List.of("target", "post"));

  private Synonyms() {}

  /** Our name for a key, or for an option without its dashes. */
  static Optional<String> of(String word) {
    String typed = word.toLowerCase(Locale.ROOT).replace('_', '-');
    return OTHER_NAMES.keySet().stream()
        .filter(ours -> OTHER_NAMES.get(ours).contains(typed))
        .findAny();
  }

  /** What must follow the suggestion of one of our names, lest the value be kept as it is. */
  static String caution(String ours) {
    return ours.equals("b") ? " It is one spike's weight times the size of the source." : "";
  }
}
