package org.mfelab.core.internal.continuation;

import org.apache.commons.math3.linear.RealVector;
import org.mfelab.core.bifurcation.Bifurcation;

/**
 * A bifurcation in the coordinates of a {@link Family}.
 *
 * @param position on its {@link Path}
 * @param gain the change along the path in the number of growing modes; 0 until that is known
 */
record Crossing(
    Bifurcation.Kind kind, double position, RealVector point, double angularFrequency, int gain) {
  Crossing gaining(int modes) {
    return new Crossing(kind, position, point, angularFrequency, modes);
  }
}
