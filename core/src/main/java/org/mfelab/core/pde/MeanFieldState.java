package org.mfelab.core.pde;

/** What {@link PdeRecorder} reads from a solver, whatever its mesh. */
interface MeanFieldState {
  double time();

  double dilatedTime();

  double rate();

  double mass();

  double meanVoltage();

  double minDensity();

  DensityProfile profile();
}
