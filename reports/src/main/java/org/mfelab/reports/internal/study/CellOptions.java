package org.mfelab.reports.internal.study;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mfelab.reports.internal.options.ModelOptions;
import org.mfelab.reports.internal.options.ParticleOptions;
import org.mfelab.reports.internal.options.PdeOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** The options of {@code mfe compare}, parsed by the same code, so that a cell means the same. */
@Command
final class CellOptions {
  /** The options of each table of a study file. */
  static final Map<String, Set<String>> GROUPS =
      Map.of(
          "model",
          names(new ModelOptions()),
          "particles",
          names(new ParticleOptions()),
          "pde",
          names(new PdeOptions()));

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin PdeOptions pde = new PdeOptions();
  @Mixin ParticleOptions particles = new ParticleOptions();

  private static Set<String> names(Object options) {
    return CommandSpec.forAnnotatedObject(options).options().stream()
        .map(option -> option.longestName().substring("--".length()))
        .collect(Collectors.toUnmodifiableSet());
  }
}
