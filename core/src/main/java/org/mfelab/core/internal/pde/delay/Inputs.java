package org.mfelab.core.internal.pde.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.mfelab.core.Drive;
import org.mfelab.core.Population;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;

/**
 * The drives, the delayed kicks, their noise and the returning neurons, as smooth functions across
 * the window of time that the next step may span. The window is cut short until they fit, so no
 * burst in the past can slip between a step's stages, and no step is wasted on finding one.
 */
public final class Inputs {
  /** As a share of the time. A shorter window would be mostly rounding. */
  private static final double SHORTEST_WINDOW = 1e-13;

  /** In tolerances of the quickest population's time. */
  private static final double SMEAR = 10;

  private final Wiring wiring;
  private final double tolerance;
  private final double longestSpan;
  private final boolean hasLags;
  private final SpikeHistory history;
  private final FittedRate[] kicks;
  private final FittedRate[] returns;

  /** The diffusion that delayed kicks add to each population; empty if none has any. */
  private final List<FittedRate> noises = new ArrayList<>();

  /** Each population's drive table, or null. */
  private final FittedDrive[] tables;

  private final boolean hasTables;

  /** Each drive less its value at time 0, where it is constant across the window. */
  private final double[] driveChanges;

  private double start;

  /**
   * Noise passes on a spike in the rate without smoothing it, again and again. So with noise, what
   * does not fit a window this short is taken at its mean, which misplaces it only by that time.
   */
  private final double shortestWithNoise;

  private double flatUntil;

  /** Inputs that misplace at most a tolerance of mass in any window. */
  public Inputs(Wiring wiring, double tolerance) {
    this.wiring = wiring;
    this.tolerance = tolerance;
    longestSpan = wiring.longestSpan();
    double[] lags = wiring.lags();
    hasLags = lags.length > 0;
    history = new SpikeHistory(hasLags ? lags[lags.length - 1] : 0);
    kicks = new FittedRate[wiring.size()];
    returns = new FittedRate[wiring.size()];
    tables = new FittedDrive[wiring.size()];
    boolean noisy = wiring.delayed().stream().anyMatch(link -> link.diffusionCoupling() > 0);
    for (int i = 0; i < wiring.size(); i++) {
      if (noisy) {
        noises.add(new FittedRate());
      }
      kicks[i] = new FittedRate();
      returns[i] = new FittedRate();
      if (wiring.population(i).drive() instanceof Drive.Tabulated table) {
        tables[i] = new FittedDrive(table, wiring.population(i), tolerance);
      }
    }
    double quickest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < wiring.size(); i++) {
      Population population = wiring.population(i);
      quickest = Math.min(quickest, Scales.length(population) / Scales.speed(population));
    }
    shortestWithNoise = noisy ? SMEAR * tolerance * quickest : 0;
    driveChanges = new double[wiring.size()];
    hasTables = Arrays.stream(tables).anyMatch(Objects::nonNull);
  }

  /** Whether any input depends on the past. */
  public boolean hasLags() {
    return hasLags;
  }

  /** Takes note of a step. */
  public void remember(SpikeHistory.Stretch step) {
    history.add(step);
  }

  /** The steps that are remembered. */
  public int remembered() {
    return history.size();
  }

  /** The spikes per neuron that a population had fired at a finite rate by some time. */
  public double spikesBy(int population, double time) {
    return history.spikesBy(population, time);
  }

  /**
   * Opens the next window, and returns the time at which it ends.
   *
   * @param wanted a length beyond which it would be of no use
   * @param nextBreak the next jump or kink in an input
   */
  public double open(double time, double wanted, double nextBreak) {
    start = time;
    double end = Math.min(nextBreak, time + longestSpan);
    if (time < flatUntil) {
      end = Math.min(end, flatUntil);
    } else if (hasLags) {
      double shortest = Math.max(SHORTEST_WINDOW * time, shortestWithNoise);
      end = Math.min(end, time + Math.max(wanted, shortest));
      double miss = fit(end);
      while (miss > 1 && end - time > 2 * shortest) {
        end = time + shortening(miss) * (end - time);
        miss = fit(end);
      }
      if (miss > 1 && !noises.isEmpty()) {
        flattenUntil(end);
      }
    }
    if (hasTables) {
      end = Math.min(end, time + Math.max(wanted, SHORTEST_WINDOW * time));
      for (double shorter = fitTables(end); shorter < end; shorter = fitTables(end)) {
        end = shorter;
      }
    }
    for (int i = 0; i < wiring.size(); i++) {
      Drive drive = wiring.population(i).drive();
      driveChanges[i] = drive.at(time) - drive.at(0);
    }
    return end;
  }

  private void flattenUntil(double end) {
    flatUntil = end;
    for (int i = 0; i < wiring.size(); i++) {
      kicks[i].flatten();
      returns[i].flatten();
      noises.get(i).flatten();
    }
  }

  /** Returns the window's end if every table fits, or else an earlier end to try. */
  private double fitTables(double end) {
    for (FittedDrive table : tables) {
      double shorter = table == null ? end : table.fit(start, end);
      if (shorter < end) {
        return shorter;
      }
    }
    return end;
  }

  /** The share of a window to try next, if its fit has missed by so many times the tolerance. */
  static double shortening(double miss) {
    return Math.max(0.25, Math.min(0.7, 0.9 / Math.sqrt(Math.sqrt(miss))));
  }

  /** Fits the lagged inputs, and returns the largest miss as a share of the tolerance. */
  private double fit(double end) {
    for (int point = 0; point < FittedRate.POINTS; point++) {
      lookBack(point, (end - start) * FittedRate.share(point));
    }
    double miss = 0;
    for (int i = 0; i < wiring.size(); i++) {
      double length = Scales.length(wiring.population(i));
      double shift = kicks[i].fit(end - start) / length;
      double spread = noises.isEmpty() ? 0 : noises.get(i).fit(end - start) / (length * length);
      miss = Math.max(miss, shift + spread + returns[i].fit(end - start));
    }
    return miss / tolerance;
  }

  private void lookBack(int point, double elapsed) {
    for (int i = 0; i < wiring.size(); i++) {
      double deadTime = wiring.population(i).refractoryTime();
      returns[i].integrals[point] =
          deadTime > 0 ? history.at(start - deadTime, elapsed).spikesOf(i) : 0;
      kicks[i].integrals[point] = 0;
    }
    for (FittedRate noise : noises) {
      noise.integrals[point] = 0;
    }
    double delay = 0;
    SpikeHistory.Moment sent = history.at(0, 0);
    for (Link link : wiring.delayed()) {
      if (link.delay() > delay) {
        delay = link.delay();
        sent = history.at(start - delay, elapsed);
      }
      double spikes = sent.spikesOf(link.from());
      kicks[link.to()].integrals[point] += link.coupling() * spikes;
      if (link.diffusionCoupling() > 0) {
        noises.get(link.to()).integrals[point] += link.diffusionCoupling() * spikes;
      }
    }
  }

  /** The drift from delayed kicks, at a time since the window's start. */
  public double delayedDrift(int index, double elapsed) {
    return hasLags ? kicks[index].at(elapsed) : 0;
  }

  /** How far delayed kicks have moved a population by then. */
  public double delayedShift(int index, double elapsed) {
    return kicks[index].integralTo(elapsed);
  }

  /** The delayed drift, and the drift from the drive's change since time 0. */
  public double drift(int index, double elapsed) {
    Population population = wiring.population(index);
    double change = driveChanges[index];
    if (tables[index] != null) {
      change = tables[index].at(elapsed);
    } else if (population.drive() instanceof Drive.Sine sine) {
      change = sine.at(start + elapsed) - sine.mean();
    }
    return delayedDrift(index, elapsed) + change / population.timeConstant();
  }

  /** The derivative of {@link #drift} in time. */
  public double driftSlope(int index, double elapsed) {
    Population population = wiring.population(index);
    double slope = tables[index] == null ? 0 : tables[index].slope(elapsed);
    if (population.drive() instanceof Drive.Sine sine) {
      double frequency = 2 * Math.PI / sine.period();
      slope = sine.amplitude() * frequency * StrictMath.cos(frequency * (start + elapsed));
    }
    return kicks[index].slope(elapsed) + slope / population.timeConstant();
  }

  /** Each population's diffusion from delayed kicks, across the window; empty if there is none. */
  public List<FittedRate> noises() {
    return noises;
  }

  /** The time at which the window opened. */
  public double start() {
    return start;
  }

  /** The rate at which neurons come back from their dead time. */
  public double returning(int index, double elapsed) {
    return hasLags ? returns[index].at(elapsed) : 0;
  }

  /** The derivative of {@link #returning} in time. */
  public double returningSlope(int index, double elapsed) {
    return returns[index].slope(elapsed);
  }
}
