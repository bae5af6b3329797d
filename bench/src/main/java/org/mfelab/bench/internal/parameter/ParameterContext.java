package org.mfelab.bench.internal.parameter;

import java.util.List;
import org.mfelab.bench.internal.compare.Comparison;
import org.mfelab.core.Circuit;
import org.mfelab.core.CircuitProblem;
import org.mfelab.core.Connection;
import org.mfelab.core.Population;
import org.mfelab.core.pde.PdeScheme;
import org.mfelab.particles.ParticleSettings;

/**
 * A cell with one of its schemes, one population and one connection, in which each parameter has
 * one value.
 */
public record ParameterContext(
    Comparison cell, PdeScheme scheme, Population population, Connection connection) {
  /** One for each of the cell's schemes, with the first population and its kicks to itself. */
  public static List<ParameterContext> of(Comparison cell) {
    Circuit circuit = cell.problem().circuit();
    Population first = circuit.population(0);
    Connection own = connection(circuit, first.name(), first.name());
    return cell.schemes().stream()
        .map(scheme -> new ParameterContext(cell, scheme, first, own))
        .toList();
  }

  private static Connection connection(Circuit circuit, String from, String to) {
    return circuit.connections().stream()
        .filter(each -> each.from().equals(from) && each.to().equals(to))
        .findAny()
        .orElseGet(() -> new Connection(from, to, 0, 0));
  }

  /** The same cell at a part that its circuit has. */
  public ParameterContext in(Part part) {
    if (part.equals(Part.NAMED)) {
      return this;
    }
    Circuit circuit = problem().circuit();
    String first = part.names().get(0);
    return part.isPopulation()
        ? in(circuit.population(circuit.indexOf(first)))
        : in(connection(circuit, first, part.names().get(1)));
  }

  ParameterContext in(Population other) {
    return new ParameterContext(cell, scheme, other, connection);
  }

  ParameterContext in(Connection other) {
    return new ParameterContext(cell, scheme, population, other);
  }

  CircuitProblem problem() {
    return cell.problem();
  }

  ParticleSettings settings() {
    return cell.settings();
  }
}
