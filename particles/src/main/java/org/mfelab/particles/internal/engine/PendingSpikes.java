package org.mfelab.particles.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.mfelab.core.internal.Link;
import org.mfelab.particles.internal.setup.Discretisation;

/**
 * What earlier spikes have left to come: delayed kicks, the noise of kicks, and the ends of dead
 * times. Its length follows the instants whose spikes are in flight, and not the steps.
 */
final class PendingSpikes {
  private final Discretisation discretisation;
  private final long lastFullStep;
  private final long lastStep;
  private final List<Line> lines = new ArrayList<>();
  private final double[] kicks;
  private final double[] suddenKicks;
  private final double[] volleyVariances;
  private final int[] releases;
  private long next = Long.MAX_VALUE;

  /**
   * The spikes of one instant; {@code sudden} if a cascade fired them, and not the passing time.
   */
  private record Volley(long due, int spikes, boolean sudden) {}

  /** All that one population's spikes do after one lag. */
  private static final class Line {
    final int source;
    final long lag;
    final Queue<Volley> volleys = new ArrayDeque<>();
    final List<Link> links = new ArrayList<>();
    final List<Link> noisyLinks = new ArrayList<>();
    boolean releases;

    Line(int source, long lag) {
      this.source = source;
      this.lag = lag;
    }
  }

  PendingSpikes(Discretisation discretisation) {
    this.discretisation = discretisation;
    lastFullStep = discretisation.grid().fullSteps();
    lastStep = discretisation.grid().steps();
    kicks = new double[discretisation.circuit().size()];
    suddenKicks = new double[kicks.length];
    volleyVariances = new double[kicks.length];
    releases = new int[kicks.length];
    for (int source = 0; source < kicks.length; source++) {
      if (discretisation.deadSteps(source) > 0) {
        line(source, discretisation.deadSteps(source)).releases = true;
      }
    }
    for (Link link : discretisation.links()) {
      if (link.delay() > 0) {
        line(link.from(), discretisation.delaySteps(link)).links.add(link);
      }
      if (link.diffusionCoupling() > 0) {
        line(link.from(), Math.max(1, discretisation.delaySteps(link))).noisyLinks.add(link);
      }
    }
  }

  private Line line(int source, long lag) {
    for (Line line : lines) {
      if (line.source == source && line.lag == lag) {
        return line;
      }
    }
    lines.add(new Line(source, lag));
    return lines.get(lines.size() - 1);
  }

  /** Whether spikes never leave anything to come. */
  boolean isUnused() {
    return lines.isEmpty();
  }

  /** The next step at which something is due. A short last step ends before its instant. */
  long next() {
    return next <= lastFullStep ? next : Long.MAX_VALUE;
  }

  /**
   * Writes, for each population, the variance that joins the noise of a step not yet taken. It is
   * that of all kicks due at the step's end, but for those which land as one sum.
   */
  void stepVariances(long step, double[] variances) {
    Arrays.fill(variances, 0);
    for (int i = 0; i < lines.size() && step == next; i++) {
      Line line = lines.get(i);
      if (!line.volleys.isEmpty() && line.volleys.element().due() == step) {
        addVariances(line, line.volleys.element(), false, variances);
      }
    }
  }

  /** Only the delayed kicks of a cascade land as one sum. */
  private void addVariances(Line line, Volley volley, boolean asOneSum, double[] variances) {
    for (int i = 0; i < line.noisyLinks.size(); i++) {
      Link link = line.noisyLinks.get(i);
      if ((volley.sudden() && link.delay() > 0) == asOneSum) {
        variances[link.to()] += discretisation.kickVariance(link) * volley.spikes();
      }
    }
  }

  /** Takes out what is due at {@link #next}, for the four methods below. */
  void takeDue() {
    long now = next;
    next = Long.MAX_VALUE;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (!line.volleys.isEmpty() && line.volleys.element().due() == now) {
        land(line, line.volleys.remove());
      }
      if (!line.volleys.isEmpty()) {
        next = Math.min(next, line.volleys.element().due());
      }
    }
  }

  private void land(Line line, Volley volley) {
    releases[line.source] += line.releases ? volley.spikes() : 0;
    for (int i = 0; i < line.links.size(); i++) {
      Link link = line.links.get(i);
      double kick = discretisation.kick(link) * volley.spikes();
      kicks[link.to()] += kick;
      suddenKicks[link.to()] += volley.sudden() ? kick : 0;
    }
    addVariances(line, volley, true, volleyVariances);
  }

  double kick(int population) {
    return kicks[population];
  }

  /** The part of {@link #kick} that cascades sent. */
  double suddenKick(int population) {
    return suddenKicks[population];
  }

  /** The variance that comes with {@link #suddenKick}. */
  double volleyVariance(int population) {
    return volleyVariances[population];
  }

  int release(int population) {
    return releases[population];
  }

  /** Ends an instant with its spikes. */
  void endInstant(long step, int[] spikes, boolean[] sudden) {
    for (int i = 0; i < kicks.length; i++) {
      kicks[i] = 0;
      suddenKicks[i] = 0;
      volleyVariances[i] = 0;
      releases[i] = 0;
    }
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      long due = step + line.lag;
      if (spikes[line.source] > 0 && due <= lastStep) {
        line.volleys.add(new Volley(due, spikes[line.source], sudden[line.source]));
        next = Math.min(next, due);
      }
    }
  }
}
