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
    return NANOSECOND
        * (steps * nanosPerStep(engine, problem.model(), settings)
            + 60.0 * settings.neurons()
            + 2e5);
  }

  private static double nanosPerStep(Engine engine, NetworkModel model, ParticleSettings settings) {
    double neurons = settings.neurons();
    return switch (engine) {
      case REFERENCE -> 10 + 4.7 * neurons;
      case DENSE -> 80 + neurons;
      case LAZY, AUTO -> {
        double awake = neurons * awakeShare(model, settings.timeStep());
        yield 4 * awake + 60 * Math.min(1, awake);
      }
    };
  }

  /** A neuron at gap g is drawn every (g/11)²/2a of time, and the density grows linearly in g. */
  private static double awakeShare(NetworkModel model, double step) {
    double scale = Math.sqrt(model.diffusion());
    double width = scale + Math.min(model.resetDrop(), Math.abs(model.threshold()));
    double near = 160 * model.diffusion() * step / (width * width) * 4;
    return Math.min(1, 300 * step + near * (1 + StrictMath.log1p(1 / near)) * 0.5);
  }

  /** Voltages, a cascade's counts and candidates, and the trajectories that wait to be taken. */
  static long bytes(Problem problem, ParticleSettings settings) {
    double samples = problem.endTime() / Math.max(problem.sampleInterval(), settings.timeStep());
    return (settings.crossing() == Crossing.BRIDGE ? 32L : 24L) * settings.neurons()
        + (long) (400 * samples)
        + (8L << 20);
  }
}
