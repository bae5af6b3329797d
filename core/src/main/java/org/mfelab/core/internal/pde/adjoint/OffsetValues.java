package org.mfelab.core.internal.pde.adjoint;

import org.mfelab.core.internal.pde.graded.Offsets;
import org.mfelab.core.internal.pde.ode.Rows;

/** The worth of a unit more of each of the {@link Offsets}, which only free packets feel. */
final class OffsetValues {
  final double[] voltage;
  final double[] variance;

  OffsetValues(int width) {
    voltage = new double[width];
    variance = new double[width];
  }

  /** Becomes what others were some time earlier, given the leak's factor over that time. */
  void set(OffsetValues later, double decay, int count) {
    Rows.set(voltage, decay, later.voltage, count);
    Rows.set(variance, decay * decay, later.variance, count);
  }
}
