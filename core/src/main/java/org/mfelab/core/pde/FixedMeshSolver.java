package org.mfelab.core.pde;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;
import org.mfelab.core.Progress;
import org.mfelab.core.internal.ProgressMeter;
import org.mfelab.core.internal.Text;
import org.mfelab.core.internal.TimeGrid;

/** One run of a {@link FixedMeshScheme}: the paper's three phases in a loop. */
final class FixedMeshSolver implements MeanFieldState {
  /** The push of the lower wall on the mean voltage, in units of √a, that earns a warning. */
  private static final double NOTABLE_WALL_PUSH = 1e-3;

  private final Problem problem;
  private final NetworkModel model;
  private final UniformMesh mesh;
  private final TimeGrid grid;
  private final ChangCooperStep stepper;
  private final HybridDensity density;
  private final List<String> warnings = new ArrayList<>();
  private long step;
  private double dilatedTime;
  private double wallPush;
  private double largestWallPush;
  private long unresolvedEvents;
  private long doubtfulEvents;

  FixedMeshSolver(Problem problem, FixedMeshScheme scheme) {
    this.problem = problem;
    model = problem.model();
    mesh = UniformMesh.of(problem, scheme);
    grid = scheme.timeGrid(problem, mesh);
    stepper = new ChangCooperStep(model, mesh, scheme.reset());
    density = HybridDensity.starting(mesh, problem.start());
    if (mesh.differsFrom(scheme.meshWidth())) {
      warnings.add(
          Text.fill(
              "h was lowered from %s to %s to put v-reset on the mesh",
              scheme.meshWidth(), mesh.width()));
    }
  }

  PdeSolution solve(Progress progress) {
    PdeRecorder recorder = new PdeRecorder(model, this);
    ProgressMeter meter = new ProgressMeter(progress, (double) grid.steps());
    double frameInterval = problem.endTime() / PdeRecorder.FRAMES;
    long nextSample = grid.nextSample(0, problem.sampleInterval());
    long nextFrame = grid.nextSample(0, frameInterval);
    resolveAnyBlowUp(recorder);
    while (step < grid.steps()) {
      advanceClassically();
      density.assimilatePackets();
      resolveAnyBlowUp(recorder);
      if (step == nextSample) {
        recorder.sample();
        nextSample = grid.nextSample(step, problem.sampleInterval());
      } else {
        recorder.step();
      }
      if (step == nextFrame) {
        recorder.frame();
        nextFrame = grid.nextSample(step, frameInterval);
      }
      meter.reach((double) step);
    }
    addClosingWarnings();
    return recorder.finish(
        new PdeSolution.Resolution(
            mesh.voltage(0),
            mesh.cells(),
            grid.steps(),
            OptionalDouble.of(mesh.width()),
            OptionalDouble.of(grid.step())),
        warnings);
  }

  private void advanceClassically() {
    double length = grid.lengthOf(++step);
    density.advancePackets(model, rate(), length);
    dilatedTime += length * stepper.advance(density.values(), length);
    // The wall adds a·p(V_min) to dL/dt, and the leak takes it away again.
    wallPush = (wallPush + length * model.diffusion() * density.values()[1]) / (1 + length);
    largestWallPush = Math.max(largestWallPush, wallPush);
  }

  private void resolveAnyBlowUp(PdeRecorder recorder) {
    if (model.coupling() * density.values()[mesh.lastNode()] >= 1) {
      Cascade cascade = recorder.event(this::dilate);
      unresolvedEvents += cascade.resolved() ? 0 : 1;
      double lead = DilatedPhase.leadInCells(cascade.backlog(), model.coupling(), mesh.width());
      doubtfulEvents += cascade.resolved() && lead < DilatedPhase.LEAST_SURE_LEAD ? 1 : 0;
    }
  }

  private Cascade dilate() {
    Cascade cascade = DilatedPhase.resolve(density, mesh, model);
    dilatedTime += cascade.size();
    return cascade;
  }

  private void addClosingWarnings() {
    if (unresolvedEvents > 0) {
      warnings.add(
          Text.fill(
              "the mesh cannot resolve %s of only a few cells, marked as unresolved; lower --h",
              Text.count(unresolvedEvents, "event")));
    }
    if (doubtfulEvents > 0) {
      warnings.add(
          Text.fill(
              "%s may be an effect of the mesh, since the backlog M that drives the cascade stays"
                  + " within a cell or so; check with mfe converge",
              Text.count(doubtfulEvents, "doubtful event")));
    }
    if (largestWallPush > NOTABLE_WALL_PUSH * Math.sqrt(model.diffusion())) {
      warnings.add(Domain.pileUpWarning(mesh.voltage(0), largestWallPush));
    }
  }

  @Override
  public double time() {
    return grid.time(step);
  }

  @Override
  public double dilatedTime() {
    return dilatedTime;
  }

  @Override
  public double rate() {
    return model.diffusion() * density.values()[mesh.lastNode()] / mesh.width();
  }

  @Override
  public double mass() {
    return density.mass();
  }

  @Override
  public double meanVoltage() {
    return density.firstMoment();
  }

  @Override
  public double minDensity() {
    return density.least();
  }

  @Override
  public DensityProfile profile() {
    return density.profile(time());
  }
}
