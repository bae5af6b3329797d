package org.mfelab.core.internal.pde.delay;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mfelab.core.Drive;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Link;
import org.mfelab.core.internal.pde.Scales;
import org.mfelab.core.internal.pde.Wiring;

/** The times ahead at which a step must end: volleys, returning Dirac masses, jumps and kinks. */
public final class Arrivals {
  /** Each passage through a population smooths a kink, so after this many it is let go. */
  private static final int MOST_PASSAGES = 3;

  /** Fewer are followed where many lags would make more echoes of one kink than this. */
  private static final int MOST_ECHOES = 32;

  /** Sums of the same lags in another order differ by rounding, and are one time. */
  private static final int SAME_TIME_ULPS = 16;

  /** All that is due at one time. */
  public static final class Arrival {
    private final double[] kicks;
    private final double[] variances;
    private final double[] returning;
    private int passages;
    private boolean abrupt;
    private boolean passedOnByNoise;

    private Arrival(int populations) {
      kicks = new double[populations];
      variances = new double[populations];
      returning = new double[populations];
    }

    /** The sum of the volleys that land on a population. */
    public double kick(int population) {
      return kicks[population];
    }

    /** The variance that they give to each of its neurons. */
    public double variance(int population) {
      return variances[population];
    }

    /** The share of a population that comes back from its dead time at once. */
    public double returning(int population) {
      return returning[population];
    }

    /** Whether an input may jump here, which the rate answers like a square root. */
    public boolean isAbrupt() {
      return abrupt;
    }

    public boolean hasKicks() {
      return isAnywhere(kicks) || isAnywhere(variances);
    }

    public boolean hasReturns() {
      return isAnywhere(returning);
    }

    private static boolean isAnywhere(double[] amounts) {
      for (double amount : amounts) {
        if (amount != 0) {
          return true;
        }
      }
      return false;
    }
  }

  private final Wiring wiring;
  private final double negligibleKick;
  private final double[] lags;
  private final int passages;
  private final Arrival nothing;
  private final NavigableMap<Double, Arrival> pending = new TreeMap<>();
  private double driveBreak;

  /**
   * The arrivals of a run at its start.
   *
   * @param negligibleKick a volley below this, in its target's {@link Scales#length}, is dropped,
   *     or ever smaller ones would circle for good
   */
  public Arrivals(Wiring wiring, double negligibleKick) {
    this.wiring = wiring;
    this.negligibleKick = negligibleKick;
    lags = wiring.lags();
    int followed = MOST_PASSAGES;
    while (followed > 1 && StrictMath.pow(lags.length, followed) > MOST_ECHOES) {
      followed--;
    }
    passages = followed;
    nothing = new Arrival(wiring.size());
    driveBreak = driveBreakAfter(0);
    echo(0, passages, true);
    for (int i = 0; i < wiring.size(); i++) {
      if (wiring.population(i).drive() instanceof Drive.Step step && step.onset() > 0) {
        at(step.onset()).abrupt = true;
      }
    }
  }

  private double driveBreakAfter(double time) {
    double next = Double.POSITIVE_INFINITY;
    for (int i = 0; i < wiring.size(); i++) {
      // A table's rows are left to its fit.
      if (wiring.population(i).drive() instanceof Drive.Step step) {
        next = Math.min(next, step.nextBreak(time));
      }
    }
    return next;
  }

  /** The time of the next one, or infinity. */
  public double next() {
    return pending.isEmpty() ? driveBreak : Math.min(driveBreak, pending.firstKey());
  }

  /** Takes what is due by now, which is mostly nothing, and sends its kink on. */
  public Arrival take(double now) {
    if (driveBreak <= now) {
      driveBreak = driveBreakAfter(now);
      echo(now, 1, false);
    }
    if (pending.isEmpty() || pending.firstKey() > now) {
      return nothing;
    }
    Arrival due = pending.pollFirstEntry().getValue();
    echo(now, due.passages, false);
    if ((due.abrupt || due.passedOnByNoise) && pending.size() < MOST_ECHOES) {
      // Noise does not smooth what it passes on.
      for (Link link : wiring.delayed()) {
        if (link.diffusionCoupling() > 0) {
          at(now + link.delay()).passedOnByNoise = true;
        }
      }
    }
    return due;
  }

  /** Sends off the volleys and the returns of the shares that fire in one instant. */
  public void noteFiring(double now, Series fired) {
    boolean matters = false;
    for (int i = 0; i < wiring.size(); i++) {
      double deadTime = wiring.population(i).refractoryTime();
      if (deadTime > 0 && fired.get(i) > 0) {
        at(now + deadTime).returning[i] += fired.get(i);
      }
      matters |= fired.get(i) > negligibleKick;
    }
    for (Link link : wiring.delayed()) {
      double kick = link.coupling() * fired.get(link.from());
      double variance = 2 * link.diffusionCoupling() * fired.get(link.from());
      double length = Scales.length(wiring.population(link.to()));
      if (Math.abs(kick) > negligibleKick * length) {
        at(now + link.delay()).kicks[link.to()] += kick;
      }
      if (variance > negligibleKick * length * length) {
        at(now + link.delay()).variances[link.to()] += variance;
      }
    }
    echo(now, matters ? passages : 0, true);
  }

  private void echo(double now, int passagesLeft, boolean abrupt) {
    for (int k = 0; k < lags.length && passagesLeft > 0; k++) {
      Arrival arrival = at(now + lags[k]);
      arrival.passages = Math.max(arrival.passages, passagesLeft - 1);
      arrival.abrupt |= abrupt;
    }
  }

  private Arrival at(double time) {
    double rounding = SAME_TIME_ULPS * Math.ulp(time);
    Map.Entry<Double, Arrival> near = pending.ceilingEntry(time - rounding);
    if (near != null && near.getKey() <= time + rounding) {
      return near.getValue();
    }
    Arrival arrival = new Arrival(wiring.size());
    pending.put(time, arrival);
    return arrival;
  }
}
