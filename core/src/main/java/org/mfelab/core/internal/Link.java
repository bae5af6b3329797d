package org.mfelab.core.internal;

import java.util.ArrayList;
import java.util.List;
import org.mfelab.core.Circuit;
import org.mfelab.core.Connection;

/** A {@link Connection} by the indices of its populations, for the solvers and the theory. */
public record Link(int from, int to, double coupling, double delay, double diffusionCoupling) {
  /** All of a circuit's connections, in their order. */
  public static List<Link> allOf(Circuit circuit) {
    List<Link> links = new ArrayList<>();
    for (Connection each : circuit.connections()) {
      links.add(
          new Link(
              circuit.indexOf(each.from()),
              circuit.indexOf(each.to()),
              each.coupling(),
              each.delay(),
              each.diffusionCoupling()));
    }
    return links;
  }
}
