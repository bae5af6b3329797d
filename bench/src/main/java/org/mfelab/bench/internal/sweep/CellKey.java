package org.mfelab.bench.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.bench.internal.io.Digest;
import org.mfelab.bench.internal.parameter.CellParameters;
import org.mfelab.bench.internal.parameter.FirstFormat;
import org.mfelab.bench.internal.parameter.Group;
import org.mfelab.bench.internal.parameter.Parameter;
import org.mfelab.bench.internal.parameter.ParameterContext;
import org.mfelab.bench.internal.parameter.Schemes;
import org.mfelab.bench.internal.parameter.Type;
import org.mfelab.bench.internal.parameter.Value;
import org.mfelab.core.internal.TimeGrid;
import org.mfelab.particles.internal.setup.Discretisation;
import org.mfelab.particles.internal.setup.DriveSteps;

/**
 * Names all that determines a cell's runs: the declared parameters, and the methods' versions. A
 * parameter that came after the {@link FirstFormat} is named only where it is not at its default,
 * so that runs stored before it came keep their keys.
 */
public final class CellKey {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z-]*");
  private static final List<Parameter<?>> APART_FROM_SCHEMES =
      CellParameters.all().stream().filter(each -> each.group() != Group.PDE).toList();

  /** Sets runs whose steps take the drive's mean apart from those that took its first value. */
  private static final String MEAN_DRIVE = ";mean drive";

  private CellKey() {}

  public static String of(Comparison cell) {
    return of(cell, MethodVersions.PRESENT);
  }

  /** The other keys that earlier versions of the methods gave the cell. */
  static Stream<String> earlier(Comparison cell) {
    return earlier(cell, MethodVersions.PRESENT);
  }

  static Stream<String> earlier(Comparison cell, MethodVersions present) {
    String key = of(cell, present);
    return Stream.concat(present.earlier(), Stream.of(present))
        .map(then -> text(cell, then))
        .flatMap(text -> Stream.of(text, text + MEAN_DRIVE))
        .map(Digest::of)
        .filter(old -> !old.equals(key))
        .distinct();
  }

  static String of(Comparison cell, MethodVersions versions) {
    return Digest.of(text(cell, versions) + (averagesADrive(cell) ? MEAN_DRIVE : ""));
  }

  private static boolean averagesADrive(Comparison cell) {
    if (!cell.hasRuns()) {
      return false;
    }
    TimeGrid grid = new Discretisation(cell.problem(), cell.settings()).grid();
    return cell.problem().circuit().populations().stream()
        .anyMatch(each -> DriveSteps.changesWithinSteps(each.drive(), grid));
  }

  private static String text(Comparison cell, MethodVersions versions) {
    List<ParameterContext> parts = ParameterContext.of(cell);
    List<String> fields = new ArrayList<>();
    fields.add(describe(FirstFormat.KEY, APART_FROM_SCHEMES, parts.get(0), versions));
    for (ParameterContext each : parts) {
      Schemes.Kind kind = Schemes.named(each.scheme().name());
      fields.add(
          describe(
              FirstFormat.SCHEME_KEYS.getOrDefault(kind.name(), "scheme"),
              Stream.concat(Stream.of(Schemes.SCHEME), kind.parameters().stream()).toList(),
              each,
              versions));
    }
    return String.join(";", fields);
  }

  /**
   * Fills the layout, and adds the parameters that it has no place for, in the alphabet's order.
   */
  static String describe(
      String layout,
      List<Parameter<?>> parameters,
      ParameterContext cell,
      MethodVersions versions) {
    Map<String, Parameter<?>> unplaced = new TreeMap<>();
    parameters.forEach(parameter -> unplaced.put(parameter.name(), parameter));
    StringBuilder text =
        new StringBuilder(
            NAME.matcher(layout)
                .replaceAll(
                    name ->
                        Matcher.quoteReplacement(
                            spell(unplaced.remove(name.group()), cell, versions))));
    for (Parameter<?> later : unplaced.values()) {
      if (later.isInKey() && !later.isAtDefaultIn(cell)) {
        text.append(';').append(later.name()).append('=').append(spell(later, cell, versions));
      }
    }
    return text.toString();
  }

  private static String spell(
      Parameter<?> parameter, ParameterContext cell, MethodVersions versions) {
    Value value = parameter.heldIn(cell);
    if (value instanceof Value.Real real) {
      return Double.toHexString(real.number());
    } else if (value instanceof Value.Whole count && parameter.type().equals(Type.COUNT)) {
      return Double.toHexString((double) count.number());
    }
    boolean isMethod = parameter == CellParameters.ENGINE || parameter == Schemes.SCHEME;
    return isMethod ? value.text() + versions.of(value.text()) : value.text();
  }
}
