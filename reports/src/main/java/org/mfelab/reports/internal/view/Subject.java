package org.mfelab.reports.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mfelab.bench.internal.units.Dimension;
import org.mfelab.bench.internal.units.Units;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Text;

/** The problem that a page is about, and the words for it. */
public record Subject(CircuitProblem problem, Units units) {
  /** The palette tells this many populations apart. */
  static final int FEW = 6;

  private static final int MOST_NAMED = 3;

  Circuit circuit() {
    return problem.circuit();
  }

  int size() {
    return circuit().size();
  }

  boolean isFew() {
    return size() <= FEW;
  }

  List<Integer> indices() {
    return IntStream.range(0, size()).boxed().toList();
  }

  String name(int population) {
    return circuit().population(population).name();
  }

  static int colour(int population) {
    return 1 + population % FEW;
  }

  boolean hasDeadTime(int population) {
    return circuit().population(population).refractoryTime() > 0;
  }

  /** Otherwise no spike causes another in the same instant, and those of a step merely coincide. */
  boolean canCascade() {
    return circuit().connections().stream().anyMatch(Connection::excitesInstantly);
  }

  boolean hasDrive(int population) {
    return !circuit().population(population).drive().equals(Drive.none());
  }

  Labels labels() {
    return new Labels(units, units == Units.PLAIN && circuit().asPaperModel().isPresent());
  }

  String end() {
    return labels().given(problem.endTime(), Dimension.TIME);
  }

  /** "at b = 2", or "in the circuit of E and I". */
  String where() {
    if (labels().papers()) {
      return "at " + Phrases.model(circuit().asPaperModel().orElseThrow());
    } else if (size() == 1) {
      return "at " + solePopulation();
    }
    List<String> names = indices().stream().map(this::name).toList();
    return size() > MOST_NAMED
        ? Text.fill("in a circuit of %s populations", size())
        : Text.fill(
            "in the circuit of %s and %s",
            String.join(", ", names.subList(0, size() - 1)), names.get(size() - 1));
  }

  /** The same at the start of a sentence. */
  String opening() {
    String where = where();
    return Character.toUpperCase(where.charAt(0)) + where.substring(1);
  }

  private String solePopulation() {
    Population sole = circuit().population(0);
    Connection loop =
        circuit().connections().stream().findAny().orElse(new Connection("", "", 0, 0));
    List<String> parts = new ArrayList<>();
    parts.add("b = " + labels().given(loop.coupling(), Dimension.VOLTAGE));
    if (loop.isNoisy()) {
      parts.add("a1 = " + units.text(loop.diffusionCoupling(), 4, Dimension.VOLTAGE_SQUARED));
    }
    if (sole.timeConstant() != 1) {
      parts.add("τ = " + labels().given(sole.timeConstant(), Dimension.TIME));
    }
    if (loop.delay() > 0) {
      parts.add("delay " + labels().given(loop.delay(), Dimension.TIME));
    }
    if (hasDeadTime(0)) {
      parts.add("refractory time " + labels().given(sole.refractoryTime(), Dimension.TIME));
    }
    if (hasDrive(0)) {
      double lowest = sole.drive().lowest();
      double highest = sole.drive().highest();
      parts.add(
          "drive "
              + (lowest < highest ? Text.number(lowest) + " to " : "")
              + labels().given(highest, Dimension.VOLTAGE));
    }
    return String.join(", ", parts);
  }
}
