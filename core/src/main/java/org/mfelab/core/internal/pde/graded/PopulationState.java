package org.mfelab.core.internal.pde.graded;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.mfelab.core.InitialDensity;
import org.mfelab.core.Population;
import org.mfelab.core.internal.pde.WallPush;
import org.mfelab.core.internal.pde.Wiring;
import org.mfelab.core.internal.pde.ode.Interpolant;
import org.mfelab.core.internal.pde.record.MeanFieldState;
import org.mfelab.core.pde.DensityProfile;

/** One population: its part of the state's vector, its free packets and its refractory neurons. */
final class PopulationState implements MeanFieldState {
  /** A start with less mass than this at the threshold is taken to vanish there. */
  private static final double NEGLIGIBLE_EDGE = 1e-7;

  /** The depth that counts as at the threshold, as a share of the problem's smallest length. */
  private static final double EDGE_DEPTH = 1e-3;

  /** Less than this does not fire in an instant: it is rounding, or an undershoot in a tail. */
  private static final double LEAST_FIRED = 1e-13;

  /** The share of a step's tolerance that may lie ahead of a cloud's front. */
  private static final double AHEAD_OF_FRONT = 0.01;

  /** Less than this is not worth taking off the mesh. */
  private static final double LEAST_CLOUD = 1e-6;

  private final int index;
  private final Consumer<Exchange> listener;
  private final Population population;
  private final double floor;
  private final FaceStencils stencils;
  private final GradedMesh mesh;
  private final Fluxes part;
  private final ProfileNodes meshNodes;
  private final WallPush wallPush;
  private final double[] momentWeights;
  private final double[] vector;
  private final int offset;
  private final FreeMass free;

  /** At the end of the last step. */
  private Offsets lastOffsets = new Offsets(0, 0);

  /** Whether the mesh was emptied into a cloud since the present dive began. */
  private boolean emptied;

  private double time;
  private double signedRate;

  /** The spikes per neuron fired in instants, and those of them that are still refractory. */
  private double firedAtOnce;

  private double heldAtOnce;

  /** The most spikes per neuron so far, which an undershoot in N cannot take back. */
  private double dilatedTime;

  PopulationState(
      Wiring wiring, int index, Fluxes part, double[] vector, Consumer<Exchange> listener) {
    this.index = index;
    this.listener = listener;
    population = wiring.population(index);
    floor = wiring.floor(index);
    free = new FreeMass(population);
    stencils = part.stencils();
    this.part = part;
    this.vector = vector;
    offset = part.firstIndex();
    mesh = stencils.mesh();
    meshNodes = new ProfileNodes(mesh);
    wallPush = new WallPush(population.diffusion());
    momentWeights = stencils.momentWeights();
    InitialDensity start = population.start();
    if (start instanceof InitialDensity.Gaussian gaussian) {
      addPacket(1, gaussian.mean(), gaussian.standardDeviation());
    } else if (start instanceof InitialDensity.Point point) {
      addPacket(1, point.voltage(), 0);
    } else {
      Projection.of(stencils, start).addMassTo(vector, offset, 1);
    }
    handOverPacketsWithin(0);
    double edge = EDGE_DEPTH * mesh.smallestLength();
    if (population.keptMass() - start.massBelow(mesh.threshold() - edge) < NEGLIGIBLE_EDGE) {
      taperEdge(edge);
    }
  }

  /** A cut tail fires at the rate a·p/h at first, which would pass for the run's peak. */
  private void taperEdge(double edge) {
    double removed = 0;
    int cell = mesh.lastCell();
    for (; cell > 0 && -mesh.centre(cell) < edge; cell--) {
      double before = vector[offset + cell];
      vector[offset + cell] *= -mesh.centre(cell) / edge;
      removed += (before - vector[offset + cell]) * mesh.width(cell);
    }
    // Spread just below the taper, it neither moves the first moment nor makes a peak of its own.
    int deepest = Math.min(cell, mesh.cellAt(-4 * edge));
    for (int i = deepest; i <= cell; i++) {
      vector[offset + i] += removed / (mesh.face(cell + 1) - mesh.face(deepest));
    }
  }

  double resetDrop() {
    return population.resetDrop();
  }

  GradedMesh mesh() {
    return mesh;
  }

  void settle(double newTime, double rate) {
    time = newTime;
    signedRate = rate;
    dilatedTime = Math.max(dilatedTime, firedAtOnce + vector[part.spikesIndex()]);
  }

  /** The mesh's part of the density. */
  Parabolas density() {
    return new Parabolas(stencils, Arrays.copyOfRange(vector, offset, offset + mesh.cells()));
  }

  private void addPacket(double mass, double mean, double deviation) {
    announce(
        Exchange.Kind.RELEASE,
        free.add(new FreePacket.Bell(mass, mean, deviation), time, offsets()));
  }

  private void announce(Exchange.Kind kind, FreeCloud cloud) {
    listener.accept(new Exchange(kind, index, cloud, time, offsets()));
  }

  /** The spikes per neuron of a step. */
  double firedIn(AcceptedStep step) {
    Interpolant states = step.states();
    int spikes = part.spikesIndex();
    return Math.max(0, states.at(spikes, step.lastTheta()) - states.at(spikes, 0));
  }

  private Offsets offsets() {
    return part.offsets(vector);
  }

  /** Whether a packet is due to be handed over at a θ of a step, when it is the given time. */
  boolean packetIsDue(Interpolant step, double theta, double then) {
    Offsets offsets =
        new Offsets(
            step.at(part.voltageOffsetIndex(), theta), step.at(part.varianceOffsetIndex(), theta));
    return free.reaches(mesh.threshold(), then, offsets);
  }

  /** Hands the mesh the packets that reach a depth below V_F, and says whether there were any. */
  boolean handOverPacketsWithin(double depth) {
    List<FreeCloud> due = free.takeReaching(mesh.threshold() - depth, time, offsets());
    for (FreeCloud cloud : due) {
      Projection projection =
          Projection.of(
              stencils,
              cloud.parts().stream().map(each -> each.at(time, offsets(), population)).toList());
      projection.addMassTo(vector, offset, cloud.mass());
      wallPush.add(projection.lift() * cloud.mass() / projection.mass());
      emptied = false;
      announce(Exchange.Kind.HAND_OVER, cloud);
    }
    return !due.isEmpty();
  }

  /** Takes all mass off the mesh as a cloud, if its front is deeper than a depth below V_F. */
  private boolean emptyMeshIfBelow(double depth) {
    double mass = meshMass();
    int front = mesh.lastCell();
    for (double ahead = 0; front > 0; front--) {
      ahead += vector[offset + front] * mesh.width(front);
      if (Math.abs(ahead) > AHEAD_OF_FRONT * StepControl.tolerance(mesh.refinement())) {
        break;
      }
    }
    if (mass < LEAST_CLOUD || -mesh.face(front + 1) < depth) {
      return false;
    }
    double frontVoltage = mesh.threshold() + mesh.face(front + 1);
    announce(Exchange.Kind.LIFT, free.add(density(), mesh, frontVoltage, time, offsets()));
    Arrays.fill(vector, offset, offset + mesh.cells(), 0);
    return true;
  }

  /** What a volley with noise would do to the mesh's part of the density. */
  NoisyVolley meet(double shift, double variance) {
    return new NoisyVolley(stencils, density(), shift, variance);
  }

  /** The density that such a volley leaves. */
  Parabolas densityAfter(NoisyVolley volley) {
    return new Parabolas(stencils, volley.averages());
  }

  /** Lets it land. Those whom it fires are left to {@link #fire}. */
  void land(NoisyVolley volley) {
    System.arraycopy(volley.averages(), 0, vector, offset, mesh.cells());
    vector[part.voltageOffsetIndex()] += volley.shift();
    vector[part.varianceOffsetIndex()] += volley.deviation() * volley.deviation();
    wallPush.add(volley.lift());
  }

  /**
   * Fires those within a depth of V_F, and moves the others by a distance that is no greater.
   *
   * @param crossed the share that has left the mesh already, and fires with them
   * @return the share that fired
   */
  double fire(double depth, double distance, double crossed) {
    if (depth <= 0 && distance == 0 && crossed == 0) {
      return 0;
    }
    // Below the floor the cells, if there are any, are too wide for the survivors.
    boolean dives = population.resetVoltage() + distance < floor;
    double fired = crossed + moveSurvivors(depth, dives ? 0 : distance);
    if (dives && !emptyMeshIfBelow(0)) {
      fired += moveSurvivors(0, distance);
    }
    vector[part.voltageOffsetIndex()] += distance;
    if (fired < LEAST_FIRED) {
      part.addAtReset(vector, fired);
      return 0;
    }
    firedAtOnce += fired;
    heldAtOnce += fired;
    if (population.refractoryTime() == 0) {
      release(fired);
    }
    return fired;
  }

  /** Moves those on the mesh below a depth by a distance, and removes and returns the rest. */
  private double moveSurvivors(double depth, double distance) {
    Parabolas before = density();
    Projection survivors = new Projection(stencils);
    for (int i = 0; i < mesh.cells() && mesh.face(i) < -depth; i++) {
      int cell = i;
      double centre = mesh.centre(cell) + distance;
      survivors.add(
          mesh.face(cell) + distance,
          Math.min(-depth, mesh.face(cell + 1)) + distance,
          position -> before.at(cell, (position - centre) / mesh.width(cell)));
    }
    double removed = meshMass() - survivors.mass();
    Arrays.fill(vector, offset, offset + mesh.cells(), 0);
    survivors.addTo(vector, offset, 1);
    wallPush.add(survivors.lift());
    return removed;
  }

  /** Frees a share that fired in one instant. */
  void release(double share) {
    if (share > 0) {
      heldAtOnce -= share;
      addPacket(share, population.resetVoltage(), 0);
    }
  }

  /** Makes up for a step's error in what has returned, which would otherwise add up. */
  void setReturned(double spikes) {
    part.addAtReset(vector, spikes - vector[part.returnedIndex()]);
    vector[part.returnedIndex()] = spikes;
  }

  /**
   * Follows up the time that has just passed: notes what the lower wall did, and empties the mesh
   * if inhibition is driving its mass through the floor. Returns whether it did so.
   */
  boolean endStep(double elapsed) {
    Offsets before = lastOffsets;
    Offsets now = offsets();
    lastOffsets = now;
    double length = elapsed / population.timeConstant();
    if (!(length > 0)) {
      return false;
    }
    // The voltage and the variance toward which the step's inputs were drawing a free neuron.
    double rise = now.voltage() - before.voltage();
    double target = population.drive().at(0) + now.voltage() + rise / StrictMath.expm1(length);
    double variance = population.diffusion();
    if (now.variance() != 0) {
      double widening = (now.variance() - before.variance()) / StrictMath.expm1(2 * length);
      variance += Math.max(0, now.variance() + widening);
    }
    // A pile that is thinner than the first cell pushes back with all the speed of its fall.
    double fall = (mesh.lowest() - target) * mesh.width(0) / 2;
    wallPush.advance(length, variance, vector[offset] * Math.max(1, fall / variance));
    if (target >= floor || emptied) {
      emptied &= target < floor;
      return false;
    }
    emptied = emptyMeshIfBelow(FreePacket.escapeDepth(variance, mesh.threshold() - target));
    return emptied;
  }

  /** The most by which the lower wall has raised the mean voltage. */
  double wallPush() {
    return wallPush.largest();
  }

  private double meshMass() {
    double mass = 0;
    for (int i = 0; i < mesh.cells(); i++) {
      mass += vector[offset + i] * mesh.width(i);
    }
    return mass;
  }

  private double refractoryMass() {
    return population.refractoryTime() == 0
        ? 0
        : heldAtOnce + (vector[part.spikesIndex()] - vector[part.returnedIndex()]);
  }

  @Override
  public double refractoryShare() {
    return Math.max(0, Math.min(1, refractoryMass()));
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double dilatedTime() {
    return dilatedTime;
  }

  @Override
  public double rate() {
    return Math.max(0, signedRate);
  }

  /** Where hardly anyone fires, the error in N may exceed N itself. */
  double signedRate() {
    return signedRate;
  }

  @Override
  public double mass() {
    return free.plus(meshMass() + refractoryMass());
  }

  @Override
  public double meanVoltage() {
    double moment = -refractoryMass() * population.resetDrop();
    for (int i = 0; i < momentWeights.length; i++) {
      moment += vector[offset + i] * momentWeights[i];
    }
    return mesh.threshold() + free.plusMoment(moment, mesh.threshold(), time, offsets());
  }

  @Override
  public double minDensity() {
    double least = vector[offset];
    for (int i = 1; i < mesh.cells() && least > 0; i++) {
      least = Math.min(least, vector[offset + i]);
    }
    // As in a profile, an undershoot counts as empty.
    return Math.max(0, least);
  }

  @Override
  public DensityProfile profile() {
    List<FreePacket.Bell> bells = free.outline(time, offsets());
    ProfileNodes nodes = meshNodes.reaching(bells);
    double[] shown = nodes.empty();
    nodes.add(density(), meshMass(), shown);
    double diracMass = refractoryShare();
    double diracVoltage = population.resetVoltage();
    for (FreePacket.Bell bell : bells) {
      if (bell.deviation() == 0 && diracMass == 0) {
        diracMass = bell.mass();
        diracVoltage = bell.mean();
      } else {
        nodes.add(bell.law(), bell.mass(), shown);
      }
    }
    return new DensityProfile(time, nodes.curve(shown), diracMass, diracVoltage);
  }
}
