package org.mfelab.core.internal.pde.record;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.mfelab.core.Circuit;
import org.mfelab.core.DensityCurve;
import org.mfelab.core.Series;
import org.mfelab.core.Trajectory;
import org.mfelab.core.TrajectoryPoint;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.TrajectoryBuilder;
import org.mfelab.core.pde.BlowUp;
import org.mfelab.core.pde.DensityProfile;
import org.mfelab.core.pde.PdeSolution;

/** One population's part of a {@link PdeRecorder}. */
final class PopulationRecorder {
  private static final int FRAME_NODES = 600;

  /** The population at one time. */
  record Reading(TrajectoryPoint point, double refractoryShare) {}

  private final MeanFieldState state;
  private final String remedy;
  private final double drop;
  private final boolean hasDelayedInput;
  private final TrajectoryBuilder trajectory;
  private final DoubleStream.Builder refractoryShares = DoubleStream.builder();
  private final DensityProfile initial;
  private final List<BlowUp> blowUps = new ArrayList<>();
  private final List<DensityProfile> frames = new ArrayList<>();
  private double lastMeanVoltage;
  private double massError;
  private double minDensity = Double.POSITIVE_INFINITY;
  private double peakRate;

  PopulationRecorder(Circuit circuit, int index, MeanFieldState state, String remedy) {
    this.remedy = remedy;
    this.state = state;
    drop = circuit.population(index).resetDrop();
    hasDelayedInput = circuit.connectionsInto(index).stream().anyMatch(each -> each.delay() > 0);
    trajectory = new TrajectoryBuilder(circuit, index);
    initial = state.profile();
  }

  /** The size of a profile. */
  int nodes() {
    return initial.curve().voltages().size();
  }

  double time() {
    return state.time();
  }

  DensityProfile profile() {
    return state.profile();
  }

  /** Returns the rate, and keeps its peak. */
  double noteRate() {
    double rate = state.rate();
    peakRate = Math.max(peakRate, rate);
    return rate;
  }

  /** A burst that comes down a delay moves the mean voltage while nobody fires. */
  boolean needsBurstPoint() {
    return trajectory.needsBurstPoint(state.time(), state.dilatedTime())
        || (hasDelayedInput
            && trajectory.needsBothSides(Math.abs(state.meanVoltage() - lastMeanVoltage) / drop));
  }

  boolean needsBothSides(Reading before, Reading after) {
    return trajectory.needsBothSides(
        Math.abs(after.point().meanVoltage() - before.point().meanVoltage()) / drop
            + Math.abs(after.refractoryShare() - before.refractoryShare()));
  }

  /** Checks the state, and reads it. */
  Reading look(TrajectoryPoint.Kind kind) {
    massError = Math.max(massError, Math.abs(state.mass() - 1));
    minDensity = Math.min(minDensity, state.minDensity());
    if (!(minDensity >= 0 && massError < 1e-6)) {
      throw new Breakdown(
          Text.fill(
              "the PDE solution broke down at t = %s (least density %s, mass error %s); %s",
              state.time(), minDensity, massError, remedy));
    }
    return new Reading(
        new TrajectoryPoint(
            kind, state.time(), state.meanVoltage(), noteRate(), state.dilatedTime()),
        state.refractoryShare());
  }

  void add(Reading reading) {
    trajectory.add(reading.point());
    refractoryShares.add(reading.refractoryShare());
    lastMeanVoltage = reading.point().meanVoltage();
  }

  void frame() {
    DensityProfile full = state.profile();
    Series voltages = full.curve().voltages();
    DensityCurve curve =
        voltages.size() <= FRAME_NODES
            ? full.curve()
            : new DensityCurve(thinned(voltages), thinned(full.curve().densities()));
    frames.add(new DensityProfile(full.time(), curve, full.diracMass(), full.diracVoltage()));
  }

  /** Counts an event, and keeps its inside if both its profiles were taken. */
  void addEvent(EventPassage passage) {
    trajectory.addEvent(passage.event());
    if (passage.before().profile().isPresent()) {
      double clock = passage.before().reading().point().dilatedTime();
      Series local = thinned(passage.cascade().dilatedTimes());
      blowUps.add(
          new BlowUp(
              passage.event(),
              passage.before().profile().get(),
              passage.after().profile().orElseThrow(),
              Series.generate(local.size(), i -> clock + local.get(i)),
              thinned(passage.cascade().backlog())));
    }
  }

  Trajectory soFar() {
    return trajectory.build();
  }

  PdeSolution finish(
      PdeSolution.Resolution resolution, OptionalDouble period, List<String> warnings) {
    return new PdeSolution(
        trajectory.build(period),
        blowUps,
        initial,
        state.profile(),
        frames,
        new PdeSolution.Diagnostics(massError, minDensity, peakRate, OptionalDouble.empty()),
        resolution,
        warnings);
  }

  /** At each point of the trajectory. It can be asked for once. */
  Series refractoryShares() {
    return Series.of(refractoryShares.build().toArray());
  }

  private static Series thinned(Series values) {
    if (values.size() <= FRAME_NODES) {
      return values;
    }
    long last = values.size() - 1L;
    double[] kept = new double[FRAME_NODES];
    for (int i = 0; i < FRAME_NODES; i++) {
      kept[i] = values.get((int) (i * last / (FRAME_NODES - 1)));
    }
    return Series.of(kept);
  }
}
