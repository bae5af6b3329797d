package org.mfelab.particles;

import java.util.Comparator;
import java.util.stream.Stream;
import org.mfelab.core.NetworkModel;
import org.mfelab.core.Problem;

/** Cost formulas for the engines, with constants fitted to the whole-run benchmarks. */
final class EngineCosts {
  private static final double NANOSECOND = 1e-9;

  private EngineCosts() {}

  static Engine cheapest(Problem problem, ParticleSettings settings) {
    return Stream.of(Engine.REFERENCE, Engine.DENSE, Engine.LAZY)
        .min(Comparator.comparingDouble(engine -> nanosPerStep(engine, problem.model(), settings)))
        .orElseThrow();
  }

  static double seconds(Engine engine, Problem problem, ParticleSettings settings) {
    double steps = Math.ceil(problem.endTime() / settings.timeStep());
    double nanos = nanosPerStep(engine, problem.model(), settings);
    if (engine == Engine.LAZY) {
      nanos *= crowding(problem.model());
    }
    return NANOSECOND * (steps * nanos + 100.0 * settings.neurons() + 5e4);
  }

  private static double nanosPerStep(Engine engine, NetworkModel model, ParticleSettings settings) {
    double neurons = settings.neurons();
    return switch (engine) {
      case REFERENCE -> 40 + 7 * neurons;
      case DENSE -> 150 + 1.5 * neurons;
      case LAZY, AUTO -> {
        double step = settings.timeStep() * pace(model);
        // Each level costs about the same, and their number grows as the logarithm of 1/δt.
        double draws = neurons * Math.min(1, 250 * step * StrictMath.log1p(0.02 / step));
        double nearest = 2500 * neurons * step;
        yield (step > 0.02 ? 4 * neurons : 4 * draws) + 60 * nearest / (1 + nearest);
      }
    };
  }

  /** How much sooner than the leak the noise brings a neuron to the threshold. */
  private static double pace(NetworkModel model) {
    double drop = model.resetDrop();
    return model.coupling() > drop ? Math.max(1, model.diffusion() / (drop * drop)) : 1;
  }

  /** The threshold is most crowded near the critical coupling, and mostly empty far above it. */
  private static double crowding(NetworkModel model) {
    double strength = Math.max(0, model.coupling() / model.resetDrop());
    return strength < 1.2 ? 0.7 + 1.5 * strength * strength : 0.3 + 0.8 / strength;
  }

  /** Voltages, a cascade's counts and candidates, and the trajectories that wait to be taken. */
  static long bytes(Problem problem, ParticleSettings settings) {
    double samples = problem.endTime() / Math.max(problem.sampleInterval(), settings.timeStep());
    return (settings.crossing() == Crossing.BRIDGE ? 32L : 24L) * settings.neurons()
        + (long) (400 * samples)
        + (8L << 20);
  }
}
