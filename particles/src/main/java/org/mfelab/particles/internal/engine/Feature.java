package org.mfelab.particles.internal.engine;

import java.util.EnumSet;
import java.util.Set;
import org.mfelab.core.Circuit;
import org.mfelab.particles.Crossing;
import org.mfelab.particles.internal.setup.Discretisation;

/** What a run may need of an engine, beyond the paper's model and the paper's step. */
enum Feature {
  SEVERAL_POPULATIONS("several populations"),
  DEAD_TIME("a dead time"),
  DELAY("a delay"),
  VARYING_DRIVE("a drive that varies"),
  BRIDGE_CROSSING("crossings within a step"),
  NOISY_KICKS("noise that follows the rate (`a1` or `in-degree`)");

  private final String phrase;

  Feature(String phrase) {
    this.phrase = phrase;
  }

  static Set<Feature> neededBy(Discretisation discretisation) {
    Set<Feature> needed = EnumSet.allOf(Feature.class);
    needed.removeIf(feature -> !feature.isNeededBy(discretisation));
    return needed;
  }

  private boolean isNeededBy(Discretisation discretisation) {
    Circuit circuit = discretisation.circuit();
    return switch (this) {
      case SEVERAL_POPULATIONS -> circuit.size() > 1;
      case DEAD_TIME -> circuit.populations().stream().anyMatch(each -> each.refractoryTime() > 0);
      case DELAY -> discretisation.links().stream().anyMatch(link -> link.delay() > 0);
      case VARYING_DRIVE ->
          circuit.populations().stream()
              .anyMatch(each -> each.drive().lowest() < each.drive().highest());
      case BRIDGE_CROSSING -> discretisation.settings().crossing() == Crossing.BRIDGE;
      case NOISY_KICKS -> discretisation.hasNoisyKicks();
    };
  }

  /** As a refusal names it. */
  String phrase() {
    return phrase;
  }
}
